"""A septic tank's quantities."""

from hydraulics.core.text import _
from hydraulics.units.septic_tank.inputs import SepticTank
from hydraulics.units.septic_tank.results import TankResults
from hydraulics.units.takeoff.items import FLUSHING_SIPHON, Item
from hydraulics.units.takeoff.structures import Plan, build_chambers
from hydraulics.units.takeoff.tally import Takeoff

SLUDGE_WORKS = {
    "drying_bed": Item("part/drying_bed", _("Drying bed for sludge"), "m²"),
    "lime_chamber": Item("part/lime_chamber", _("Sealed chamber for limed sludge"), "m²"),
}
CHOLERA_PRIVY = Item("part/cholera_privy", _("Privy for cholera areas"), "un")


def measure(takeoff: Takeoff, tank: SepticTank, results: TankResults) -> None:
    wall_m = takeoff.assumptions.structures.wall_m
    lengths_m = [*results.compartments_m]
    if results.siphon:
        lengths_m.append(results.siphon.chamber_length_m)
        takeoff.add(FLUSHING_SIPHON, 1)
    row = Plan(results.width_m, sum(lengths_m) + wall_m * (len(lengths_m) - 1))
    chambers = [Plan(results.width_m, length_m) for length_m in lengths_m]
    build_chambers(takeoff, row.widened(wall_m), chambers, results.height_m)
    if sludge := results.sludge:
        takeoff.add(SLUDGE_WORKS[tank.sludge_disposal], sludge.width_m * sludge.length_m)
    takeoff.add(CHOLERA_PRIVY, results.cholera_privy is not None)
