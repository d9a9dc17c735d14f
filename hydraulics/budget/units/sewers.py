"""Networks: their pipes, trenches, manholes and drop pipes."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from math import ceil

from hydraulics.budget import items
from hydraulics.budget.earthworks import Cut, Trench, dig_trench
from hydraulics.budget.items import Item, Material, band_at, banded, sized
from hydraulics.budget.takeoff import Takeoff
from hydraulics.materials import MATERIAL_NAMES
from hydraulics.network import Network, NetworkResults, Section
from hydraulics.network.results import LaidSection, ManholeResult
from hydraulics.small_bore import SmallBore, SmallBoreResults
from hydraulics.text import _

HOUSEHOLD_TANK = Item("household_tank", _("Septic tank for one lot"), "un")
FLUSHING_SIPHON = Item("part/flushing_siphon", _("Flushing siphon"), "un")
MATERIALS: Mapping[str | None, Material] = {
    None: items.ANY_MATERIAL,
    **{key: Material(key, name) for key, name in MATERIAL_NAMES.items()},
}


def trenches_of(laid: LaidSection, location: str, stage: int = 1) -> Iterator[Trench]:
    for piece in laid.pieces():
        up_m = laid.ground_at(piece.from_m) - piece.invert_up_m
        down_m = laid.ground_at(piece.to_m) - piece.invert_down_m
        yield Trench(
            Cut(piece.to_m - piece.from_m, up_m, down_m), laid.diameter_mm, location, stage
        )


def measure_network(takeoff: Takeoff, network: Network, results: NetworkResults) -> None:
    laid = list(results.sections.values())
    measure_gravity(takeoff, network.sections, laid, (r.material for r in laid), results.manholes)


def measure_gravity(
    takeoff: Takeoff,
    sections: Sequence[Section],
    laid: Sequence[LaidSection],
    materials: Iterable[str | None],
    manholes: Mapping[str, ManholeResult],
) -> None:
    """A manhole is built with the first of its sections, unless one of them already exists."""
    new_outlets = {s.start: s.stage for s in sections if not (s.head or s.existing)}
    stages: dict[str, int] = {}
    for section, result, material in zip(sections, laid, materials, strict=True):
        stage = 0 if section.existing else section.stage
        for name in (section.start, section.end):
            stages[name] = min(stage, stages.get(name, stage))
        if stage:
            pipe = items.pipe(MATERIALS[material], result.diameter_mm)
            _lay(takeoff, result, pipe, section.location, stage)
        # An existing pipe needs a new drop pipe if it is the outlet below it that is new.
        if drop_stage := stage or new_outlets.get(section.end):
            _drop_pipe(takeoff, result, drop_stage)
    for name, stage in stages.items():
        if stage:
            _manhole(takeoff, manholes[name].kind, manholes[name].depth_m, stage)


def measure_small_bore(takeoff: Takeoff, network: SmallBore, results: SmallBoreResults) -> None:
    for section, result in zip(network.sections, results.sections.values(), strict=True):
        pipe = items.pipe(MATERIALS[network.material], result.diameter_mm, is_bore=True)
        _lay(takeoff, result, pipe, section.location, 1)
        # A TIL stands at the top of each step's lower piece.
        for piece in result.pieces()[1:]:
            _manhole(takeoff, "TIL", result.ground_at(piece.from_m) - piece.invert_up_m, 1)
    for manhole in results.manholes.values():
        _manhole(takeoff, manhole.kind, manhole.depth_m, 1)
    for connection in network.connections:
        diameter_mm = results.connections[connection.id].diameter_mm
        what = _("House connection under pressure, with its trench")
        item = sized("part/connection", what, diameter_mm, "m", is_bore=True)
        takeoff.add(item, connection.length_m)
    if takeoff.assumptions.structures.household_tanks:
        flushed = (section for section in network.sections if section.flushed)
        takeoff.add(
            HOUSEHOLD_TANK, _lots(network, (s.sides * s.length_m for s in network.sections))
        )
        takeoff.add(FLUSHING_SIPHON, _lots(network, (s.sides * s.length_m for s in flushed)))


def _lots(network: SmallBore, sides_m: Iterable[float]) -> int:
    return ceil(round(sum(sides_m) * network.lots.occupancy / network.lots.frontage_m, 6))


def _lay(takeoff: Takeoff, laid: LaidSection, pipe: Item, location: str, stage: int) -> None:
    takeoff.add(pipe, laid.length_m, stage)
    for trench in trenches_of(laid, location, stage):
        dig_trench(takeoff, trench)


def _manhole(takeoff: Takeoff, kind: str, depth_m: float, stage: int) -> None:
    band = band_at(depth_m, takeoff.assumptions.structures.manhole_bands_m)
    takeoff.add(banded(f"manhole/{kind}", band), 1, stage)


def _drop_pipe(takeoff: Takeoff, laid: LaidSection, stage: int) -> None:
    if laid.drop_pipe and laid.step_m:
        size = laid.diameter_mm
        takeoff.add(
            sized("drop_pipe", _("Drop pipe, by its height"), size, "m"), laid.step_m, stage
        )
        takeoff.add(sized("drop_fittings", _("Drop pipe's tee and bend"), size), 1, stage)
