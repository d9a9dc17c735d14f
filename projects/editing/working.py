"""A network as commands work on it, with each section's ends known by identity.

The stored rows are in the shape of the project file, where an end is a manhole's name. Here it is
the manhole's key, so that no rename can move it. A name that no manhole has yet stays a name.
"""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import count
from typing import Any

from hydraulics.core.text import Text, _
from hydraulics.units.sewers.layout import MAX_MANHOLES, MAX_SECTIONS
from projects.editing.changes import POSITION, UNIT, UNIT_INPUTS, UNIT_ROW, Change, RowChange
from projects.editing.commands import FIRST_OWN_KEY, Question, RefusedError
from projects.models import Comment, Unit, User
from projects.storage import network_rows
from projects.storage.network_rows import TABLES, Row
from projects.storage.renumbering import ENDS

LIMITS = {"sections": MAX_SECTIONS, "manholes": MAX_MANHOLES}
TOO_MANY = Question(_("A network takes at most {limit} sections.", limit=MAX_SECTIONS))
CANNOT_REVERSE = Question(_("That step can no longer be taken back."))

Rows = dict[int, Row]


class WorkingNetwork:
    """`rows` start as `before`, by table and key. A row is replaced, and never changed in place."""

    def __init__(self, unit: Unit) -> None:
        self.unit = unit
        self._stored = {table: _placed_rows(unit, table) for table in TABLES}
        manholes = self._stored["manholes"]
        self.before: dict[str, Rows] = {
            "manholes": manholes,
            "sections": _with_ends(self._stored["sections"], holders(manholes)),
            UNIT: {UNIT_ROW: {key: unit.data[key] for key in UNIT_INPUTS if key in unit.data}},
        }
        self.rows = {table: dict(rows) for table, rows in self.before.items()}
        self._subjects = Comment.subjects_in(unit.project, unit.key)
        # The subjects that comments are to have, by their keys, once the renames are followed.
        self.subjects_to_set: dict[int, str] = {}
        # Once it is saved: each new row's key, by table and by the key that stood for it.
        self.created: dict[str, dict[int, int]] = {}
        self._new_keys = count(FIRST_OWN_KEY, -1)
        self._numbers: dict[str, dict[int, int]] = {table: {} for table in TABLES}

    def set(self, table: str, key: int, column: str, value: Any) -> None:
        """None leaves the cell blank. A row that does not exist is made."""
        row = {**self.rows[table].get(key, {}), column: value}
        if value is None:
            del row[column]
        self.rows[table][key] = row

    def add(self, table: str, row: Row) -> int:
        key = next(self._new_keys)
        self.rows[table][key] = row
        return key

    def end_name(self, end: int | str | None) -> str | None:
        """A manhole that has just lost its name, or been removed, leaves that name behind."""
        if not isinstance(end, int):
            return end
        now, before = (rows["manholes"].get(end, {}) for rows in (self.rows, self.before))
        name: str | None = now.get("id", before.get("id"))
        return name

    def describe(self, table: str, key: int) -> Text:
        """A row as its user finds it."""
        if key not in self._numbers[table]:
            self._numbers[table] = dict(zip(self.rows[table], count(1)))
        name, number = self.rows[table][key].get("id"), str(self._numbers[table][key])
        if name is None:
            return _("row {row}", row=number)
        return _("“{id}” (row {row})", id=name, row=number)

    def save(self, user: User) -> Change:
        """Store what differs, and keep all that refers to a renamed row on that row."""
        manholes, sections = (_in_order(self.rows[table]) for table in ("manholes", "sections"))
        names = {key: self.end_name(key) for key in (*self.before["manholes"], *manholes)}
        manholes = self._write("manholes", manholes)
        sections = self._write("sections", _with_ends(sections, names))
        after = {
            "manholes": manholes,
            "sections": _with_ends(sections, holders(manholes)),
            UNIT: self.rows[UNIT],
        }
        change = _change_between(self.before, after)
        if change.rows[UNIT]:
            others = {key: value for key, value in self.unit.data.items() if key not in UNIT_INPUTS}
            self.unit.save_over(self.unit.version, user, data=others | after[UNIT][UNIT_ROW])
        renames = {t: _sure_renames(change, t, self.before[t], after[t]) for t in TABLES}
        if any(renames.values()):
            network_rows.follow_renames(self.unit, user, renames["sections"], renames["manholes"])
        return replace(change, subjects=self._settle_subjects())

    def _settle_subjects(self) -> dict[int, str]:
        """Gives the earlier subject of each comment that has lost its section, or regained it."""
        if not self._subjects:
            return {}
        for key, subject in self.subjects_to_set.items():
            Comment.objects.filter(pk=key).update(subject=subject)
        now = Comment.subjects_in(self.unit.project, self.unit.key)
        return {key: old for key, old in self._subjects.items() if bool(old) != bool(now[key])}

    def _write(self, table: str, rows: Rows) -> Rows:
        """Gives the same rows, the new ones under the keys that they got."""
        stored = self._stored[table]
        if len(rows) > max(LIMITS[table], len(stored)):
            raise RefusedError(TOO_MANY)
        altered = {key: row for key, row in rows.items() if key >= 0 and row != stored.get(key)}
        # A migration that remakes a table may let the database give a removed row's key again.
        if not network_rows.are_keys_free(table, altered.keys() - stored.keys()):
            raise RefusedError(CANNOT_REVERSE)
        new = {key: row for key, row in rows.items() if key < 0}
        network_rows.remove_rows(table, stored.keys() - rows.keys())
        network_rows.update_rows(
            table,
            {key: without_position(row) for key, row in altered.items()},
            self.unit,
            {key: row.get(POSITION) for key, row in altered.items()},
        )
        keys = network_rows.store_rows(
            self.unit,
            table,
            [without_position(row) for row in new.values()],
            [row.get(POSITION) for row in new.values()],
        )
        created = self.created[table] = dict(zip(new, keys, strict=True))
        return {created.get(key, key): row for key, row in rows.items()} if new else rows


def holders(rows: Mapping[int, Row]) -> dict[str, int]:
    """The key of the row that has each name: the first, if several have it."""
    return {row["id"]: key for key, row in reversed(list(rows.items())) if "id" in row}


def name_counts(rows: Iterable[Row]) -> Counter[str]:
    return Counter(row["id"] for row in rows if "id" in row)


def without_position(row: Row) -> Row:
    return {key: value for key, value in row.items() if key != POSITION}


def _placed_rows(unit: Unit, table: str) -> Rows:
    rows = network_rows.rows_of(unit, table)
    for key, position in network_rows.positions_of(unit, table).items():
        rows[key][POSITION] = position
    return rows


def _in_order(rows: Rows) -> Rows:
    """As the database will give them, and without those that are left blank."""
    last = float("inf")
    ranked = [
        (row.get(POSITION, last), last if key < 0 else key, order, key)
        for order, (key, row) in enumerate(rows.items())
        if len(row) > (POSITION in row)
    ]
    return {key: rows[key] for *_rank, key in sorted(ranked)}


def _with_ends(sections: Rows, others: Mapping[Any, Any]) -> Rows:
    """With each end turned into what `others` has for it: a name into a key, or the reverse."""
    turned = {}
    for key, section in sections.items():
        turned[key] = row = section.copy()
        for end in ENDS:
            if end in row:
                row[end] = others.get(row[end], row[end])
    return turned


def _change_between(before: Mapping[str, Rows], after: Mapping[str, Rows]) -> Change:
    rows = {
        table: {
            key: RowChange(old.get(key), after[table].get(key))
            for key in old | after[table]
            if old.get(key) != after[table].get(key)
        }
        for table, old in before.items()
    }
    ends = {(row.before or {}).get(end) for row in rows["sections"].values() for end in ENDS}
    names = {end: before["manholes"][end]["id"] for end in ends if isinstance(end, int)}
    twins = {}
    for table in TABLES:
        renamed = [row.before for row in rows[table].values() if row.before and "id" in row.columns]
        counts = name_counts(before[table].values() if renamed else ())
        twins[table] = [name for name in name_counts(renamed) if counts[name] > 1]
    return Change(rows, names, twins)


def _sure_renames(change: Change, table: str, before: Rows, after: Rows) -> dict[str, str]:
    """New names by old, where each is the name of one row alone.

    A section whose ends change with its name is another section, typed over the first.
    """
    pairs = [
        (old["id"], new["id"])
        for _key, old, new in change.renames(table)
        if "id" in new and all(old.get(end) == new.get(end) for end in ENDS)
    ]
    if not pairs:
        return {}
    had, have = name_counts(before.values()), name_counts(after.values())
    return {old: new for old, new in pairs if had[old] == have[new] == 1}
