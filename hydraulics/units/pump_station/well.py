"""The wet well: its volumes and times, and the levels that are left to Soleira."""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from math import pi, sqrt
from typing import Annotated

from hydraulics.core.expression import Symbol
from hydraulics.core.faults import Fault, InputError
from hydraulics.core.formula import Step, formula
from hydraulics.core.quantities import Bore, Velocity
from hydraulics.core.rounding import round_up
from hydraulics.core.sources import CONTINUITY, GEOMETRY, NBR_12208, SAO_JOAO, Source
from hydraulics.core.text import _
from hydraulics.physics.friction import full_velocity
from hydraulics.units.pump_station.criteria import DETENTION_CLAUSE
from hydraulics.units.pump_station.inputs import PumpStation, Well
from hydraulics.units.pump_station.power import MeanInflow, Pumped
from hydraulics.units.pump_station.results import Switch, WellLevels

LEVEL_STEP_M = 0.05

WellDiameter = Annotated[float, Symbol("D_p", "m", _("diameter of the well"))]
WellLength = Annotated[float, Symbol("L_p", "m", _("length of the well"))]
WellWidth = Annotated[float, Symbol("B_p", "m", _("width of the well"))]
Area = Annotated[float, Symbol("A_p", "m²", _("area of the well"))]
Cycle = Annotated[float, Symbol("T", "min", _("cycle time"))]
High = Annotated[float, Symbol("NA_max", "m", _("highest water level"), 3)]
Low = Annotated[float, Symbol("NA_min", "m", _("lowest water level"), 3)]
Floor = Annotated[float, Symbol("z_f", "m", _("level of the floor"), 3)]
Required = Annotated[float, Symbol("V_min", "m³", _("least useful volume"))]
Useful = Annotated[float, Symbol("V_u", "m³", _("useful volume"))]
Effective = Annotated[float, Symbol("V_e", "m³", _("effective volume"))]
Detention = Annotated[float, Symbol("T_d", "min", _("detention time"))]
Starts = Annotated[float, Symbol("N_p", "", _("starts per hour"))]
Submergence = Annotated[float, Symbol("S", "m", _("least submergence"))]


@formula(GEOMETRY)
def circle_area(diameter: WellDiameter) -> Area:
    return pi * diameter**2 / 4


@formula(GEOMETRY)
def rectangle_area(length: WellLength, width: WellWidth) -> Area:
    return length * width


@formula(SAO_JOAO)
def required_volume(pumped: Pumped, cycle: Cycle) -> Required:
    return pumped / 1000 * (60 * cycle / 4)


@formula(GEOMETRY)
def useful_volume(area: Area, high: High, low: Low) -> Useful:
    return area * (high - low)


@formula(NBR_12208.at("3.4"))
def effective_volume(area: Area, high: High, low: Low, floor: Floor) -> Effective:
    return area * ((high + low) / 2 - floor)


@formula(DETENTION_CLAUSE)
def detention_time(volume: Effective, mean: MeanInflow) -> Detention:
    return 1000 * volume / (60 * mean)


@formula(CONTINUITY)
def most_starts(pumped: Pumped, volume: Useful) -> Starts:
    """The cycle is shortest when the inflow is half the pumped flow."""
    return 3.6 * pumped / (4 * volume)


@formula(Source(_("Gordon's formula, for a one-sided approach")))
def least_submergence(velocity: Velocity, bore: Bore) -> Submergence:
    return 0.7245 * velocity * sqrt(bore)


def area_step(well: Well) -> Step:
    caption = _("Area of the well")
    if well.diameter_m:
        return circle_area.step(caption, well.diameter_m)
    return rectangle_area.step(caption, well.length_m or 0, well.width_m or 0)


def submergence_step(pump_lps: float, bore_mm: float) -> Step:
    bore = bore_mm / 1000
    caption = _("Submergence against vortices")
    return least_submergence.step(caption, full_velocity(pump_lps / 1000, bore), bore)


def _bands(
    station: PumpStation, added_lps: Sequence[float], area_m2: float | None = None
) -> list[float]:
    """The depth that each duty pump needs, for its cycle and between its two switches."""
    area, least = area_m2 or area_step(station.well).value, station.criteria.min_useful_depth_m
    return [max(required_volume(q, station.design_cycle_min) / area, least) for q in added_lps]


def useful_depth(
    station: PumpStation, added_lps: Sequence[float], area_m2: float | None = None
) -> float:
    """In the station's well, or in one of this area."""
    return round_up(sum(_bands(station, added_lps, area_m2)), LEVEL_STEP_M)


def settle_levels(
    station: PumpStation, inlet_m: float | None, depth_m: float, submergence_m: float
) -> WellLevels:
    """The levels as given, with the blank ones this useful depth and this submergence apart."""
    well, criteria, axis = station.well, station.criteria, station.pump_axis_m
    clearance, is_submersible = criteria.floor_clearance_m, station.installation == "submersible"
    floor, low, high = well.floor_m, well.min_level_m, well.max_level_m
    mouth = axis if is_submersible else None
    if mouth is None and floor is not None:
        mouth = floor + clearance
    if high is None and low is None and mouth is None:
        if inlet_m is None:
            message = _("Give this level, or one of the well's, so that the rest can be proposed.")
            raise InputError([Fault(("inlet_invert_m",), message)])
        high = inlet_m - criteria.inlet_clearance_m
    if low is None:
        low = high - depth_m if high is not None else (mouth or 0) + submergence_m
    if high is None:
        high = low + depth_m
    if mouth is None:
        mouth = low - submergence_m
    if floor is None:
        floor = min(mouth, low, mouth if axis is None else axis) - clearance
    floor, low, high, mouth = (round(level, 9) for level in (floor, low, high, mouth))
    whole = Well.model_construct(floor_m=floor, min_level_m=low, max_level_m=high)
    if faults := list(station.level_faults(whole)):
        raise InputError(faults)
    return WellLevels(floor, low, high, mouth if axis is None else axis, mouth, inlet_m)


def switches(
    station: PumpStation, levels: WellLevels, added_lps: Sequence[float]
) -> tuple[Switch, ...]:
    """Each pump gets the band that it needs or, in a shallow well, one as the flow that it adds.

    Each then cycles no faster than a single pump of the whole flow would in the whole volume.
    """
    depth, bands = levels.max_level_m - levels.min_level_m, _bands(station, added_lps)
    shares = list(accumulate(bands if sum(bands) <= depth + 1e-9 else added_lps, initial=0.0))
    marks = [levels.min_level_m + depth * share / shares[-1] for share in shares]
    return tuple(Switch(start, stop) for stop, start in pairwise(marks))
