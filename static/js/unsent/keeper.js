// Keeps one form's draft in step with what is typed in it, and with the requests that carry it.

import { hiddenField } from "./controls.js";
import { keep, newKey, storeOf } from "./drafts.js";

/** @import { Draft, Field } from "./drafts.js" */

export class Keeper {
  /** False while the browser's storage refuses the draft. */
  isSafe = true;

  /** @param {HTMLFormElement} form */
  constructor(form) {
    this.form = form;
    const { pathname, search } = new URL(form.getAttribute("action") ?? "", location.href);
    /** @type {Draft} */
    this.draft = {
      id: newKey(),
      form: `${pathname}${search} ${form.dataset.unsent ?? ""}`,
      page: location.pathname + location.search,
      title: document.title.replace(/ · Soleira$/, ""),
      at: 0,
      fields: {},
    };
    form.addEventListener("sending", (event) => this.#noteSending(/** @type {CustomEvent} */ (event).detail.button));
  }

  /** @param {Record<string, Field>} fields */
  noteTyped(fields) {
    Object.assign(this.draft.fields, fields);
    this.#forgetSending();
    this.store(Date.now());
  }

  /**
   * Makes these fields of a stored draft its own, and leaves the others stored apart.
   * @param {Draft} stored
   * @param {Record<string, Field>} fields
   * @param {Record<string, Field>} others
   */
  adopt(stored, fields, others = {}) {
    if (this.draft.at) {
      storeOf(stored).clear();
      this.#forgetSending();
    } else {
      Object.assign(this.draft, { id: stored.id, at: stored.at, sent: stored.sent, base: stored.base });
      // Under the same key, so that the server knows it if it did arrive.
      if (stored.sent) this.#setKey(stored.sent.key);
    }
    this.draft.fields = { ...fields, ...this.draft.fields };
    this.store();
    keep({ ...stored, id: newKey(), fields: others });
  }

  store(at = this.draft.at) {
    const stored = storeOf(this.draft).read();
    // Another tab has typed in the same draft, and each keeps its own from here on.
    if (stored && stored.at !== this.draft.at) this.draft.id = newKey();
    this.draft.at = at;
    this.isSafe = keep(this.draft);
  }

  discard() {
    this.draft.fields = {};
    this.store();
  }

  /** @param {string} button */
  #noteSending(button) {
    if (this.draft.sent?.button !== button) this.#forgetSending();
    this.draft.sent = { key: hiddenField(this.form, "request_key")?.value ?? "", button };
    this.store();
  }

  /** A receipt for what was sent before must not pass for one of what is sent next. */
  #forgetSending() {
    if (this.draft.sent) this.#setKey(newKey());
    delete this.draft.sent;
  }

  /** @param {string} key */
  #setKey(key) {
    hiddenField(this.form, "request_key")?.setAttribute("value", key);
  }
}
