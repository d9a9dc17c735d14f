"""Choose one section's diameter, slope and depth, around whatever the engineer fixed.

With nothing fixed, for each diameter from the largest that arrives:
1. Start at the lower of the least cover and the lowest arriving invert.
2. Take the steepest of the formula's slope, the tractive stress's, and the one that ends at cover.
3. Past the greatest velocity, flatten the pipe and deepen its upper end.
4. Accept the first diameter within its y/D limit.
5. If the water would rise across the manhole, lower the whole section.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from math import inf

from hydraulics.units.network.criteria import Criteria
from hydraulics.units.network.formulas import formula_slope
from hydraulics.units.network.layout import Section
from hydraulics.units.network.pipe import Pipe, Stream
from hydraulics.units.sewers.allowance import slope_allowance, slopes_within
from hydraulics.units.sewers.reasons import Reason


@dataclass(slots=True)
class Site:
    """What a section is laid into. Each of `ceilings` is a distance, and a level for its top."""

    section: Section
    initial_m3s: float
    greatest_m3s: float
    top_up_m: float
    top_down_m: float
    ceilings: Sequence[tuple[float, float]]
    arriving_invert_m: float = inf
    arriving_water_m: float = inf
    arriving_mm: float = 0


@dataclass(slots=True)
class Laid:
    """`stream` is at the site's greatest flow."""

    pipe: Pipe
    up_m: float
    slope: float
    depth_reason: Reason
    slope_reason: Reason
    diameter_reason: Reason = Reason.GIVEN
    stream: Stream | None = None


def size_section(site: Site, pipes: Sequence[Pipe], criteria: Criteria) -> Laid:
    reason = Reason.SMALLEST
    for pipe in pipes:
        if pipe.size.nominal_mm < site.arriving_mm and pipe is not pipes[-1]:
            reason = Reason.ARRIVING
            continue
        laid = _lay(site, pipe, criteria)
        excess = _excess(laid.stream, criteria)
        if excess and site.section.has_typed_line and _fits_within_rounding(site, laid, criteria):
            excess = None
        if site.section.diameter_mm is not None:
            laid = _steepened(site, laid, criteria) if excess else laid
            break
        if laid.slope <= 0:  # which no diameter would mend
            excess = None
        laid.diameter_reason = Reason.LARGEST if excess else reason
        if not excess:
            break
        reason = excess
    _step_down(site, laid, criteria)
    return laid


def _excess(stream: Stream | None, criteria: Criteria) -> Reason | None:
    """The rule by which a pipe is too small, if it is."""
    if stream is None or stream.depth_ratio > criteria.max_depth_ratio:
        return Reason.DEPTH_RATIO
    if stream.depth_ratio > criteria.fast_depth_ratio and stream.velocity_mps > stream.critical_mps:
        return Reason.CRITICAL_VELOCITY
    return None


def _fits_within_rounding(site: Site, laid: Laid, criteria: Criteria) -> bool:
    """The rounding of a typed value is no reason for a larger pipe."""
    pipe, flow = laid.pipe, site.greatest_m3s
    allowance = slope_allowance(site.section, laid.slope, laid.slope_reason)
    slopes = pipe.telling_slopes(*slopes_within(laid.slope, allowance), flow)
    return any(not _excess(pipe.stream(flow, slope), criteria) for slope in slopes)


# Most sections of a town start with the least design flow, in the smallest pipe.
_slope_for_stress = lru_cache(maxsize=64)(Pipe.slope_for_stress)


def _least_slope(site: Site, pipe: Pipe, criteria: Criteria) -> tuple[float, Reason]:
    by_formula = formula_slope.function(criteria.min_slope_coefficient, site.initial_m3s * 1000)
    by_stress = _slope_for_stress(pipe, site.initial_m3s, criteria.min_tractive_pa)
    if by_formula >= by_stress:
        return by_formula, Reason.SLOPE_FORMULA
    return by_stress, Reason.TRACTIVE_STRESS


def _lay(
    site: Site, pipe: Pipe, criteria: Criteria, least: tuple[float, Reason] | None = None
) -> Laid:
    section, length = site.section, site.section.length_m
    up, down, slope = section.invert_up_m, section.invert_down_m, section.slope
    if up is not None and down is not None:
        laid = Laid(pipe, up, (up - down) / length, Reason.GIVEN, Reason.GIVEN)
    elif up is not None and slope is not None:
        laid = Laid(pipe, up, slope, Reason.GIVEN, Reason.GIVEN)
    elif down is not None and slope is not None:
        laid = Laid(pipe, down + slope * length, slope, Reason.FIXED_INVERT, Reason.GIVEN)
    elif up is not None:
        laid = _from_fixed_start(site, pipe, up, least or _least_slope(site, pipe, criteria))
    elif down is not None:
        laid = _to_fixed_end(site, pipe, down, criteria)
    elif slope is not None:
        laid = _at_slope(site, pipe, slope, Reason.GIVEN)
    else:
        return _freely(site, pipe, criteria, least or _least_slope(site, pipe, criteria))
    laid.stream = pipe.stream(site.greatest_m3s, laid.slope)
    return laid


def _start(site: Site, pipe: Pipe) -> tuple[float, Reason]:
    at_cover = site.top_up_m - pipe.height_m
    if site.arriving_invert_m < at_cover - 1e-9:
        return site.arriving_invert_m, Reason.ARRIVING
    return at_cover, Reason.COVER


def _freely(site: Site, pipe: Pipe, criteria: Criteria, least: tuple[float, Reason]) -> Laid:
    length, end_at_cover = site.section.length_m, site.top_down_m - pipe.height_m
    up, depth_reason = _start(site, pipe)
    slope, slope_reason = least
    to_cover = (up - end_at_cover) / length
    # Below an obstacle, the shallowest end is on a line from the obstacle, not from the start.
    for at_m, top_m in site.ceilings:
        if at_m < length:
            to_cover = min(to_cover, (top_m - site.top_down_m) / (length - at_m))
    if to_cover > slope:
        slope, slope_reason = to_cover, Reason.COVER
    stream = pipe.stream(site.greatest_m3s, slope)
    if stream and stream.velocity_mps > criteria.max_velocity_mps and slope > least[0]:
        fastest = pipe.slope_for_velocity(site.greatest_m3s, criteria.max_velocity_mps)
        slope, slope_reason = max(least, (fastest, Reason.VELOCITY))
        stream = pipe.stream(site.greatest_m3s, slope)
    elif not site.ceilings:
        return Laid(pipe, up, slope, depth_reason, slope_reason, stream=stream)
    laid = _at_slope(site, pipe, slope, slope_reason)
    if laid.depth_reason is Reason.COVER and laid.up_m < up - 1e-9:
        laid.depth_reason = Reason.VELOCITY if slope_reason is Reason.VELOCITY else Reason.OBSTACLE
    laid.stream = stream
    return laid


def _at_slope(site: Site, pipe: Pipe, slope: float, slope_reason: Reason) -> Laid:
    """As high as a pipe of this slope can lie."""
    up, reason = _start(site, pipe)
    tops = [(at, top, Reason.OBSTACLE) for at, top in site.ceilings]
    for at_m, top_m, why in (*tops, (site.section.length_m, site.top_down_m, Reason.COVER)):
        if (highest := top_m - pipe.height_m + slope * at_m) < up - 1e-9:
            up, reason = highest, why
    return Laid(pipe, up, slope, reason, slope_reason)


def _from_fixed_start(site: Site, pipe: Pipe, up: float, least: tuple[float, Reason]) -> Laid:
    top_m = up + pipe.height_m
    slopes = [least, ((top_m - site.top_down_m) / site.section.length_m, Reason.COVER)]
    slopes += [((top_m - top) / at, Reason.OBSTACLE) for at, top in site.ceilings if at > 0]
    slope, reason = max(slopes)
    return Laid(pipe, up, slope, Reason.GIVEN, reason)


def _to_fixed_end(site: Site, pipe: Pipe, down: float, criteria: Criteria) -> Laid:
    """The start goes down for an obstacle or the velocity, but never below the least slope."""
    length, (up, reason) = site.section.length_m, _start(site, pipe)
    fastest = pipe.slope_for_velocity(site.greatest_m3s, criteria.max_velocity_mps)
    limits = [(fastest, Reason.VELOCITY)]
    limits += [
        ((top - pipe.height_m - down) / (length - at), Reason.OBSTACLE)
        for at, top in site.ceilings
        if at < length
    ]
    steepest, why = min(limits)
    steepest = max(steepest, _least_slope(site, pipe, criteria)[0])
    if down + steepest * length < up:
        up, reason = down + steepest * length, why
    return Laid(pipe, up, (up - down) / length, reason, Reason.FIXED_INVERT)


def _steepened(site: Site, laid: Laid, criteria: Criteria) -> Laid:
    """A fixed diameter that is too full gets more slope, if that mends it within the velocity."""
    if site.section.slope is not None or site.section.invert_down_m is not None:
        return laid
    for ratio, reason in (
        (criteria.max_depth_ratio, Reason.DEPTH_RATIO),
        (criteria.fast_depth_ratio, Reason.CRITICAL_VELOCITY),
    ):
        slope = laid.pipe.slope_for_depth(site.greatest_m3s, ratio)
        if laid.slope < slope <= 1:
            steeper = _lay(site, laid.pipe, criteria, (slope, reason))
            stream = steeper.stream
            slow_enough = stream and stream.velocity_mps <= criteria.max_velocity_mps
            if slow_enough and not _excess(stream, criteria):
                return steeper
    return laid


def _rise(site: Site, laid: Laid) -> float:
    if laid.stream is None:
        return -inf
    return laid.up_m + laid.stream.depth_ratio * laid.pipe.bore_m - site.arriving_water_m


def _step_down(site: Site, laid: Laid, criteria: Criteria) -> None:
    section, rise_m = site.section, _rise(site, laid)
    if rise_m <= criteria.ignore_step_m or section.invert_up_m is not None:
        return
    if section.invert_down_m is None:
        laid.up_m -= max(rise_m, criteria.min_step_m)
        laid.depth_reason = Reason.BACKWATER
    elif section.slope is None:
        _tilt_down(site, laid, section.invert_down_m, criteria)


def _tilt_down(site: Site, laid: Laid, down_m: float, criteria: Criteria) -> None:
    """With its end fixed, a lower start flattens the pipe and deepens the flow, so try again."""
    trial = replace(laid)
    least = _least_slope(site, laid.pipe, criteria)[0]
    for _attempt in range(20):
        trial.up_m -= max(_rise(site, trial), criteria.min_step_m)
        trial.slope = (trial.up_m - down_m) / site.section.length_m
        trial.stream = laid.pipe.stream(site.greatest_m3s, trial.slope)
        if trial.slope < least or _excess(trial.stream, criteria):
            return
        if _rise(site, trial) <= criteria.ignore_step_m + 1e-10:
            laid.up_m, laid.slope, laid.stream = trial.up_m, trial.slope, trial.stream
            laid.depth_reason = Reason.BACKWATER
            return
