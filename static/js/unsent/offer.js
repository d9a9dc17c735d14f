// The menu in the top bar that offers its author the unsent text that is in no form of this page.

import { readDrafts, storeOf } from "./drafts.js";

/** @import { Draft } from "./drafts.js" */

/** @type {(parent: ParentNode, selector: string) => HTMLElement} */
const part = (parent, selector) => /** @type {HTMLElement} */ (parent.querySelector(selector));

/** @type {(tag: string, textContent: string) => HTMLElement} */
const element = (tag, textContent) => Object.assign(document.createElement(tag), { textContent });

/**
 * It opens if one of them was typed on this page.
 * @param {(draft: Draft) => boolean} isInItsForm
 */
export function offerDrafts(isInItsForm) {
  const menu = document.querySelector("#drafts");
  if (!(menu instanceof HTMLDetailsElement)) return;
  const drafts = readDrafts().filter((draft) => !isInItsForm(draft));
  menu.hidden = !drafts.length;
  menu.open ||= drafts.some(({ page }) => page === location.pathname + location.search);
  part(menu, ".count").textContent = String(drafts.length);
  part(menu, "ul").replaceChildren(...drafts.map((draft) => entryOf(draft, menu, () => offerDrafts(isInItsForm))));
}

/**
 * @param {Draft} draft
 * @param {HTMLElement} menu
 * @param {() => void} onDiscard
 */
function entryOf(draft, menu, onDiscard) {
  const entry = document.importNode(/** @type {HTMLTemplateElement} */ (part(menu, "template")).content, true);
  const texts = Object.values(draft.fields).filter(({ text }) => text);
  Object.assign(part(entry, "a"), { href: draft.page, textContent: draft.title });
  part(entry, "small").textContent = new Date(draft.at).toLocaleString(document.documentElement.lang, { dateStyle: "medium", timeStyle: "short" });
  part(entry, "dl").append(...texts.flatMap(({ label, text }) => [element("dt", label), element("dd", text)]));
  const discard = part(entry, "button");
  discard.addEventListener("click", () => {
    if (!confirm(discard.dataset.question)) return;
    storeOf(draft).clear();
    onDiscard();
  });
  return entry;
}
