"""What the regimes share: what arrives at a section, the choice of its pipe, and its result."""

from collections.abc import Callable, Sequence
from math import inf
from typing import NamedTuple

from hydraulics.units.sewers.reasons import Reason
from hydraulics.units.small_bore.pipe import Pipe
from hydraulics.units.small_bore.results import SectionResult
from hydraulics.units.small_bore.sites import Site


class Arrival(NamedTuple):
    """The lowest invert and water, and the largest diameter, of the sections that arrive."""

    invert_m: float
    water_m: float
    diameter_mm: float


def arrival_of(arriving: Sequence[SectionResult]) -> Arrival:
    invert_m, water_m, diameter_mm = inf, inf, 0.0
    for before in arriving:
        if before.invert_down_m < invert_m:
            invert_m = before.invert_down_m
        if before.water_down_m is not None and before.water_down_m < water_m:
            water_m = before.water_down_m
        if before.diameter_mm > diameter_mm:
            diameter_mm = before.diameter_mm
    return Arrival(invert_m, water_m, diameter_mm)


class Line(NamedTuple):
    """Where a pipe's invert starts, and how it falls."""

    up_m: float
    slope: float
    depth_reason: Reason
    slope_reason: Reason


def first_pipe(
    site: Site, arrival: Arrival, serves: Callable[[Pipe], bool], limit: Reason
) -> tuple[Pipe, Reason]:
    """The smallest that serves, from the largest that arrives. `limit` refuses the others."""
    if site.section.diameter_mm is not None:
        return site.pipes[0], Reason.GIVEN
    reason = Reason.SMALLEST
    for pipe in site.pipes:
        if pipe.diameter_mm < arrival.diameter_mm and pipe is not site.pipes[-1]:
            reason = Reason.ARRIVING
        elif serves(pipe):
            return pipe, reason
        else:
            reason = limit
    return site.pipes[-1], Reason.LARGEST


def fixed_line(site: Site) -> Line | None:
    """Where two of the inverts and the slope were given."""
    section, slope = site.section, site.fixed_slope
    if slope is not None and section.invert_up_m is not None:
        return Line(section.invert_up_m, slope, Reason.GIVEN, Reason.GIVEN)
    if slope is not None and section.invert_down_m is not None:
        up_m = section.invert_down_m + slope * section.length_m
        return Line(up_m, slope, Reason.FIXED_INVERT, Reason.GIVEN)
    return None


def result_of(
    site: Site, pipe: Pipe, line: Line, down_m: float, diameter_reason: Reason, regime: str
) -> SectionResult:
    ground_up_m, ground_down_m = site.ground_up_m, site.ground_down_m
    depth_up_m, depth_down_m = ground_up_m - line.up_m, ground_down_m - down_m
    return SectionResult(
        site.section.length_m,
        ground_up_m,
        ground_down_m,
        line.up_m,
        down_m,
        depth_up_m,
        depth_down_m,
        min(depth_up_m, depth_down_m) - pipe.bore_m,
        pipe.diameter_mm,
        pipe.diameter_mm,
        line.slope,
        line.slope_reason,
        diameter_reason,
        line.depth_reason,
        regime,
        site.flow_lps,
    )
