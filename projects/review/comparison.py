"""What changed between two revisions: inputs, results and verdicts. It reads only their files."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import TypeVar

from django.utils.translation import gettext
from pydantic_core import from_json

from hydraulics.core.checks import Status, worst_status
from hydraulics.project.kinds import KINDS
from projects.models import Revision, RevisionFile
from projects.review.digest import digest_of
from projects.review.frozen_units import FrozenUnit, frozen_units, renamed
from projects.review.input_changes import (
    Change,
    Data,
    differences,
    figure_changes,
    input_changes,
    without,
)
from projects.review.misses import Worsening, worsenings
from projects.review.project_changes import project_changes
from projects.review.row_changes import RowChange, Table, Verdict, Version, versions
from projects.storage.network_rows import TABLES
from projects.storage.renumbering import Renumbering, renumbering

_Side = TypeVar("_Side")
_ABSENT = Version({}, {})
# A search's kept design is no input, and the sections' results already show it.
_NO_INPUTS = ("id", "kind", "found", *TABLES)


class _Contents:
    def __init__(self, revision: Revision) -> None:
        self.project = from_json(revision.read(RevisionFile.Kind.PROJECT))
        self.digest = digest_of(revision)
        self.units = frozen_units(revision, self.project, self.digest)


def _titles(*contents: _Contents) -> dict[str, str]:
    """Each unit's by its id, as the last of these has it."""
    return {key: unit.title for each in contents for key, unit in each.digest.units.items()}


@dataclass
class UnitChange:
    title: str
    is_added: bool = False
    is_removed: bool = False
    inputs: list[Change] = field(default_factory=list)
    results: list[Change] = field(default_factory=list)
    verdicts: list[Verdict] = field(default_factory=list)
    names: list[Change] = field(default_factory=list)


class Comparison:
    def __init__(self, earlier: Revision, later: Revision) -> None:
        old, new = _Contents(earlier), _Contents(later)
        self._earlier, self._titles = earlier, _titles(old, new)
        self.project = list(project_changes(old, new, self._titles))
        self.totals: list[Change] = []
        self.quantities: list[Change] = []
        if (before := old.digest.budget) and (after := new.digest.budget):
            self.totals += figure_changes(before.totals, after.totals)
            if len(before.headlines) == len(after.headlines) == 1:
                del self.totals[1:]  # The only stage's would repeat the total.
            self.quantities += figure_changes(before.quantities, after.quantities)
        self.units: list[UnitChange] = []
        self.rows: list[RowChange] = []
        for key, unit in (old.units | new.units).items():
            if key in old.units and key in new.units:
                self._compare(old.units[key], unit)
            else:
                self._list(unit, is_added=key in new.units)
        ranked = [(rank, row) for row in self.rows if (rank := row.rank) is not None]
        self.rows = [row for _rank, row in sorted(ranked, key=lambda pair: pair[0])]
        parts: list[UnitChange | RowChange] = [*self.units, *self.rows]
        verdicts = [verdict for part in parts for verdict in part.verdicts]
        self.worse = sum(verdict.is_worse for verdict in verdicts)
        self.better = len(verdicts) - self.worse

    def __bool__(self) -> bool:
        return bool(self.project or self.units or self.rows or self.totals or self.quantities)

    def _compare(self, old: FrozenUnit, new: FrozenUnit) -> None:
        kind, former = new.digest.kind, dict[str, dict[str, str]]()
        old, names = _in_later_names(old, new, self._earlier)
        if names:
            former = {"sections": _former(names.sections), "manholes": _former(names.manholes)}
        verdicts, new_names = _verdicts(old, new), list[Change]()
        for name, was in former.items():
            table = Table(new.inputs["id"], new.digest.title, kind, name)
            before, after = (versions(name, unit.inputs, unit.results) for unit in (old, new))
            for row in {**after, **before}:
                own = verdicts.pop(row, []) if name == "sections" else []
                pair = before.get(row, _ABSENT), after.get(row, _ABSENT)
                self.rows.append(RowChange(table, row, *pair, own, was.get(row, "")))
            new_names += (Change(table.row_word, was[row], row) for row in after if row in was)
        subjects = old.digest.subjects | new.digest.subjects
        change = UnitChange(
            new.digest.title,
            inputs=list(input_changes(KINDS[kind].model, self._inputs(old), self._inputs(new))),
            results=list(differences(old.digest.printed, new.digest.printed)),
            verdicts=[_of(subjects.get(key), v) for key, found in verdicts.items() for v in found],
            names=new_names,
        )
        if change.inputs or change.results or change.verdicts or change.names:
            self.units.append(change)

    def _list(self, unit: FrozenUnit, *, is_added: bool) -> None:
        """A unit that only one of the two has: all its inputs and rows, and its headlines."""

        def sides(absent: _Side, present: _Side) -> tuple[_Side, _Side]:
            return (absent, present) if is_added else (present, absent)

        kind, title = unit.digest.kind, unit.digest.title
        inputs = input_changes(KINDS[kind].model, *sides(None, self._inputs(unit)))
        results = differences(*sides({}, dict(unit.digest.headlines)))
        verdicts = [Verdict(rule, *sides(None, status)) for rule, status in _worst(unit)]
        self.units.append(
            UnitChange(title, is_added, not is_added, list(inputs), list(results), verdicts)
        )
        for name in ("sections", "manholes") if unit.has_rows else ():
            table = Table(unit.inputs["id"], title, kind, name)
            for row, version in versions(name, unit.inputs, unit.results).items():
                self.rows.append(RowChange(table, row, *sides(_ABSENT, version), ()))

    def _inputs(self, unit: FrozenUnit) -> Data:
        """Without its rows, and with the titles of the units that it receives from."""
        senders = [self._titles[key] for key in unit.inputs.get("from", ())]
        return {**without(unit.inputs, *_NO_INPUTS), **({"from": senders} if senders else {})}


def worse_values(earlier: Revision, later: Revision) -> dict[tuple[str, ...], list[Worsening]]:
    """The checks that neither meets and that got worse, by unit, subject and rule."""
    old, found = _Contents(earlier).units, dict[tuple[str, ...], list[Worsening]]()
    for key, unit in _Contents(later).units.items():
        if key in old and old[key].misses and unit.misses:
            before, _names = _in_later_names(old[key], unit, earlier)
            worse = worsenings(before.misses, unit.misses)
            found |= {(unit.inputs["id"], *check): each for check, each in worse.items()}
    return found


def _in_later_names(
    old: FrozenUnit, new: FrozenUnit, earlier: Revision
) -> tuple[FrozenUnit, Renumbering | None]:
    if not new.has_rows:
        return old, None
    names = renumbering(old.inputs, new.inputs)
    return renamed(old, new, names, f"{gettext('Rev.')} {earlier.number}"), names


def _former(names: Mapping[str, str]) -> dict[str, str]:
    return {after: before for before, after in names.items() if before != after}


def _worst(unit: FrozenUnit) -> list[tuple[str, Status]]:
    """The title of each rule that it misses, with the worst verdict."""
    worst: dict[str, Status] = {}
    for (_subject, rule), status in unit.statuses.items():
        if status is not Status.PASS:
            worst[rule] = worst_status([worst.get(rule, status), status])
    return [(unit.digest.rules[rule], status) for rule, status in worst.items()]


def _verdicts(old: FrozenUnit, new: FrozenUnit) -> dict[str, list[Verdict]]:
    """By subject. A check that passes where none was made, or the reverse, is no news."""
    titles, found = old.digest.rules | new.digest.rules, dict[str, list[Verdict]]()
    worse = worsenings(old.misses, new.misses)
    for key in new.statuses | old.statuses:
        before, after = old.statuses.get(key), new.statuses.get(key)
        if key in worse or (before or Status.PASS) is not (after or Status.PASS):
            subject, rule = key
            verdict = Verdict(titles[rule], before, after, worse.get(key, ()))
            found.setdefault(subject, []).append(verdict)
    return found


def _of(subject: str | None, verdict: Verdict) -> Verdict:
    return replace(verdict, label=f"{verdict.label}: {subject}") if subject else verdict
