"""Take a change back, and leave alone whatever has been done over it since."""

from collections.abc import Collection, Iterator
from itertools import count

from hydraulics.core.text import _
from projects.editing.changes import POSITION, UNIT, Change, RowChange
from projects.editing.commands import Question
from projects.editing.working import WorkingNetwork, name_counts
from projects.storage.network_rows import TABLES, Row
from projects.storage.renumbering import ENDS

# Renumbering sets these in every row, and is no reason to keep one.
_NUMBERING = {"id", POSITION}
_MAX_STEM = 180


def reverse(network: WorkingNetwork, change: Change) -> list[Question]:
    """Gives a remark on each row that could not be put back just as it was."""
    remarks = []
    # Sections come first, so that a manhole can tell whether any still needs it.
    for table in (UNIT, "sections", "manholes"):
        in_use = _ends_in_use(network) if table == "manholes" else set()
        for key, row in change.rows.get(table, {}).items():
            if not _reverse_row(network, table, key, row, is_needed=key in in_use):
                remarks.append(_left_alone(network, table, key))
    _loosen_ends(network, change)
    for table in TABLES:
        remarks += _part_names(network, change, table)
    # A subject is a name, and is sure to mean the same row only if all is as it was.
    network.subjects_to_set |= {
        key: subject for key, subject in change.subjects.items() if not (subject and remarks)
    }
    return remarks


def _ends_in_use(network: WorkingNetwork) -> set[int | str | None]:
    return {row.get(end) for row in network.rows["sections"].values() for end in ENDS}


def _reverse_row(
    network: WorkingNetwork, table: str, key: int, row: RowChange, *, is_needed: bool
) -> bool:
    """False if some of it stays, because it has been changed or is in use."""
    rows, now = network.rows[table], network.rows[table].get(key)
    if row.before is None:
        if now is not None and (is_needed or RowChange(row.after, now).columns - _NUMBERING):
            return False
        rows.pop(key, None)
    elif row.after is None:
        rows.setdefault(key, row.before)
    elif now is None:
        return False
    else:
        untouched = {column for column in row.columns if now.get(column) == row.after.get(column)}
        for column in untouched:
            network.set(table, key, column, row.before.get(column))
        touched = row.columns - untouched - {POSITION}
        return all(now.get(column) == row.before.get(column) for column in touched)
    return True


def _left_alone(network: WorkingNetwork, table: str, key: int) -> Question:
    if table == UNIT:
        return Question(_("The network's mode has been changed since, and stays as it is."))
    if key not in network.rows[table]:
        return Question(_("One of the rows has been removed since, and stays removed."))
    return Question(
        _(
            "The later work on {row} was left as it is.",
            row=network.describe(table, key),
        )
    )


def _loosen_ends(network: WorkingNetwork, change: Change) -> None:
    """An end whose manhole is gone becomes a name, and never the name of some other manhole."""
    manholes = network.rows["manholes"]
    taken = name_counts(manholes.values())
    for key in change.rows.get("sections", {}).keys() & network.rows["sections"].keys():
        for end in ENDS:
            value = network.rows["sections"][key].get(end)
            if isinstance(value, int) and "id" not in manholes.get(value, {}):
                value = change.manhole_names.get(value) or network.end_name(value)
            elif value == network.before["sections"].get(key, {}).get(end):
                continue
            if isinstance(value, str):
                network.set("sections", key, end, _free_name(value, taken))


def _part_names(network: WorkingNetwork, change: Change, table: str) -> Iterator[Question]:
    """A row whose name has gone to another meanwhile comes back under a name of its own."""
    rows, twins = network.rows[table], set(change.twins.get(table, ()))
    taken = name_counts(rows.values())
    if table == "manholes":
        taken.update(end for end in _ends_in_use(network) if isinstance(end, str))
    for key in change.rows.get(table, {}):
        name, had = (_name_in(each.get(key)) for each in (rows, network.before[table]))
        if name and name != had and name not in twins and taken[name] > 1:
            free = _free_name(name, taken)
            taken.update({name: -1, free: 1})
            network.set(table, key, "id", free)
            yield Question(
                _("“{id}” came back as “{other}”, since its name is in use.", id=name, other=free)
            )


def _name_in(row: Row | None) -> str | None:
    return row.get("id") if row else None


def _free_name(name: str, taken: Collection[str]) -> str:
    others = (f"{name[:_MAX_STEM]} ({number})" for number in count(2))
    return next(other for other in others if other not in taken) if name in taken else name
