"""What a command did to a network: each row that it touched, before and after."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple, Self

from projects.storage.network_rows import TABLES, Row

# Beside the two tables, a table of one row holds those of the unit's inputs that a command may set.
UNIT, UNIT_ROW, UNIT_INPUTS = "unit", 0, ("mode",)
# A row's position is held among its values, under a name that no input has.
POSITION = "#position"


class RowChange(NamedTuple):
    """A side is None where the row does not exist."""

    before: Row | None
    after: Row | None

    @property
    def columns(self) -> set[str]:
        """Those whose values differ."""
        before, after = self.before or {}, self.after or {}
        return {key for key in before.keys() | after.keys() if before.get(key) != after.get(key)}


@dataclass(frozen=True)
class Change:
    """`rows` are by table and key, and their ends are manholes' keys.

    The rest lets it be reversed after other changes. `manhole_names` are those of the ends in the
    rows before, and `twins` the names in them that two rows of a table had. `subjects` has
    the earlier subject of each comment that it parted from its section, or gave back to it.
    """

    rows: dict[str, dict[int, RowChange]]
    manhole_names: dict[int, str] = field(default_factory=dict)
    twins: dict[str, list[str]] = field(default_factory=dict)
    subjects: dict[int, str] = field(default_factory=dict)

    def __bool__(self) -> bool:
        return any(self.rows.values())

    def of_row(self, table: str, key: int) -> "Change":
        return Change({table: {key: self.rows[table][key]}}, self.manhole_names, self.twins)

    def as_redone(self, redo: "Change") -> "Change":
        """The whole of this change, but with the rows that `redo` made as it made them."""
        rows = {
            table: own | {key: row for key, row in redo.rows[table].items() if row.before is None}
            for table, own in self.rows.items()
        }
        return Change(rows, self.manhole_names, self.twins, redo.subjects)

    def renames(self, table: str) -> Iterator[tuple[int, Row, Row]]:
        """Each row that had a name and now has another, with its key."""
        for key, (before, after) in self.rows.get(table, {}).items():
            if before and after and "id" in before and before["id"] != after.get("id"):
                yield key, before, after

    def summary(self) -> dict[str, dict[str, list[int]]]:
        """The keys of the rows that were added, altered and removed, by table."""
        summary: dict[str, dict[str, list[int]]] = {}
        for table in TABLES:
            keys = summary[table] = {"added": [], "altered": [], "removed": []}
            for key, (before, after) in self.rows.get(table, {}).items():
                fate = "added" if before is None else "removed" if after is None else "altered"
                keys[fate].append(key)
        return summary

    def as_json(self) -> dict[str, Any]:
        # As lists, since PostgreSQL does not keep the order of an object's keys.
        rows = {name: [[key, *row] for key, row in t.items()] for name, t in self.rows.items()}
        names, subjects = list(self.manhole_names.items()), list(self.subjects.items())
        return {"rows": rows, "names": names, "twins": self.twins, "subjects": subjects}

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> Self:
        rows = {
            table: {key: RowChange(before, after) for key, before, after in listed}
            for table, listed in data["rows"].items()
        }
        return cls(rows, dict(data["names"]), data["twins"], dict(data["subjects"]))
