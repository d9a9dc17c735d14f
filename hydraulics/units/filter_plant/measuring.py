"""A filter plant's quantities."""

from hydraulics.core.text import _
from hydraulics.units.filter_plant.inputs import FilterPlant
from hydraulics.units.filter_plant.profile import GRAVEL_M
from hydraulics.units.filter_plant.results import PlantResults
from hydraulics.units.takeoff.items import Item
from hydraulics.units.takeoff.structures import Plan, build_chambers, height_to_ground
from hydraulics.units.takeoff.tally import Takeoff

STONE = Item("filling/stone", _("Crushed stone for the filters"), "m³")
SAND = Item("filling/sand", _("Sand for the filter"), "m³")
GRAVEL = Item("filling/gravel", _("Gravel under the sand"), "m³")
DRAINS = Item("filling/drains", _("Underdrains of the filters"), "m²")


def measure(takeoff: Takeoff, plant: FilterPlant, results: PlantResults) -> None:
    """As one block over its whole footprint, with every chamber as deep as the deepest."""
    built, profile, site = results.built, results.profile, results.site
    inside_m = site.width_m - 2 * plant.wall_m
    chambers = [Plan(inside_m, chamber.length_m) for chamber in profile.chambers]
    chambers.append(Plan(site.sludge_width_m, site.sludge_length_m))
    height_m = height_to_ground(
        takeoff,
        floor_m=min(chamber.floor_m for chamber in profile.chambers),
        inlet_m=profile.inlet.water_m,
        # Without a datum the plant's levels are its own, and say nothing of the ground.
        ground_m=None if profile.datum == "none" else plant.ground_m,
    )
    outside = Plan(results.footprint_m2 / site.length_m, site.length_m)
    build_chambers(takeoff, outside, chambers, height_m)
    takeoff.notes.append(_("All its chambers are taken to be as deep as the deepest."))
    takeoff.add(STONE, built.stone_m3)
    takeoff.add(SAND, built.sand_m3)
    takeoff.add(GRAVEL, built.area_m2 * GRAVEL_M)
    takeoff.add(DRAINS, built.area_m2 * (len(profile.stone_filters) + 1))
