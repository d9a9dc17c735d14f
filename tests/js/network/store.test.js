import assert from "node:assert/strict";
import { test } from "node:test";
import { setImmediate as settled } from "node:timers/promises";

import { Store } from "../../../static/js/network/store.js";

// Node 18 has none.
globalThis.CustomEvent ??= class extends Event {
  constructor(type, { detail }) {
    super(type);
    this.detail = detail;
  }
};

/** The server's content: sections 7 and 8, with a name, a typed length and a calculated slope. */
function network(lengths = ["50", ""]) {
  const columns = [
    { key: "name", typed: ["T1", "T2"], shown: ["T1", "T2"] },
    { key: "length", typed: [...lengths], shown: [...lengths] },
    { key: "slope", shown: ["0.005", "0.010"] },
  ];
  return { tables: { sections: { keys: [7, 8], columns } } };
}

/** A loaded store, on a page whose server answers only when the test tells it to. */
async function openStore({ isReadOnly = false } = {}) {
  const saveState = {};
  const sent = [];
  const waiting = [];
  globalThis.addEventListener = () => {};
  globalThis.document = {
    cookie: "",
    body: { classList: { contains: (name) => isReadOnly && name === "read-only" } },
    addEventListener() {},
    querySelector: () => ({ dataset: saveState }),
  };
  globalThis.fetch = (_url, { body }) => {
    if (body) sent.push(JSON.parse(body));
    return new Promise((resolve) => waiting.push(resolve));
  };
  async function answer(content, status = 200) {
    waiting.shift()({ ok: status === 200, status, json: async () => content });
    await settled();
  }
  const store = new Store("/sheet/");
  store.load();
  await answer(network());
  return { store, sent, answer, saveState };
}

const shownLengths = (store) => store.content.tables.sections.columns[1].shown;

test("an edit shows before the server answers, and is saved once it has", async () => {
  const { store, sent, answer, saveState } = await openStore();
  store.edit("sections", [[8, "length", "60", ""]]);
  assert.deepEqual(shownLengths(store), ["50", "60"]);
  assert.deepEqual(sent, [{ table: "sections", edits: [[8, "length", "60", ""]] }]);
  assert.equal(saveState.state, "saving");
  await answer(network(["50", "60"]));
  assert.equal(saveState.state, "saved");
});

test("a second edit waits its turn, and still shows over the answer to the first", async () => {
  const { store, sent, answer } = await openStore();
  store.edit("sections", [[7, "length", "55", "50"]]);
  store.edit("sections", [[8, "length", "60", ""]]);
  assert.equal(sent.length, 1);
  await answer(network(["55.00", ""]));
  assert.deepEqual(shownLengths(store), ["55.00", "60"]);
  assert.deepEqual(sent[1].edits, [[8, "length", "60", ""]]);
});

test("a waiting edit of a new row goes with the key that the server gave the row", async () => {
  const { store, sent, answer } = await openStore();
  const key = store.newKey();
  store.edit("sections", [[key, "name", "T3", ""]]);
  store.edit("sections", [[key, "length", "30", ""]]);
  assert.deepEqual(store.content.tables.sections.keys, [7, 8, -1]);
  await answer({ ...network(), created: { "-1": 9 } });
  assert.deepEqual(sent[1].edits, [[9, "length", "30", ""]]);
});

test("undoing an edit sends it the other way round", async () => {
  const { store, sent, answer } = await openStore();
  store.edit("sections", [[7, "length", "55", "50"]]);
  await answer(network(["55", ""]));
  store.undo();
  assert.deepEqual(sent[1].edits, [[7, "length", "50", "55"]]);
  assert.equal(store.canUndo, false);
});

test("undoing a removal types the row's filled cells into a new row", async () => {
  const { store, sent, answer } = await openStore();
  store.remove("sections", [8]);
  assert.deepEqual(sent[0].remove, [8]);
  await answer(network());
  store.undo();
  assert.deepEqual(sent[1].edits, [[-1, "name", "T2", ""]]);
});

test("a refused edit gives way to the colleague's, until it is sent to overwrite it", async () => {
  const { store, sent, answer, saveState } = await openStore();
  const reasons = [];
  store.addEventListener("refused", ({ detail }) => reasons.push(detail));
  store.edit("sections", [[7, "length", "55", "50"]]);
  await answer({ ...network(["70", ""]), refused: "Ana changed it" }, 409);
  assert.deepEqual(reasons, ["Ana changed it"]);
  assert.deepEqual(shownLengths(store), ["70", ""]);
  assert.equal(saveState.state, "conflict");
  assert.equal(store.canUndo, false);
  store.settleRefusal(true);
  assert.deepEqual(sent[1], { table: "sections", edits: [[7, "length", "55", "50"]], overwrite: true });
});

for (const [status, state] of [[500, "failed"], [401, "signed-out"]]) {
  test(`an edit answered with ${status} shows as ${state}, and is sent again`, async (t) => {
    const { store, sent, answer, saveState } = await openStore();
    const timer = t.mock.method(globalThis, "setTimeout", () => {});
    store.edit("sections", [[7, "length", "55", "50"]]);
    await answer(null, status);
    assert.equal(saveState.state, state);
    const [retry] = timer.mock.calls[0].arguments;
    retry();
    assert.deepEqual(sent[1].edits, [[7, "length", "55", "50"]]);
  });
}

test("a read-only page neither shows nor sends an edit", async () => {
  const { store, sent } = await openStore({ isReadOnly: true });
  store.edit("sections", [[7, "length", "55", "50"]]);
  assert.deepEqual(shownLengths(store), ["50", ""]);
  assert.deepEqual(sent, []);
});
