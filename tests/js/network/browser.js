// As much of a browser as the sheet's store needs, with a server that answers when it is told to.

import { setImmediate as settled } from "node:timers/promises";

import { Store } from "../../../static/js/network/store.js";

// Node 18 has neither.
globalThis.CustomEvent ??= class extends Event {
  constructor(type, { detail }) {
    super(type);
    this.detail = detail;
  }
};
globalThis.crypto ??= (await import("node:crypto")).webcrypto;

/** The server's content: sections 7 and 8, with a name, a typed length and a calculated slope. */
export function network(lengths = ["50", ""], more = {}) {
  const columns = [
    { mark: "n", key: "name", typed: ["T1", "T2"], shown: ["T1", "T2"] },
    { mark: `l${lengths}`, key: "length", typed: [...lengths], shown: [...lengths] },
    { mark: "s", key: "slope", typed: null, shown: ["0.005", "0.010"] },
  ];
  return {
    tables: { sections: { keys: [7, 8], columns, notes: { 1: "too steep" } }, manholes: { keys: [], columns: [], notes: {} } },
    plan: null,
    version: 1,
    asOf: "noon",
    history: { undo: [], redo: [] },
    renamedBy: null,
    receipt: { created: {}, questions: [] },
    ...more,
  };
}

/** A page that has just been opened. `stored` is the browser's storage, which another page may share. */
export function openPage({ isReadOnly = false, stored = new Map() } = {}) {
  const [saveState, sent, queries, waiting] = [{}, [], [], []];
  const listeners = {};
  globalThis.addEventListener = (type, listener) => (listeners[type] = listener);
  globalThis.document = {
    cookie: "",
    addEventListener() {},
    querySelector: () => ({ dataset: saveState, getAttribute: () => "ana" }),
  };
  globalThis.localStorage = {
    get length() {
      return stored.size;
    },
    key: (index) => [...stored.keys()][index],
    getItem: (key) => stored.get(key) ?? null,
    setItem: (key, value) => stored.set(key, value),
    removeItem: (key) => stored.delete(key),
  };
  globalThis.fetch = (url, { body }) => {
    if (body) sent.push(JSON.parse(body));
    queries.push(new URLSearchParams(url.split("?")[1]));
    return new Promise((resolve) => waiting.push(resolve));
  };
  async function answer(content, status = 200) {
    waiting.shift()({ ok: status < 300, status, json: async () => content });
    await settled();
  }
  const store = new Store({ content: "/content/", commands: "/commands/", rejected: "Too large", isReadOnly });
  store.refresh();
  return { store, sent, queries, answer, saveState, stored, close: () => listeners.pagehide() };
}

export async function loadedPage(options) {
  const page = openPage(options);
  await page.answer(network());
  return page;
}
