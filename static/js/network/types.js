// What the sheet's scripts and the server say to each other. projects/editing/commands.py has the other side.

/** @typedef {"sections" | "manholes"} TableName */
/** @typedef {[row: number, column: string, text: string, was: string]} Cell A negative row is yet to be made. */
/** @typedef {[section: number, end: "from" | "to", manhole: number]} Join */

/**
 * @typedef {object} Edit
 * @property {"edit"} kind
 * @property {Partial<Record<TableName, Cell[]>>} [cells]
 * @property {Join[]} [joins]
 * @property {Partial<Record<TableName, number[]>>} [remove]
 * @property {number | null} [seen] The version that the user was looking at.
 * @property {boolean} [overwrite]
 */

/** @typedef {Edit | {kind: "undo" | "redo", of: string}} Command */
/** @typedef {{key: string, page: string, command: Command}} Sent */
/** @typedef {{text: string, choices: {label: string, edit: Edit}[], about?: string}} Question `about` is its command's key. */

/**
 * @typedef {object} Receipt
 * @property {Partial<Record<TableName, [given: number, key: number][]>>} created
 * @property {Record<TableName, Record<"added" | "altered" | "removed", number[]>>} changed
 * @property {Question[]} questions
 */

/** @typedef {{mark: string, key: string, typed: string[] | null, shown: string[]}} Column */
/** @typedef {{keys: number[], columns: Column[], notes: Record<number, unknown>}} Table */
/** @typedef {{undo: string[], redo: string[]}} History Commands' keys. The next is the last. */

/**
 * @typedef {object} Content
 * @property {Record<TableName, Table>} tables
 * @property {{mark: string} | null} plan
 * @property {number} version
 * @property {string} asOf
 * @property {History} history
 * @property {string | null} renamedBy Who has renamed manholes since the version that the page has seen.
 */

/** @typedef {{table: TableName, cell: Cell, seen: number}} Typing A cell that is still being typed in. */

/** @type {TableName[]} */
export const TABLE_NAMES = ["sections", "manholes"];
