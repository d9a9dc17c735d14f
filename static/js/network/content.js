// The sheet as the page shows it: the server's last answer, with the waiting commands laid over it.

import { TABLE_NAMES } from "./types.js";

/** @import {Cell, Content, History, Sent, Table} from "./types.js" */

/**
 * The parts that the server need not send again while they stay the same.
 * @param {Content | null} content
 */
export function markedParts(content) {
  const columns = content ? TABLE_NAMES.flatMap((name) => content.tables[name].columns) : [];
  return content?.plan ? [...columns, content.plan] : columns;
}

/**
 * An answer, with each part that came as a bare mark taken from the content before.
 * @param {Content} answer
 * @param {Content | null} before
 * @returns {Content}
 */
export function completed(answer, before) {
  const held = new Map(markedParts(before).map((part) => [part.mark, part]));
  /** @type {<Part extends {mark: string}>(part: Part) => Part} */
  const whole = (part) => ({ ...held.get(part.mark), ...part });
  const tables = { ...answer.tables };
  for (const name of TABLE_NAMES) tables[name] = { ...tables[name], columns: tables[name].columns.map(whole) };
  return { ...answer, tables, plan: answer.plan && whole(answer.plan) };
}

/**
 * What the content will look like once a command is done, as far as the page can tell.
 * @param {Content} content It is left as it is.
 * @param {Sent} sent
 * @returns {Content}
 */
export function withCommand(content, sent) {
  const { command } = sent;
  const tables = { ...content.tables };
  if (command.kind === "edit") {
    for (const name of TABLE_NAMES) {
      tables[name] = withCells(withoutRows(tables[name], command.remove?.[name] ?? []), command.cells?.[name] ?? []);
    }
  }
  return { ...content, tables, history: historyAfter(content.history, sent) };
}

/**
 * @param {History} history
 * @param {Sent} sent
 * @returns {History}
 */
function historyAfter({ undo, redo }, { key, command }) {
  if (command.kind === "edit") return { undo: [...undo, key], redo: [] };
  /** @param {string[]} keys */
  const others = (keys) => keys.filter((each) => each !== command.of);
  if (command.kind === "undo") return { undo: others(undo), redo: [...redo, key] };
  return { undo: [...undo, key], redo: others(redo) };
}

/**
 * @param {Table} table
 * @param {number[]} keys
 * @returns {Table}
 */
function withoutRows(table, keys) {
  if (!keys.length) return table;
  const gone = new Set(keys);
  const rows = [...table.keys.keys()].filter((row) => !gone.has(table.keys[row]));
  /** @type {<Value>(values: Value[]) => Value[]} */
  const kept = (values) => rows.map((row) => values[row]);
  return {
    keys: kept(table.keys),
    columns: table.columns.map((column) => ({ ...column, typed: column.typed && kept(column.typed), shown: kept(column.shown) })),
    notes: Object.fromEntries(rows.flatMap((row, now) => (row in table.notes ? [[now, table.notes[row]]] : []))),
  };
}

/**
 * @param {Table} table
 * @param {Cell[]} cells
 * @returns {Table}
 */
function withCells(table, cells) {
  if (!cells.length) return table;
  const typedIn = new Set(cells.map(([, column]) => column));
  const keys = [...table.keys];
  const columns = table.columns.map((column) =>
    typedIn.has(column.key) && column.typed ? { ...column, typed: [...column.typed], shown: [...column.shown] } : column,
  );
  const rowOf = new Map(keys.map((key, row) => [key, row]));
  const columnOf = new Map(columns.map((column) => [column.key, column]));
  for (const [key, columnKey, text] of cells) {
    if (key < 0 && !rowOf.has(key)) rowOf.set(key, keys.push(key) - 1);
    const [row, column] = [rowOf.get(key), columnOf.get(columnKey)];
    if (row !== undefined && column?.typed) column.typed[row] = column.shown[row] = text;
  }
  return { ...table, keys, columns };
}
