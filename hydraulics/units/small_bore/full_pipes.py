"""Pipes that run full: level ones with a step at each TIL, and collectors under pressure."""

from collections.abc import Sequence
from itertools import accumulate

from hydraulics.units.sewers.reasons import Reason
from hydraulics.units.small_bore.pipe import Pipe
from hydraulics.units.small_bore.placing import Arrival, Line, first_pipe, fixed_line, result_of
from hydraulics.units.small_bore.results import SectionResult
from hydraulics.units.small_bore.sites import Site

_ROUNDING_M = 1e-9


def lay_level(site: Site, arrival: Arrival, chosen: Pipe | None) -> SectionResult:
    """The step at its upstream TIL is its loss, so the water there rises to the arriving crown.

    `chosen` is the pipe that carrying the head on allows. Where the ground falls, the pipe falls
    with it, and needs that much less of a step.
    """
    section = site.section
    if chosen:
        pipe, why = first_pipe(
            site, arrival, lambda p: p.diameter_mm >= chosen.diameter_mm, Reason.LEAST_PIPE
        )
    else:
        pipe, why = _within(site, arrival, site.share_m)
    highest_m = min(site.top_up_m, arrival.water_m, arrival.invert_m + pipe.bore_m)
    end_m = min(highest_m - pipe.loss_m(site.flow_lps, section.length_m), site.top_down_m)
    start_m = min(highest_m, end_m + max(0, site.top_up_m - site.top_down_m))
    line = _line(site, pipe, start_m, end_m, Reason.HEAD_LOSS)
    result = _full(site, pipe, line, why, "level")
    result.share_m = None if chosen else site.share_m
    raise_grade_line([result])
    return result


def lay_under_pressure(run: Sequence[Site], arrival: Arrival) -> list[SectionResult]:
    """From one box to the next. It follows the ground, but never lies above its grade line."""
    first = run[0]
    inlet_m = grade_m = min(first.top_up_m, arrival.water_m)
    distances = accumulate(site.section.length_m for site in run)
    by_ground = min((inlet_m - s.top_down_m) / x for s, x in zip(run, distances, strict=True))
    gradient, results = max(by_ground, first.gradient), []
    for site in run:
        share_m = gradient * site.section.length_m
        pipe, why = _within(site, arrival, share_m)
        start_m = min(grade_m, site.top_up_m, arrival.invert_m + pipe.bore_m)
        grade_m -= pipe.loss_m(site.flow_lps, site.section.length_m)
        line = _line(site, pipe, start_m, min(grade_m, site.top_down_m), Reason.ARRIVING)
        result = _full(site, pipe, line, why, "pressure")
        result.share_m = share_m
        result.pressure_m = first.ground_up_m - min(result.invert_up_m, result.invert_down_m)
        results.append(result)
        arrival = Arrival(result.invert_down_m, grade_m, pipe.diameter_mm)
    raise_grade_line(results)
    return results


def _within(site: Site, arrival: Arrival, share_m: float) -> tuple[Pipe, Reason]:
    flow, length = site.flow_lps, site.section.length_m
    pipe, why = first_pipe(
        site, arrival, lambda p: p.loss_m(flow, length) <= share_m, Reason.HEAD_LOSS
    )
    if not pipe.is_too_fast_full(flow):
        return pipe, why
    return first_pipe(site, arrival, lambda p: not p.is_too_fast_full(flow), Reason.VELOCITY)


def _line(site: Site, pipe: Pipe, start_m: float, end_m: float, deepened_by: Reason) -> Line:
    """Between these levels of the crown, as far as what was fixed allows."""
    section, length = site.section, site.section.length_m
    if line := fixed_line(site):
        return line
    up_m, down_m = start_m - pipe.bore_m, end_m - pipe.bore_m
    depth_reason = Reason.COVER if start_m > site.top_up_m - _ROUNDING_M else deepened_by
    if section.slope is not None:
        up_m = min(up_m, down_m + section.slope * length)
        return Line(up_m, section.slope, depth_reason, Reason.GIVEN)
    is_level = site.regime == "level"
    if section.invert_down_m is not None:
        down_m = section.invert_down_m
        up_m = max(up_m, down_m) if is_level else up_m
        return Line(up_m, (up_m - down_m) / length, depth_reason, Reason.FIXED_INVERT)
    if section.invert_up_m is not None:
        up_m, depth_reason = section.invert_up_m, Reason.GIVEN
        down_m = min(up_m, down_m) if is_level else down_m
    slope = (up_m - down_m) / length
    if is_level and slope == 0:
        return Line(up_m, 0.0, depth_reason, Reason.LEVEL)
    if abs(slope - site.ground_slope) * length < _ROUNDING_M:
        return Line(up_m, slope, depth_reason, Reason.GROUND)
    at_cover = end_m > site.top_down_m - _ROUNDING_M
    return Line(up_m, slope, depth_reason, Reason.COVER if at_cover else Reason.HEAD_LOSS)


def _full(site: Site, pipe: Pipe, line: Line, why: Reason, regime: str) -> SectionResult:
    length_m = site.section.length_m
    result = result_of(site, pipe, line, line.up_m - line.slope * length_m, why, regime)
    result.depth_ratio, result.velocity_mps = 1.0, pipe.full_velocity(site.flow_lps)
    result.head_loss_m = pipe.loss_m(site.flow_lps, length_m)
    return result


def raise_grade_line(run: Sequence[SectionResult]) -> None:
    """From the free outlet up. Where the losses would leave it below the pipe, air is let in."""
    level_m = run[-1].invert_down_m
    for result in reversed(run):
        bore_m = result.bore_mm / 1000
        result.water_down_m = level_m = max(level_m, result.invert_down_m + bore_m)
        level_m += result.head_loss_m or 0
        result.water_up_m = level_m = max(level_m, result.invert_up_m + bore_m)
