"""The budget's workbook, from the frozen results. No line is priced again."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from decimal import Decimal
from itertools import groupby
from typing import Any

from hydraulics.budget.pricing import Sum
from hydraulics.budget.schedule import Schedule
from hydraulics.core.record import Cell, Table
from hydraulics.core.text import _
from hydraulics.project.budget_inputs import Price
from hydraulics.project.system import System
from hydraulics.units.takeoff.items import Item
from projects.review.legacy.thawing import thaw
from reports.budget import tables, words
from reports.budget.schedule import schedule_table
from reports.budget.workbook import LINE_COLUMNS

Data = Mapping[str, Any]


class FrozenBudget:
    """`items` describes, by key, each one that needed a price, in a comparison too."""

    def __init__(self, system: System, budget: Data, items: Mapping[str, str]) -> None:
        self.system, self.budget = system, budget
        self.items = dict(items) or {line["item"]: line["description"] for line in budget["lines"]}
        self.prices: dict[str, list[Price]] = {key: [] for key in self.items}
        for price in system.budget.prices:
            self.prices.get(price.item, []).append(price)

    def tables(self) -> list[Table]:
        if not self.budget["lines"]:
            return []
        cost = self._sum(self.budget)
        notes = words.price_notes([price for own in self.prices.values() for price in own])
        if cost.unpriced and cost.total is not None:
            notes.append(words.left_out(cost.unpriced))
        stages = self.budget["stages"]
        costs = [(self._name(stage["stage"]), self._sum(stage)) for stage in stages]
        return [
            Table(_("Budget"), LINE_COLUMNS, tuple(self._lines()), words.run_on(notes)),
            replace(tables.summary_of(costs, cost), note=words.run_on(notes)),
            *(schedule_table(self.system, self._schedule(stage)) for stage in stages),
            tables.prices_of((self.items[k], p) for k, own in self.prices.items() for p in own),
        ]

    def _name(self, stage: int) -> str:
        return self.system.stages[stage - 1].name

    def _sum(self, frozen: Data) -> Sum:
        direct, total = _amount(frozen["priced_direct"]), _amount(frozen["priced_total"])
        return Sum(direct, total, tuple(map(self._item, frozen["unpriced"])))

    def _item(self, key: str) -> Item:
        return thaw(Item, {"key": key, "description": self.items[key]})

    def _lines(self) -> Iterator[tuple[Cell, ...]]:
        titles = words.unit_titles(self.system)
        for stage, in_stage in groupby(self.budget["lines"], lambda line: line["stage"]):
            by_unit = groupby(in_stage, lambda line: line["unit_id"])
            for place, (unit_id, lines) in enumerate(by_unit, start=1):
                for number, line in enumerate(lines, start=1):
                    prices = self.prices[line["item"]]
                    amounts = (line[key] for key in ("unit_price", "unit_price_with_bdi", "total"))
                    yield (
                        *(f"{stage}.{place}.{number}", self._name(stage), titles[unit_id]),
                        *(words.codes(prices), line["description"], line["unit"], line["quantity"]),
                        *(words.money(_amount(amount)) for amount in amounts),
                        *words.origin_cells(prices),
                    )

    def _schedule(self, stage: Data) -> Schedule:
        schedule = thaw(Schedule, {**stage["schedule"], "stage": stage["stage"]})
        activities = tuple(
            replace(activity, cost=self._cost(schedule.stage, activity.unit_id))
            for activity in schedule.activities
        )
        return replace(schedule, activities=activities)

    def _cost(self, stage: int, unit_id: str | None) -> Sum:
        lines = [e for e in self.budget["lines"] if (e["stage"], e["unit_id"]) == (stage, unit_id)]
        totals = [line["total"] for line in lines if line["total"] is not None]
        unpriced = dict.fromkeys(line["item"] for line in lines if line["total"] is None)
        total = _amount(sum(totals)) if totals else None
        return Sum(None, total, tuple(map(self._item, unpriced)))


def _amount(reais: float | None) -> Decimal | None:
    return None if reais is None else Decimal(f"{reais:.2f}")
