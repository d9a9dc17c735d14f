// The one guard of unsent text. A draft is kept until the server acknowledges it or its author discards it.

import { requestHeaders } from "../saving.js";
import { changedControls } from "./controls.js";
import { afterReceipt, keep, readDrafts } from "./drafts.js";
import { offerDrafts } from "./offer.js";

/** @import { Draft } from "./drafts.js" */

/**
 * @typedef {object} GuardedForm
 * @property {HTMLFormElement} form
 * @property {Draft} draft
 * @property {(stored: Draft) => void} restore Takes back as much of a draft as fits.
 * @property {boolean} [hasGivenUp] Whether its draft cannot be saved from this page.
 */

/** @param {GuardedForm[]} forms */
export async function guardDrafts(forms) {
  const offer = () => offerDrafts(({ id }) => forms.some((form) => form.draft.id === id && !form.hasGivenUp));
  document.addEventListener("stranded", offer);
  // On a slow connection, typing may begin before the scripts arrive.
  for (const control of forms.flatMap(({ form }) => changedControls(form))) {
    control.dispatchEvent(new Event("input", { bubbles: true }));
  }
  await dropAcknowledged();
  for (const stored of readDrafts()) {
    forms.find(({ draft }) => draft.form === stored.form && draft.id !== stored.id)?.restore(stored);
  }
  offer();
}

/** The server is asked, since the answer to the request itself may have been lost. */
async function dropAcknowledged() {
  const keys = readDrafts().flatMap(({ sent }) => (sent ? [["key", sent.key]] : []));
  if (!keys.length) return;
  const url = `${document.querySelector("#drafts")?.getAttribute("data-receipts")}?${new URLSearchParams(keys)}`;
  /** @type {string[]} */
  const received = await fetch(url, { headers: requestHeaders() })
    .then(async (response) => (await response.json()).received)
    .catch(() => []);
  for (const draft of readDrafts()) {
    if (draft.sent && received.includes(draft.sent.key)) keep(afterReceipt(draft));
  }
}
