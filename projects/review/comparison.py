"""What changed between two revisions: inputs, results and verdicts. It reads only their files."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from hashlib import sha256

from django.utils.translation import gettext
from pydantic_core import from_json

from hydraulics import System
from hydraulics.core.checks import Status, worst_status
from hydraulics.project.kinds import KINDS
from projects.models import Revision, RevisionFile
from projects.review.budget_digest import Figure
from projects.review.digest import digest_of
from projects.review.frozen_units import FrozenUnit, frozen_units, renamed
from projects.review.input_changes import Change, Data, input_changes
from projects.review.row_changes import RowChange, Table, Verdict, Version, versions
from projects.storage.network_rows import TABLES
from projects.storage.renumbering import renumbering
from reports.language.wording import NO_VALUE

_ABSENT = Version({}, {})


class _Contents:
    def __init__(self, revision: Revision) -> None:
        self.project = from_json(revision.read(RevisionFile.Kind.PROJECT))
        self.digest = digest_of(revision)
        self.units = frozen_units(revision, self.project, self.digest)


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
        self._mark = f"{gettext('Rev.')} {earlier.number}"
        self.project = list(_project_changes(old, new))
        self.totals: list[Change] = []
        self.quantities: list[Change] = []
        if (before := old.digest.budget) and (after := new.digest.budget):
            self.totals += _figure_changes(before.totals, after.totals)
            if len(before.headlines) == len(after.headlines) == 1:
                del self.totals[1:]  # The only stage's would repeat the total.
            self.quantities += _figure_changes(before.quantities, after.quantities)
        self.units: list[UnitChange] = []
        self.rows: list[RowChange] = []
        for key, unit in (old.units | new.units).items():
            if key in old.units and key in new.units:
                self._compare(old.units[key], unit)
            else:
                self.units.append(_whole(unit, is_added=key in new.units))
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
        if new.has_rows:
            names = renumbering(old.inputs, new.inputs)
            old = renamed(old, new, names, self._mark)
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
        # A search's kept design is no input, and the sections' results already show it.
        old_inputs, new_inputs = (_without(unit.inputs, *TABLES, "found") for unit in (old, new))
        subjects = old.digest.subjects | new.digest.subjects
        change = UnitChange(
            new.digest.title,
            inputs=list(input_changes(KINDS[kind].model, old_inputs, new_inputs)),
            results=list(_differences(old.digest.printed, new.digest.printed)),
            verdicts=[_of(subjects.get(key), v) for key, found in verdicts.items() for v in found],
            names=new_names,
        )
        if change.inputs or change.results or change.verdicts or change.names:
            self.units.append(change)


def _former(names: Mapping[str, str]) -> dict[str, str]:
    return {after: before for before, after in names.items() if before != after}


def _whole(unit: FrozenUnit, *, is_added: bool) -> UnitChange:
    """A unit that only one of the two has, with the worst verdict of each rule that it misses."""
    worst: dict[str, Status] = {}
    for (_subject, rule), status in unit.statuses.items():
        if status is not Status.PASS:
            worst[rule] = worst_status([worst.get(rule, status), status])
    verdicts = [
        Verdict(unit.digest.rules[rule], *((None, status) if is_added else (status, None)))
        for rule, status in worst.items()
    ]
    return UnitChange(unit.digest.title, is_added, not is_added, verdicts=verdicts)


def _verdicts(old: FrozenUnit, new: FrozenUnit) -> dict[str, list[Verdict]]:
    """By subject. A check that passes where none was made, or the reverse, is no news."""
    titles, found = old.digest.rules | new.digest.rules, dict[str, list[Verdict]]()
    for key in new.statuses | old.statuses:
        before, after = old.statuses.get(key), new.statuses.get(key)
        if (before or Status.PASS) is not (after or Status.PASS):
            subject, rule = key
            found.setdefault(subject, []).append(Verdict(titles[rule], before, after))
    return found


def _of(subject: str | None, verdict: Verdict) -> Verdict:
    return replace(verdict, label=f"{verdict.label}: {subject}") if subject else verdict


def _differences(old: Mapping[str, str], new: Mapping[str, str]) -> Iterator[Change]:
    for label in {**new, **old}:
        before, after = old.get(label, NO_VALUE), new.get(label, NO_VALUE)
        if before != after:
            yield Change(label, before, after)


def _figure_changes(old: Mapping[str, Figure], new: Mapping[str, Figure]) -> Iterator[Change]:
    for key in {**new, **old}:
        before, after = (each[key].value if key in each else NO_VALUE for each in (old, new))
        if before != after:
            yield Change((new.get(key) or old[key]).label, before, after)


def _without(data: Data, *keys: str) -> Data:
    return {key: value for key, value in data.items() if key not in keys}


def _project_changes(old: _Contents, new: _Contents) -> Iterator[Change]:
    budgets = filter(None, (old.digest.budget, new.digest.budget))
    items = {key: words for budget in budgets for key, words in budget.items.items()}
    yield from input_changes(System, _own_inputs(old, items), _own_inputs(new, items))
    yield from _differences(dict(_writings(old)), dict(_writings(new)))


def _own_inputs(contents: _Contents, items: Mapping[str, str]) -> Data:
    """A price's item is put in words. One that neither design has is known only by its key."""
    budget = contents.project.get("budget", {})
    prices = [p | {"item": items.get(p["item"], p["item"])} for p in budget.get("prices", ())]
    own = _without(contents.project, "units", "logo", "memorial", "justifications")
    return {**own, "budget": budget | {"prices": prices}}


def _writings(contents: _Contents) -> Iterator[tuple[str, str]]:
    """The engineer's own words and pictures, by label."""
    if logo := contents.project.get("logo"):
        yield gettext("Logo on the cover"), _picture(logo)
    for key, own in contents.project.get("memorial", {}).items():
        label = f"{gettext('Memorial')} › {key}"
        if own.get("text"):
            yield label, own["text"]
        if own.get("mode") == "replace":
            yield f"{label} › {gettext('Where it goes')}", gettext("In place of Soleira's text")
        for figure in own.get("figures", ()):
            yield f"{label} › {figure['caption']}", _picture(figure["image"])
    texts: dict[str, list[str]] = {}
    for unmet in contents.digest.unmet:
        label = f"{gettext('Justification')} › {unmet.unit_title} › {unmet.title}"
        texts.setdefault(label, []).append(unmet.justification)
    yield from ((label, "\n".join(each)) for label, each in texts.items())


def _picture(data_url: str) -> str:
    return gettext("picture %(mark)s") % {"mark": sha256(data_url.encode()).hexdigest()[:8]}
