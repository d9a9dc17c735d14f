"""The plant's tables: its chambers and levels, and its routine."""

from hydraulics.core.record import Cell, Column, Table
from hydraulics.core.sources import CYNAMON
from hydraulics.core.text import _
from hydraulics.units.filter_plant import FilterPlant, PlantResults
from hydraulics.units.filter_plant.profile import END_CHAMBER_M

CHAMBER_NAMES = (
    _("Arrival chamber"),
    _("Stone filter 1, upflow"),
    _("Stone filter 2, downflow"),
    _("Stone filter 3, upflow"),
    _("Sand filter, downflow"),
    _("Exit chamber"),
)


def levels_table(results: PlantResults) -> Table:
    built, profile = results.built, results.profile
    widths = [built.width_m] * (len(CHAMBER_NAMES) - 1) + [END_CHAMBER_M]
    beds = (None, *built.beds_m, None, None)
    rows = tuple(
        (name, width, chamber.length_m, bed, chamber.water_m, chamber.floor_m)
        for name, width, bed, chamber in zip(
            CHAMBER_NAMES, widths, beds, profile.chambers, strict=True
        )
    )
    headings = (_("Width"), _("Length"), _("Stone"), _("Water level"), _("Floor level"))
    columns = (Column(_("Part")), *(Column(heading, "m", 2) for heading in headings))
    note = _("Levels are counted from the inlet's invert.") if profile.datum == "none" else None
    return Table(_("Chambers and levels"), columns, rows, note)


def routine_table(plant: FilterPlant) -> Table:
    rows: list[tuple[Cell, ...]] = [
        (_("Rake the top of the sand, and replace what is taken out"), 4),
        (_("Clear the sludge chamber, and let the stone filters' sludge into it"), 1),
    ]
    if plant.tank_cleanings_per_year:
        rows.append((_("Let out the sludge of each septic tank"), plant.tank_cleanings_per_year))
    columns = (Column(_("Task")), Column(_("Times a year"), decimals=0))
    return Table(_("Operating routine"), columns, tuple(rows), sources=(CYNAMON,))
