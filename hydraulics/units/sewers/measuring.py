"""The quantities that every kind of network has: pipes in their trenches, and manholes."""

from collections.abc import Iterator

from hydraulics.units.sewers.results import LaidSection
from hydraulics.units.takeoff.earthworks import Cut, Trench, dig_trench
from hydraulics.units.takeoff.items import Item, band_at, banded
from hydraulics.units.takeoff.tally import Takeoff


def trenches_of(laid: LaidSection, location: str, stage: int = 1) -> Iterator[Trench]:
    for piece in laid.pieces():
        up_m = laid.ground_at(piece.from_m) - piece.invert_up_m
        down_m = laid.ground_at(piece.to_m) - piece.invert_down_m
        yield Trench(
            Cut(piece.to_m - piece.from_m, up_m, down_m), laid.diameter_mm, location, stage
        )


def measure_section(
    takeoff: Takeoff, laid: LaidSection, pipe: Item, location: str, stage: int
) -> None:
    takeoff.add(pipe, laid.length_m, stage)
    for trench in trenches_of(laid, location, stage):
        dig_trench(takeoff, trench)


def measure_manhole(takeoff: Takeoff, kind: str, depth_m: float, stage: int) -> None:
    band = band_at(depth_m, takeoff.assumptions.structures.manhole_bands_m)
    takeoff.add(banded(f"manhole/{kind}", band), 1, stage)
