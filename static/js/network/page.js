// Joins the sheet, the plan and the profile: picking a section in one picks it in the others.

import { Editing } from "./editing.js";
import { Grid } from "./grid.js";
import { Plan } from "./plan.js";
import { Profile } from "./profile.js";
import { showQuestions } from "./questions.js";
import { Store } from "./store.js";

const byId = (id) => document.getElementById(id);
const tableName = () => document.querySelector("[name=table]:checked").value;
const textsOf = (table, key) => table.columns.find((column) => column.key === key)?.shown;
const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

const urls = byId("bench").dataset;
const store = new Store({ ...urls, isReadOnly: document.body.classList.contains("read-only") });
const grid = new Grid(byId("sheet"));
const plan = new Plan(byId("plan"), (row) => goTo("sections", row));
const profile = new Profile(byId("profile"), urls.profile, (name) =>
  goTo("sections", textsOf(store.content.tables.sections, "id").indexOf(name)),
);
const editing = new Editing(grid, store, {
  tableName,
  onMove: followCursor,
  onProblem: (problem) => (byId("told").textContent = byId("sheet").dataset[problem]),
});

/** The keys that the filter let through. A row that is mended stays until the filter changes. */
let passed = new Set();
let hasDrawings = false;
let shownQuestions = null;

/** With `followsRows`, the selection stays on the same rows, wherever they now are. */
function showSheet(followsRows = false) {
  const table = store.content.tables[tableName()];
  const [wanted, onlyFailing] = [folded(byId("find").value.trim()), byId("failing").checked];
  const names = ["id", "from", "to"].map((key) => textsOf(table, key)).filter(Boolean);
  const matches = (row) =>
    (!onlyFailing || (table.notes[row]?.status ?? "pass") !== "pass") && (!wanted || names.some((texts) => folded(texts[row] ?? "").includes(wanted)));
  const kept = new Set([...passed].map((key) => store.keyOf(key)));
  const rows = [...table.keys.keys()].filter((row) => table.keys[row] < 0 || kept.has(table.keys[row]) || matches(row));
  passed = new Set(rows.map((row) => table.keys[row]));
  if (followsRows && grid.table) followRows(table, rows);
  grid.show(table, rows);
  byId("count").textContent = rows.length < table.keys.length ? `${rows.length} / ${table.keys.length}` : "";
  for (const kind of ["undo", "redo"]) byId(kind).disabled = !store.content.history[kind].length;
}

function followRows(table, rows) {
  for (const end of ["cursor", "anchor"]) {
    const key = grid.table.keys[grid.rows[grid[end].row]];
    const row = key === undefined ? rows.length : rows.indexOf(table.keys.indexOf(store.keyOf(key)));
    if (row >= 0) grid[end] = { ...grid[end], row };
  }
}

function showNotices() {
  const { renamedBy } = store.content;
  byId("renamed").hidden = renamedBy === null;
  byId("renamed").querySelector("b").textContent = renamedBy;
  if (store.questions === shownQuestions) return;
  shownQuestions = store.questions;
  showQuestions(byId("questions"), store.questions, (questions, label) => {
    store.settle(questions, label);
    grid.editor.focus({ preventScroll: true });
  });
}

function filterAgain() {
  passed = new Set();
  showSheet();
  editing.moveTo({ row: 0 });
}

/** With no `row`, to the blank one at the end. */
function goTo(name, row, columnKey) {
  if (row < 0) return;
  if (name !== tableName() || !grid.rows.includes(row)) {
    document.querySelector(`[name=table][value=${name}]`).checked = true;
    [byId("find").value, byId("failing").checked] = ["", false];
    filterAgain();
  }
  const column = grid.table.columns.findIndex(({ key }) => key === columnKey);
  editing.moveTo({ row: row === undefined ? Infinity : grid.rows.indexOf(row), ...(column >= 0 && { column }) });
}

function followCursor() {
  const { table, cursor, editor } = grid;
  const [row, column] = [grid.rows[cursor.row], table.columns[cursor.column]];
  const name = textsOf(table, "id")[row] ?? "";
  editor.setAttribute("aria-label", `${column.label}, ${name}: ${column.shown[row] ?? ""}`);
  const reasons = table.columns.filter(({ key, shown }) => key.endsWith("_reason") && shown[row]);
  const why = reasons.map(({ label, shown }) => `${label}: ${shown[row]}.`).join(" ");
  const note = table.notes[row];
  const told = Object.assign(document.createElement("b"), { className: note?.status ?? "", textContent: note?.told.join(" ") ?? "" });
  byId("told").replaceChildren(told, ` ${column.help} ${why || byId("told").dataset.keys}`);
  if (!store.content.plan) return;
  const { sections } = store.content.tables;
  const touching = table === sections ? [row ?? -1] : ["from", "to"].map((end) => textsOf(sections, end).indexOf(name));
  const section = touching.find((index) => index >= 0);
  plan.pick(section);
  profile.pick(textsOf(sections, "id")[section ?? 0]);
}

function showLegend() {
  const { legend, classes } = store.content.plan?.colourings[plan.colouring] ?? { legend: [] };
  const used = new Set(classes);
  const items = legend.map(([colour, words]) => {
    const item = Object.assign(document.createElement("li"), { textContent: words });
    item.style.setProperty("--colour", colour);
    return item;
  });
  byId("legend").replaceChildren(...items.filter((_, n) => used.has(n)));
}

function showResults() {
  const { summary, tables, plan: layout } = store.content;
  byId("summary").innerHTML = summary;
  profile.outdate();
  document.querySelector(".plan").classList.toggle("stale", !layout);
  // While a fault is mended the last drawings stay, faded. Before the first there are none.
  hasDrawings = Boolean(layout) || (hasDrawings && tables.sections.keys.length > 0);
  document.querySelector(".drawings").classList.toggle("blank", !hasDrawings);
  if (!layout) return;
  byId("schematic").hidden = !layout.schematic;
  plan.show(layout, ["id", "from", "to"].map((key) => textsOf(tables.sections, key)));
  showLegend();
}

function goToLinkedCell(hash) {
  const [, name, row, column] = hash.match(/^#(sections|manholes)\.(\d+)\.(\w+)$/) ?? [];
  if (name) goTo(name, Number(row), column);
  grid.editor.focus({ preventScroll: true });
}

/** If its row is gone, the cell is sent as it is, and the server asks what to do with it. */
function resumeTyping(typing) {
  const { table, cell, seen } = typing;
  const row = store.content.tables[table].keys.indexOf(cell[0]);
  if (row < 0 && cell[0] >= 0) {
    store.keepTyping(null);
    return store.edit(table, { cells: [cell], seen });
  }
  goTo(table, row < 0 ? undefined : row, cell[1]);
  editing.resume(typing);
}

/** What was undone may be far out of view. */
function goToChanged(changed) {
  const { keys } = grid.table;
  const touched = new Set([...changed[tableName()].added, ...changed[tableName()].altered]);
  const isThere = touched.has(keys[grid.rows[grid.cursor.row]]);
  if (!isThere && !store.typing) goTo(tableName(), keys.findIndex((key) => touched.has(key)));
}

store.addEventListener("change", ({ detail }) => {
  showSheet(detail.calculated);
  showNotices();
  if (!detail.calculated) return;
  showResults();
  followCursor();
});
store.addEventListener(
  "change",
  () => {
    goToLinkedCell(location.hash);
    if (store.typing) resumeTyping(store.typing);
  },
  { once: true },
);
store.addEventListener("reversed", ({ detail }) => goToChanged(detail));
// Colleagues may have worked while the user was elsewhere.
addEventListener("focus", () => store.refresh());
byId("renamed").querySelector("button").addEventListener("click", () => {
  store.acknowledgeNames();
  grid.editor.focus({ preventScroll: true });
});
document.querySelector(".remarks")?.addEventListener("click", ({ target }) => {
  // By the thread, since the section may have been renamed after the page was made.
  const { notes = {} } = store.content?.tables.sections ?? {};
  const row = Object.keys(notes).find((each) => notes[each].threads?.includes(Number(target.dataset.thread)));
  if (row) goTo("sections", Number(row));
});
byId("summary").addEventListener("click", ({ target }) => target.pathname === location.pathname && goToLinkedCell(target.hash));
for (const control of document.querySelectorAll("#find, #failing, [name=table]")) control.addEventListener("input", filterAgain);
for (const kind of ["undo", "redo"]) byId(kind).addEventListener("click", () => store.reverse(kind));
byId("remove").addEventListener("click", ({ target }) => {
  const keys = editing.selectedKeys();
  if (keys.length && confirm(`${target.dataset.question} (${keys.length})`)) store.edit(tableName(), { remove: keys });
});
byId("colouring").addEventListener("input", ({ target }) => {
  plan.colouring = target.value;
  plan.draw();
  showLegend();
});
for (const button of document.querySelectorAll("[data-zoom]")) {
  const factor = Number(button.dataset.zoom);
  button.addEventListener("click", () => (factor ? plan.zoom(factor) : plan.fit()));
}
plan.colouring = byId("colouring").value;
store.refresh();
