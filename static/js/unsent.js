// Keeps unsent work in the browser, apart for each user. Nothing here throws: storage may be full or off.

/**
 * @typedef {object} DraftStore
 * @property {() => any} read The value, or null if there is none.
 * @property {(value: unknown) => boolean} write Gives whether it was kept.
 * @property {() => void} clear
 */

/** The mark of the user to whom this page was served, or "" if nobody is signed in. */
export function author() {
  return document.querySelector("[data-author]")?.getAttribute("data-author") ?? "";
}

/**
 * @template T
 * @param {(prefix: string) => T} use Is given the start of this user's keys.
 * @param {T} otherwise
 */
function withStorage(use, otherwise) {
  try {
    return author() ? use(`soleira ${author()} `) : otherwise;
  } catch {
    return otherwise;
  }
}

/**
 * One JSON value of the signed-in user, which outlives the tab and the sign-in.
 * @param {string} name
 * @returns {DraftStore}
 */
export function draftStore(name) {
  return {
    read: () => withStorage((prefix) => JSON.parse(localStorage.getItem(prefix + name) ?? "null"), null),
    write: (value) =>
      withStorage((prefix) => {
        localStorage.setItem(prefix + name, JSON.stringify(value));
        return true;
      }, false),
    clear: () => withStorage((prefix) => localStorage.removeItem(prefix + name), undefined),
  };
}

/**
 * The names of this user's values that begin with `start`.
 * @param {string} start
 * @returns {string[]}
 */
export function storedNames(start) {
  return withStorage((prefix) => {
    const keys = Array.from({ length: localStorage.length }, (_, index) => localStorage.key(index) ?? "");
    return keys.filter((key) => key.startsWith(prefix + start)).map((key) => key.slice(prefix.length));
  }, []);
}
