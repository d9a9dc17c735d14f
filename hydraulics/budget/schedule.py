"""The physical and financial schedule of one stage, month by month."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import accumulate, groupby, pairwise
from math import ceil

from hydraulics.budget.pricing import Line, Sum, hundredths
from hydraulics.project.budget_inputs import Budget


@dataclass(frozen=True)
class Activity:
    """A unit, built at a steady rate. Its lists have a value for each of the stage's months.

    `amounts` are with BDI, and None if nothing of it has a price.
    """

    unit_id: str | None
    first_month: int
    months: int
    shares: tuple[float, ...]
    amounts: tuple[Decimal, ...] | None
    cost: Sum


@dataclass(frozen=True)
class Schedule:
    """`pipe_m` is the pipe that is laid in each month."""

    stage: int
    activities: tuple[Activity, ...]
    pipe_m: tuple[float, ...]

    @property
    def months(self) -> int:
        return len(self.pipe_m)

    @property
    def amounts(self) -> list[Decimal] | None:
        priced = [activity.amounts for activity in self.activities if activity.amounts]
        return [sum(month, Decimal()) for month in zip(*priced, strict=True)] or None

    @property
    def accumulated(self) -> list[Decimal] | None:
        return list(accumulate(self.amounts or ())) or None

    @property
    def accumulated_shares(self) -> list[float] | None:
        so_far = self.accumulated
        return [float(each / so_far[-1]) for each in so_far] if so_far and so_far[-1] else None


def schedule_of(stage: int, lines: Sequence[Line], budget: Budget, networks: set[str]) -> Schedule:
    """`lines` are the stage's, unit by unit. The extras run for as long as the stage does."""
    by_unit = {key: list(own) for key, own in groupby(lines, lambda line: line.unit_id)}
    laid_m = {
        key: sum(line.measured for line in own if line.item.family == "pipe")
        for key, own in by_unit.items()
    }
    periods: dict[str | None, tuple[int, int]] = {
        key: _period(key, laid_m[key], budget, is_network=key in networks)
        for key in by_unit
        if key is not None
    }
    last = max((first + months - 1 for first, months in periods.values()), default=1)
    activities = tuple(
        _activity(key, *periods.get(key, (1, last)), last, Sum.of(own))
        for key, own in by_unit.items()
    )
    pipe_m = (sum(laid_m[a.unit_id] * a.shares[m] for a in activities) for m in range(last))
    return Schedule(stage, activities, tuple(pipe_m))


def _period(unit_id: str, laid_m: float, budget: Budget, *, is_network: bool) -> tuple[int, int]:
    works, pace = budget.works_of(unit_id), budget.pace
    laying = ceil(round(laid_m / pace.laying_m_per_month, 6))
    months = min(max(laying, 1 if is_network else pace.structure_months), pace.longest_months)
    return works.first_month, works.months or months


def _activity(unit_id: str | None, first: int, months: int, last: int, cost: Sum) -> Activity:
    worked = [min(max(month - first + 1, 0), months) for month in range(last + 1)]
    shares = tuple((after - before) / months for before, after in pairwise(worked))
    amounts = None
    if cost.total is not None:
        # It is the running total that is rounded, so that the months add up to the cent.
        so_far = (hundredths(cost.total * done / months) for done in worked)
        amounts = tuple(after - before for before, after in pairwise(so_far))
    return Activity(unit_id, first, months, shares, amounts, cost)
