"""The quantities and the budget, as `calculate` prints them. What has no price is null."""

from collections.abc import Iterable
from decimal import Decimal
from typing import Any

from hydraulics.budget.estimate import Estimate
from hydraulics.budget.pricing import Line, Sum
from hydraulics.budget.schedule import Schedule
from reports.language.wording import say


def quantities_data(made: Estimate, unit_id: str) -> list[dict[str, Any]]:
    own = (line for line in made.lines if line.unit_id == unit_id)
    return [_item(line) | {"quantity": line.measured} for line in own]


def budget_data(made: Estimate) -> dict[str, Any]:
    return {
        **_sum(made.lines),
        "illustrative": any(price.illustrative for price in made.used_prices),
        "lines": [_line(line) for line in made.lines],
        "stages": [
            {"stage": each.stage, **_sum(made.in_stage(each.stage)), "schedule": _schedule(each)}
            for each in made.schedules
        ],
        "comparisons": {
            unit_id: {
                "small_bore": _sum(costs.small_bore),
                "conventional": _sum(costs.conventional),
                "ratio": costs.ratio,
            }
            for unit_id, costs in made.comparisons.items()
        },
        "unused_prices": [price.item for price in made.unused_prices],
    }


def _number(amount: Decimal | None) -> float | None:
    return None if amount is None else float(amount)


def _item(line: Line) -> dict[str, Any]:
    item = line.item
    return {
        "item": item.key,
        "description": say(item.description),
        "unit": item.unit,
        "stage": line.stage,
    }


def _line(line: Line) -> dict[str, Any]:
    return {
        "unit_id": line.unit_id,
        **_item(line),
        "quantity": float(line.quantity),
        "codes": [price.code for price in line.rate.prices],
        "unit_price": _number(line.rate.direct),
        "unit_price_with_bdi": _number(line.rate.with_bdi),
        "total": _number(line.total),
        **({"message": say(line.rate.problem)} if line.rate.problem else {}),
    }


def _sum(lines: Iterable[Line]) -> dict[str, Any]:
    cost = Sum.of(lines)
    return {
        "total": _number(cost.whole),
        "priced_direct": _number(cost.direct),
        "priced_total": _number(cost.total),
        "unpriced": [item.key for item in cost.unpriced],
    }


def _schedule(schedule: Schedule) -> dict[str, Any]:
    return {
        "months": schedule.months,
        "pipe_m": schedule.pipe_m,
        "activities": [
            {
                "unit_id": activity.unit_id,
                "shares": activity.shares,
                "amounts": activity.amounts and [float(each) for each in activity.amounts],
            }
            for activity in schedule.activities
        ],
    }
