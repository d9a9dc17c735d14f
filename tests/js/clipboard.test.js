import assert from "node:assert/strict";
import { test } from "node:test";

import { cellsOf, plainEntries } from "../../static/js/clipboard.js";

const twoByTwo = (down, right) => (down < 2 && right < 2 ? `${down}${right}` : null);

test("a single value is no table, even with a spreadsheet's line end", () => {
  assert.equal(cellsOf("12,5\r\n"), null);
});

test("plain numbers that fit go straight to their controls", () => {
  const entries = plainEntries(cellsOf("1,5\t-2\r\n\t4\r\n"), twoByTwo);
  assert.deepEqual(entries, [["00", "1,5"], ["01", "-2"], ["10", ""], ["11", "4"]]);
});

test("headings, per cent and cells past the table are left to the server", () => {
  for (const text of ["Q\tH\n1\t2", "1\t65%", "1\n2\n3", "1\t2\t3"]) {
    assert.equal(plainEntries(cellsOf(text), twoByTwo), null, text);
  }
});
