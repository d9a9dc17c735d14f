import { startAutosave } from "./autosave.js";
import { enhanceInputs } from "./inputs.js";
import { keepUnsent } from "./unsent.js";

// A table that is wider than a phone scrolls, and the keyboard must be able to reach it.
if (matchMedia("(max-width: 720px)").matches) {
  for (const block of document.querySelectorAll(".float, .equation")) block.tabIndex = 0;
}

document.addEventListener("click", (event) => {
  const question = event.target.dataset.confirm;
  if (question && !confirm(question)) event.preventDefault();
});
// A file that was waited for downloads as soon as it is ready.
document.addEventListener("htmx:afterSettle", () => document.querySelector("[data-follow]")?.click());

document.querySelector(".side-toggle")?.addEventListener("click", ({ currentTarget: toggle }) => {
  toggle.setAttribute("aria-expanded", toggle.getAttribute("aria-expanded") === "false");
});

// The server refuses a viewer's changes. This spares them the trying; app.css hides the buttons.
for (const control of document.querySelectorAll('.read-only main:not(.stores-nothing) form[method="post"] :is(input, select, textarea)')) {
  control.disabled = true;
}

// Elsewhere typing is saved at once, so nobody expects to lose it by leaving.
for (const manual of document.querySelectorAll("form[data-saved-by-hand]")) {
  let isSent = false;
  manual.addEventListener("submit", () => { isSent = true; });
  addEventListener("beforeunload", (event) => {
    const isEdited = [...manual.querySelectorAll("textarea")].some((box) => box.value !== box.defaultValue);
    if (isEdited && !isSent) event.preventDefault();
  });
}

document.querySelectorAll("form[data-unsent]").forEach(keepUnsent);

const form = document.querySelector("form[data-autosave]");
if (form) {
  enhanceInputs(form);
  startAutosave(form);
}
