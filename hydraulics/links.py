"""The check between one unit's outlet and the next one's inlet."""

from typing import Any

from hydraulics.checks import Rule
from hydraulics.sources import GEOMETRY
from hydraulics.text import _, metres
from hydraulics.unit import Outcome

INLET_LEVEL = Rule("inlet_level", _("Inlet below the outlet upstream"), "≤", "m", 3, GEOMETRY)


def with_inlet_check(outcome: Outcome[Any]) -> Outcome[Any]:
    inlet_m, arriving_m = outcome.inlet_invert_m, outcome.inflow.invert_m
    if inlet_m is None or arriving_m is None:
        return outcome
    remedy = _(
        "The sewage leaves the unit upstream at {level}, and cannot run up to this inlet. Lower "
        "the inlet, or deliver the sewage higher.",
        level=metres(arriving_m, 3),
    )
    return outcome.with_checks(INLET_LEVEL.check(inlet_m, arriving_m, remedy=remedy))
