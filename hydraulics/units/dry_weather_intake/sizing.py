"""The orifice and the height of the crest, where the engineer leaves them open."""

from collections.abc import Sequence

from hydraulics.core.rounding import round_up
from hydraulics.physics.materials import COMMERCIAL_SIZES_MM, SMALL_SIZES_MM
from hydraulics.units.dry_weather_intake import orifice
from hydraulics.units.dry_weather_intake.inputs import Intake

SIZES_MM: tuple[float, ...] = (*SMALL_SIZES_MM, *(dn for dn in COMMERCIAL_SIZES_MM if dn <= 1000))
HEIGHT_STEP_M = 0.05
# For a crest that has no room for a whole step.
FINE_STEP_M = 0.01
_STEPS_M = (HEIGHT_STEP_M, FINE_STEP_M)


def datum_below_crown(intake: Intake, diameter_mm: float) -> float:
    return diameter_mm / 2000 if intake.head_from == "centre" else 0


def _height_to_pass(intake: Intake, diameter_mm: float, flow_lps: float) -> float:
    area = orifice.orifice_area(diameter_mm / 1000)
    head = orifice.required_head(flow_lps / 1000, intake.discharge_coefficient, area)
    return head - datum_below_crown(intake, diameter_mm)


def crest_height(intake: Intake, diameter_mm: float, flow_lps: float) -> float:
    """As given, or the least that passes the flow and stands clear of the drain and tailwater."""
    if intake.head_m:
        return intake.head_m
    coarse, fine = (_height_in(step, intake, diameter_mm, flow_lps) for step in _STEPS_M)
    room = _room(intake, diameter_mm)
    return fine if fine <= room < coarse else coarse


def _height_in(step_m: float, intake: Intake, diameter_mm: float, flow_lps: float) -> float:
    lowest = intake.drain_invert_m + step_m
    if intake.tailwater_m is not None:
        lowest = max(lowest, intake.tailwater_m + (intake.criteria.tailwater_margin_m or step_m))
    to_clear = lowest - _crown(intake, diameter_mm)
    return round_up(max(_height_to_pass(intake, diameter_mm, flow_lps), to_clear, step_m), step_m)


def _crown(intake: Intake, diameter_mm: float) -> float:
    return intake.drain_invert_m - intake.step_m + diameter_mm / 1000


def _room(intake: Intake, diameter_mm: float) -> float:
    """From the orifice's crown up to the highest crest allowed."""
    allowed = intake.criteria.max_weir_ratio * intake.drain_diameter_mm / 1000
    return round(intake.step_m + allowed - diameter_mm / 1000, 9)


def least_orifice(intake: Intake, flow_lps: float) -> float:
    """The first that passes the flow under an allowed crest, or else the nearest miss."""
    least = intake.criteria.min_orifice_mm
    sizes = [size for size in SIZES_MM if size >= least] or [least]
    if height := intake.head_m:
        return _under_given_crest(intake, sizes, height, flow_lps)

    def excess(size: float, step_m: float) -> float:
        return round(_height_in(step_m, intake, size, flow_lps) - _room(intake, size), 9)

    fitting = (size for step_m in _STEPS_M for size in sizes if excess(size, step_m) <= 0)
    return next(fitting, min(sizes, key=lambda size: excess(size, HEIGHT_STEP_M)))


def _under_given_crest(
    intake: Intake, sizes: Sequence[float], height: float, flow_lps: float
) -> float:
    """The crest rises with the orifice's crown, so a larger one may clear the drain or the tide."""
    passing = [size for size in sizes if _height_to_pass(intake, size, flow_lps) <= height]

    def serves(size: float) -> bool:
        crest, tail_m = round(_crown(intake, size) + height, 9), intake.tailwater_m
        is_clear = tail_m is None or crest >= round(tail_m + intake.criteria.tailwater_margin_m, 9)
        return is_clear and crest > intake.drain_invert_m and height <= _room(intake, size)

    return next(filter(serves, passing), passing[0] if passing else sizes[-1])
