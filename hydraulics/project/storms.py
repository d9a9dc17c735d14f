"""What a storm forces through a dry-weather intake, followed down to the next pumps."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from hydraulics.core.checks import Check, Rule, Status, Subject
from hydraulics.core.sources import CONTINUITY
from hydraulics.core.text import _, litres_per_second
from hydraulics.core.unit import Outcome, Unit
from hydraulics.project.kinds import unit_title

STORM_FLOW = Rule("storm_flow", _("Flow in a storm"), "≤", "L/s", 2, CONTINUITY, Status.WARN)


def with_storm_checks(
    units: Sequence[Unit], outcomes: Mapping[str, Outcome[Any]]
) -> dict[str, Outcome[Any]]:
    """`units` are those that have an outcome, upstream first."""
    # Beyond the greatest dry-weather flow: what reaches each unit, and what leaves it.
    arriving: dict[str, float] = {}
    leaving: dict[str, float] = {}
    for unit in units:
        outcome = outcomes[unit.id]
        leaving[unit.id] = arriving[unit.id] = sum(leaving[source] for source in unit.upstream)
        if outcome.storm_lps is not None:
            leaving[unit.id] = max(0, outcome.storm_lps - max(outcome.outflow.max_lps))

    def checks_below(intake: Unit, storm_lps: float) -> Iterator[Check]:
        reached = {intake.id}
        for unit in units:
            if reached.isdisjoint(unit.upstream):
                continue
            outcome = outcomes[unit.id]
            limit = storm_lps - arriving[unit.id] + outcome.spare_lps
            yield _check(storm_lps, max(0, limit), unit)
            if outcome.storm_lps is None:
                reached.add(unit.id)

    checked = dict(outcomes)
    for unit in units:
        outcome = outcomes[unit.id]
        if unit.admits_storms and outcome.storm_lps is not None:
            checked[unit.id] = outcome.with_checks(*checks_below(unit, outcome.storm_lps))
    return checked


def _check(storm_lps: float, limit_lps: float, receiver: Unit) -> Check:
    remedy = _(
        "A storm forces {flow} through the orifice, and {unit} can be counted on for only {limit} "
        "of it. Fit a gate or a flow regulator, or give the excess an overflow back to the drain.",
        flow=litres_per_second(storm_lps),
        unit=unit_title(receiver),
        limit=litres_per_second(limit_lps),
    )
    subject = Subject(receiver.id, unit_title(receiver))
    return STORM_FLOW.check(storm_lps, limit_lps, remedy=remedy, subject=subject)
