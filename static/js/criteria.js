// A utility's criteria. The form is saved by hand, so no answer comes to clear a field's message.

import { enhanceInputs } from "./inputs.js";

const form = /** @type {HTMLFormElement} */ (document.querySelector("#profile"));

form.addEventListener("input", ({ target }) => {
  const control = /** @type {HTMLInputElement} */ (target);
  document.getElementById(`message-${control.id}`)?.replaceChildren();
  control.focus();
});
enhanceInputs(form);
form.querySelector('[aria-invalid="true"]')?.scrollIntoView({ block: "center" });
