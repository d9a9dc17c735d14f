"""A small-bore network's quantities, with the tanks and connections of its lots."""

from collections.abc import Iterable
from math import ceil

from hydraulics.core.text import _
from hydraulics.units.sewers.measuring import measure_manhole, measure_section
from hydraulics.units.small_bore.inputs import SmallBore
from hydraulics.units.small_bore.results import SmallBoreResults
from hydraulics.units.takeoff import items
from hydraulics.units.takeoff.items import FLUSHING_SIPHON, MATERIALS, Item, sized
from hydraulics.units.takeoff.tally import Takeoff

HOUSEHOLD_TANK = Item("household_tank", _("Septic tank for one lot"), "un")


def measure(takeoff: Takeoff, network: SmallBore, results: SmallBoreResults) -> None:
    for section, result in zip(network.sections, results.sections.values(), strict=True):
        pipe = items.pipe(MATERIALS[network.material], result.diameter_mm, is_bore=True)
        measure_section(takeoff, result, pipe, section.location, 1)
        # A TIL stands at the top of each step's lower piece.
        for piece in result.pieces()[1:]:
            measure_manhole(takeoff, "TIL", result.ground_at(piece.from_m) - piece.invert_up_m, 1)
    for manhole in results.manholes.values():
        measure_manhole(takeoff, manhole.kind, manhole.depth_m, 1)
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
