// Draws a table of any length, by making only the rows that are in view.

const ROW_PX = 24;
const LETTER_PX = 7;
const SPARE_ROWS = 4;
const MARKS = { pass: "≈", warn: "▲", fail: "×", comment: "✎" };

export class Grid {
  table = null;
  /** The table's rows that pass the filter. One more, always blank, follows them. */
  rows = [];
  cursor = { row: 0, column: 0 };
  anchor = { row: 0, column: 0 };

  constructor(element) {
    this.element = element;
    this.html = element.querySelector("table");
    this.editor = element.querySelector(".editor");
    element.addEventListener("scroll", () => this.draw(), { passive: true });
    const isInUse = () => this.table && document.activeElement === this.editor;
    new ResizeObserver(() => (isInUse() ? this.moveTo(this.cursor, true) : this.draw())).observe(element);
  }

  show(table, rows) {
    if (widthsOf(table) !== widthsOf(this.table)) this.#drawHead(table.columns);
    this.table = table;
    this.rows = rows;
    this.cursor = this.#within(this.cursor);
    this.anchor = this.#within(this.anchor);
    this.draw();
  }

  /** The selection, as ranges of visible rows and of columns. */
  get selection() {
    const range = (axis) => [this.cursor[axis], this.anchor[axis]].sort((a, b) => a - b);
    const [[top, bottom], [left, right]] = [range("row"), range("column")];
    return { top, bottom, left, right };
  }

  get pageRows() {
    return Math.floor(this.element.clientHeight / ROW_PX) - 3;
  }

  moveTo(place, extend = false) {
    this.cursor = this.#within(place);
    if (!extend) this.anchor = this.cursor;
    const { element } = this;
    const { top, left, width } = this.#box(this.cursor);
    const frozen = this.cursor.column ? this.#box({ row: 0, column: 1 }).left : left;
    const down = top + ROW_PX - element.clientHeight;
    element.scrollTop = Math.min(Math.max(element.scrollTop, down), top - this.html.tHead.offsetHeight);
    element.scrollLeft = Math.min(Math.max(element.scrollLeft, left + width - element.clientWidth), left - frozen);
    this.draw();
  }

  placeOf(target) {
    const cell = target.closest("td");
    const row = cell?.parentElement.dataset.row;
    return row === undefined ? null : { row: Number(row), column: cell.cellIndex - 1 };
  }

  draw() {
    if (!this.table) return;
    const first = Math.max(0, Math.floor(this.element.scrollTop / ROW_PX) - SPARE_ROWS);
    const end = Math.min(this.rows.length + 1, first + this.pageRows + 3 * SPARE_ROWS);
    const selection = this.selection;
    const rows = Array.from({ length: Math.max(0, end - first) }, (_, i) => this.#row(first + i, selection));
    const { top, left, width } = this.#box(this.cursor);
    this.html.tBodies[0].replaceChildren(spacer(first), ...rows, spacer(this.rows.length + 1 - end));
    const frozenLeft = this.cursor.column ? left : left + this.element.scrollLeft;
    Object.assign(this.editor.style, { top: `${top}px`, left: `${frozenLeft}px`, width: `${width}px` });
  }

  #row(visible, { top, bottom, left, right }) {
    const index = this.rows[visible];
    const note = this.table.notes[index];
    const row = document.createElement("tr");
    row.dataset.row = visible;
    row.classList.toggle("current", visible === this.cursor.row);
    const number = row.appendChild(document.createElement("th"));
    number.textContent = index === undefined ? "+" : `${MARKS[note?.status] ?? ""} ${index + 1}`;
    number.className = note?.status ?? "";
    this.table.columns.forEach((column, at) => {
      const cell = row.insertCell();
      cell.textContent = column.shown[index] ?? "";
      cell.className = [
        column.numeric && "number",
        !column.typed && "result",
        column.typed?.[index] ? column.designed && "fixed" : "free",
        note?.cells[column.key],
        visible >= top && visible <= bottom && at >= left && at <= right && "selected",
      ].filter(Boolean).join(" ");
    });
    return row;
  }

  #drawHead(columns) {
    this.html.deleteTHead();
    const row = this.html.createTHead().insertRow();
    row.insertCell();
    for (const column of columns) {
      const cell = row.appendChild(document.createElement("th"));
      cell.scope = "col";
      cell.textContent = column.unit ? `${column.label} (${column.unit})` : column.label;
      cell.className = `${column.numeric ? "number" : ""} ${column.typed ? "" : "result"}`;
      cell.style.width = `${column.letters * LETTER_PX + 14}px`;
    }
    if (!this.html.tBodies.length) this.html.createTBody();
  }

  #box({ row, column }) {
    const cells = this.html.tHead.rows[0].cells;
    let left = 0;
    for (let before = 0; before <= column; before++) left += cells[before].offsetWidth;
    return { top: this.html.tHead.offsetHeight + row * ROW_PX, left, width: cells[column + 1].offsetWidth };
  }

  #within({ row, column }) {
    const clamp = (value, most) => Math.max(0, Math.min(value, most));
    return { row: clamp(row, this.rows.length), column: clamp(column, this.table.columns.length - 1) };
  }
}

function widthsOf(table) {
  return table?.columns.map((column) => column.letters).join();
}

function spacer(rows) {
  const row = document.createElement("tr");
  row.style.height = `${rows * ROW_PX}px`;
  row.setAttribute("aria-hidden", "true");
  return row;
}
