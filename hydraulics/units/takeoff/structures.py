"""Buried chambers of reinforced concrete, measured ahead of their structural design."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import pi

from hydraulics.core.text import _
from hydraulics.units.takeoff.earthworks import dig_pit
from hydraulics.units.takeoff.items import Item
from hydraulics.units.takeoff.tally import Takeoff

CONCRETE = Item("concrete", _("Concrete for walls and slabs"), "m³")
FORMWORK = Item("formwork", _("Formwork for walls and slabs"), "m²")
STEEL = Item("steel", _("Steel reinforcement"), "kg")
WATERPROOFING = Item("waterproofing", _("Waterproofing of walls and floor"), "m²")
COVER = Item("part/cover", _("Cover for access and inspection"), "un")


@dataclass(frozen=True)
class Plan:
    """A rectangle or, with no `length_m`, a circle of that width."""

    width_m: float
    length_m: float | None = None

    def widened(self, by_m: float) -> "Plan":
        return Plan(self.width_m + 2 * by_m, self.length_m and self.length_m + 2 * by_m)

    @property
    def area_m2(self) -> float:
        return self.width_m * (self.length_m or pi * self.width_m / 4)

    @property
    def perimeter_m(self) -> float:
        return 2 * (self.width_m + self.length_m) if self.length_m else pi * self.width_m


def build_chambers(
    takeoff: Takeoff, outside: Plan, chambers: Sequence[Plan], height_m: float
) -> None:
    """A block with a hollow for each chamber, a floor, and a roof whose top is at the ground."""
    rules = takeoff.assumptions.structures
    depth_m = height_m + 2 * rules.slab_m
    block_m3, pit = outside.area_m2 * depth_m, outside.widened(rules.pit_room_m)
    floors_m2 = sum(chamber.area_m2 for chamber in chambers)
    walls_m2 = sum(chamber.perimeter_m for chamber in chambers) * height_m
    concrete_m3 = block_m3 - floors_m2 * height_m
    takeoff.add(CONCRETE, concrete_m3)
    takeoff.add(STEEL, concrete_m3 * rules.steel_kg_per_m3)
    # The roof's underside is as large as the floors, which need no form themselves.
    takeoff.add(FORMWORK, outside.perimeter_m * depth_m + walls_m2 + floors_m2)
    takeoff.add(WATERPROOFING, walls_m2 + floors_m2)
    takeoff.add(COVER, len(chambers))
    dig_pit(
        takeoff,
        area_m2=pit.area_m2,
        perimeter_m=pit.perimeter_m,
        depth_m=depth_m,
        taken_m3=block_m3,
    )


def height_to_ground(
    takeoff: Takeoff, *, floor_m: float, inlet_m: float, ground_m: float | None
) -> float:
    """From a chamber's floor to the underside of its roof, which is never below its inlet."""
    rules = takeoff.assumptions.structures
    if ground_m is None:
        ground_m = inlet_m + rules.inlet_depth_m
        takeoff.notes.append(_("It has no ground level, so the depth of its inlet is assumed."))
    return max(ground_m - rules.slab_m, inlet_m) - floor_m
