"""A whole project's quantities, budget and schedules."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from hydraulics.budget.comparison import CostComparison, compare_costs
from hydraulics.budget.pricing import Line, Pricer, Rate, Sum
from hydraulics.budget.schedule import Schedule, schedule_of
from hydraulics.core.formula import Step
from hydraulics.core.text import Text
from hydraulics.core.unit import Unit
from hydraulics.project.budget_inputs import Budget, Price
from hydraulics.project.calculation import Outcomes
from hydraulics.project.kinds import MEASURERS
from hydraulics.project.system import System
from hydraulics.units.sewers.inputs import Sewers
from hydraulics.units.sewers.measuring import trenches_of
from hydraulics.units.small_bore import SmallBore
from hydraulics.units.takeoff.assumptions import Works
from hydraulics.units.takeoff.earthworks import trench_steps
from hydraulics.units.takeoff.items import Item
from hydraulics.units.takeoff.tally import Takeoff


@dataclass(frozen=True)
class Estimate:
    """`lines` go by stage, then by unit in the file's order. `notes` are by unit."""

    budget: Budget
    lines: list[Line]
    schedules: list[Schedule]
    comparisons: Mapping[str, CostComparison]
    notes: Mapping[str, list[Text]]

    @property
    def cost(self) -> Sum:
        return Sum.of(self.lines)

    def in_stage(self, stage: int) -> list[Line]:
        return [line for line in self.lines if line.stage == stage]

    @property
    def rates(self) -> dict[Item, Rate]:
        """Of every item that needs a price, those of a comparison included."""
        compared = (each.small_bore + each.conventional for each in self.comparisons.values())
        lines = [*self.lines, *(line for some in compared for line in some)]
        return {line.item: line.rate for line in sorted(lines, key=lambda line: line.item.order)}

    @property
    def used_prices(self) -> list[Price]:
        return [price for rate in self.rates.values() for price in rate.prices]

    @property
    def unused_prices(self) -> list[Price]:
        """Their items are misspelt, or have left the design."""
        keys = {item.key for item in self.rates}
        return [price for price in self.budget.prices if price.item not in keys]


def estimate(system: System, outcomes: Outcomes) -> Estimate:
    budget, pricer = system.budget, Pricer(system.budget)
    lines: list[Line] = []
    notes, comparisons = {}, {}
    for unit in system.units:
        works, outcome = budget.works_of(unit.id), outcomes[unit.id]
        if works.copies and (measure := MEASURERS[unit.kind]):
            takeoff = Takeoff(budget, works)
            measure(takeoff, unit, outcome.results)
            lines += pricer.lines(unit.id, takeoff)
            notes[unit.id] = takeoff.notes
        if isinstance(unit, SmallBore):
            comparisons[unit.id] = compare_costs(unit, outcome.results, outcome.inflow, budget)
    extras = Takeoff(budget, Works())
    for extra in budget.extras:
        extras.add(Item(extra.item_key, extra.description, extra.unit), extra.quantity, extra.stage)
    lines = sorted([*lines, *pricer.lines(None, extras)], key=lambda line: line.stage)
    networks = {unit.id for unit in system.units if isinstance(unit, Sewers)}
    schedules = [
        schedule_of(stage, [line for line in lines if line.stage == stage], budget, networks)
        for stage in dict.fromkeys(line.stage for line in lines)
    ]
    return Estimate(budget, lines, schedules, comparisons, notes)


class WorkedTrench(NamedTuple):
    unit: Unit
    section_id: str
    steps: tuple[Step, ...]


def worked_trench(system: System, outcomes: Outcomes) -> WorkedTrench | None:
    """Of the deepest new section that is laid in one piece."""
    candidates = _new_sections(system, outcomes)
    deepest = max(candidates, key=lambda each: each[2].mean_depth_m, default=None)
    if deepest is None or deepest[2].mean_depth_m <= 0:
        return None
    unit, section, laid = deepest
    (trench,) = trenches_of(laid, section.location)
    return WorkedTrench(unit, section.id, tuple(trench_steps(trench, system.budget)))


def _new_sections(system: System, outcomes: Outcomes) -> Iterator[tuple[Unit, Any, Any]]:
    for unit in system.units:
        if isinstance(unit, Sewers) and system.budget.works_of(unit.id).copies:
            for section in unit.sections:
                laid = outcomes[unit.id].results.sections[section.id]
                if not getattr(section, "existing", False) and len(laid.pieces()) == 1:
                    yield unit, section, laid
