import assert from "node:assert/strict";
import { test } from "node:test";

import { Editing } from "../../../static/js/network/editing.js";

/** Sections 7 and 8. The slope is calculated, and so is the second length, which was left blank. */
const TABLE = {
  keys: [7, 8],
  columns: [
    { key: "name", typed: ["T1", "=T2"], shown: ["T1", "=T2"] },
    { key: "slope", shown: ["0.005", "−0.010"] },
    { key: "length", typed: ["50", ""], shown: ["50.00", "42.00"] },
  ],
};

/** A sheet with a selection. `rows` are those that pass the filter. */
function openSheet({ top = 0, left = 0, bottom = top, right = left, rows = [0, 1] } = {}) {
  const listeners = {};
  const editor = {
    addEventListener: (type, listener) => (listeners[type] = listener),
    classList: { remove() {} },
    list: { replaceChildren() {} },
  };
  const element = { addEventListener() {} };
  const grid = { editor, element, rows, table: TABLE, selection: { top, bottom, left, right } };
  const fire = (type, clipboardData) => listeners[type]({ clipboardData, preventDefault() {} });
  const sheet = {
    edits: [],
    problems: 0,
    paste: (text) => fire("paste", { getData: () => text }),
    copy: () => fire("copy", { setData: (_type, text) => (sheet.clipboard = text) }),
  };
  let lastNewKey = 0;
  const store = {
    addEventListener() {},
    newKey: () => --lastNewKey,
    edit: (_table, { cells, remove }) => Object.assign(sheet, { edits: cells, removed: remove }),
  };
  new Editing(grid, store, { tableName: () => "sections", onProblem: () => sheet.problems++ });
  return sheet;
}

test("a pasted block passes over calculated cells, and adds the rows that it needs", () => {
  const sheet = openSheet({ top: 1 });
  sheet.paste("A\t1\t10\r\nB\t2\t20\r\n");
  assert.deepEqual(sheet.edits, [
    [8, "name", "A", "=T2"],
    [8, "length", "10", ""],
    [-1, "name", "B", ""],
    [-1, "length", "20", ""],
  ]);
});

test("one pasted cell fills the selection", () => {
  const sheet = openSheet({ left: 2, bottom: 1 });
  sheet.paste("80\n");
  assert.deepEqual(sheet.edits, [
    [7, "length", "80", "50"],
    [8, "length", "80", ""],
  ]);
});

test("a paste under a filter goes to the row in view", () => {
  const sheet = openSheet({ left: 2, rows: [1] });
  sheet.paste("80");
  assert.deepEqual(sheet.edits, [[8, "length", "80", ""]]);
});

test("one that has more rows than pass the filter is refused", () => {
  const sheet = openSheet({ left: 2, rows: [1] });
  sheet.paste("80\n90");
  assert.deepEqual([sheet.edits, sheet.problems], [[], 1]);
});

test("a row that is left blank is removed, and one that keeps a cell is not", () => {
  const sheet = openSheet({ bottom: 1 });
  sheet.paste("");
  assert.deepEqual([sheet.edits, sheet.removed], [[[7, "name", "", "T1"]], [8]]);
});

test("a block that runs past the last column is refused whole", () => {
  const sheet = openSheet({ left: 2 });
  sheet.paste("10\n20\t30");
  assert.deepEqual(sheet.edits, []);
  assert.equal(sheet.problems, 1);
});

for (const [pasted, typed] of [['"Rua ""A"""', 'Rua "A"'], ["'=T9", "=T9"], ["'T9", "'T9"]]) {
  test(`${pasted} is pasted as ${typed}`, () => {
    const sheet = openSheet();
    sheet.paste(pasted);
    assert.deepEqual(sheet.edits, [[7, "name", typed, "T1"]]);
  });
}

test("a copy prefers what was typed, keeps a name from being a formula, and has plain minus signs", () => {
  const sheet = openSheet({ bottom: 1, right: 2 });
  sheet.copy();
  assert.equal(sheet.clipboard, "T1\t0.005\t50\n'=T2\t-0.010\t42.00");
});
