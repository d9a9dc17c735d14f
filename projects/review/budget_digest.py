"""What a reviewer reads of a revision's budget."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from hydraulics.budget.estimate import Estimate
from hydraulics.budget.pricing import Sum
from hydraulics.core.text import Quantity, Text, _
from hydraulics.project.system import System
from reports.budget import words
from reports.language.wording import NO_BREAK, say


class Figure(NamedTuple):
    label: str
    value: str


@dataclass(frozen=True)
class BudgetDigest:
    """`items` has each item's description. No key changes when a unit or a stage is renamed."""

    title: str
    items: dict[str, str]
    totals: dict[str, Figure]
    quantities: dict[str, Figure]
    unpriced: list[str]
    warnings: list[str]

    @property
    def headlines(self) -> list[Figure]:
        """The total, and each stage's unless there is only one."""
        figures = list(self.totals.values())
        return figures if len(figures) > 2 else figures[:1]


def budget_digest(system: System, made: Estimate) -> BudgetDigest:
    return BudgetDigest(
        title=say(_("Budget")),
        items={item.key: say(item.description) for item in made.rates},
        totals=dict(_totals(system, made)),
        quantities=dict(_quantities(system, made)),
        unpriced=[say(item.description) for item in made.cost.unpriced],
        warnings=[say(warning) for warning in words.price_warnings(made.used_prices)],
    )


def _totals(system: System, made: Estimate) -> Iterator[tuple[str, Figure]]:
    """With BDI. A project without prices has none."""
    if not made.budget.prices:
        return
    yield "total", _total(_("Total"), made.cost)
    for stage in (schedule.stage for schedule in made.schedules):
        yield str(stage), _total(system.stages[stage - 1].name, Sum.of(made.in_stage(stage)))


def _total(label: Text | str, cost: Sum) -> Figure:
    return Figure(say(label), say(words.total_label(words.reais(cost.total), cost)))


def _quantities(system: System, made: Estimate) -> Iterator[tuple[str, Figure]]:
    titles = words.unit_titles(system)
    for line in made.lines:
        # Works that are all in the first stage need not say so.
        stage = [system.stages[line.stage - 1].name] if made.lines[-1].stage > 1 else []
        label = " › ".join(map(say, (titles[line.unit_id], *stage, line.item.description)))
        value = say(Quantity(float(line.quantity), "", 2)) + NO_BREAK + line.item.unit
        yield f"{line.stage}/{line.item.key}/{line.unit_id or ''}", Figure(label, value)
