"""Bring every unit and the budget into line with a change of stages, and say what that changes."""

from collections.abc import Iterator, Sequence
from copy import deepcopy
from dataclasses import dataclass, field
from typing import Any

from hydraulics.core.text import Listing, Quantity, Text, _, cut_short
from hydraulics.project.kinds import KINDS
from projects.forms.nested import put, value_at
from projects.forms.schema import Spec, per_stage_specs, plain
from projects.models import Budget, Project, Unit, User
from projects.storage.network_rows import rows_of, update_rows
from projects.storage.point_flows import (
    DECIMALS,
    Ends,
    PointFlow,
    Years,
    carried,
    is_number,
    point_flows_in,
)

# For each stage that there is to be, the index that it had, or None if it is new.
Origins = Sequence[int | None]
MOST_NAMED = 8
SAME_FLOW_LPS = 1e-5


@dataclass
class _Draft:
    """A unit's inputs, to be changed in place."""

    unit: Unit
    data: dict[str, Any]
    sections: dict[int, dict[str, Any]]

    @classmethod
    def of(cls, unit: Unit) -> "_Draft":
        return cls(unit, deepcopy(unit.data), rows_of(unit, "sections") if unit.has_rows else {})

    def point_flows(self) -> Iterator[PointFlow]:
        whole = self.data | {"sections": self.sections.values()}
        return point_flows_in(KINDS[self.unit.kind].model, whole)

    def name_of(self, flow: PointFlow) -> Listing:
        return Listing((str(self.unit), flow.name), ", ")

    def save(self, user: User) -> None:
        """Even unchanged it gets a new version, so that a page of the old stages is refused."""
        self.unit.save_over(self.unit.version, user, data=self.data)
        # An undo would bring back rows whose flows and stage numbers are those of the old stages.
        self.unit.commands.filter(is_reversible=True).update(is_reversible=False)
        if self.sections:
            stored = rows_of(self.unit, "sections")
            changed = {pk: row for pk, row in self.sections.items() if row != stored[pk]}
            update_rows("sections", changed, self.unit)


@dataclass
class Restaging:
    """Nothing is stored before `save`.

    `told` says what was changed. `moved` names the flows of staying stages that could not be kept.
    """

    project: Project
    told: list[Text] = field(default_factory=list)
    moved: list[Text] = field(default_factory=list)

    def __post_init__(self) -> None:
        self._drafts = [_Draft.of(unit) for unit in self.project.units.all()]
        self._budget = Budget.of(self.project)
        self._budget_data = deepcopy(self._budget.data)

    def save(self, user: User) -> None:
        for draft in self._drafts:
            draft.save(user)
        if self._budget_data != self._budget.data:
            self._budget.save_over(self._budget.version, user, data=self._budget_data)

    def drift(self, old: Years, new: Years) -> list[Text]:
        """How point flows differ, in the years that both have, if they are left as typed."""
        moves = [
            move
            for draft in self._drafts
            for flow in draft.point_flows()
            if (ends := flow.ends) and (move := _move(draft.name_of(flow), ends, old, ends, new))
        ]
        return _first_few(moves)

    def carry_point_flows(self, old: Years | None, new: Years | None) -> None:
        """Retype them for new first and last years. Years that are None cannot be read."""
        if old and new and (old[0], old[-1]) == (new[0], new[-1]):
            return
        retyped, moved, unread = list[Text](), list[Text](), list[Listing]()
        for draft in self._drafts:
            flows = [(flow, flow.ends) for flow in draft.point_flows()]
            readable = [(flow, ends) for flow, ends in flows if ends and old and new]
            unread += (
                draft.name_of(flow)
                for flow, ends in flows
                if not ends or (ends.initial != ends.final and not (old and new))
            )
            if not (old and new):
                continue
            results = carried([ends for _flow, ends in readable], old, new)
            for (flow, before), after in zip(readable, results, strict=True):
                if after != before:
                    flow.set_ends(after)
                    retyped.append(_retyped(draft.name_of(flow), before, after))
                if len(old) > 1 and (move := _move(draft.name_of(flow), before, old, after, new)):
                    moved.append(move)
        self.told += _first_few(retyped)
        self.moved += _first_few(moved)
        if unread:
            message = _(
                "These point flows stay as typed, since a flow or a year is missing or wrong. "
                "Check them against the new first and last stages: {names}.",
                names=Listing(tuple(cut_short(unread, MOST_NAMED, lambda name: name)), "; "),
            )
            self.told.append(message)

    def follow_lists(self, origins: Origins, years: Years | None) -> None:
        """A new stage between two others gets values on the line between theirs."""
        filled, wanting = dict[int, Unit](), dict[int, Unit]()
        for draft in self._drafts:
            model = KINDS[draft.unit.kind].model
            unused = model.unused_keys(draft.data)
            for path, spec in per_stage_specs(model):
                if not (old := value_at(draft.data, path)):
                    continue
                values = [None if i is None else value_at(old, (i,)) for i in origins]
                for index in (index for index, origin in enumerate(origins) if origin is None):
                    values[index] = years and _between(values, index, origins, years, spec)
                    if path[0] not in unused:
                        (wanting if values[index] is None else filled)[draft.unit.pk] = draft.unit
                put(draft.data, path, values if any(v is not None for v in values) else None)
            if draft.data.get("inflow") == {}:
                del draft.data["inflow"]
        if filled:
            message = _(
                "The new stage's values were interpolated by year. Check them in: {units}.",
                units=Listing(tuple(map(str, filled.values()))),
            )
            self.told.append(message)
        if wanting:
            message = _(
                "Type the new stage's values in: {units}.",
                units=Listing(tuple(map(str, wanting.values()))),
            )
            self.told.append(message)

    def follow_works(self, origins: Origins, old_count: int, names: Sequence[str]) -> None:
        """What a removed stage built falls to the next, or to the one before if it was the last.

        What stage 1 builds is there from the start, whichever stage comes first.
        """
        places = {origin + 1: n for n, origin in enumerate(origins, start=1) if origin is not None}
        numbers = {
            old: next((new for kept, new in places.items() if kept >= old), len(origins))
            for old in range(2, old_count + 1)
        }
        budget = self._budget_data
        holders = [(str(draft.unit), [*draft.sections.values()]) for draft in self._drafts]
        holders.append(("", [*budget.get("works", {}).values(), *budget.get("extras", ())]))
        for unit_name, rows in holders:
            staged = [r for r in rows if type(r.get("stage")) is int and r["stage"] in numbers]
            homeless = [row["stage"] for row in staged if row["stage"] not in places]
            for row in staged:
                row["stage"] = numbers[row["stage"]]
            if homeless:
                stage, is_earlier = names[numbers[homeless[0]] - 1], homeless[0] == old_count
                self.told.append(_rehomed(unit_name, len(homeless), stage, is_earlier=is_earlier))


def _between(
    values: Sequence[Any], index: int, origins: Origins, years: Years, spec: Spec
) -> float | None:
    kept = [each for each, origin in enumerate(origins) if origin is not None]
    before = max((each for each in kept if each < index), default=None)
    after = min((each for each in kept if each > index), default=None)
    if before is None or after is None:
        return None
    if not (is_number(values[before]) and is_number(values[after])):
        return None
    value = Ends(values[before], values[after]).at(years[index], (years[before], years[after]))
    return plain(round(float(value), 0 if spec.counts_people else DECIMALS))


def _first_few(lines: Sequence[Text]) -> list[Text]:
    return cut_short(lines, MOST_NAMED, lambda line: line)


def _lps(flow: float) -> Quantity:
    return Quantity(flow, "L/s")


def _retyped(name: Listing, before: Ends, after: Ends) -> Text:
    return _(
        "{name}: the initial and final point flows were {old_initial} and {old_final}, and are now "
        "{initial} and {final}.",
        name=name,
        old_initial=Quantity(before.initial),
        old_final=_lps(before.final),
        initial=Quantity(after.initial),
        final=_lps(after.final),
    )


def _move(name: Listing, before: Ends, old: Years, after: Ends, new: Years) -> Text | None:
    """The greatest change in a year that both have."""
    flows = [(year, before.at(year, old), after.at(year, new)) for year in old if year in new]
    year, was, becomes = max(flows, key=lambda each: abs(each[1] - each[2]), default=(0, 0, 0))
    if abs(was - becomes) < SAME_FLOW_LPS:
        return None
    return _(
        "{name}: the point flow of {year} goes from {before} to {after}.",
        name=name,
        year=Quantity(year),
        before=Quantity(was),
        after=_lps(becomes),
    )


def _rehomed(unit_name: str, count: int, stage: str, *, is_earlier: bool) -> Text:
    if not unit_name:
        return _("In the budget, what the removed stage built goes to “{stage}”.", stage=stage)
    if is_earlier:
        return _(
            "{unit}: {count} section(s) of the removed stage go to “{stage}”, and add their "
            "infiltration and point flows to it.",
            unit=unit_name,
            count=count,
            stage=stage,
        )
    return _(
        "{unit}: {count} section(s) of the removed stage go to “{stage}”.",
        unit=unit_name,
        count=count,
        stage=stage,
    )
