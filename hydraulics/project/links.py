"""The checks between a unit and those that it receives from."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

from hydraulics.core.checks import Rule, Status
from hydraulics.core.printed import HEIGHT_ROUNDING_M
from hydraulics.core.sources import CONTINUITY, GEOMETRY
from hydraulics.core.text import Listing, _, metres
from hydraulics.core.unit import Outcome, Unit
from hydraulics.project.kinds import unit_title

INLET_LEVEL = Rule("inlet_level", _("Inlet below the outlet upstream"), "≤", "m", 3, GEOMETRY)
FLOW_TWICE = Rule("flow_twice", _("Flow counted twice"), "≤", "L/s", 2, CONTINUITY, Status.WARN)


def with_inlet_check(outcome: Outcome[Any]) -> Outcome[Any]:
    inlet_m, arriving_m = outcome.inlet_invert_m, outcome.inflow.invert_m
    if inlet_m is None or arriving_m is None:
        return outcome
    remedy = _(
        "The sewage leaves the unit upstream at {level}, and cannot run up to this inlet. Lower "
        "the inlet, or deliver the sewage higher.",
        level=metres(arriving_m, 3),
    )
    # Either level may have been typed from the other, as it is printed.
    check = INLET_LEVEL.check(inlet_m, arriving_m, remedy=remedy, allowance=HEIGHT_ROUNDING_M)
    return outcome.with_checks(check)


def with_repeat_checks(
    units: Sequence[Unit], outcomes: Mapping[str, Outcome[Any]]
) -> dict[str, Outcome[Any]]:
    """Warn where one unit's flow arrives by two ways. `units` have outcomes, and run downstream."""
    checked, above = dict(outcomes), dict[str, set[str]]()
    for unit in units:
        ways = Counter(each for sender in unit.upstream for each in (sender, *above[sender]))
        above[unit.id] = set(ways)
        repeated = {source for source, count in ways.items() if count > 1}
        # Those further up are in the flow of these.
        last = repeated.difference(*(above[source] for source in repeated))
        sources = [each for each in units if each.id in last]
        excess_lps = sum((ways[s.id] - 1) * max(outcomes[s.id].outflow.max_lps) for s in sources)
        if excess_lps:
            remedy = _(
                "The flow of {units} arrives here by more than one way, and is counted whole in "
                "each. Receive only from the units that discharge straight into this one.",
                units=Listing(tuple(map(unit_title, sources))),
            )
            check = FLOW_TWICE.check(excess_lps, 0, remedy=remedy)
            checked[unit.id] = outcomes[unit.id].with_checks(check)
    return checked
