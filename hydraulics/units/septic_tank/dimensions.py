"""A rectangular tank that holds the volume needed, around whichever sides the engineer fixed."""

from dataclasses import dataclass
from math import inf, sqrt
from typing import Annotated

from hydraulics.core.expression import Symbol
from hydraulics.core.formula import formula
from hydraulics.core.rounding import BUILDING_STEP_M, round_down, round_up
from hydraulics.core.sources import GEOMETRY, ILLUSTRATIVE, NBR_7229, Source
from hydraulics.core.text import _
from hydraulics.units.septic_tank.inputs import SepticTank
from hydraulics.units.septic_tank.volume import in_band

# NBR 7229's useful depths, by the top of each band of volume (L).
_LEAST_DEPTH_M = {6000: 1.2, 10_000: 1.5, inf: 1.8}
_GREATEST_DEPTH_M = {6000: 2.2, 10_000: 2.5, inf: 2.8}
# The book gives no proportions, and a house's tank is smaller than any that the standard allows.
# It takes the depth of the privy's pit that it may be made from.
SMALL_TANK_L, PIT_DEPTH_M = 1500, 1.0
FIRST_COMPARTMENT_SHARE = 2 / 3

Width = Annotated[float, Symbol("B", "m", _("inside width"), 2)]
Length = Annotated[float, Symbol("L", "m", _("inside length"), 2)]
Depth = Annotated[float, Symbol("h", "m", _("useful depth"), 2)]
Built = Annotated[float, Symbol("V_u", "L", _("useful volume adopted"))]


@formula(GEOMETRY)
def built_volume(width: Width, length: Length, depth: Depth) -> Built:
    return 1000 * width * length * depth


@dataclass(frozen=True)
class DepthRange:
    least_m: float
    greatest_m: float
    source: Source


def depth_range(tank: SepticTank, volume_l: float) -> DepthRange:
    greatest = in_band(_GREATEST_DEPTH_M, volume_l)
    if tank.method == "cynamon" and volume_l <= SMALL_TANK_L:
        return DepthRange(PIT_DEPTH_M, greatest, ILLUSTRATIVE)
    return DepthRange(in_band(_LEAST_DEPTH_M, volume_l), greatest, NBR_7229)


def sides_for(tank: SepticTank, volume_l: float) -> tuple[float, float, float]:
    """The width, length and useful depth. The shallowest tank allowed digs least.

    Beside a side that is fixed, a deeper one is taken if only that has the right proportions.
    """
    shallowest = _shallowest(tank, volume_l)
    steps = round((max(_GREATEST_DEPTH_M.values()) - shallowest[2]) / BUILDING_STEP_M)
    depths = (round(shallowest[2] + n * BUILDING_STEP_M, 9) for n in range(steps + 1))
    trials = (_sides_at(tank, volume_l, depth) for depth in depths)
    return next((sides for sides in trials if _is_in_proportion(tank, *sides)), shallowest)


def _shallowest(tank: SepticTank, volume_l: float) -> tuple[float, float, float]:
    depth = depth_range(tank, volume_l).least_m
    while True:
        sides = _sides_at(tank, volume_l, depth)
        # Rounding the sides up may carry the tank into a deeper band.
        least = depth_range(tank, built_volume(*sides)).least_m
        if least <= depth:
            return sides
        depth = least


def _is_in_proportion(tank: SepticTank, width: float, length: float, depth: float) -> bool:
    depths = depth_range(tank, built_volume(width, length, depth))
    is_shaped = tank.min_length_ratio <= round(length / width, 9) <= tank.max_length_ratio
    return is_shaped and depths.least_m <= depth <= depths.greatest_m


def _sides_at(tank: SepticTank, volume_l: float, least_depth: float) -> tuple[float, float, float]:
    if tank.width_m and tank.length_m:
        needed = round_up(volume_l / 1000 / (tank.width_m * tank.length_m), BUILDING_STEP_M)
        return tank.width_m, tank.length_m, tank.depth_m or max(least_depth, needed)
    depth = tank.depth_m or least_depth
    area = volume_l / 1000 / depth
    if tank.length_m:
        needed = max(area / tank.length_m, tank.length_m / tank.max_length_ratio)
        return max(tank.min_width_m, round_up(needed, BUILDING_STEP_M)), tank.length_m, depth
    width = tank.width_m or max(
        tank.min_width_m, round_down(sqrt(area / tank.min_length_ratio), BUILDING_STEP_M)
    )
    return width, round_up(max(area / width, tank.min_length_ratio * width), BUILDING_STEP_M), depth


def compartment_lengths(tank: SepticTank, length_m: float) -> tuple[float, ...]:
    if tank.compartments == 1:
        return (length_m,)
    first = round_up(FIRST_COMPARTMENT_SHARE * length_m, BUILDING_STEP_M)
    return first, round(length_m - first, 9)
