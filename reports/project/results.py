"""The results as the JSON that `calculate` prints."""

from collections.abc import Iterator, Sequence
from typing import Any

from pydantic_core import to_json

from hydraulics.budget.estimate import estimate
from hydraulics.core.checks import Check
from hydraulics.project.calculation import Outcomes
from hydraulics.project.system import System
from reports.budget.results import budget_data, quantities_data
from reports.language.wording import Phrasebook


def results_json(outcomes: Outcomes, system: System | None = None) -> str:
    """Given the system, it also holds the quantities and the budget."""
    units: dict[str, dict[str, Any]] = {
        unit_id: {
            "results": outcome.results,
            "outflow": outcome.outflow,
            "checks": list(checks_data(outcome.record.checks)),
        }
        for unit_id, outcome in outcomes.items()
    }
    data: dict[str, Any] = {"units": units}
    if system:
        made = estimate(system, outcomes)
        for unit_id, unit in units.items():
            unit["quantities"] = quantities_data(made, unit_id)
        data["budget"] = budget_data(made)
    return to_json(data, indent=1).decode()


def checks_data(checks: Sequence[Check]) -> Iterator[dict[str, Any]]:
    say = Phrasebook().say
    for check in checks:
        yield {
            "id": check.rule.id,
            **({"subject": check.subject.key} if check.subject else {}),
            "status": check.status.value,
            "value": check.value,
            "relation": check.rule.relation,
            "limit": check.limit,
            "unit": check.rule.unit,
            "source": say(check.rule.source),
            "message": say(check.message),
        }
