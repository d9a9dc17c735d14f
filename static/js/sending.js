// Sends a form once for a double click, and fires "sending" on it when it does go.

import { csrfToken } from "./saving.js";
import { hiddenField } from "./unsent/controls.js";

// Not for good: the answer may be a download, or its user may stop waiting. The server knows a later repeat.
const PAUSE_MS = 1500;

export function guardSending() {
  /** @type {Map<Element, number>} */
  const sentAt = new Map();

  document.addEventListener("click", (event) => {
    const target = /** @type {HTMLElement} */ (event.target);
    // The second click may land on the page that answered the first.
    const isSecondClick = event.detail > 1 && target.closest('form[method="post"] :is(button:not([type]), [type="submit"])');
    const question = target.dataset.confirm;
    if (isSecondClick || (question && !confirm(question))) event.preventDefault();
  });

  // On the window, so that whatever holds the form back has had its say.
  addEventListener("submit", (event) => {
    const form = /** @type {HTMLFormElement} */ (event.target);
    if (event.defaultPrevented || !form.matches('[method="post"]')) return;
    const sender = event.submitter ?? form;
    if (event.timeStamp < (sentAt.get(sender) ?? -Infinity) + PAUSE_MS) {
      event.preventDefault();
      return;
    }
    sentAt.set(sender, event.timeStamp);
    const token = csrfToken();
    if (token) hiddenField(form, "csrfmiddlewaretoken")?.setAttribute("value", token);
    const button = event.submitter?.getAttribute("name") ?? "";
    form.dispatchEvent(new CustomEvent("sending", { detail: { button } }));
  });
  document.addEventListener("htmx:beforeRequest", ({ target }) => {
    if (target instanceof HTMLFormElement) target.dispatchEvent(new CustomEvent("sending", { detail: { button: "" } }));
  });
}
