import assert from "node:assert/strict";
import { test } from "node:test";

import { afterReceipt, place } from "../../../static/js/unsent/drafts.js";

const text = (words, more) => ({ values: [words], text: words, was: "", ...more });
const choice = { values: ["AB"], text: "" };

/** The names of the fields that are placed, and of those that are left. */
function sorted(draft, boxes, isEcho = false) {
  const { placed, left } = place(draft, new Map(Object.entries(boxes)), isEcho);
  return [Object.keys(placed), Object.keys(left).filter((name) => left[name].text)];
}

test("a text goes back with its choices, and one without a box is left", () => {
  const fields = { a: text("Mine"), b: text("Other"), subject: choice };
  assert.deepEqual(sorted({ fields }, { a: "" }), [["subject", "a"], ["b"]]);
  assert.deepEqual(sorted({ fields }, {}), [[], ["a", "b"]]);
});

test("a text replaces the one it was typed over, and never a colleague's", () => {
  const fields = { a: text("Mine", { was: "Old" }) };
  assert.deepEqual(sorted({ fields }, { a: "Old" }), [["a"], []]);
  assert.deepEqual(sorted({ fields }, { a: "Theirs" }), [[], ["a"]]);
});

test("a text that the page shows is dropped, unless the page only echoes it", () => {
  const fields = { a: text("Mine") };
  assert.deepEqual(sorted({ fields }, { a: "Mine\n" }), [[], []]);
  assert.deepEqual(sorted({ fields }, { a: "Mine" }, true), [["a"], []]);
});

test("a sent text follows its box to a new name", () => {
  const draft = { fields: { a: text("Mine") }, sent: { key: "k", button: "" } };
  assert.deepEqual(sorted(draft, { a: "", b: "Mine" }, true), [["b"], []]);
});

test("the same words in another box do not pass for it", () => {
  assert.deepEqual(sorted({ fields: { a: text("Same") } }, { a: "", b: "Same" }), [["a"], []]);
});

test("a receipt covers only what the pressed button stores", () => {
  const fields = { a: text("Reason"), note: text("Note", { sentWith: "submit" }) };
  assert.deepEqual(afterReceipt({ fields, sent: { key: "k", button: "" } }), { fields: { note: fields.note } });
  assert.deepEqual(afterReceipt({ fields, sent: { key: "k", button: "submit" } }), { fields: {} });
});
