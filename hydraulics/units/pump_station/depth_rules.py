"""The checks on a wet well's depth, and the wider well that would meet them."""

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import replace
from math import sqrt

from hydraulics.core.checks import Check, Rule, Status
from hydraulics.core.rounding import BUILDING_STEP_M, round_up
from hydraulics.core.sources import ILLUSTRATIVE
from hydraulics.core.text import Listing, Quantity, Text, _, metres, sides
from hydraulics.units.pump_station import well
from hydraulics.units.pump_station.inputs import Well
from hydraulics.units.pump_station.operation import Operation
from hydraulics.units.pump_station.results import StationResults

WELL_DEPTH = Rule("well_depth", _("Depth of the well"), "≤", "m", 2, ILLUSTRATIVE, Status.WARN)
USEFUL_DEPTH = Rule("useful_depth", _("Useful depth"), "≤", "m", 2, ILLUSTRATIVE, Status.WARN)

# No well is widened by more than this.
_WIDEST_M = 100


def depth_checks(operation: Operation, results: StationResults) -> Iterator[Check]:
    station, levels = operation.station, results.well
    criteria, top_m = station.criteria, _top_m(operation)
    remedy = _remedy(operation, results)
    depth = WELL_DEPTH.under(criteria, "max_well_depth_m").check(
        top_m - levels.floor_m, criteria.max_well_depth_m, remedy=remedy
    )
    if depth.status is Status.PASS and station.ground_m is None:
        note = _("Without the ground's level, only the part below the inlet is counted.")
        depth = replace(depth, message=note)
    yield depth
    yield USEFUL_DEPTH.under(criteria, "max_useful_depth_m").check(
        levels.max_level_m - levels.min_level_m,
        criteria.max_useful_depth_m,
        remedy=remedy,
    )


def _top_m(operation: Operation) -> float:
    """The ground or, failing that, the highest level known."""
    levels = operation.levels
    known = (operation.station.ground_m, levels.inlet_invert_m, levels.max_level_m)
    return max(level for level in known if level is not None)


def _remedy(operation: Operation, results: StationResults) -> Text:
    """The narrowest well that meets both limits, with its levels proposed down from the inlet."""
    station, levels = operation.station, operation.levels
    criteria, inlet_m = station.criteria, levels.inlet_invert_m
    high_m = levels.max_level_m if inlet_m is None else inlet_m - criteria.inlet_clearance_m
    below_m = round_up(results.required_submergence_m, well.LEVEL_STEP_M)
    below_m += criteria.floor_clearance_m
    others_m = _top_m(operation) - high_m + below_m
    room_m = min(criteria.max_well_depth_m - others_m, criteria.max_useful_depth_m)
    added_lps = operation.added_flows_lps

    def useful_m(plan: Well) -> float:
        return well.useful_depth(station, added_lps, well.area_step(plan).value)

    def fits(steps: int) -> bool:
        return USEFUL_DEPTH.allows(useful_m(_widened(station.well, steps)), room_m)

    most_steps = round(_WIDEST_M / BUILDING_STEP_M)
    if not fits(most_steps):
        return _(
            "No width is enough: the widest well would still be {depth} deep. Bring the sewer in "
            "higher, use fewer duty pumps, or justify the depth.",
            depth=metres(others_m + useful_m(_widened(station.well, most_steps))),
        )
    plan = _widened(station.well, bisect_left(range(most_steps), True, key=fits))
    depth_m, size = useful_m(plan), _size(plan)
    sentences = [
        _(
            "Widen the well to {size}: its water levels can then be {useful} apart.",
            size=size,
            useful=metres(depth_m),
        )
    ]
    if plan == station.well:
        sentences = [_("The well is wide enough, but deeper than it needs to be.")]
    given = (station.well.floor_m, station.well.min_level_m, station.well.max_level_m)
    if any(level is not None for level in (*given, station.pump_axis_m)):
        sentences.append(
            _(
                "Raise its floor to {floor}, and the water levels and the pumps with it.",
                floor=metres(high_m - depth_m - below_m),
            )
        )
    if results.detention_min:
        held_m3 = well.area_step(plan).value * (depth_m / 2 + below_m)
        minutes = results.detention_min * held_m3 / results.effective_volume_m3
        if minutes > criteria.max_detention_min:
            sentences.append(
                _(
                    "The detention would be {time}, which is too long: shorten the cycle as well.",
                    time=Quantity(minutes, "min", 1),
                )
            )
    return Text("{all}", {"all": Listing(tuple(sentences), " ")})


def _widened(given: Well, steps: int) -> Well:
    """By so many building steps. A rectangle keeps its proportions."""
    if not steps:
        return given
    if given.diameter_m:
        diameter_m = round_up(given.diameter_m + steps * BUILDING_STEP_M, BUILDING_STEP_M)
        return Well.model_construct(diameter_m=diameter_m)
    length_m, width_m = given.length_m or 0, given.width_m or 0
    scale = 1 + steps * BUILDING_STEP_M / sqrt(length_m * width_m)
    return Well.model_construct(
        length_m=round_up(scale * length_m, BUILDING_STEP_M),
        width_m=round_up(scale * width_m, BUILDING_STEP_M),
    )


def _size(plan: Well) -> Text:
    if plan.diameter_m:
        return _("a diameter of {diameter}", diameter=metres(plan.diameter_m))
    return sides(plan.width_m or 0, plan.length_m or 0)
