// All of a sheet's work that is not saved yet, kept in the browser so that it outlives the page.

import { draftStore, storedNames } from "../unsent.js";
import { TABLE_NAMES } from "./types.js";

/** @import {Edit, Question, Receipt, Sent, Typing} from "./types.js" */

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
    // A page has room for one. Any other waits for the next page.
    const [left] = storedNames(cells).map(draftStore);
    const typing = /** @type {Typing | null | undefined} */ (left?.read());
    left?.clear();
    this.keepTyping(typing ?? null);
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
    this.waiting = this.waiting.slice(1).map((sent) => this.#withMadeRows(sent));
    if (questions.length) this.questions = this.questions.concat(questions);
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
    if (this.typing) this.#cell.write(this.typing);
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
