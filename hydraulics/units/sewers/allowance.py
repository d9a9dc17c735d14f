"""The allowance for the rounding of typed levels and slopes, and the verdicts that it changes.

A typed value stands for any that would be printed the same. So a section with one may truly lie a
little higher or lower, and a check is unmet only if it would be for all of them.
"""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from math import inf, sqrt

from hydraulics.core.checks import Check, Status
from hydraulics.core.printed import (
    HEIGHT_ROUNDING_M,
    LENGTH_ROUNDING_M,
    LEVEL_ROUNDING_M,
    SLOPE_ROUNDING,
)
from hydraulics.units.sewers.layout import BaseSection
from hydraulics.units.sewers.reasons import Reason
from hydraulics.units.sewers.results import Allowance, LaidSection

# With these, the slope is what is left between two levels, and no rule of flow chose it.
_BETWEEN_LEVELS = (Reason.GIVEN, Reason.FIXED_INVERT, Reason.COVER, Reason.OBSTACLE)
# Of the bore. Thrice the slope takes less than this off the deepest flow.
_GREATEST_CHANGE = 1 / 3
# Two roundings never add up to a whole digit, so a range of slopes stops short of its ends.
_SHORT_OF_THE_END = 1 - 1e-6
# An allowance stops short of its end too, but two levels that were not typed may be equal.
_TIE_M = 2e-9


def allowance_of(section: BaseSection, laid: LaidSection) -> Allowance | None:
    """`section` is as the engineer typed it. None if it has no invert or slope."""
    if not section.has_typed_line:
        return None
    up_m = down_m = LEVEL_ROUNDING_M
    if section.slope is not None and section.slope_by_inverts is None:
        fall_m = fall_allowance(laid.slope, laid.length_m)
        if section.invert_down_m is None:
            down_m += fall_m
        else:
            up_m += fall_m
    slope = slope_allowance(section, laid.slope, laid.slope_reason)
    return Allowance(up_m, down_m, slope, _depth_allowance(laid, slope))


def fall_allowance(slope: float, length_m: float) -> float:
    """Of a typed slope times a typed length."""
    return SLOPE_ROUNDING * length_m + abs(slope) * LENGTH_ROUNDING_M


def slope_allowance(section: BaseSection, slope: float, reason: Reason) -> float:
    """`reason` is what set the slope."""
    if section.slope is not None and section.slope_by_inverts is None:
        return fall_allowance(slope, section.length_m) / section.length_m
    if not section.has_typed_line or reason not in _BETWEEN_LEVELS:
        return 0
    return (HEIGHT_ROUNDING_M + abs(slope) * LENGTH_ROUNDING_M) / section.length_m


def slopes_within(slope: float, allowance: float) -> tuple[float, float]:
    """The steepest and the flattest."""
    return slope + allowance * _SHORT_OF_THE_END, slope - allowance * _SHORT_OF_THE_END


def _depth_allowance(laid: LaidSection, slope: float) -> float:
    """A depth of flow changes by about as much as the square root of the slope does, at most."""
    if laid.water_down_m is None or not slope:
        return 0
    depth_m, bore_m = laid.water_down_m - laid.invert_down_m, laid.bore_mm / 1000
    growth = sqrt(laid.slope / (laid.slope - slope)) - 1 if laid.slope > slope else 1
    return min(depth_m * growth, _GREATEST_CHANGE * bore_m)


def height_allowance(laid: LaidSection, share: float) -> float:
    """Of the pipe against another level, at this share of its length from upstream."""
    if not (own := laid.allowance):
        return 0
    return own.up_m + (own.down_m - own.up_m) * share + LEVEL_ROUNDING_M


def depth_allowances(laid: LaidSection) -> tuple[float, float]:
    """Of its least depth, which gives its cover, and of its greatest. Each end has its own."""
    if not laid.allowance:
        return 0, 0
    up_m, down_m = height_allowance(laid, 0), height_allowance(laid, 1)
    shallow_m, deep_m = sorted((laid.depth_up_m, laid.depth_down_m))
    return (
        min(laid.depth_up_m + up_m, laid.depth_down_m + down_m) - shallow_m,
        deep_m - max(laid.depth_up_m - up_m, laid.depth_down_m - down_m),
    )


def outflow_allowance(laid: LaidSection) -> float:
    """Of the water at its downstream end against another level."""
    return height_allowance(laid, 1) + laid.allowance.flow_depth_m if laid.allowance else 0


def rise_allowance(laid: LaidSection, arriving: Sequence[LaidSection]) -> float:
    """Of the rise of the water across its upstream manhole. Each that arrives has its own."""
    own, lowest_m, kindest_m = laid.allowance, inf, inf
    own_m = own.up_m + own.flow_depth_m if own else LEVEL_ROUNDING_M
    for before in arriving:
        if (water_m := before.water_down_m) is not None:
            other = before.allowance
            other_m = other.down_m + other.flow_depth_m if other else LEVEL_ROUNDING_M
            lowest_m = min(lowest_m, water_m)
            kindest_m = min(kindest_m, water_m + (own_m + other_m if own or other else _TIE_M))
    return kindest_m - lowest_m if lowest_m < inf else 0


def at_kindest_slope(checks: Sequence[Check], others: Iterable[Sequence[Check]]) -> list[Check]:
    """A section's checks of flow, given `others` made at slopes within its allowance.

    Each keeps its own value. Where the pipe as typed has no flow to give one, the checks are those
    of a slope at which all are met.
    """
    if any(check.value is None for check in checks):
        sound = next(filter(all_met, others), None)
        return [check.within_rounding() for check in sound] if sound else list(checks)
    met = {c.rule.id: c for other in others for c in other if c.status is Status.PASS}
    return [
        replace(met[check.rule.id], value=check.value).within_rounding()
        if check.status is not Status.PASS and check.rule.id in met
        else check
        for check in checks
    ]


def all_met(checks: Iterable[Check]) -> bool:
    return all(check.status is Status.PASS for check in checks)
