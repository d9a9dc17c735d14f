"""The orifice and the height of the crest, where the engineer leaves them open."""

from hydraulics.core.rounding import round_up
from hydraulics.physics.materials import COMMERCIAL_SIZES_MM, SMALL_SIZES_MM
from hydraulics.units.dry_weather_intake import orifice
from hydraulics.units.dry_weather_intake.inputs import Intake

SIZES_MM: tuple[float, ...] = (*SMALL_SIZES_MM, *(dn for dn in COMMERCIAL_SIZES_MM if dn <= 1000))
HEIGHT_STEP_M = 0.05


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
    lowest = intake.drain_invert_m + HEIGHT_STEP_M
    if intake.tailwater_m is not None:
        lowest = max(
            lowest, intake.tailwater_m + (intake.criteria.tailwater_margin_m or HEIGHT_STEP_M)
        )
    crown = intake.drain_invert_m - intake.step_m + diameter_mm / 1000
    height = max(_height_to_pass(intake, diameter_mm, flow_lps), lowest - crown, HEIGHT_STEP_M)
    return round_up(height, HEIGHT_STEP_M)


def least_orifice(intake: Intake, flow_lps: float) -> float:
    """The first that passes the flow under an allowed crest, or else the nearest miss."""
    least = intake.criteria.min_orifice_mm
    sizes = [size for size in SIZES_MM if size >= least] or [least]
    if height := intake.head_m:
        return next((s for s in sizes if _height_to_pass(intake, s, flow_lps) <= height), sizes[-1])
    room = intake.step_m + intake.criteria.max_weir_ratio * intake.drain_diameter_mm / 1000
    return min(
        sizes, key=lambda s: round(max(room, s / 1000 + crest_height(intake, s, flow_lps)), 9)
    )
