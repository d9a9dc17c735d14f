"""A unit as a revision holds it, and the same under the names of a later revision."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from pydantic_core import from_json

from hydraulics.core.checks import Status, worst_status
from projects.models import Revision, RevisionFile
from projects.review.digest import Digest, UnitDigest
from projects.review.input_changes import Data
from projects.review.misses import Misses, misses_of
from projects.storage.renumbering import ENDS, Names, Renumbering

Figures = Mapping[str, str]


@dataclass(frozen=True)
class FrozenUnit:
    inputs: Data
    results: Data
    digest: UnitDigest
    # The worst status of each check, by its subject and its rule.
    statuses: dict[tuple[str, str], Status]
    misses: dict[tuple[str, str], Misses]

    @property
    def has_rows(self) -> bool:
        return "sections" in self.inputs


def frozen_units(
    revision: Revision, project: Data, digest: Digest
) -> dict[tuple[str, str], FrozenUnit]:
    """By id and kind, since a unit whose id now names another kind is another unit."""
    outcomes = from_json(revision.read(RevisionFile.Kind.RESULTS))["units"]
    return {
        (unit["id"], unit["kind"]): FrozenUnit(
            unit,
            outcomes[unit["id"]]["results"],
            digest.units[unit["id"]],
            _statuses(outcomes[unit["id"]]["checks"]),
            misses_of(unit["id"], outcomes[unit["id"]]["checks"], digest),
        )
        for unit in project["units"]
    }


def _statuses(checks: list[Data]) -> dict[tuple[str, str], Status]:
    statuses: dict[tuple[str, str], Status] = {}
    by_name = {status.value: status for status in Status}
    for check in checks:
        key, status = (check.get("subject", ""), check["id"]), by_name[check["status"]]
        statuses[key] = worst_status([statuses[key], status]) if key in statuses else status
    return statuses


def renamed(old: FrozenUnit, new: FrozenUnit, names: Renumbering, mark: str) -> FrozenUnit:
    """`old` in the names of `new`. A removed row whose name has passed to another gets `mark`."""
    sections = _changed(old, new, "sections", names.sections, mark)
    manholes = _changed(old, new, "manholes", names.manholes, mark)
    if not (sections or manholes):
        return old
    inputs = _put(old.inputs, enters_at=manholes, worked_section=sections)
    for key, value in inputs.items():
        if isinstance(value, list):  # of obstacles or of house connections
            inputs[key] = [_put(v, section=sections) if isinstance(v, dict) else v for v in value]
    results, ends = dict(old.results), dict.fromkeys(ENDS, manholes)
    for table, own in (("manholes", manholes), ("sections", sections)):
        inputs[table] = [_put(row, id=own, **ends) for row in inputs[table]]
        results[table] = {own.get(k, k): _put(row, **ends) for k, row in results[table].items()}
    subjects = sections | {f"outlet:{a}": f"outlet:{b}" for a, b in manholes.items()}
    statuses = {(subjects.get(s, s), rule): status for (s, rule), status in old.statuses.items()}
    misses = {(subjects.get(s, s), rule): each for (s, rule), each in old.misses.items()}
    printed = dict(_printed(old.digest.printed, new.digest.printed, (manholes, sections)))
    return FrozenUnit(inputs, results, replace(old.digest, printed=printed), statuses, misses)


def _changed(old: FrozenUnit, new: FrozenUnit, table: str, names: Names, mark: str) -> Names:
    earlier, later = ({row["id"] for row in unit.inputs[table]} for unit in (old, new))
    ousted = {name: f"{name} ({mark})" for name in (earlier & later) - names.keys()}
    return ousted | {before: after for before, after in names.items() if before != after}


def _put(data: Data, **names_by_key: Names) -> dict[str, Any]:
    named = {key: names for key, names in names_by_key.items() if key in data}
    return {**data, **{key: names.get(data[key], data[key]) for key, names in named.items()}}


def _printed(old: Figures, new: Figures, tables: Sequence[Names]) -> Iterator[tuple[str, str]]:
    """A cell may hold a name. One of digits alone may be a count, and is left as it is."""
    for earlier_label, value in old.items():
        label = _label(earlier_label, tables, new)
        is_name = not value.isdigit() and any(
            t[value] == new.get(label) for t in tables if value in t
        )
        yield label, new[label] if is_name else value


def _label(label: str, tables: Sequence[Names], later: Figures) -> str:
    """A printed cell is labelled "table › row › column", and its row may be an outlet's name."""
    match label.split(" › "):
        case [table, row, column]:
            name, comma, rest = row.partition(", ")
            labels = [f"{table} › {t[name]}{comma}{rest} › {column}" for t in tables if name in t]
            return max(labels, key=later.__contains__, default=label)
    return label
