"""The ground that the plant takes: its chambers in one row, as under a street's edge."""

from typing import Annotated

from hydraulics.core.expression import Symbol
from hydraulics.core.formula import formula
from hydraulics.core.rounding import BUILDING_STEP_M, round_up
from hydraulics.core.sources import GEOMETRY
from hydraulics.core.text import _
from hydraulics.units.filter_plant.filters import LEAST_WIDTH_M, STONE_FILTERS
from hydraulics.units.filter_plant.inputs import FilterPlant
from hydraulics.units.filter_plant.profile import END_CHAMBER_M
from hydraulics.units.filter_plant.results import Filters, Profile, Site

Length = Annotated[float, Symbol("C_t", "m", _("length over the walls"), 2)]
Width = Annotated[float, Symbol("L_t", "m", _("width over the walls"), 2)]
SludgeLength = Annotated[float, Symbol("c_l", "m", _("length of the sludge chamber"), 2)]
SludgeWidth = Annotated[float, Symbol("l_l", "m", _("width of the sludge chamber"), 2)]
Wall = Annotated[float, Symbol("e", "m", _("wall thickness"))]
Footprint = Annotated[float, Symbol("A", "m²", _("area taken"), 2)]


@formula(GEOMETRY)
def footprint(
    length: Length, width: Width, sludge_length: SludgeLength, sludge_width: SludgeWidth, wall: Wall
) -> Footprint:
    return length * width + (sludge_length + 2 * wall) * (sludge_width + wall)


def site_of(plant: FilterPlant, built: Filters, profile: Profile) -> Site:
    """The book does not size the sludge chamber. Unless given, it has about one filter's area."""
    wall = plant.wall_m
    return Site(
        length_m=wall + sum(chamber.length_m + wall for chamber in profile.chambers),
        width_m=max(built.width_m, END_CHAMBER_M) + 2 * wall,
        sludge_length_m=STONE_FILTERS * (built.length_m + wall) - wall,
        sludge_width_m=plant.sludge_chamber_width_m
        or max(LEAST_WIDTH_M, round_up(built.width_m / STONE_FILTERS, BUILDING_STEP_M)),
    )
