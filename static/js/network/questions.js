// The panel that asks about what the server held back, one question at a time or all at once.

import { TABLE_NAMES } from "./types.js";

/** @import {Edit, Question} from "./types.js" */

const MAX_SHOWN = 200;

/**
 * As few edits as do the same, so that one answer to many questions is one step to undo.
 * @param {Edit[]} edits
 * @returns {Edit[]}
 */
export function merged(edits) {
  /** @type {Map<string, Edit[]>} */
  const alike = new Map();
  for (const edit of edits) {
    const terms = `${edit.seen} ${edit.overwrite}`;
    if (!alike.get(terms)?.push(edit)) alike.set(terms, [edit]);
  }
  return [...alike.values()].map((group) => ({
    ...group[0],
    cells: Object.fromEntries(TABLE_NAMES.map((name) => [name, group.flatMap(({ cells }) => cells?.[name] ?? [])])),
    remove: Object.fromEntries(TABLE_NAMES.map((name) => [name, group.flatMap(({ remove }) => remove?.[name] ?? [])])),
    joins: group.flatMap(({ joins }) => joins ?? []),
  }));
}

/**
 * @param {HTMLElement} panel Its `data-` attributes hold the words of the buttons.
 * @param {Question[]} questions
 * @param {(questions: Question[], label?: string) => void} settle
 */
export function showQuestions(panel, questions, settle) {
  const { leave = "", understood = "", all = "" } = panel.dataset;

  /** @param {Question[]} those */
  function buttonsFor(those) {
    const labels = new Set(those.flatMap(({ choices }) => choices.map(({ label }) => label)));
    const choices = [...labels].flatMap((label) => {
      const offering = those.filter((question) => question.choices.some((choice) => choice.label === label));
      if (those.length === 1) return [button(label, () => settle(those, label))];
      return offering.length > 1 ? [button(`${label} (${offering.length})`, () => settle(offering, label))] : [];
    });
    return [...choices, button(labels.size ? leave : understood, () => settle(those))];
  }

  const items = questions.slice(0, MAX_SHOWN).map((question) => line(question.text, buttonsFor([question])));
  if (questions.length > 1) items.unshift(line(`${all} (${questions.length}):`, buttonsFor(questions), "all"));
  panel.querySelector("ul")?.replaceChildren(...items);
  panel.hidden = !questions.length;
}

/**
 * @param {string} text
 * @param {HTMLElement[]} buttons
 */
function line(text, buttons, className = "") {
  const item = Object.assign(document.createElement("li"), { className });
  item.append(Object.assign(document.createElement("span"), { textContent: text }), ...buttons);
  return item;
}

/**
 * @param {string} textContent
 * @param {() => void} onclick
 */
function button(textContent, onclick) {
  return Object.assign(document.createElement("button"), { type: "button", textContent, onclick });
}
