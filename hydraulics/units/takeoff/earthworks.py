"""Trenches and pits: what is dug, shored, filled again and carted away."""

from collections.abc import Iterator
from typing import NamedTuple

from hydraulics.core.formula import Step
from hydraulics.core.text import _
from hydraulics.units.takeoff import formulas, items
from hydraulics.units.takeoff.assumptions import Assumptions
from hydraulics.units.takeoff.items import SLACK_M, band_at, banded, bands_of
from hydraulics.units.takeoff.tally import Takeoff


class Cut(NamedTuple):
    """A stretch whose depth changes steadily from one end to the other."""

    length_m: float
    first_m: float
    last_m: float

    @property
    def mean_m(self) -> float:
        return (self.first_m + self.last_m) / 2

    def deeper_than(self, depth_m: float) -> "Cut":
        least, greatest = sorted((self.first_m, self.last_m))
        if greatest <= depth_m + SLACK_M:
            return Cut(0, depth_m, depth_m)
        if least >= depth_m:
            return self
        return Cut(self.length_m * (greatest - depth_m) / (greatest - least), depth_m, greatest)

    def area_below(self, depth_m: float) -> float:
        """Of its long section."""
        part = self.deeper_than(depth_m)
        return part.length_m * (part.mean_m - depth_m) if part.length_m else 0


class Trench(NamedTuple):
    """`invert` is the depth of the pipe's invert. `location` is what it is laid under."""

    invert: Cut
    diameter_mm: float
    location: str = "street"
    stage: int = 1

    def cut(self, assumptions: Assumptions) -> Cut:
        """To the underside of the bedding, and only where the invert is below the ground."""
        length_m, first_m, last_m = self.invert.deeper_than(0)
        bed_m = assumptions.earthworks.bedding_m
        return Cut(length_m, first_m + bed_m, last_m + bed_m)

    def surface(self, assumptions: Assumptions) -> str:
        paving = assumptions.paving
        return {"street": paving.street, "pavement": paving.pavement}.get(self.location, "none")


def dig_trench(takeoff: Takeoff, trench: Trench) -> None:
    assumptions, stage = takeoff.assumptions, trench.stage
    rules, cut, diameter_m = (
        assumptions.earthworks,
        trench.cut(assumptions),
        trench.diameter_mm / 1000,
    )
    takeoff.add(items.SETTING_OUT, trench.invert.length_m, stage)
    if not cut.length_m:
        return
    width_m = formulas.trench_width(rules.least_width_m, diameter_m, rules.working_room_m)
    dug_m3 = _excavate(takeoff, "excavation", cut, width_m, stage)
    shored = cut.deeper_than(rules.shored_below_m)
    shoring = banded("shoring", band_at(shored.mean_m, rules.depth_bands_m))
    takeoff.add(shoring, formulas.shoring(shored.length_m, shored.mean_m), stage)
    bed_m3 = formulas.bedding(cut.length_m, width_m, rules.bedding_m)
    takeoff.add(items.BEDDING, bed_m3, stage)
    _fill(takeoff, dug_m3, formulas.backfill(dug_m3, bed_m3, diameter_m, cut.length_m), stage)
    if (surface := trench.surface(assumptions)) != "none":
        for item in items.paving(surface):
            area_m2 = formulas.paving(cut.length_m, width_m, assumptions.paving.overcut_m)
            takeoff.add(item, area_m2, stage)


def dig_pit(
    takeoff: Takeoff, *, area_m2: float, perimeter_m: float, depth_m: float, taken_m3: float
) -> None:
    """`taken_m3` is the part of it that the structure fills."""
    rules = takeoff.assumptions.earthworks
    dug_m3 = _excavate(takeoff, "pit", Cut(1, depth_m, depth_m), area_m2, 1)
    if depth_m > rules.shored_below_m + SLACK_M:
        shoring = banded("pit_shoring", band_at(depth_m, rules.depth_bands_m))
        takeoff.add(shoring, perimeter_m * depth_m)
    _fill(takeoff, dug_m3, dug_m3 - taken_m3, 1)


def _excavate(takeoff: Takeoff, family: str, cut: Cut, width_m: float, stage: int) -> float:
    rules = takeoff.assumptions.earthworks
    dug_m3, rock = formulas.excavation(cut.length_m, width_m, cut.mean_m), rules.rock_percent / 100
    volumes = {band_at(cut.mean_m, rules.depth_bands_m): dug_m3}
    if rules.banding == "layers":
        volumes = {
            band: width_m * (cut.area_below(band.top_m) - cut.area_below(band.foot_m))
            for band in bands_of(rules.depth_bands_m)
        }
    for band, volume_m3 in volumes.items():
        takeoff.add(banded(family, band), volume_m3 * (1 - rock), stage)
        takeoff.add(banded("rock", band), volume_m3 * rock, stage)
    return dug_m3


def _fill(takeoff: Takeoff, dug_m3: float, room_m3: float, stage: int) -> None:
    """Rock never goes back, so more may have to be borrowed than the engineer's share."""
    rules, backfill_m3 = takeoff.assumptions.earthworks, max(room_m3, 0)
    soil_m3 = dug_m3 * (1 - rules.rock_percent / 100)
    reused_m3 = min(soil_m3, backfill_m3 * (1 - rules.borrowed_percent / 100))
    takeoff.add(items.BACKFILL, backfill_m3, stage)
    takeoff.add(items.BORROW, backfill_m3 - reused_m3, stage)
    takeoff.add(items.DISPOSAL, (dug_m3 - reused_m3) * (1 + rules.bulking_percent / 100), stage)


def trench_steps(trench: Trench, assumptions: Assumptions) -> Iterator[Step]:
    """The workings of `dig_trench`, for a reader."""
    rules, cut, diameter_m = (
        assumptions.earthworks,
        trench.cut(assumptions),
        trench.diameter_mm / 1000,
    )
    length_m, shored = cut.length_m, cut.deeper_than(rules.shored_below_m)
    width = formulas.trench_width.step(
        _("Width of the trench"), rules.least_width_m, diameter_m, rules.working_room_m
    )
    dug = formulas.excavation.step(_("Excavation"), length_m, width.value, cut.mean_m)
    bed = formulas.bedding.step(_("Bedding of sand"), length_m, width.value, rules.bedding_m)
    yield from (width, dug)
    if shored.length_m:
        yield formulas.shoring.step(_("Shoring of both walls"), shored.length_m, shored.mean_m)
    yield bed
    fill = formulas.backfill.step(_("Backfill"), dug.value, bed.value, diameter_m, length_m)
    if fill.value > 0:
        yield fill
    if trench.surface(assumptions) != "none":
        yield formulas.paving.step(_("Paving"), length_m, width.value, assumptions.paving.overcut_m)
