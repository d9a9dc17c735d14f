"""Pipes with a free surface: along the ground, at the head's slope, or in steps down a hillside."""

from math import ceil

from hydraulics.units.sewers.reasons import Reason
from hydraulics.units.sewers.results import Reach
from hydraulics.units.small_bore.formulas import step_height, step_spacing
from hydraulics.units.small_bore.inputs import LEAST_STEP_M, SmallBore
from hydraulics.units.small_bore.pipe import Pipe, Stream
from hydraulics.units.small_bore.placing import Arrival, Line, first_pipe, fixed_line, result_of
from hydraulics.units.small_bore.results import SectionResult
from hydraulics.units.small_bore.sites import Site

# TILs any closer could not be built. The steps are then higher, and the depth's check tells.
LEAST_SPACING_M = 1.0
_ROUNDING_M = 1e-9


def lay_open(site: Site, arrival: Arrival, network: SmallBore) -> SectionResult:
    section, flow = site.section, site.flow_lps

    def serves(pipe: Pipe) -> bool:
        slope = _line(site, pipe, arrival, network).slope
        return slope <= 0 or pipe.carries(flow, slope)  # no diameter would mend a lack of fall

    pipe, why = first_pipe(site, arrival, serves, Reason.DEPTH_RATIO)
    line = _line(site, pipe, arrival, network)
    stream = pipe.stream(flow, line.slope)
    depth_m = stream.depth_ratio * pipe.bore_m if stream else 0
    reaches: tuple[Reach, ...] = ()
    is_steep = line.slope_reason is Reason.VELOCITY
    if is_steep:
        count = count_steps(site, pipe, network)
        step_m = step_height(site.ground_slope, line.slope, section.length_m, count)
        if (deep_m := site.top_up_m - pipe.bore_m - step_m) < line.up_m:
            line = Line(deep_m, line.slope, Reason.VELOCITY, Reason.VELOCITY)
    lowered = _no_higher_than(arrival.water_m - depth_m, site, line)
    down_m = lowered.up_m - lowered.slope * section.length_m
    if is_steep and count > 1:
        reaches = _stairs(site, lowered, deep_m, count)
        down_m = reaches[-1].invert_down_m
    result = result_of(site, pipe, lowered, down_m, why, "steep" if is_steep else "sloped")
    result.backwater_step_m = line.up_m - lowered.up_m
    result.reaches, result.added_tils = reaches, max(len(reaches) - 1, 0)
    add_stream(result, stream)
    return result


def add_stream(result: SectionResult, stream: Stream | None) -> None:
    if stream is None:
        result.depth_ratio = result.velocity_mps = result.head_loss_m = None
        result.water_up_m = result.water_down_m = None
        return
    depth_m = stream.depth_ratio * (result.bore_mm / 1000)
    result.depth_ratio, result.velocity_mps = stream.depth_ratio, stream.velocity_mps
    result.water_up_m = result.invert_up_m + depth_m
    result.water_down_m = result.invert_down_m + depth_m
    result.head_loss_m = result.slope * result.length_m


def _line(site: Site, pipe: Pipe, arrival: Arrival, network: SmallBore) -> Line:
    if line := fixed_line(site):
        return line
    section, length = site.section, site.section.length_m
    at_cover, end_at_cover = site.top_up_m - pipe.bore_m, site.top_down_m - pipe.bore_m
    up_m, depth_reason = at_cover, Reason.COVER
    if section.invert_up_m is not None:
        up_m, depth_reason = section.invert_up_m, Reason.GIVEN
    elif arrival.invert_m < at_cover - _ROUNDING_M:
        up_m, depth_reason = arrival.invert_m, Reason.ARRIVING
    if section.invert_down_m is not None:
        return Line(
            up_m, (up_m - section.invert_down_m) / length, depth_reason, Reason.FIXED_INVERT
        )
    if section.slope is not None:
        if (highest_m := end_at_cover + section.slope * length) < up_m:
            up_m, depth_reason = highest_m, Reason.COVER
        return Line(up_m, section.slope, depth_reason, Reason.GIVEN)
    # A pipe that only small steps have lowered keeps to the ground. A deep one comes back up.
    slope, reason = site.ground_slope, Reason.GROUND
    if not 0 <= at_cover - up_m <= pipe.bore_m:
        slope, reason = (up_m - end_at_cover) / length, Reason.COVER
    least, least_reason = _least_slope(site)
    if slope < least - _ROUNDING_M / length:
        slope, reason = least, least_reason
    if section.invert_up_m is None and _needs_steps(site, pipe, slope, network):
        slope, reason = pipe.max_slope, Reason.VELOCITY
    return Line(up_m, slope, depth_reason, reason)


def _least_slope(site: Site) -> tuple[float, Reason]:
    least = min(site.gradient, site.ground_slope) if site.regime == "auto" else site.gradient
    if site.least_slope is not None and site.least_slope > least:
        return site.least_slope, Reason.SLOPE_FORMULA
    return least, Reason.HEAD if least == site.gradient else Reason.GROUND


def _needs_steps(site: Site, pipe: Pipe, slope: float, network: SmallBore) -> bool:
    """Left to choose, a pipe keeps the ground's slope while its own flow is slow enough."""
    if site.regime == "sloped" or min(slope, site.ground_slope) <= pipe.max_slope:
        return False
    stream = pipe.stream(site.flow_lps, slope)
    return site.regime == "steep" or not stream or stream.velocity_mps > network.max_velocity_mps


def count_steps(site: Site, pipe: Pipe, network: SmallBore) -> int:
    """The fewest that keep within the greatest depth and the greatest spacing."""
    criteria, length_m = network.criteria, site.section.length_m
    depth_m = max(criteria.max_depth_m, site.cover_m + pipe.bore_m + LEAST_STEP_M)
    spacing_m = min(
        step_spacing(depth_m, site.cover_m, pipe.bore_m, site.ground_slope, pipe.max_slope),
        criteria.spacing_for(pipe.diameter_mm),
    )
    return max(1, ceil(round(length_m / max(spacing_m, LEAST_SPACING_M), 9)))


def _stairs(site: Site, line: Line, deep_m: float, count: int) -> tuple[Reach, ...]:
    """Equal reaches, each from as deep as `deep_m` is, to the least cover."""
    length_m, reaches, level_m = site.section.length_m / count, [], line.up_m
    for number in range(count):
        up_m = min(level_m, deep_m - site.ground_slope * length_m * number)
        level_m = up_m - line.slope * length_m
        reaches.append(Reach(number * length_m, (number + 1) * length_m, up_m, level_m))
    return tuple(reaches)


def _no_higher_than(highest_m: float, site: Site, line: Line) -> Line:
    """Lowered whole against backwater, unless an invert is fixed."""
    is_fixed = site.section.invert_up_m is not None or site.section.invert_down_m is not None
    if is_fixed or highest_m > line.up_m - _ROUNDING_M:
        return line
    return Line(highest_m, line.slope, Reason.BACKWATER, line.slope_reason)
