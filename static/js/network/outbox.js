// All of a sheet's work that is not saved yet, kept in the browser so that it outlives the page.

import { draftStore, storedNames } from "../unsent.js";
import { TABLE_NAMES } from "./types.js";

/** @import {Edit, Question, Receipt, Sent, Typing} from "./types.js" */

// No other page takes a cell over for this long after a keystroke, unless its own page is closed.
const HELD_FOR_MS = 60_000;

export class Outbox {
  /** @type {Sent[]} The commands that have had no answer, the oldest first. */
  waiting = [];
  /** @type {Question[]} What the server held back. */
  questions = [];
  /** @type {Typing | null} */
  typing = null;
  /** @type {Map<number, number>} */
  #madeRows = new Map();
  // Far from the keys of any other page whose commands this one takes over.
  #lastNewKey = -Math.floor(Math.random() * 1e6) * 1e6;
  #work;
  #cell;

  /**
   * It takes over what other pages of this sheet have left. If one of them is still open, its
   * commands are sent twice, and their keys make that harmless.
   * @param {string} sheet
   * @param {string} page
   */
  constructor(sheet, page) {
    const [works, cells] = [`sheet ${sheet} `, `cell ${sheet} `];
    this.#work = draftStore(works + page);
    this.#cell = draftStore(cells + page);
    for (const left of storedNames(works).map(draftStore)) {
      const work = /** @type {{waiting: Sent[], questions: Question[]} | null} */ (left.read());
      this.waiting = this.waiting.concat(work?.waiting ?? []);
      this.questions = this.questions.concat(work?.questions ?? []);
      left.clear();
    }
    this.#keep();
    // A page has room for one cell. Any other waits for the next page.
    const left = storedNames(cells).map(draftStore).find((cell) => cell.read()?.heldUntil < Date.now());
    this.keepTyping(left?.read().typing ?? null);
    left?.clear();
    addEventListener("pagehide", () => this.typing && this.#cell.write({ typing: this.typing, heldUntil: 0 }));
  }

  /** A key for a row that the server has yet to make. */
  newKey() {
    return --this.#lastNewKey;
  }

  /**
   * The row's key, now that the server may have made it.
   * @param {number} key
   */
  keyOf(key) {
    return this.#madeRows.get(key) ?? key;
  }

  /** @param {Sent} sent */
  add(sent) {
    this.waiting.push(this.#withMadeRows(sent));
    this.#keep();
  }

  /**
   * The first of the waiting commands has been answered.
   * @param {Pick<Receipt, "created" | "questions">} receipt
   */
  answered({ created, questions }) {
    for (const [given, key] of Object.values(created).flat()) this.#madeRows.set(given, key);
    const [{ key: about, command }, ...rest] = this.waiting;
    this.waiting = rest.map((sent) => this.#withMadeRows(sent));
    // To take a step back is to withdraw what it left open.
    if (command.kind !== "edit") this.forget(this.questions.filter((question) => question.about === command.of));
    if (questions.length) this.questions = this.questions.concat(questions.map((question) => ({ ...question, about })));
    for (const choice of this.questions.flatMap(({ choices }) => choices)) choice.edit = this.#rekeyed(choice.edit);
    this.#keep();
    this.keepTyping(this.typing);
  }

  /** @param {Question[]} questions */
  forget(questions) {
    const settled = new Set(questions);
    this.questions = this.questions.filter((question) => !settled.has(question));
    this.#keep();
  }

  /** @param {Typing | null} typing */
  keepTyping(typing) {
    this.typing = typing && { ...typing, cell: [this.keyOf(typing.cell[0]), typing.cell[1], typing.cell[2], typing.cell[3]] };
    if (this.typing) this.#cell.write({ typing: this.typing, heldUntil: Date.now() + HELD_FOR_MS });
    else this.#cell.clear();
  }

  #keep() {
    const { waiting, questions } = this;
    // If it does not fit, an older list must not stay in its place.
    if (!((waiting.length || questions.length) && this.#work.write({ waiting, questions }))) this.#work.clear();
  }

  /** @param {Sent} sent */
  #withMadeRows(sent) {
    return sent.command.kind === "edit" ? { ...sent, command: this.#rekeyed(sent.command) } : sent;
  }

  /**
   * @param {Edit} edit
   * @returns {Edit}
   */
  #rekeyed(edit) {
    const [cells, remove] = [{ ...edit.cells }, { ...edit.remove }];
    for (const name of TABLE_NAMES) {
      cells[name] &&= cells[name].map(([row, ...rest]) => [this.keyOf(row), ...rest]);
      remove[name] &&= remove[name].map((row) => this.keyOf(row));
    }
    const joins = edit.joins ?? [];
    return { ...edit, cells, remove, joins: joins.map(([section, end, manhole]) => [this.keyOf(section), end, this.keyOf(manhole)]) };
  }
}
