import assert from "node:assert/strict";
import { beforeEach, test } from "node:test";

import { draftStore, storedNames } from "../../static/js/unsent.js";

let items;

function signIn(author) {
  globalThis.document = { querySelector: () => author && { getAttribute: () => author } };
}

beforeEach(() => {
  items = new Map();
  globalThis.localStorage = {
    get length() {
      return items.size;
    },
    key: (index) => [...items.keys()][index],
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, value) => items.set(key, value),
    removeItem: (key) => items.delete(key),
  };
  signIn("ana");
});

test("a value is kept until it is cleared", () => {
  assert.equal(draftStore("sheet 1").write([{ row: 7 }]), true);
  assert.deepEqual(draftStore("sheet 1").read(), [{ row: 7 }]);
  draftStore("sheet 1").clear();
  assert.equal(draftStore("sheet 1").read(), null);
});

test("each user has their own, and a visitor has none", () => {
  draftStore("form a").write("Ana's");
  draftStore("sheet 1").write("Ana's");
  for (const other of ["an", null]) {
    signIn(other);
    assert.deepEqual([draftStore("form a").read(), storedNames("")], [null, []]);
  }
  assert.equal(draftStore("form a").write("nobody's"), false);
  signIn("ana");
  assert.deepEqual(storedNames("form "), ["form a"]);
});

test("storage that is damaged, full or off throws nothing", () => {
  const store = draftStore("a");
  store.write(1);
  items.set([...items.keys()][0], "{");
  assert.equal(store.read(), null);
  localStorage.setItem = () => assert.fail("full");
  assert.equal(store.write(2), false);
  delete globalThis.localStorage;
  assert.deepEqual([store.read(), store.write(3), store.clear(), storedNames("")], [null, false, undefined, []]);
});
