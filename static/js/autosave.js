// Saves a form as it is typed in, one request at a time. Until it is saved, the typing is a draft.

import { isEcho } from "./page.js";
import { CONFLICT, RETRY_MS, guardUnsavedWork, requestHeaders, showFailure, showSaveState } from "./saving.js";
import { controlsOf, fill, hiddenField, isControl, labelOf, valuesOf, wordsOf } from "./unsent/controls.js";
import { keep } from "./unsent/drafts.js";
import { Keeper } from "./unsent/keeper.js";

/** @import { Draft } from "./unsent/drafts.js" */

const PAUSE_MS = 200;
const OK = 200;
const SIGNED_OUT = 401;
// No answer, or only a proxy's: the save may have been made.
const UNANSWERED = [0, 502, 503, 504];
// The headers carry the first, and the others are for the form's buttons.
const NOT_SAVED = ["csrfmiddlewaretoken", "request_key", "paste", "paste_at"];

export class Autosave extends Keeper {
  hasGivenUp = false;
  #isUnsent = false;
  #isTroubled = false;
  /** @type {Promise<boolean> | null} */
  #sending = null;
  /** @type {string | undefined} */
  #unanswered;
  #timer = 0;

  /** @param {HTMLFormElement} form */
  constructor(form) {
    super(form);
    form.addEventListener("input", ({ target }) => {
      if (!isControl(target)) return;
      const controls = controlsOf(form, target.name);
      const label = labelOf(target) || (target.closest("[aria-label]")?.getAttribute("aria-label") ?? "");
      this.noteTyped({ [target.name]: { values: valuesOf(controls), label, text: wordsOf(controls) || "—" } });
      this.#saveSoon();
    });
    form.addEventListener("change", ({ target }) => {
      // Other fields' defaults and sources change with this one.
      if (isControl(target) && target.matches("[data-reloads]")) this.#save().then((saved) => saved && reloadAt(target));
    });
    form.addEventListener("click", (event) => {
      const target = /** @type {Element} */ (event.target);
      if (!target.matches("[data-settles]")) return;
      clearTimeout(this.#timer);
      this.#isUnsent = false;
      if (target.matches("[data-discard]")) this.discard();
    });
    const isSettled = () => this.#isSettled || (this.hasGivenUp && this.isSafe);
    guardUnsavedWork({ isSettled, save: () => this.#save() });
    this.#isUnsent = this.#isTroubled = form.querySelector("#conflict .notice") !== null;
    if (this.#isTroubled) showSaveState("conflict");
  }

  /**
   * It is saved over the version that it was typed over, so a colleague's edit since then is a conflict.
   * @param {Draft} stored
   */
  restore(stored) {
    const fields = Object.entries(stored.fields).map(([name, { values }]) => ({ values, controls: controlsOf(this.form, name) }));
    const fits = stored.base?.cells === this.#cells && fields.every(({ controls }) => controls.length);
    if (!stored.base || !fits || this.draft.at) return;
    if (!isEcho() && fields.every(({ controls, values }) => String(valuesOf(controls)) === String(values))) {
      keep({ ...stored, fields: {} });
      return;
    }
    for (const { controls, values } of fields) fill(controls, values);
    this.#version.value = stored.base.version;
    this.#unanswered = stored.base.unanswered;
    this.adopt(stored, stored.fields);
    this.form.dispatchEvent(new Event("input"));
    this.#saveSoon();
  }

  /** @param {number} [at] */
  store(at) {
    this.draft.base = { version: this.#version.value, cells: this.#cells, unanswered: this.#unanswered };
    super.store(at);
  }

  get #isSettled() {
    return !this.#isUnsent && !this.#sending;
  }

  get #version() {
    return /** @type {HTMLInputElement} */ (hiddenField(this.form, "version"));
  }

  /** The names that hold the number of a stage or a row. With other ones, values would land in wrong rows. */
  get #cells() {
    return [...new FormData(this.form).keys()].filter((name) => /(^|\.)\d+(\.|$)/.test(name)).join(" ");
  }

  #saveSoon() {
    this.#isUnsent = true;
    if (!this.#isTroubled) showSaveState("saving");
    this.#saveIn(PAUSE_MS);
  }

  /** @param {number} delay */
  #saveIn(delay) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#save(), delay);
  }

  async #save() {
    clearTimeout(this.#timer);
    while (!this.#isSettled) {
      this.#sending ??= this.#send().finally(() => (this.#sending = null));
      if (!(await this.#sending)) return false;
    }
    return true;
  }

  /** Gives whether to go on. An unanswered save goes again first, or later typing would conflict with it. */
  async #send() {
    const [current, typed] = [bodyOf(this.form), { ...this.draft.fields }];
    const body = (this.#unanswered ??= current);
    const isLatest = body === current;
    this.#isUnsent = !isLatest;
    this.store();
    const status = await post(this.form, body);
    if (!UNANSWERED.includes(status) && (isLatest || status !== SIGNED_OUT)) this.#unanswered = undefined;
    if (status === OK && isLatest) {
      const later = Object.entries(this.draft.fields).filter(([name, field]) => field !== typed[name]);
      this.draft.fields = Object.fromEntries(later);
    }
    this.store();
    if (status === CONFLICT && !isLatest) return true;
    this.#show(status);
    return status === OK;
  }

  /** @param {number} status */
  #show(status) {
    const hadGivenUp = this.hasGivenUp;
    this.hasGivenUp = false;
    this.#isTroubled = status !== OK;
    this.#isUnsent ||= this.#isTroubled;
    if (status === OK) showSaveState(this.#isUnsent ? "saving" : "saved");
    else if (status === CONFLICT) showSaveState("conflict");
    else if (showFailure(status)) this.#saveIn(RETRY_MS);
    else this.hasGivenUp = true;
    if (hadGivenUp || this.hasGivenUp) document.dispatchEvent(new Event("stranded"));
  }
}

/** @param {HTMLFormElement} form */
function bodyOf(form) {
  const entries = [...new FormData(form)].filter(([name]) => !NOT_SAVED.includes(name));
  return String(new URLSearchParams(entries.map(([name, value]) => [name, String(value)])));
}

/**
 * Shows the answer, and gives its status, or 0 if none came.
 * @param {HTMLFormElement} form
 * @param {string} body
 */
async function post(form, body) {
  const options = { method: "POST", headers: requestHeaders(), body: new URLSearchParams(body) };
  // The page at the end of a redirect would be taken for a saved edit.
  const answer = await fetch(form.getAttribute("action") ?? "", { ...options, redirect: "error" })
    .then(async (response) => ({ status: response.status, html: await response.text() }))
    .catch(() => ({ status: 0, html: "" }));
  if ([OK, CONFLICT].includes(answer.status)) Reflect.get(window, "htmx").swap(form, answer.html, { swapStyle: "none" });
  form.dispatchEvent(new Event("answered"));
  return answer.status;
}

/** @param {Element} control */
function reloadAt(control) {
  location.hash = control.id;
  location.reload();
}
