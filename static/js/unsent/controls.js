// Reads and fills a form's controls by name.

/** @typedef {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement} Control */

const CONTROLS = 'textarea, select, input:not([type="hidden"], [type="file"], [type="password"])';

/**
 * @param {EventTarget | null} target
 * @returns {target is Control}
 */
export function isControl(target) {
  return target instanceof Element && target.matches(CONTROLS) && target.hasAttribute("name");
}

/**
 * @param {Control} control
 * @returns {control is HTMLInputElement}
 */
const isTick = (control) => ["checkbox", "radio"].includes(control.type);

/**
 * @param {Control} control
 * @returns {control is HTMLInputElement | HTMLTextAreaElement}
 */
export const isBox = (control) => !(control instanceof HTMLSelectElement || isTick(control));

/**
 * Those that can be typed in, or the ones among them with this name.
 * @param {HTMLFormElement} form
 * @param {string} [name]
 */
export function controlsOf(form, name) {
  const named = form.querySelectorAll(name ? `[name="${CSS.escape(name)}"]` : "[name]");
  return [...named].filter(isControl).filter((control) => !control.disabled);
}

/** @param {Control[]} controls */
const chosen = (controls) => controls.filter((control) => !isTick(control) || control.checked);

/** @param {Control[]} controls All of one name. */
export const valuesOf = (controls) => chosen(controls).map(({ value }) => value);

/** @param {Control} control */
export function labelOf(control) {
  const [label] = control.labels ?? [];
  return (control.getAttribute("aria-label") ?? label?.firstChild?.textContent ?? "").trim();
}

/**
 * What they hold, as their user reads it.
 * @param {Control[]} controls All of one name.
 */
export function wordsOf(controls) {
  const words = chosen(controls).map((control) => {
    if (control instanceof HTMLSelectElement) return control.selectedOptions[0]?.text;
    return isTick(control) ? `✓ ${control.closest("label")?.textContent?.trim() ?? ""}` : control.value;
  });
  return words.join(", ").trim();
}

/**
 * @param {Control[]} controls All of one name.
 * @param {string[]} values
 */
export function fill(controls, values) {
  for (const control of controls) {
    const isOffered = !(control instanceof HTMLSelectElement) || [...control.options].some(({ value }) => value === values[0]);
    if (isTick(control)) control.checked = values.includes(control.value);
    else if (isOffered) control.value = values[0];
  }
}

/**
 * Those that differ from what the page came with.
 * @param {HTMLFormElement} form
 */
export function changedControls(form) {
  const pristine = /** @type {HTMLFormElement} */ (form.cloneNode(true));
  pristine.reset();
  const before = controlsOf(pristine);
  return controlsOf(form).filter((control, index) => String(valuesOf([control])) !== String(valuesOf([before[index]])));
}

/**
 * @param {HTMLFormElement} form
 * @param {string} name
 * @returns {HTMLInputElement | null}
 */
export const hiddenField = (form, name) => form.querySelector(`input[type="hidden"][name="${name}"]`);
