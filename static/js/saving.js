// What every page that saves as you type shares.

import { author } from "./unsent.js";

export const RETRY_MS = 4000;
export const CONFLICT = 409;

/** @typedef {"signed-out" | "refused" | "gone" | "rejected" | "disk-full" | "failed"} Failure */
/** @typedef {"saved" | "saving" | "typing" | "asking" | "conflict" | Failure} SaveState */

/** @type {Record<number, Failure>} */
const FAILURES = { 400: "rejected", 401: "signed-out", 403: "refused", 404: "gone", 410: "gone", 413: "rejected", 507: "disk-full" };
const FINAL_STATES = ["refused", "gone", "rejected"];

let hasGivenUp = false;

/** Read afresh for each request, since signing in again in another tab changes it. */
export function csrfToken() {
  return document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1];
}

/** With these the server answers 401, and does nothing, unless this page's user is the one signed in. */
export function requestHeaders() {
  return { "HX-Request": "true", "X-CSRFToken": csrfToken() ?? "", "X-Author": author() };
}

/** @param {number} [status] The answer's, if one came. */
export function failureOf(status = 0) {
  return FAILURES[status] ?? "failed";
}

/** @param {number} [status] */
export function canRetry(status) {
  return !FINAL_STATES.includes(failureOf(status));
}

/** @param {SaveState} state */
export function showSaveState(state) {
  hasGivenUp = FINAL_STATES.includes(state);
  /** @type {HTMLElement} */ (document.querySelector(".save-state")).dataset.state = state;
}

/**
 * Gives whether trying again can help.
 * @param {number} [status] The answer's, if one came.
 */
export function showFailure(status) {
  showSaveState(failureOf(status));
  return canRetry(status);
}

/**
 * Holds links, forms and htmx requests back until the work is saved, and warns before closing.
 * Nothing is held back for work that cannot be saved at all.
 * @param {object} work
 * @param {() => boolean} work.isSettled
 * @param {() => Promise<boolean>} work.save Resolves to whether it is saved.
 * @param {(element: Element | null) => boolean} [work.isExempt] Whether this one goes ahead at once.
 */
export function guardUnsavedWork({ isSettled, save, isExempt = () => false }) {
  /** @type {(event: Event, element: Element | null, action: () => void) => void} */
  const afterSaving = (event, element, action) => {
    if (isExempt(element) || isSettled() || hasGivenUp) return;
    event.preventDefault();
    save().then((saved) => saved && action());
  };

  document.addEventListener("click", (event) => {
    const link = /** @type {Element} */ (event.target).closest("a[href]:not([target])");
    if (!(link instanceof HTMLAnchorElement) || event.ctrlKey || event.metaKey || event.shiftKey) return;
    const staysHere = link.hash && link.pathname === location.pathname;
    if (!staysHere) afterSaving(event, link, () => link.click());
  });
  document.addEventListener("submit", (event) => {
    const { target, submitter } = event;
    afterSaving(event, submitter, () => /** @type {HTMLFormElement} */ (target).requestSubmit(submitter));
  });
  document.addEventListener("htmx:confirm", (event) => {
    const { elt, issueRequest } = /** @type {CustomEvent} */ (event).detail;
    afterSaving(event, elt, () => issueRequest(true));
  });
  addEventListener("beforeunload", (event) => isSettled() || event.preventDefault());
}
