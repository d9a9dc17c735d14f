"""A dimensioned section of the wet well."""

from hydraulics.core.text import Quantity, _, metres
from hydraulics.units.pump_station import PumpStation, StationResults
from reports.charts import drafting
from reports.charts.canvas import BLUE, GREY, INK, TINT, WATER, Canvas, Pen, Point
from reports.charts.drafting import NOTE_PT, WALL, Elevation

TITLE = _("Section of the wet well")
HEIGHT_MM, BOTTOM_MM, TOP_MM = 100, 19, 94
SEWER_X, LEFT_X, PUMP_X, RIGHT_X, END_X = 42, 56, 88, 100, 122
PIPE = Pen(INK, 2.2)
# A deep well is drawn cut short, so that the levels that matter keep their room.
HEADROOM = 0.45


def draw(station: PumpStation, results: StationResults) -> str:
    canvas, levels, ground_m = Canvas(HEIGHT_MM, TITLE), results.well, station.ground_m
    known = (levels.max_level_m, levels.inlet_invert_m, levels.pump_axis_m)
    inside_m = max(level for level in known if level is not None)
    cut_m = inside_m + HEADROOM * (inside_m - levels.floor_m)
    top_m = cut_m if ground_m is None else min(ground_m, cut_m)
    y = Elevation(levels.floor_m, max(top_m, inside_m), BOTTOM_MM, TOP_MM)
    floor, low, high, top = map(y, (levels.floor_m, levels.min_level_m, levels.max_level_m, top_m))

    canvas.box((LEFT_X, floor), (RIGHT_X, low), WATER)
    canvas.box((LEFT_X, low), (RIGHT_X, high), "#e4f0f8")
    for level in (low, high):
        canvas.line([(LEFT_X, level), (RIGHT_X, level)], Pen(BLUE, 0.8))
        drafting.water_surface(canvas, LEFT_X, LEFT_X + 8, level)
    starts = ([(LEFT_X, y(s.start_m)), (RIGHT_X, y(s.start_m))] for s in results.switches[:-1])
    canvas.lines(starts, Pen(BLUE, 0.5, (2, 1.5)))
    canvas.line(
        [(LEFT_X, top), (LEFT_X, floor), (RIGHT_X, floor), (RIGHT_X, top), (LEFT_X, top)], WALL
    )
    volume = _("useful volume {volume}", volume=Quantity(results.useful_volume_m3, "m³", 2))
    canvas.text((LEFT_X + 7, low + 0.6), volume, "left", "bottom", size=NOTE_PT)

    notes: list[tuple[Point, object, float]] = [
        ((LEFT_X, high), _("highest level"), levels.max_level_m),
        ((LEFT_X, low), _("lowest level"), levels.min_level_m),
        ((LEFT_X, floor), _("floor"), levels.floor_m),
    ]
    if levels.inlet_invert_m is not None:
        invert = y(levels.inlet_invert_m)
        canvas.box((SEWER_X, invert), (LEFT_X + 1.5, invert + 3.5), TINT, Pen(INK, 0.8))
        drafting.arrow(canvas, (SEWER_X + 3, invert + 1.75), (LEFT_X - 2, invert + 1.75))
        notes.append(((SEWER_X, invert), _("inlet sewer"), levels.inlet_invert_m))
    if ground_m is not None:
        drafting.ground_line(canvas, SEWER_X, LEFT_X, top)
        drafting.ground_line(canvas, RIGHT_X, END_X, top)
        notes.append(((SEWER_X, top), _("ground"), ground_m))
        if ground_m > top_m:
            for x in (LEFT_X, RIGHT_X):
                drafting.break_mark(canvas, x, (top + y(inside_m)) / 2 + 1)
    drafting.level_notes(canvas, SEWER_X - 5, "right", notes, decimals=3)
    _pump(canvas, station, results, y)
    _dimensions(canvas, station, results, (floor, low, high))
    return canvas.svg()


def _pump(canvas: Canvas, station: PumpStation, results: StationResults, y: Elevation) -> None:
    axis, mouth = y(results.well.pump_axis_m), y(results.well.mouth_m)
    out = max(y(results.well.max_level_m) + 6, axis)
    if station.installation == "submersible":
        x = PUMP_X
        canvas.line([(x, axis + 1.5), (x + 7.5, axis + 1.5), (x + 7.5, out), (END_X, out)], PIPE)
        canvas.box((x - 2, axis + 3), (x + 2, axis + 11), GREY, drafting.THIN)
        canvas.box((x - 4, axis), (x + 4, axis + 3), INK)
    else:
        x = END_X - 6
        suction = [(PUMP_X + 5, mouth), (PUMP_X + 5, max(axis, mouth)), (x, max(axis, mouth))]
        canvas.line([*suction, (x, out), (END_X, out)], PIPE)
        canvas.box((x - 3, axis - 2.5), (x + 3, axis + 2.5), INK)
    drafting.arrow(canvas, (END_X, out), (END_X + 4, out))
    words = _("to level {level}", level=Quantity(station.discharge_level_m, decimals=2))
    canvas.text((END_X + 5, out + 1), words, "left", "bottom", size=NOTE_PT)
    note = ((x + 3, axis), _("pump's axis"), results.well.pump_axis_m)
    drafting.level_notes(canvas, END_X + 5, "left", [note], decimals=3)


def _dimensions(
    canvas: Canvas, station: PumpStation, results: StationResults, heights: tuple[float, ...]
) -> None:
    well, levels = station.well, results.well
    depths = (levels.min_level_m - levels.floor_m, levels.max_level_m - levels.min_level_m)
    drafting.height_chain(canvas, RIGHT_X + 6, heights, [metres(depth) for depth in depths])
    plan = _("Ø {diameter}", diameter=metres(well.diameter_m or 0))
    if well.length_m and well.width_m:
        plan = _("{length} × {width}", length=metres(well.length_m), width=metres(well.width_m))
    drafting.dimension_chain(canvas, BOTTOM_MM - 7, [LEFT_X, RIGHT_X], [plan])
    note = _("Levels in metres. Only heights are to scale.")
    canvas.text((canvas.width / 2, 4), note, size=NOTE_PT)
