// What was typed in a form and has not been acknowledged, and the rules for putting it back.

import { draftStore, storedNames } from "../unsent.js";

/**
 * @typedef {object} Field
 * @property {string[]} values As the form would post them.
 * @property {string} label
 * @property {string} text What is offered to its author. It is empty for a choice that only goes with a text.
 * @property {string} [was] The text that the page came with.
 * @property {string} [sentWith] The name of the only button that stores it.
 */

/**
 * @typedef {object} Draft
 * @property {string} id
 * @property {string} form What its form is known by, on whichever page.
 * @property {string} page The address at which it was typed.
 * @property {string} title That page's.
 * @property {number} at When it was last typed in.
 * @property {Record<string, Field>} fields
 * @property {{key: string, button: string}} [sent] The request that carried it as it stands.
 * @property {{version: string, cells: string, unanswered?: string}} [base] Of a form that saves as you
 *   type: the version and the cells that it was typed over, and the body of a save that got no answer.
 */

const PREFIX = "form ";

export function newKey() {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** @param {Draft} draft */
export const storeOf = (draft) => draftStore(PREFIX + draft.id);

/** @param {Draft} draft */
export const hasText = (draft) => Object.values(draft.fields).some(({ text }) => text);

/**
 * This user's, the newest first.
 * @returns {Draft[]}
 */
export function readDrafts() {
  const drafts = storedNames(PREFIX).map((name) => draftStore(name).read());
  return drafts.filter((draft) => draft?.fields).sort((a, b) => b.at - a.at);
}

/**
 * Stores it, or drops it if it holds no text. Gives whether nothing is at risk.
 * @param {Draft} draft
 */
export function keep(draft) {
  if (hasText(draft)) return storeOf(draft).write(draft);
  storeOf(draft).clear();
  return true;
}

/**
 * What is still unsent once the server has acknowledged the request that carried it.
 * @param {Draft} draft
 * @returns {Draft}
 */
export function afterReceipt({ sent, ...draft }) {
  const left = Object.entries(draft.fields).filter(([, { sentWith }]) => sentWith && sentWith !== sent?.button);
  return { ...draft, fields: Object.fromEntries(left) };
}

/** @type {(a: string | undefined, b: string) => boolean} */
const isSameText = (a, b) => a?.trim() === b.trim();

/**
 * Sorts a draft's fields into those that go back into its form, and those that have no place there.
 * A text that the server already holds is in neither.
 * @param {Draft} draft
 * @param {Map<string, string>} boxes The text of each box that is free to take one, by its name.
 * @param {boolean} isEcho Whether the page answers a POST, so that what it shows may not be stored.
 */
export function place(draft, boxes, isEcho) {
  /** @type {Record<"placed" | "left" | "choices", Record<string, Field>>} */
  const { placed, left, choices } = { placed: {}, left: {}, choices: {} };
  for (const [name, field] of Object.entries(draft.fields)) {
    const shown = boxes.get(name);
    // A box may change its name when its text is saved.
    const mayHaveMoved = shown === undefined || (isEcho && draft.sent);
    const holder = [name, ...(mayHaveMoved ? boxes.keys() : [])].find((each) => isSameText(boxes.get(each), field.text));
    if (!field.text) choices[name] = field;
    else if (holder) Object.assign(placed, isEcho && { [holder]: field });
    else if (shown === "" || isSameText(shown, field.was ?? "")) placed[name] = field;
    else left[name] = field;
  }
  return { placed: Object.keys(placed).length ? { ...choices, ...placed } : {}, left: { ...choices, ...left } };
}
