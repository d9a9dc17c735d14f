"""Put an imported unit's rows in place of a network's, or after them."""

from collections.abc import Iterator, Mapping
from typing import Any

from hydraulics import Fault, InputError
from hydraulics.core.text import Text, _, metres
from projects.editing.changes import POSITION, UNIT, UNIT_ROW
from projects.editing.commands import Import
from projects.editing.working import LIMITS, TOO_MANY, WorkingNetwork, holders
from projects.models import Comment
from projects.storage.network_rows import TABLES, rows_of
from projects.storage.renumbering import renumbering, sure_sections


def apply_import(network: WorkingNetwork, command: Import) -> None:
    """Raises `InputError` if the rows to add clash with those that are there."""
    is_all_there_is = command.replace or not network.rows["sections"]
    if command.replace:
        _replace(network, command.data)
    else:
        _add(network, command.data)
    present = network.rows[UNIT][UNIT_ROW].get("mode", "design")
    imported = command.data.get("mode", present)
    # Rows without levels cannot be verified, but least-cost mode designs them as well as design
    # mode does. Rows with levels do not turn the design of the others into a verification.
    if (present, imported) == ("verify", "design") or (imported == "verify" and is_all_there_is):
        network.set(UNIT, UNIT_ROW, "mode", imported)


def _replace(network: WorkingNetwork, data: Mapping[str, Any]) -> None:
    """A row that is recognised keeps its key, so that what refers to it follows its new name."""
    unit = network.unit
    replaced = {table: list(rows_of(unit, table).values()) for table in TABLES}
    sections = sure_sections(replaced, data)
    lost = {name: "" for name, later in sections.items() if not later}
    Comment.follow_renames(unit.project, unit.key, lost)
    later_names = {"sections": sections, "manholes": renumbering(replaced, data).manholes}
    for table, names in later_names.items():
        earlier = holders(network.rows[table])
        keys = {later: earlier[name] for name, later in names.items()}
        network.rows[table] = {}
        for position, row in enumerate(data[table]):
            if row["id"] in keys:
                network.rows[table][keys[row["id"]]] = row | {POSITION: position}
            else:
                network.add(table, row | {POSITION: position})


def _add(network: WorkingNetwork, data: Mapping[str, Any]) -> None:
    if problems := list(_clashes(network, data)):
        raise InputError(Fault((), problem) for problem in problems)
    manholes = holders(network.rows["manholes"])
    for row in data["manholes"]:
        if row["id"] not in manholes:
            network.add("manholes", row)
    for row in data["sections"]:
        network.add("sections", row)


def _clashes(network: WorkingNetwork, data: Mapping[str, Any]) -> Iterator[Text]:
    sections, manholes = network.rows["sections"], network.rows["manholes"]
    taken, named = holders(sections), holders(manholes)
    for row in data["sections"]:
        if row["id"] in taken:
            yield _("The network already has a section “{id}”.", id=row["id"])
    for row in data["manholes"]:
        if row["id"] in named and manholes[named[row["id"]]].get("ground_m") != row["ground_m"]:
            yield _(
                "The network has a manhole “{id}” whose ground is not {level}.",
                id=row["id"],
                level=metres(row["ground_m"], 3),
            )
    if len(sections) + len(data["sections"]) > LIMITS["sections"]:
        yield TOO_MANY.text
