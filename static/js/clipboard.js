// What a form can do by itself with cells copied from a spreadsheet.

/**
 * The cells of each line, or null for a single value, which is pasted as any text is.
 * @param {string} text
 * @returns {string[][] | null}
 */
export function cellsOf(text) {
  const lines = text.replace(/\r?\n$/, "").split(/\r?\n/).map((line) => line.split("\t"));
  return lines.length > 1 || lines[0].length > 1 ? lines : null;
}

/**
 * Each control with its cell, if they are plain numbers that fit. Otherwise null: headings, units,
 * per cent and new rows are the server's to work out.
 * @template Control
 * @param {string[][]} lines
 * @param {(down: number, right: number) => Control | null} controlAt those that take a plain number
 * @returns {[Control, string][] | null}
 */
export function plainEntries(lines, controlAt) {
  /** @type {[Control, string][]} */
  const entries = [];
  for (const [down, cells] of lines.entries()) {
    for (const [right, text] of cells.entries()) {
      const control = controlAt(down, right);
      if (!control || !/^[\d\s.,+-]*$/.test(text)) return null;
      entries.push([control, text]);
    }
  }
  return entries;
}
