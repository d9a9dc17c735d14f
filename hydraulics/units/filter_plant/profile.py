"""The levels of the water and of the floors, from the inlet to the outlet."""

from typing import Annotated, Literal

from hydraulics.core.expression import Symbol
from hydraulics.core.formula import formula
from hydraulics.core.sources import CYNAMON
from hydraulics.core.text import _
from hydraulics.units.filter_plant.filters import Drop
from hydraulics.units.filter_plant.inputs import FilterPlant
from hydraulics.units.filter_plant.results import Chamber, Filters, Profile

END_CHAMBER_M = 1.0
# The sand filter's layers. The stone beds are given the same drains, which the book leaves open.
DRAINS_M = GRAVEL_M = WATER_OVER_SAND_M = 0.15

Loss = Annotated[float, Symbol("h_ETE", "m", _("head lost in the plant"), 2)]


@formula(CYNAMON)
def plant_loss(drop: Drop) -> Loss:
    """One drop after each stone filter, one for aeration and one through the sand."""
    return 5 * drop


def hydraulic_profile(plant: FilterPlant, built: Filters) -> Profile:
    """The sand filter runs drowned: draining it freely would lose its whole depth as well."""
    datum, inlet = _inlet_level(plant)
    floor = inlet - built.beds_m[0] - DRAINS_M
    outlet = inlet - plant_loss(plant.drop_m)
    sand_floor = outlet - WATER_OVER_SAND_M - plant.sand_m - GRAVEL_M - DRAINS_M
    return Profile(
        datum=datum,
        inlet=Chamber(END_CHAMBER_M, inlet, floor),
        stone_filters=tuple(
            Chamber(built.length_m, inlet - index * plant.drop_m, floor)
            for index in range(len(built.beds_m))
        ),
        sand_filter=Chamber(built.length_m, outlet + plant.drop_m, sand_floor),
        outlet=Chamber(END_CHAMBER_M, outlet, sand_floor),
    )


def _inlet_level(plant: FilterPlant) -> tuple[Literal["inlet", "receiving_water", "none"], float]:
    if plant.inlet_invert_m is not None:
        return "inlet", plant.inlet_invert_m
    if plant.receiving_level_m is not None:
        return "receiving_water", plant.receiving_level_m + plant_loss(plant.drop_m)
    return "none", 0.0
