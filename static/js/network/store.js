// A network's content, and the commands that change it. They go to the server one at a time.

import { RETRY_MS, failureOf, guardUnsavedWork, requestHeaders, showFailure, showSaveState } from "../saving.js";
import { completed, markedParts, withCommand } from "./content.js";
import { Outbox } from "./outbox.js";
import { merged } from "./questions.js";

/** @import {Cell, Command, Content, Question, Receipt, TableName, Typing} from "./types.js" */

const UNCHANGED = 204;

/**
 * Fires "change" when the content or the questions do, and "reversed" with the rows that an undo or
 * a redo changed. Before the page is left it fires "leaving", for a cell that is being typed in.
 */
export class Store extends EventTarget {
  /** @type {Content | null} With the waiting commands laid over it. */
  content = null;
  /** The version whose names the user knows. It stays behind while a renaming is unacknowledged. */
  seen = 0;
  /** @type {Content | null} */
  #answered = null;
  /** @type {Promise<boolean> | null} */
  #asking = null;
  #isStale = true;
  #hasFailed = false;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #retry;
  #page = randomKey();
  #settings;
  #outbox;

  /** @param {{content: string, commands: string, rejected: string, isReadOnly: boolean}} settings */
  constructor(settings) {
    super();
    this.#settings = settings;
    this.#outbox = new Outbox(settings.content, this.#page);
    guardUnsavedWork({
      isSettled: () => !this.#outbox.waiting.length && !this.typing,
      save: () => {
        this.dispatchEvent(new Event("leaving"));
        const asked = this.questions.length;
        return this.#exchange().then((isSent) => isSent && this.questions.length <= asked);
      },
    });
  }

  get questions() {
    return this.#outbox.questions;
  }

  get typing() {
    return this.#outbox.typing;
  }

  /** Send what waits, and fetch what colleagues have done. */
  refresh() {
    this.#isStale = true;
    return this.#exchange();
  }

  newKey() {
    return this.#outbox.newKey();
  }

  /** @param {number} key */
  keyOf(key) {
    return this.#outbox.keyOf(key);
  }

  /** @param {Typing | null} typing */
  keepTyping(typing) {
    this.#outbox.keepTyping(typing);
    this.#showState();
  }

  /**
   * @param {TableName} table
   * @param {{cells?: Cell[], remove?: number[], seen?: number}} parts
   */
  edit(table, { cells = [], remove = [], seen = this.seen }) {
    if (cells.length || remove.length) this.#send({ kind: "edit", cells: { [table]: cells }, remove: { [table]: remove }, seen });
  }

  /** @param {"undo" | "redo"} kind */
  reverse(kind) {
    const of = this.content?.history[kind].at(-1);
    if (of) this.#send({ kind, of });
  }

  /**
   * @param {Question[]} questions
   * @param {string} [label] That of the choice to take in each. With none, things stay as they are.
   */
  settle(questions, label) {
    const chosen = questions.flatMap(({ choices }) => choices.filter((choice) => choice.label === label));
    for (const edit of merged(chosen.map((choice) => choice.edit))) this.#send(edit);
    this.#outbox.forget(questions);
    this.#show({ calculated: false });
  }

  /** The user knows that manholes were renamed, and from here on means the new names. */
  acknowledgeNames() {
    if (!this.#answered) return;
    this.#answered.renamedBy = null;
    this.seen = this.#answered.version;
    this.#show({ calculated: false });
  }

  /** @param {Command} command */
  #send(command) {
    if (this.#settings.isReadOnly) return;
    this.#outbox.add({ key: randomKey(), page: this.#page, command });
    this.#show({ calculated: false });
    this.#exchange();
  }

  /** Resolves to whether all was answered. */
  async #exchange() {
    while (this.#outbox.waiting.length || this.#isStale) {
      this.#asking ??= this.#askNext().finally(() => (this.#asking = null));
      if (!(await this.#asking)) return false;
    }
    return true;
  }

  async #askNext() {
    clearTimeout(this.#retry);
    const [sent] = this.#outbox.waiting;
    const seen = this.seen;
    const response = await this.#request(sent);
    if (!sent && response?.status === UNCHANGED) return this.#succeed();
    /** @type {(Content & {receipt: Receipt}) | null} */
    const answer = response?.ok ? await response.json().catch(() => null) : null;
    if (!answer) return this.#fail(response?.status, Boolean(sent));
    if (sent) this.#outbox.answered(answer.receipt);
    // An answer that was on its way does not bring back a renaming that has been acknowledged.
    if (this.#settings.isReadOnly || (seen !== this.seen && answer.version === this.seen)) answer.renamedBy = null;
    this.#answered = completed(answer, this.#answered);
    if (answer.renamedBy === null) this.seen = answer.version;
    this.#succeed();
    this.#show({ calculated: true });
    if (sent && sent.command.kind !== "edit") this.dispatchEvent(new CustomEvent("reversed", { detail: answer.receipt.changed }));
    return true;
  }

  /** @param {object} [sent] */
  #request(sent) {
    const query = new URLSearchParams({ page: this.#page });
    if (this.#answered) {
      query.set("seen", String(this.seen));
      query.set("as_of", this.#answered.asOf);
      query.set("holds", markedParts(this.#answered).map(({ mark }) => mark).join("."));
    }
    const headers = { ...requestHeaders(), "Content-Type": "application/json" };
    const options = sent ? { method: "POST", headers, body: JSON.stringify(sent) } : { headers };
    return fetch(`${sent ? this.#settings.commands : this.#settings.content}?${query}`, options).catch(() => null);
  }

  #succeed() {
    this.#isStale = this.#hasFailed = false;
    this.#showState();
    return true;
  }

  /**
   * Gives whether the next command may go.
   * @param {number | undefined} status
   * @param {boolean} wasCommand
   */
  #fail(status, wasCommand) {
    const failure = failureOf(status);
    if (wasCommand && failure === "rejected") {
      this.#outbox.answered({ created: {}, questions: [{ text: this.#settings.rejected, choices: [] }] });
      this.#show({ calculated: false });
      return true;
    }
    // Only a look for colleagues' work has failed: nothing of the user's is unsaved.
    if (!wasCommand && this.#answered && failure === "failed") return this.#succeed();
    this.#hasFailed = true;
    if (showFailure(status)) this.#retry = setTimeout(() => this.#exchange(), RETRY_MS);
    return false;
  }

  /** @param {{calculated: boolean}} detail */
  #show(detail) {
    this.#showState();
    if (!this.#answered) return;
    this.content = this.#outbox.waiting.reduce(withCommand, this.#answered);
    this.dispatchEvent(new CustomEvent("change", { detail }));
  }

  #showState() {
    if (this.#hasFailed) return;
    if (this.#outbox.waiting.length) showSaveState("saving");
    else if (this.typing) showSaveState("typing");
    else showSaveState(this.questions.length ? "asking" : "saved");
  }
}

/** `crypto.randomUUID` is missing on a page that is served without TLS. */
function randomKey() {
  return Array.from(crypto.getRandomValues(new Uint32Array(4)), (number) => number.toString(36)).join("-");
}
