"""The vent, the overflow and the barrels' profile."""

from collections.abc import Sequence
from math import cos, pi, radians, sin, sqrt
from typing import Annotated

from hydraulics.core.expression import Symbol
from hydraulics.core.faults import Fault, InputError
from hydraulics.core.formula import formula
from hydraulics.core.record import Workings
from hydraulics.core.rounding import nearest_size, round_up
from hydraulics.core.sources import PRACTICE, TSUTIYA
from hydraulics.core.text import _, metres
from hydraulics.physics.materials import SMALL_SIZES_MM
from hydraulics.units.inverted_siphon.inputs import InvertedSiphon, ground_below_crown
from hydraulics.units.inverted_siphon.results import Geometry

SMALL_VENT_SIZES_MM = SMALL_SIZES_MM
SCHEMATIC_DEPTH_M = 3.0

AreaRatio = Annotated[float, Symbol("r", "", _("vent area over the barrels' area"))]
TotalArea = Annotated[float, Symbol("ΣS", "m²", _("total area of the barrels"))]
VentBore = Annotated[float, Symbol("D_v", "m", _("diameter of the vent"))]
HighestLevel = Annotated[float, Symbol("z_max", "m", _("highest water level to stay above"), 3)]
Freeboard = Annotated[float, Symbol("b", "m", _("freeboard"))]
Crown = Annotated[float, Symbol("z_c", "m", _("crown level of the inlet sewer"), 3)]
OverflowLevel = Annotated[float, Symbol("z_e", "m", _("level of the overflow"), 3)]


@formula(TSUTIYA)
def vent_bore(ratio: AreaRatio, area: TotalArea) -> VentBore:
    return sqrt(4 * ratio * area / pi)


@formula(PRACTICE)
def overflow_level(highest: HighestLevel, freeboard: Freeboard, crown: Crown) -> OverflowLevel:
    return max(highest + freeboard, crown)


def size_vent(
    siphon: InvertedSiphon, barrels_mm: Sequence[float], workings: Workings
) -> tuple[float, float]:
    """The vent's required and adopted diameters, in millimetres."""
    area = sum(pi * (diameter / 1000) ** 2 / 4 for diameter in barrels_mm)
    step = vent_bore.step(_("Diameter of the vent"), siphon.criteria.vent_area_ratio, area)
    required_mm = workings.show("vent", step) * 1000
    sizes = (*SMALL_VENT_SIZES_MM, *siphon.criteria.diameters_mm)
    return required_mm, siphon.vent_diameter_mm or float(nearest_size(required_mm, sizes))


def set_overflow(siphon: InvertedSiphon, highest_level_m: float, workings: Workings) -> float:
    """As given, or else the lowest that spills only once the inlet sewer runs full."""
    overflow = siphon.overflow
    if overflow.level_m is not None:
        return overflow.level_m
    if overflow.receiving_level_m is not None:
        highest_level_m = max(highest_level_m, overflow.receiving_level_m)
    crown_m = siphon.sewer.invert_m + siphon.sewer.diameter_mm / 1000
    step = overflow_level.step(_("Overflow level"), highest_level_m, overflow.freeboard_m, crown_m)
    return round_up(workings.show("overflow", step), 0.01)


def lay_profile(siphon: InvertedSiphon, outlet_floor_m: float, outlet_bore_m: float) -> Geometry:
    """A trapezium from one chamber's floor to the other's, as long as the barrels."""
    profile, floors = siphon.profile, (siphon.sewer.invert_m, outlet_floor_m)
    outlet_crown_m = outlet_floor_m + outlet_bore_m
    if profile.ground_outlet_m is not None and profile.ground_outlet_m < outlet_crown_m:
        fault = Fault(("profile", "ground_outlet_m"), ground_below_crown(outlet_crown_m))
        raise InputError([fault])
    angle = radians(profile.leg_angle_deg)
    low_m = profile.low_invert_m
    if low_m is None:
        spare_m = siphon.length_m * sin(angle) - abs(floors[0] - floors[1])
        low_m = min(floors) - min(SCHEMATIC_DEPTH_M, max(spare_m, 0) / 4)
    elif low_m >= min(floors):
        message = _(
            "The barrels must dip below both chambers' floors; the lower is at {level}.",
            level=metres(min(floors)),
        )
        raise InputError([Fault(("profile", "low_invert_m"), message)])
    descent_m, ascent_m = ((floor - low_m) / sin(angle) for floor in floors)
    bottom_m = siphon.length_m - descent_m - ascent_m
    if bottom_m < 0:
        message = _(
            "The two legs alone are {legs} long between these levels, which is more than this "
            "length. Check the length, the levels and the angle of the legs.",
            legs=metres(descent_m + ascent_m),
        )
        raise InputError([Fault(("length_m",), message)])
    runs = (descent_m * cos(angle), bottom_m, ascent_m * cos(angle))
    return Geometry(low_m, profile.low_invert_m is None, *runs, span_m=sum(runs))
