// The keyboard, the clipboard and the small conveniences of a form of inputs.

import { cellsOf, plainEntries } from "./clipboard.js";

/** @param {HTMLFormElement} form */
export function enhanceInputs(form) {
  function refresh() {
    for (const part of form.querySelectorAll("[data-when]")) part.classList.toggle("off", !applies(part, form));
    for (const message of form.querySelectorAll(".message")) {
      const control = document.getElementById(message.id.replace("message-", ""));
      control?.setAttribute("aria-invalid", String(message.querySelector("p:not(.needed)") !== null));
      control?.classList.toggle("needed", message.querySelector("p.needed") !== null);
    }
  }

  function goToLinkedField() {
    const control = document.getElementById(decodeURIComponent(location.hash.slice(1)));
    if (!control || !form.contains(control)) return;
    for (const part of form.querySelectorAll("details")) part.open ||= part.contains(control);
    control.scrollIntoView({ block: "center" });
    control.focus();
  }

  form.addEventListener("input", (event) => {
    refresh();
    if (event.isTrusted) form.querySelector("[data-clears-on-edit]")?.replaceChildren();
  });
  form.addEventListener("answered", refresh);
  form.addEventListener("click", ({ target }) => {
    if (!(target instanceof HTMLElement)) return;
    const entries = JSON.parse(target.dataset.fill ?? "{}");
    for (const [name, text] of Object.entries(entries)) type(controlNamed(name, form), text);
  });
  form.addEventListener("keydown", (event) => event.key === "Enter" && onEnter(event, form));
  form.addEventListener("paste", pasteIntoGrid);
  addEventListener("hashchange", goToLinkedField);
  refresh();
  goToLinkedField();
  const note = form.querySelector("[data-note]");
  note?.closest("details")?.setAttribute("open", "");
  // Until the page has loaded, the browser keeps scrolling back to the linked field.
  addEventListener("load", () => requestAnimationFrame(() => note?.scrollIntoView({ block: "center" })));
}

/**
 * @param {string} name
 * @param {HTMLFormElement} form
 */
function controlNamed(name, form) {
  return /** @type {HTMLInputElement} */ (form.elements.namedItem(name));
}

/**
 * Whether the choice that a part goes with is made, and itself applies.
 * @param {Element | null} part
 * @param {HTMLFormElement} form
 * @returns {boolean}
 */
function applies(part, form) {
  if (!(part instanceof HTMLElement)) return true;
  const { when = "", is = "" } = part.dataset;
  const choice = controlNamed(when, form);
  return is.split(" ").includes(choice.value) && applies(choice.closest("[data-when]"), form);
}

/**
 * Enter goes to the next field, or presses the button whose id the field gives in `data-enter`.
 * @param {KeyboardEvent} event
 * @param {HTMLFormElement} form
 */
function onEnter(event, form) {
  const { target } = event;
  if (!(target instanceof HTMLInputElement || target instanceof HTMLSelectElement)) return;
  event.preventDefault();
  if (target.dataset.enter && target.value) {
    document.getElementById(target.dataset.enter)?.click();
    return;
  }
  const controls = [...form.querySelectorAll("input, select, textarea")].filter((c) => c.checkVisibility());
  const next = controls[controls.indexOf(target) + (event.shiftKey ? -1 : 1)];
  if (next instanceof HTMLElement) next.focus();
  if (next instanceof HTMLInputElement || next instanceof HTMLTextAreaElement) next.select();
}

/**
 * @param {HTMLInputElement} control
 * @param {string} text
 */
function type(control, text) {
  control.value = text;
  control.dispatchEvent(new Event("input", { bubbles: true }));
}

/**
 * Cells copied from a spreadsheet fill a grid to the right and down.
 * @param {ClipboardEvent} event
 */
function pasteIntoGrid(event) {
  const control = event.target;
  if (!(control instanceof HTMLInputElement)) return;
  const text = event.clipboardData?.getData("text") ?? "";
  const [cell, row, lines] = [control.closest("td"), control.closest("tr"), cellsOf(text)];
  if (!cell || !row || !lines || !cell.closest(".grid")) return;
  event.preventDefault();
  const entries = plainEntries(lines, (down, right) => {
    const target = row.closest("tbody")?.rows[row.sectionRowIndex + down]?.cells[cell.cellIndex + right];
    const input = target?.querySelector("input.number:not([data-share])");
    return input instanceof HTMLInputElement ? input : null;
  });
  if (entries) for (const [input, value] of entries) type(input, value);
  else submitPaste(control, text);
}

/**
 * The cells go as a button's value, which the form's later saves do not send again.
 * @param {HTMLInputElement} control
 * @param {string} text
 */
function submitPaste(control, text) {
  const at = Object.assign(document.createElement("input"), { type: "hidden", name: "paste_at", value: control.name });
  const button = Object.assign(document.createElement("button"), { hidden: true, name: "paste", value: text });
  control.form?.append(at, button);
  control.form?.requestSubmit(button);
}
