// Keeps a page true: at its own address, never an old copy, and telling when a request of its fails.

import { canRetry, failureOf, requestHeaders } from "./saving.js";

const ownAddress = () => document.querySelector("[data-address]")?.getAttribute("data-address");

/** Whether this page is the answer to a POST, so that what its forms show may not be stored. */
export const isEcho = () => Boolean(ownAddress());

/** @param {string} kind One of the messages in templates/forms/guard.html. */
export function tell(kind) {
  const messages = /** @type {HTMLTemplateElement} */ (document.querySelector("#page-messages"));
  const message = messages.content.querySelector(`.${kind}`);
  document.querySelector(".flash.of-page")?.remove();
  if (message) document.body.append(document.importNode(message, true));
}

export function keepPageTrue() {
  // Reload and Back then ask for the page, and do not send the form again.
  if (isEcho()) history.replaceState(null, "", ownAddress() + location.hash);

  // A browser may keep a page whole for Back, whatever the server said of caching it.
  addEventListener("pageshow", ({ persisted }) => {
    if (!persisted) return;
    document.body.hidden = true;
    location.reload();
  });
  // It would also put back what the controls held, for whoever is signed in by then.
  for (const form of document.querySelectorAll('form[method="post"]:not(:has([type="password"]))')) {
    form.setAttribute("autocomplete", "off");
  }

  document.addEventListener("htmx:configRequest", (event) => {
    const { headers, formData } = /** @type {CustomEvent} */ (event).detail;
    Object.assign(headers, requestHeaders());
    formData.delete("csrfmiddlewaretoken");
  });
  // htmx shows no answer that is an error. That of a full disk is a notice.
  document.addEventListener("htmx:beforeSwap", (event) => {
    const { detail } = /** @type {CustomEvent} */ (event);
    if (failureOf(detail.xhr.status) === "disk-full") Object.assign(detail, { shouldSwap: true, isError: false });
  });
  document.addEventListener("htmx:sendError", () => tell("unreachable"));
  document.addEventListener("htmx:beforeOnLoad", () => document.querySelector(".flash.unreachable")?.remove());
  document.addEventListener("htmx:responseError", (event) => {
    const { xhr, elt, requestConfig } = /** @type {CustomEvent} */ (event).detail;
    tell(failureOf(xhr.status));
    const isPolling = requestConfig.verb === "get" && elt.matches('[hx-trigger*="every"]');
    if (isPolling && !canRetry(xhr.status)) elt.remove();
  });
}
