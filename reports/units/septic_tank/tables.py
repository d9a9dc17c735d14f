"""The table of what is to be built."""

from hydraulics.core.record import Cell, Column, Table
from hydraulics.core.text import _
from hydraulics.units.septic_tank import SepticTank, TankResults
from reports.units.septic_tank.drawing import SIPHON_CHAMBER, sludge_name


def dimensions_table(tank: SepticTank, results: TankResults) -> Table:
    width, depth, parts = results.width_m, results.depth_m, results.compartments_m
    names = (_("First compartment"), _("Second compartment")) if len(parts) > 1 else (_("Tank"),)
    boxes = [(name, width, length, depth) for name, length in zip(names, parts, strict=True)]
    if siphon := results.siphon:
        boxes.append((SIPHON_CHAMBER, width, siphon.chamber_length_m, tank.drawdown_m))
    if sludge := results.sludge:
        boxes.append((sludge_name(sludge), sludge.width_m, sludge.length_m, tank.bed_depth_m))
    rows: tuple[tuple[Cell, ...], ...] = tuple(
        (name, across, along, deep, 1000 * across * along * deep)
        for name, across, along, deep in boxes
    )
    columns = (
        Column(_("Part")),
        Column(_("Width"), "m", 2),
        Column(_("Length"), "m", 2),
        Column(_("Useful depth"), "m", 2),
        Column(_("Useful volume"), "L", 0),
    )
    return Table(_("Inside dimensions"), columns, rows)
