import { Autosave } from "./autosave.js";
import { enhanceInputs } from "./inputs.js";
import { keepPageTrue } from "./page.js";
import { guardSending } from "./sending.js";
import { KeeperByHand } from "./unsent/by_hand.js";
import { guardDrafts } from "./unsent/guard.js";

keepPageTrue();
guardSending();

// A table that is wider than a phone scrolls, and the keyboard must be able to reach it.
if (matchMedia("(max-width: 720px)").matches) {
  for (const block of document.querySelectorAll(".float, .equation")) block.setAttribute("tabindex", "0");
}

// A file that was waited for downloads as soon as it is ready.
document.addEventListener("htmx:afterSettle", () => {
  /** @type {HTMLElement | null} */ (document.querySelector("[data-follow]"))?.click();
});

const toggle = document.querySelector(".side-toggle");
toggle?.addEventListener("click", () => {
  toggle.setAttribute("aria-expanded", String(toggle.getAttribute("aria-expanded") === "false"));
});

// The server refuses a viewer's changes. This spares them the trying; app.css hides the buttons.
for (const control of document.querySelectorAll('.read-only main:not(.stores-nothing) form[method="post"] :is(input, select, textarea)')) {
  control.setAttribute("disabled", "");
}

/** @param {string} attribute */
const formsWith = (attribute) => [...document.forms].filter((form) => form.hasAttribute(attribute));

for (const form of formsWith("data-autosave")) enhanceInputs(form);
guardDrafts([
  ...formsWith("data-autosave").map((form) => new Autosave(form)),
  ...formsWith("data-unsent").map((form) => new KeeperByHand(form)),
]);
