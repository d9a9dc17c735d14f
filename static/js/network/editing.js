// The sheet's keyboard, mouse and clipboard, as in a spreadsheet.
// One input lies over the current cell and always has the focus. It shows only while editing.

const STEPS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };
// These cells of a section show its manholes' levels, and are no part of its own row.
const GROUNDS = new Set(["ground_up_m", "ground_down_m"]);

export class Editing {
  /** Null, "replacing" (arrow keys leave the cell) or "amending" (they move the caret). */
  #mode = null;
  #target = null;
  #tabbedFrom = null;

  constructor(grid, store, { tableName, onMove, onProblem }) {
    Object.assign(this, { grid, store, tableName, onMove, onProblem, editor: grid.editor });
    const { editor, element } = grid;
    editor.addEventListener("keydown", (event) => this.#press(event));
    editor.addEventListener("input", () => this.#type());
    store.addEventListener("leaving", () => this.#commit());
    editor.addEventListener("blur", () => this.#commit());
    editor.addEventListener("paste", (event) => this.#paste(event));
    editor.addEventListener("copy", (event) => this.#copy(event));
    element.addEventListener("mousedown", (event) => this.#click(event));
    element.addEventListener("mouseover", (event) => event.buttons === 1 && this.#drag(event));
  }

  moveTo(place, extend = false) {
    const { cursor } = this.grid;
    this.#commit();
    this.grid.moveTo({ ...cursor, ...place }, extend);
    this.onMove();
  }

  /** Go on with a cell that was being typed in when the page was last left. The cursor is on it. */
  resume({ table, cell: [key, column, text, was], seen }) {
    this.#begin("amending");
    this.#target = { table, key, column, was, seen };
    this.editor.value = text;
  }

  selectedKeys() {
    const { top, bottom } = this.grid.selection;
    return this.grid.rows.slice(top, bottom + 1).map((row) => this.grid.table.keys[row]);
  }

  get #column() {
    return this.grid.table.columns[this.grid.cursor.column];
  }

  #click(event) {
    const place = this.grid.placeOf(event.target);
    const isAmendable = event.target === this.editor && !this.#mode;
    if (!place && !isAmendable) return;
    event.preventDefault();
    this.#tabbedFrom = null;
    if (place) this.moveTo(place, event.shiftKey);
    this.editor.focus({ preventScroll: true });
    if (event.detail === 2) this.#begin("amending");
  }

  #drag(event) {
    const place = this.grid.placeOf(event.target);
    const { row, column } = this.grid.cursor;
    if (place && !this.#mode && (place.row !== row || place.column !== column)) this.moveTo(place, true);
  }

  #press(event) {
    const action = this.#actionFor(event);
    if (!action) return;
    event.preventDefault();
    action();
  }

  #actionFor({ key, shiftKey, ctrlKey, metaKey, altKey }) {
    const { row, column } = this.grid.cursor;
    const [far, back] = [ctrlKey || metaKey ? 1e9 : 1, shiftKey ? -1 : 1];
    if (altKey) return null;
    if (key === "Enter") {
      // After a run of Tabs, Enter starts the next row under the first of them.
      const start = this.#tabbedFrom ?? column;
      this.#tabbedFrom = null;
      return () => this.moveTo({ row: row + back, column: start });
    }
    if (key === "Tab") {
      if (!this.grid.table.columns[column + back]) return null;
      this.#tabbedFrom ??= column;
      return () => this.moveTo({ column: column + back });
    }
    if (key === "Escape") return () => (this.#mode ? this.#end() : document.getElementById("find").focus());
    if (key in STEPS && this.#mode !== "amending") {
      const [down, right] = STEPS[key];
      const last = far > 1 ? Math.max(row, this.grid.rows.length - 1) : Infinity;
      this.#tabbedFrom = null;
      return () => this.moveTo({ row: Math.min(row + down * far, last), column: column + right * far }, shiftKey);
    }
    if (this.#mode) return null;
    if (far > 1 && key.toLowerCase() === "z") return () => this.store.reverse(shiftKey ? "redo" : "undo");
    if (far > 1 && key.toLowerCase() === "y") return () => this.store.reverse("redo");
    if (far > 1 && key.toLowerCase() === "a") return () => this.#selectAll();
    return {
      F2: () => this.#begin("amending"),
      Delete: () => this.#fill(""),
      Backspace: () => this.#fill(""),
      Home: () => this.moveTo({ column: 0 }, shiftKey),
      End: () => this.moveTo({ column: Infinity }, shiftKey),
      PageUp: () => this.moveTo({ row: row - this.grid.pageRows }, shiftKey),
      PageDown: () => this.moveTo({ row: row + this.grid.pageRows }, shiftKey),
    }[key];
  }

  #selectAll() {
    this.moveTo({ row: this.grid.rows.length - 1, column: Infinity });
    this.moveTo({ row: 0, column: 0 }, true);
  }

  #begin(mode) {
    const column = this.#column;
    if (!column.typed) return this.#end();
    // The cell is fixed now, since an answer may reorder the filtered rows before the edit ends.
    const [row] = this.#rowsFrom(this.grid.cursor.row, 1);
    const was = column.typed[row.index] ?? "";
    this.#target = { table: this.tableName(), key: row.key, column: column.key, was, seen: this.store.seen };
    if (mode === "amending") this.editor.value = was;
    this.editor.list.replaceChildren(...column.choices.map((choice) => new Option(choice)));
    this.editor.classList.add("editing");
    this.#mode = mode;
  }

  #type() {
    if (!this.#mode) this.#begin("replacing");
    if (this.#mode) this.store.keepTyping(this.#typed());
  }

  #typed() {
    const { table, key, column, was, seen } = this.#target;
    return { table, cell: [key, column, this.editor.value, was], seen };
  }

  #end() {
    if (this.#mode) this.store.keepTyping(null);
    this.#mode = null;
    this.editor.value = "";
    this.editor.classList.remove("editing");
    this.editor.list.replaceChildren();
  }

  #commit() {
    if (!this.#mode) return;
    const { table, cell, seen } = this.#typed();
    const isChanged = this.editor.value !== this.#target.was;
    this.#end();
    if (isChanged) this.store.edit(table, { cells: [cell], seen });
  }

  #rowsFrom(top, count) {
    return Array.from({ length: count }, (_, down) => {
      const index = this.grid.rows[top + down];
      return { index, key: this.grid.table.keys[index] ?? this.store.newKey() };
    });
  }

  /** Cells that cannot be typed in are passed over. A row that would be left blank is removed. */
  #put(top, left, block) {
    const { columns } = this.grid.table;
    const [cells, remove] = [[], []];
    this.#rowsFrom(top, block.length).forEach(({ index, key }, down) => {
      const isLeftBlank = (column, at) => GROUNDS.has(column.key) || !column.typed || !(block[down][at - left] ?? column.typed[index]);
      if (index !== undefined && columns.every(isLeftBlank)) return remove.push(key);
      block[down].forEach((text, right) => {
        const column = columns[left + right];
        const was = column.typed?.[index] ?? "";
        if (column.typed && (text || was)) cells.push([key, column.key, text, was]);
      });
    });
    this.store.edit(this.tableName(), { cells, remove });
  }

  #fill(text) {
    const { top, bottom, left, right } = this.grid.selection;
    this.#put(top, left, Array(bottom - top + 1).fill(Array(right - left + 1).fill(text)));
  }

  #paste(event) {
    const lines = event.clipboardData.getData("text").replace(/[\r\n]+$/, "").split(/\r\n?|\n/);
    const block = lines.map((line) => line.split("\t").map((text) => unquoted(text).slice(0, 2000)));
    const isOneCell = block.length === 1 && block[0].length === 1;
    if (this.#mode && isOneCell) return;
    event.preventDefault();
    this.#end();
    const { top, left } = this.grid.selection;
    if (isOneCell) this.#fill(block[0][0]);
    else if (block.some((cells) => left + cells.length > this.grid.table.columns.length)) this.onProblem("tooWide");
    else if (this.#overrunsFilter(top, block.length)) this.onProblem("tooTall");
    else this.#put(top, left, block);
  }

  /** The rest of such a block was meant for rows that are hidden, and not for new ones. */
  #overrunsFilter(top, count) {
    const { rows, table } = this.grid;
    return rows.length < table.keys.length && top < rows.length && top + count > rows.length;
  }

  #copy(event) {
    if (this.#mode) return;
    const { top, bottom, left, right } = this.grid.selection;
    const columns = this.grid.table.columns.slice(left, right + 1);
    const lines = this.grid.rows.slice(top, bottom + 1).map((row) => columns.map((c) => copied(c, row)).join("\t"));
    event.clipboardData.setData("text/plain", lines.join("\n"));
    event.preventDefault();
  }
}

/** A name that a spreadsheet would take for a formula goes with the apostrophe that keeps it text. */
function copied(column, row) {
  const text = column.typed?.[row] || (column.shown[row] ?? "").replace("−", "-");
  return /^[=+@-]/.test(text) && !/^-[\d.,]+$/.test(text) ? `'${text}` : text;
}

function unquoted(text) {
  return /^".*"$/.test(text) ? text.slice(1, -1).replaceAll('""', '"') : text.replace(/^'(?=[=+@-])/, "");
}
