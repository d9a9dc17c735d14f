"""Inverts and slopes that were typed back from a design, as it printed them.

They keep that design. Taken at face value, their rounding could tip a choice of diameter or step,
and move every section downstream.
"""

from typing import NamedTuple

from hydraulics.core.printed import HEIGHT_ROUNDING_M, SLOPE_ROUNDING
from hydraulics.units.sewers.layout import BaseSection
from hydraulics.units.sewers.reasons import Reason


class Course(NamedTuple):
    """Where a pipe lies. A stepped one falls by more than its slope."""

    up_m: float
    down_m: float
    slope: float


def is_typed_back(section: BaseSection, designed: Course) -> bool:
    """Whether each invert and slope that it has typed is the design's, but for rounding."""
    return all(
        typed is None or abs(typed - own) < rounding
        for typed, own, rounding in (
            (section.invert_up_m, designed.up_m, HEIGHT_ROUNDING_M),
            (section.invert_down_m, designed.down_m, HEIGHT_ROUNDING_M),
            (section.slope, designed.slope, 2 * SLOPE_ROUNDING),
        )
    )


def as_typed(section: BaseSection, designed: Course) -> Course:
    """The design, moved onto what was typed back. It keeps its slope if it can, or its start."""
    up_m, down_m, length_m = section.invert_up_m, section.invert_down_m, section.length_m
    steps_m = round(designed.up_m - designed.down_m - designed.slope * length_m, 9)
    if up_m is not None and down_m is not None:
        return Course(up_m, down_m, (up_m - down_m - steps_m) / length_m)
    slope = designed.slope if section.slope is None else section.slope
    fall_m = slope * length_m + steps_m
    if down_m is not None:
        return Course(down_m + fall_m, down_m, slope)
    up_m = designed.up_m if up_m is None else up_m
    return Course(up_m, up_m - fall_m, slope)


def reasons_as_typed(section: BaseSection, depth: Reason, slope: Reason) -> tuple[Reason, Reason]:
    """What set the upstream invert and the slope, from what set them in the design."""
    if section.slope is not None or section.slope_by_inverts is not None:
        slope = Reason.GIVEN
    if section.invert_up_m is not None:
        return Reason.GIVEN, slope
    is_hung = section.invert_down_m is not None and section.slope is not None
    return Reason.FIXED_INVERT if is_hung else depth, slope
