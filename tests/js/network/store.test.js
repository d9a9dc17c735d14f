import assert from "node:assert/strict";
import { test } from "node:test";

import { loadedPage, network, openPage } from "./browser.js";

const shownLengths = (store) => store.content.tables.sections.columns[1].shown;
const cellsOf = ({ command }) => command.cells.sections;
const type = (store, ...cell) => store.edit("sections", { cells: [cell] });

function asking(...texts) {
  const edit = (text) => ({ kind: "edit", cells: { sections: [[7, "length", text, ""]] }, seen: 1, overwrite: true });
  const questions = texts.map((text) => ({ text, choices: [{ label: "Use mine", edit: edit(text) }] }));
  return { receipt: { created: {}, questions } };
}

test("an edit shows before the server answers, and is saved once it has", async () => {
  const { store, sent, answer, saveState, stored } = await loadedPage();
  type(store, 8, "length", "60", "");
  assert.deepEqual(shownLengths(store), ["50", "60"]);
  assert.deepEqual(sent.map(cellsOf), [[[8, "length", "60", ""]]]);
  assert.equal(saveState.state, "saving");
  await answer(network(["50", "60"]));
  assert.deepEqual([saveState.state, stored.size], ["saved", 0]);
});

test("a second edit waits its turn, and still shows over the answer to the first", async () => {
  const { store, sent, answer } = await loadedPage();
  type(store, 7, "length", "55", "50");
  type(store, 8, "length", "60", "");
  assert.equal(sent.length, 1);
  await answer(network(["55.00", ""], { version: 2 }));
  assert.deepEqual(shownLengths(store), ["55.00", "60"]);
  assert.deepEqual([cellsOf(sent[1]), sent[1].command.seen], [[[8, "length", "60", ""]], 1]);
});

test("a waiting edit of a new row goes with the key that the server gave the row", async () => {
  const { store, sent, answer } = await loadedPage();
  const key = store.newKey();
  type(store, key, "name", "T3", "");
  type(store, key, "length", "30", "");
  assert.deepEqual(store.content.tables.sections.keys, [7, 8, key]);
  await answer(network(undefined, { receipt: { created: { sections: [[key, 9]] }, questions: [] } }));
  assert.deepEqual(cellsOf(sent[1]), [[9, "length", "30", ""]]);
});

test("a removed row goes at once, and the notes stay on their rows", async () => {
  const { store } = await loadedPage();
  store.edit("sections", { remove: [7] });
  const { keys, columns, notes } = store.content.tables.sections;
  assert.deepEqual([keys, columns[0].shown, notes], [[8], ["T2"], { 0: "too steep" }]);
});

test("undo and redo name their steps, answered or not", async () => {
  const { store, sent, answer } = await loadedPage();
  type(store, 7, "length", "55", "50");
  store.reverse("undo");
  store.reverse("undo");
  store.reverse("redo");
  for (let step = 0; step < 3; step++) await answer(network());
  assert.deepEqual(sent.slice(1).map(({ command }) => command), [
    { kind: "undo", of: sent[0].key },
    { kind: "redo", of: sent[1].key },
  ]);
});

test("a column that comes as a bare mark is the one that the page holds", async () => {
  const { store, queries, answer } = await loadedPage();
  type(store, 7, "name", "A", "T1");
  assert.equal(queries[1].get("holds"), "n.l50,.s");
  const bare = network();
  bare.tables.sections.columns = [{ mark: "n" }, { mark: "l50," }, { mark: "s" }];
  await answer(bare);
  assert.deepEqual(store.content.tables, network().tables);
});

test("one answer to several questions is one command", async () => {
  const { store, sent, answer, saveState } = await loadedPage();
  type(store, 7, "length", "55", "50");
  await answer(network(["70", ""], asking("55", "56")));
  assert.deepEqual([shownLengths(store), saveState.state], [["70", ""], "asking"]);
  store.settle(store.questions, "Use mine");
  assert.deepEqual(cellsOf(sent[1]).map((cell) => cell[2]), ["55", "56"]);
  assert.deepEqual([sent[1].command.overwrite, store.questions], [true, []]);
});

for (const [status, state] of [[500, "failed"], [401, "signed-out"]]) {
  test(`an edit answered with ${status} shows as ${state}, and is sent again with its key`, async (t) => {
    const { store, sent, answer, saveState } = await loadedPage();
    const timer = t.mock.method(globalThis, "setTimeout", () => {});
    type(store, 7, "length", "55", "50");
    await answer(null, status);
    assert.equal(saveState.state, state);
    timer.mock.calls[0].arguments[0]();
    assert.deepEqual(sent[1], sent[0]);
  });
}

test("an edit to a deleted network is not tried again, and still shows", async (t) => {
  const { store, answer, saveState } = await loadedPage();
  const timer = t.mock.method(globalThis, "setTimeout", () => {});
  type(store, 7, "length", "55", "50");
  await answer(null, 404);
  assert.deepEqual([saveState.state, timer.mock.calls.length, shownLengths(store)], ["gone", 0, ["55", ""]]);
});

test("an edit that the server cannot take is told of, and does not hold up the next", async () => {
  const { store, sent, answer } = await loadedPage();
  type(store, 7, "length", "55", "50");
  type(store, 8, "length", "60", "");
  await answer(null, 413);
  assert.deepEqual([store.questions[0].text, sent.length], ["Too large", 2]);
});

test("the next page takes over the commands, the questions and the cell that were left", async () => {
  const first = await loadedPage();
  type(first.store, 7, "length", "55", "50");
  await first.answer(network(undefined, asking("55")));
  type(first.store, 8, "length", "60", "");
  const typing = { table: "sections", cell: [7, "name", "T", "T1"], seen: 1 };
  first.store.keepTyping(typing);
  first.close();
  const { store, sent, answer, saveState } = openPage({ stored: first.stored });
  assert.deepEqual(sent, [first.sent[1]]);
  await answer(network(["50", "60"]));
  assert.deepEqual([store.questions[0].text, store.typing, saveState.state], ["55", typing, "typing"]);
});

test("a cell stays with its page while that is open", async () => {
  const first = await loadedPage();
  first.store.keepTyping({ table: "sections", cell: [7, "name", "T", "T1"], seen: 1 });
  assert.equal(openPage({ stored: first.stored }).store.typing, null);
});

test("undoing an edit withdraws its questions", async () => {
  const { store, sent, answer } = await loadedPage();
  type(store, 7, "length", "55", "50");
  await answer(network(undefined, { ...asking("55"), history: { undo: [sent[0].key], redo: [] } }));
  store.reverse("undo");
  await answer(network());
  assert.deepEqual(store.questions, []);
});

test("after a colleague's renaming, edits go by the old names until the user has seen the new", async () => {
  const { store, sent, answer } = await loadedPage();
  store.refresh();
  await answer(network(undefined, { version: 5, renamedBy: "Bia" }));
  type(store, 7, "name", "A", "T1");
  await answer(network(undefined, { version: 6, renamedBy: "Bia" }));
  store.acknowledgeNames();
  type(store, 8, "name", "B", "T2");
  assert.deepEqual([sent.map(({ command }) => command.seen), store.content.renamedBy], [[1, 6], null]);
});

test("a failed look for colleagues' work does not say that the user's is unsaved", async () => {
  const { store, answer, saveState } = await loadedPage();
  store.refresh();
  await answer(null, 502);
  assert.equal(saveState.state, "saved");
});

test("a read-only page neither shows nor sends an edit", async () => {
  const { store, sent } = await loadedPage({ isReadOnly: true });
  type(store, 7, "length", "55", "50");
  assert.deepEqual([shownLengths(store), sent], [["50", ""], []]);
});
