"""The checks on a dam outlet."""

from collections.abc import Iterator
from dataclasses import replace
from math import sqrt

from hydraulics.core.checks import Check, Rule, Status
from hydraulics.core.quantities import GRAVITY
from hydraulics.core.sources import DAEE, ENERGY_BALANCE
from hydraulics.core.text import Quantity, _
from hydraulics.units.dam_outlet.inputs import DamOutlet
from hydraulics.units.dam_outlet.pipe import Pipe
from hydraulics.units.dam_outlet.results import DamOutletResults
from hydraulics.units.siphonage import rules
from hydraulics.units.siphonage.sizing import CAPACITY

LEAST_FLOW = replace(CAPACITY, title=_("Capacity at the lowest level"), source=DAEE)
MIN_DIAMETER = Rule("min_diameter", _("Least diameter"), "≥", "mm", 0, DAEE)
WITH_EXIT = Rule("exit_loss", _("Capacity with the exit's loss"), "≥", "L/s", 2, DAEE, Status.WARN)
FREE_FALL = Rule(
    "free_fall",
    _("Velocity within that of a free fall"),
    "≤",
    "m/s",
    2,
    ENERGY_BALANCE,
    Status.WARN,
)


def outlet_checks(
    outlet: DamOutlet, pipe: Pipe, results: DamOutletResults, proposed_mm: float | None
) -> Iterator[Check]:
    criteria, bore = outlet.criteria, results.diameter_mm / 1000
    capacity_lps, wanted_lps = results.capacity_lps, results.flow_lps
    head_needed_m = pipe.head(bore, wanted_lps / 1000)
    remedy = rules.more_capacity(capacity_lps, wanted_lps, head_needed_m, proposed_mm)
    capacity = LEAST_FLOW.check(capacity_lps, wanted_lps, remedy=remedy)
    yield capacity
    yield MIN_DIAMETER.under(criteria, "min_diameter_mm").check(
        results.diameter_mm,
        criteria.min_diameter_mm,
        remedy=_(
            "A narrower pipe clogs. Use at least {size}.",
            size=Quantity(criteria.min_diameter_mm, "mm"),
        ),
    )
    if outlet.crest:
        yield from _crest_checks(outlet, results)
    fastest = results.operations[-1]
    yield rules.velocity_check(criteria, fastest.velocity_mps, fastest.capacity_lps)
    if capacity.status is Status.PASS and not outlet.fittings.exit:
        yield from rules.if_unmet([_with_exit(outlet, bore)])
    remedy = _(
        "No pipe runs this fast under this head, so the capacity is overstated. Add the entrance "
        "and the exit to the fittings."
    )
    fastest_mps = sqrt(2 * GRAVITY * outlet.head_m)
    yield from rules.if_unmet(
        [FREE_FALL.check(results.min_level.velocity_mps, fastest_mps, remedy=remedy)]
    )
    yield from rules.if_unmet(rules.reach_checks(results.min_level.stations))


def _crest_checks(outlet: DamOutlet, results: DamOutletResults) -> Iterator[Check]:
    crests = [operation.stations[1] for operation in results.operations]
    # A flow that is safe at the lowest level is safe at any other, so that level speaks first.
    is_short = crests[0].vapour_margin_m < outlet.criteria.min_vapour_margin_m
    throttled_lps = results.operations[0 if is_short else -1].throttled_flow_lps
    if throttled_lps and throttled_lps < results.flow_lps:
        throttled_lps = None
    worst = min(crests, key=lambda crest: crest.vapour_margin_m)
    return rules.crest_checks(outlet.criteria, worst.height_m, worst, throttled_lps)


def _with_exit(outlet: DamOutlet, bore: float) -> Check:
    """The method's example counts no exit, which matters in a pipe with little to spare."""
    fittings = outlet.fittings.model_copy(update={"exit": 1})
    return WITH_EXIT.check(
        1000 * Pipe.of(outlet.coefficient, outlet.length_m, fittings).flow(bore, outlet.head_m),
        outlet.least_flow_lps,
        remedy=_(
            "The flow passes only because the exit's loss is left out. Add it to the fittings."
        ),
    )
