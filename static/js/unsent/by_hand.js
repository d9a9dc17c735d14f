// A form that is sent with a button, and marked `data-unsent`. Its attributes:
//   data-unsent          tells it from other forms with the same action, if there are any
//   data-saved-by-hand   makes leaving it unsent ask first
//   data-goes-with-text  on a control that says what the text is about, and is kept even if untouched
//   data-sent-with       around controls that only the button of this name stores

import { isEcho, tell } from "../page.js";
import { controlsOf, fill, isBox, isControl, labelOf, valuesOf } from "./controls.js";
import { hasText, keep, place } from "./drafts.js";
import { Keeper } from "./keeper.js";

/** @import { Control } from "./controls.js" */
/** @import { Draft, Field } from "./drafts.js" */

/**
 * @param {Control} control
 * @returns {control is HTMLInputElement | HTMLTextAreaElement}
 */
const holdsText = (control) => isBox(control) && !control.matches("[data-goes-with-text]");

export class KeeperByHand extends Keeper {
  #isLeaving = false;

  /** @param {HTMLFormElement} form */
  constructor(form) {
    super(form);
    form.addEventListener("input", ({ target }) => {
      if (!isControl(target)) return;
      const controls = [target, ...controlsOf(form).filter((control) => control.matches("[data-goes-with-text]"))];
      this.#isLeaving = false;
      this.noteTyped(Object.fromEntries(controls.map((control) => [control.name, this.#fieldOf(control)])));
    });
    form.addEventListener("sending", () => (this.#isLeaving = true));
    addEventListener("beforeunload", (event) => {
      const asks = form.matches("[data-saved-by-hand]") || !this.isSafe;
      if (asks && hasText(this.draft) && !this.#isLeaving) event.preventDefault();
    });
  }

  /** @param {Draft} stored */
  restore(stored) {
    const free = controlsOf(this.form).filter((control) => holdsText(control) && !this.draft.fields[control.name]?.text);
    const { placed, left } = place(stored, new Map(free.map(({ name, value }) => [name, value])), isEcho());
    if (!Object.keys(placed).length) {
      keep({ ...stored, fields: left });
      return;
    }
    this.adopt(stored, placed, left);
    for (const [name, { values, text }] of Object.entries(placed)) {
      const controls = controlsOf(this.form, name);
      fill(controls, values);
      if (text) controls[0].closest("details")?.setAttribute("open", "");
    }
    if (!isEcho()) tell("restored");
  }

  /**
   * @param {Control} control
   * @returns {Field}
   */
  #fieldOf(control) {
    const field = {
      values: valuesOf(controlsOf(this.form, control.name)),
      label: [control.closest("section")?.querySelector("h3")?.textContent?.trim(), labelOf(control)].filter(Boolean).join(" › "),
      text: "",
      sentWith: control.closest("[data-sent-with]")?.getAttribute("data-sent-with") ?? undefined,
    };
    if (!holdsText(control)) return field;
    const was = this.draft.fields[control.name]?.was ?? (isEcho() ? "" : control.defaultValue);
    return { ...field, was, text: control.value === was ? "" : control.value.trim() };
  }
}
