"""The figures of a section that has been laid: its levels, its depths and its flow."""

from collections.abc import Iterator
from dataclasses import replace

from hydraulics.physics.materials import Size
from hydraulics.physics.part_full import tractive_stress
from hydraulics.units.network.criteria import Criteria
from hydraulics.units.network.layout import Section
from hydraulics.units.network.pipe import Pipe, Stream
from hydraulics.units.network.results import SectionResult
from hydraulics.units.network.sizing import Laid
from hydraulics.units.sewers.allowance import slopes_within
from hydraulics.units.sewers.reasons import Reason


def result_of(
    laid: Laid,
    section: Section,
    grounds: tuple[float, float],
    loads: tuple[float, float, float, float],
    floor_lps: float,
) -> SectionResult:
    """`loads` are its initial and final point flows, and then its whole flows."""
    pipe, up_m, down_m = laid.pipe, laid.up_m, section.invert_down_m
    if down_m is None:
        down_m = up_m - laid.slope * section.length_m
    depth_up_m, depth_down_m = grounds[0] - up_m, grounds[1] - down_m
    result = SectionResult(
        section.length_m,
        *grounds,
        up_m,
        down_m,
        depth_up_m,
        depth_down_m,
        min(depth_up_m, depth_down_m) - pipe.height_m,
        pipe.size.nominal_mm,
        pipe.size.bore_mm,
        laid.slope,
        laid.slope_reason,
        laid.diameter_reason,
        laid.depth_reason,
        pipe.material,
        pipe.manning_n,
        *loads,
    )
    _add_streams(result, pipe, laid.stream, floor_lps)
    return result


def mark_existing(result: SectionResult) -> None:
    """What was left blank keeps the reason for which it is proposed."""
    if result.diameter_reason is Reason.GIVEN:
        result.diameter_reason = Reason.EXISTING
    if result.slope_reason is Reason.GIVEN:
        result.slope_reason = Reason.EXISTING
        if result.depth_reason is Reason.FIXED_INVERT:
            result.depth_reason = Reason.EXISTING
    if result.depth_reason is Reason.GIVEN:
        result.depth_reason = Reason.EXISTING


def at_other_slopes(result: SectionResult, criteria: Criteria) -> Iterator[SectionResult]:
    """Its flow at each slope within its allowance that may suit some rule best."""
    pipe = Pipe(Size(result.diameter_mm, result.bore_mm), result.manning_n, result.material)
    initial_m3s, final_m3s = _design_flows(result, criteria.min_flow_lps)
    ends = slopes_within(result.slope, result.allowance.slope if result.allowance else 0)
    for slope in pipe.telling_slopes(*ends, final_m3s):
        other = replace(result, slope=slope, tractive_pa=None, depth_ratio_final=None)
        greatest = pipe.stream(max(initial_m3s, final_m3s), slope)
        _add_streams(other, pipe, greatest, criteria.min_flow_lps)
        yield other


def _design_flows(result: SectionResult, floor_lps: float) -> tuple[float, float]:
    """The initial and the final, in m³/s."""
    return (
        max(result.flow_initial_lps, floor_lps) / 1000,
        max(result.flow_final_lps, floor_lps) / 1000,
    )


def _add_streams(
    result: SectionResult, pipe: Pipe, greatest: Stream | None, floor_lps: float
) -> None:
    """`greatest` is the stream at the greater of the two flows."""
    slope, (initial_m3s, final_m3s) = result.slope, _design_flows(result, floor_lps)
    initial = greatest if initial_m3s >= final_m3s else pipe.stream(initial_m3s, slope)
    final = greatest if final_m3s >= initial_m3s else pipe.stream(final_m3s, slope)
    if initial:
        result.depth_ratio_initial = initial.depth_ratio
        result.velocity_initial_mps = initial.velocity_mps
        result.tractive_pa = tractive_stress.function(initial.radius_m, slope)
    if final:
        result.depth_ratio_final = final.depth_ratio
        result.velocity_final_mps = final.velocity_mps
        result.critical_velocity_mps = final.critical_mps
        result.water_up_m = result.invert_up_m + final.depth_ratio * pipe.bore_m
        result.water_down_m = result.invert_down_m + final.depth_ratio * pipe.bore_m
