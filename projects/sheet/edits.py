"""Save a batch of edits to the sheet: all of it, or none.

Each edit says what its cell held when it was typed over. So colleagues can work on one network at
once, and only an edit to a cell that has since changed is held back.
"""

from collections import Counter
from typing import Annotated, Any, Literal, NamedTuple

from django.db import transaction
from pydantic import BaseModel, Field

from hydraulics.core.text import Text, _
from hydraulics.units.sewers.layout import MAX_MANHOLES, MAX_SECTIONS
from projects.forms.nested import put
from projects.forms.sheet_column import GROUND_OF, Reader
from projects.models import Unit, User
from projects.storage.network_rows import (
    TABLES,
    Row,
    follow_renames,
    remove_rows,
    rows_of,
    store_rows,
    update_rows,
)
from projects.units.columns import COLUMNS

CellText = Annotated[str, Field(max_length=2000)]
LIMITS = {"sections": MAX_SECTIONS, "manholes": MAX_MANHOLES}
_TOO_MANY = _("A network takes at most {limit} sections.", limit=MAX_SECTIONS)


class Edit(NamedTuple):
    """`row` is a primary key, or a negative number that stands for a new row."""

    row: int
    column: str
    text: CellText
    was: CellText


class Batch(BaseModel):
    table: Literal["sections", "manholes"]
    edits: list[Edit] = []
    remove: list[int] = []
    overwrite: bool = False


class RefusedBatchError(Exception):
    def __init__(self, problems: list[Text], *, can_overwrite: bool = False) -> None:
        self.problems, self.can_overwrite = problems, can_overwrite
        super().__init__(problems)


@transaction.atomic
def save_batch(unit: Unit, batch: Batch, user: User) -> dict[int, int]:
    """Gives the primary key of each new row, by the number that stood for it."""
    # Before any is read, which would take a gigabyte for the most that a request can hold.
    if len({edit.row for edit in batch.edits if edit.row < 0}) > LIMITS[batch.table]:
        raise RefusedBatchError([_TOO_MANY])
    unit.project.touch()
    unit.refresh_from_db()
    return _Saving(unit, batch).save(user)


class _Saving:
    def __init__(self, unit: Unit, batch: Batch) -> None:
        self.unit, self.batch, self.table = unit, batch, batch.table
        self.stored = {table: rows_of(unit, table) for table in TABLES}
        self.changed: dict[str, dict[int, Row]] = {table: {} for table in TABLES}
        columns = COLUMNS[unit.kind][self.table]
        self.columns = {key: column for key, column in columns.items() if column.spec}
        self.readers = {key: Reader(column) for key, column in self.columns.items()}
        keys = dict.fromkeys([*self.stored[self.table], *(edit.row for edit in batch.edits)])
        self.row_numbers = {key: number for number, key in enumerate(keys, start=1)}
        self.conflicts: list[Text] = []
        self.problems: list[Text] = []

    def save(self, user: User) -> dict[int, int]:
        edits = self.batch.edits
        if any(edit.column not in self.columns for edit in edits):
            raise RefusedBatchError([_("This column cannot be typed in.")])
        if any(edit.row >= 0 and edit.row not in self.stored[self.table] for edit in edits):
            raise RefusedBatchError([_("A colleague has removed or replaced this row.")])
        for edit in edits:
            if edit.column not in GROUND_OF:
                self._set(edit)
        self._set_grounds([edit for edit in edits if edit.column in GROUND_OF])
        if self.problems:
            raise RefusedBatchError(self.problems)
        if self.conflicts and not self.batch.overwrite:
            raise RefusedBatchError(self.conflicts, can_overwrite=True)
        self._follow_renames(user)
        return {table: self._write(table) for table in TABLES}[self.table]

    def _row(self, table: str, key: int) -> Row:
        return self.changed[table].setdefault(key, dict(self.stored[table].get(key, {})))

    def _set(self, edit: Edit) -> None:
        row = self._row(self.table, edit.row)
        value = self.readers[edit.column](edit.text)
        self._note_conflict(edit, self.stored[self.table].get(edit.row, {}).get(edit.column), value)
        put(row, (edit.column,), value)

    def _note_conflict(self, edit: Edit, stored: Any, value: Any) -> None:
        if stored not in (value, self.readers[edit.column](edit.was)):
            column = self.columns[edit.column]
            self.conflicts.append(
                _(
                    "{column} of {row}: a colleague changed it to “{theirs}”, and you typed "
                    "“{yours}”.",
                    column=column.label,
                    row=self._name(edit.row),
                    theirs=column.choices.get(stored) or column.control(stored).text,
                    yours=edit.text,
                )
            )

    def _name(self, key: int) -> Text:
        row = self.changed[self.table].get(key) or self.stored[self.table].get(key, {})
        return _("“{id}” (row {row})", id=row.get("id", ""), row=str(self.row_numbers[key]))

    def _set_grounds(self, edits: list[Edit]) -> None:
        manholes = {row.get("id"): key for key, row in self.stored["manholes"].items()}
        typed_in = {edit.row for edit in edits}
        # A level that other sections stand on is not changed by a row that only now names it.
        in_use = {
            row.get(end): key
            for key, row in self.stored["sections"].items()
            for end in GROUND_OF.values()
            if key not in typed_in
        }
        first: dict[str, tuple[Edit, Any]] = {}
        for edit in edits:
            end, value = GROUND_OF[edit.column], self.readers[edit.column](edit.text)
            name = self._row("sections", edit.row).get(end)
            is_same_manhole = name == self.stored["sections"].get(edit.row, {}).get(end)
            if value is None and not (edit.was and is_same_manhole and name not in first):
                continue
            if name is None:
                self.problems.append(
                    _(
                        "In {row}, name the manhole before its ground level.",
                        row=self._name(edit.row),
                    )
                )
                continue
            key = manholes.setdefault(name, -len(manholes) - 1)
            stored = self.stored["manholes"].get(key, {}).get("ground_m")
            if name in first and first[name][1] not in (value, None):
                self._disagree(name, first[name][0].row, first[name][1], edit.row, value)
            elif is_same_manhole:
                self._note_conflict(edit, stored, value)
            elif name in in_use and stored not in (value, None):
                self._disagree(name, in_use[name], stored, edit.row, value)
            first[name] = (edit, value)
            self._row("manholes", key)["id"] = name
            put(self._row("manholes", key), ("ground_m",), value)

    def _disagree(self, manhole: str, one: int, level: Any, other: int, other_level: Any) -> None:
        self.problems.append(
            _(
                "The ground at manhole “{id}” is {level} in {one}, but {other_level} in {other}.",
                id=manhole,
                level=level,
                one=self._name(one),
                other_level=other_level,
                other=self._name(other),
            )
        )

    def _follow_renames(self, user: User) -> None:
        """A name is followed only if it was, and still is, the only one of its kind."""
        before, changed = self.stored[self.table], self.changed[self.table]
        old, new = (
            Counter(r.get("id") for r in rows.values()) for rows in (before, before | changed)
        )
        pairs = ((before[key].get("id"), row.get("id")) for key, row in changed.items() if key >= 0)
        renames = {a: b for a, b in pairs if a and b and a != b and old[a] == new[b] == 1}
        if self.table == "sections":
            follow_renames(self.unit, user, renames, {})
            return
        follow_renames(self.unit, user, {}, renames)
        for key, section in self.stored["sections"].items():
            for end in GROUND_OF.values():
                if section.get(end) in renames:
                    self._row("sections", key)[end] = renames[section[end]]

    def _write(self, table: str) -> dict[int, int]:
        """A row that is left blank is removed."""
        stored, changed = self.stored[table], self.changed[table]
        gone = {key for key, row in changed.items() if not row}
        gone |= set(self.batch.remove if table == self.table else ())
        new = {key: row for key, row in changed.items() if key < 0 and key not in gone}
        if len(stored) + len(new) > LIMITS[table]:
            raise RefusedBatchError([_TOO_MANY])
        update_rows(
            table, {k: row for k, row in changed.items() if k >= 0 and row != stored[k]}, self.unit
        )
        remove_rows(table, gone & stored.keys())
        return dict(zip(new, store_rows(self.unit, table, list(new.values())), strict=True))
