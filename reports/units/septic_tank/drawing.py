"""The tank's section and plan, with its sludge compartment and its siphon."""

from dataclasses import dataclass
from itertools import accumulate

from hydraulics.core.text import Quantity, Text, _
from hydraulics.units.septic_tank import SepticTank, TankResults
from hydraulics.units.septic_tank.results import SludgeWorks
from reports.charts import drafting, masonry
from reports.charts.canvas import AMBER, TINT, WATER, WIDTH_MM, Canvas, Point
from reports.charts.drafting import NOTE_PT, THIN
from reports.charts.masonry import CONCRETE, WALL_MM, held

SECTION_TITLE = _("Section along the septic tank")
PLAN_TITLE = _("Plan of the septic tank")
SIPHON_CHAMBER = _("Siphon's chamber")
NOTE = _("Inside dimensions, in metres. Not to scale; walls and pipes are schematic.")
TANK_MM, SIPHON_MM, PIPE_MM, FLOOR_Y = 68, 20, 14, 20


def sludge_name(sludge: SludgeWorks) -> Text:
    return _("Drying bed") if sludge.lime_kg is None else _("Sludge chamber")


@dataclass(frozen=True)
class _Row:
    """Where the chambers stand across the sheet, which the section and the plan share."""

    edges: list[float]
    lengths_m: list[float]
    mm_per_m: float

    @classmethod
    def of(cls, results: TankResults) -> "_Row":
        scale, lengths = TANK_MM / results.length_m, list(results.compartments_m)
        widths = [length * scale for length in lengths]
        if results.siphon:
            lengths.append(results.siphon.chamber_length_m)
            widths.append(SIPHON_MM)
        return cls(
            list(accumulate(widths, initial=(WIDTH_MM - sum(widths)) / 2 - 4)), lengths, scale
        )

    @property
    def tank_end(self) -> float:
        return self.edges[0] + TANK_MM


def draw_section(tank: SepticTank, results: TankResults) -> str:
    row = _Row.of(results)
    left, right, end = row.edges[0], row.tank_end, row.edges[-1]
    water = FLOOR_Y + held(results.depth_m * row.mm_per_m, 26, 46)
    top = water + held(tank.freeboard_m / results.depth_m * (water - FLOOR_Y), 9, 16)
    canvas = Canvas(top + 8, SECTION_TITLE)
    masonry.chamber(canvas, (left, FLOOR_Y), (right, top))
    canvas.box((left, FLOOR_Y), (right, water), WATER, THIN)
    first_end = row.edges[1]
    canvas.box((left, FLOOR_Y), (first_end, FLOOR_Y + 7), AMBER, THIN)
    canvas.text(((left + first_end) / 2, FLOOR_Y + 3.5), _("sludge"), size=NOTE_PT)
    drafting.water_surface(canvas, left, first_end, water)
    if len(results.compartments_m) > 1:
        opening = FLOOR_Y + 0.55 * (water - FLOOR_Y)
        for low, high in ((FLOOR_Y, opening - 2.5), (opening + 2.5, water + 4)):
            canvas.box((first_end - 0.8, low), (first_end + 0.8, high), CONCRETE, THIN)
        masonry.arrow(canvas, (first_end - 5, opening), (first_end + 5, opening))

    dip = water - (water - FLOOR_Y) / 3
    for x in (left + 4, right - 4):
        canvas.box((x - 3.5, top), (x + 3.5, top + WALL_MM + 1), TINT, THIN)
    inlet, outlet = water + 2.8, water + 0.8
    tee = [(left + 4, dip), (left + 4, water + 6)]
    masonry.pipe(canvas, [(left - PIPE_MM, inlet), (left + 4, inlet)], tee, bore_mm=2.4)
    _inlet_note(canvas, (left - PIPE_MM, inlet))
    leaves = outlet
    if results.siphon:
        leaves = _siphon_in_section(canvas, row, water, top)
        low, high = leaves - 0.8, water
        masonry.heights(canvas, right + 5, [low, high], [tank.drawdown_m])
    reach = right + WALL_MM + 1 if results.siphon else end + PIPE_MM
    masonry.pipe(
        canvas, [(right - 4, outlet), (reach, outlet)], [(right - 4, dip), (right - 4, water + 6)]
    )
    _outlet_note(canvas, tank, results, (end + PIPE_MM, leaves))

    masonry.heights(canvas, 146, [FLOOR_Y, water, top], [results.depth_m, tank.freeboard_m])
    masonry.lengths(canvas, 11, row.edges, row.lengths_m)
    canvas.text((WIDTH_MM / 2, 3), NOTE, size=NOTE_PT)
    return canvas.svg()


def _siphon_in_section(canvas: Canvas, row: _Row, water: float, top: float) -> float:
    """Draws its chamber, and gives the height at which the house connection leaves."""
    left, right, low = row.tank_end + WALL_MM, row.edges[-1], water - 10
    masonry.chamber(canvas, (left, low - 4), (right, top))
    canvas.box((left, low - 4), (right, water), WATER, THIN)
    rise, fall, leaves = right - 6.5, right - 3, low + 0.8
    path = [(rise, low), (rise, water - 0.8), (fall, water - 0.8), (fall, leaves)]
    masonry.pipe(canvas, [*path, (right + PIPE_MM, leaves)])
    canvas.text(((left + right) / 2, water + 5), _("siphon"), size=NOTE_PT)
    return leaves


def _inlet_note(canvas: Canvas, at: Point) -> None:
    x, y = at
    masonry.arrow(canvas, (x - 7, y), (x - 1, y))
    canvas.text((x + PIPE_MM - 3, y + 4), _("inlet Ø ≥ 100 mm"), "right", size=NOTE_PT)


def _outlet_note(canvas: Canvas, tank: SepticTank, results: TankResults, at: Point) -> None:
    x, y = at
    masonry.arrow(canvas, (x + 1, y), (x + 7, y))
    words = _("outlet")
    if results.sludge or results.siphon:
        words = _("outlet Ø {diameter}", diameter=Quantity(tank.connection_diameter_mm, "mm"))
    canvas.text((x - PIPE_MM + 3, y + 4), words, "left", size=NOTE_PT)


def draw_plan(tank: SepticTank, results: TankResults) -> str:
    row, sludge = _Row.of(results), results.sludge
    left, right, end = row.edges[0], row.tank_end, row.edges[-1]
    top = FLOOR_Y + held(results.width_m * row.mm_per_m, 16, 34)
    beside = top + WALL_MM + held(sludge.width_m * row.mm_per_m, 14, 34) if sludge else top
    canvas, axis = Canvas(beside + 5, PLAN_TITLE), (FLOOR_Y + top) / 2
    masonry.chamber(canvas, (left, FLOOR_Y), (end, top), WATER)
    for x in row.edges[1:-1]:
        canvas.box((x - 0.8, FLOOR_Y), (x + 0.8, top), CONCRETE, THIN)
    canvas.text(((left + row.edges[1]) / 2, axis), _("Tank"), bold=True)
    if results.siphon:
        canvas.text(((right + end) / 2, axis + 4.5), _("siphon"), size=NOTE_PT)
        masonry.pipe(canvas, [(right - 4, axis), (right + 3, axis)])
    masonry.pipe(canvas, [(left - PIPE_MM, axis), (left + 4, axis)], bore_mm=2.4)
    masonry.pipe(canvas, [(end - 4, axis), (end + PIPE_MM, axis)])
    _inlet_note(canvas, (left - PIPE_MM, axis))
    _outlet_note(canvas, tank, results, (end + PIPE_MM, axis))
    masonry.heights(canvas, 146, [FLOOR_Y, top], [results.width_m])
    if sludge:
        near, x = top + WALL_MM, left + 9
        masonry.chamber(canvas, (left, near), (right, beside), AMBER)
        canvas.text(((left + right) / 2, (near + beside) / 2 + 2), sludge_name(sludge), bold=True)
        masonry.pipe(canvas, [(x, top - 4), (x, near + 4)], bore_mm=2.4)
        canvas.text((x + 3, near + 3), _("sludge pipe Ø 100 mm"), "left", size=NOTE_PT)
        masonry.heights(canvas, 146, [near, beside], [sludge.width_m])
    masonry.lengths(canvas, 11, row.edges, row.lengths_m)
    canvas.text((WIDTH_MM / 2, 3), NOTE, size=NOTE_PT)
    return canvas.svg()
