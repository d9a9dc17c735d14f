"""A section of the intake's box, along the drain."""

from math import cos, pi, sin

from hydraulics.core.text import Quantity, _
from hydraulics.units.dry_weather_intake import Intake, IntakeResults
from reports.charts import drafting
from reports.charts.canvas import BLUE, GREY, INK, RUST, WATER, Canvas, Pen, Point
from reports.charts.drafting import NOTE_PT, WALL, Elevation

TITLE = _("Section of the intake, along the drain")
HEIGHT_MM, BOTTOM_MM, TOP_MM = 96, 13, 88
INLET_X, LEFT_X, WEIR_X, RIGHT_X, OUTLET_X = 44, 62, 90, 99, 116
# A deep box is drawn cut short, so that the levels that matter keep their room.
HEADROOM = 0.3


def draw(intake: Intake, results: IntakeResults) -> str:
    canvas, tail_m = Canvas(HEIGHT_MM, TITLE), intake.tailwater_m
    invert_m, floor_m = intake.drain_invert_m, results.box_floor_m
    crown_m = invert_m + intake.drain_diameter_mm / 1000
    inside_m = max(crown_m, results.weir_crest_m, crown_m if tail_m is None else tail_m)
    cut_m = inside_m + HEADROOM * (inside_m - floor_m)
    top_m = cut_m if intake.ground_m is None else min(intake.ground_m, cut_m)
    y = Elevation(floor_m, max(top_m, inside_m), BOTTOM_MM, TOP_MM)
    invert, crown, floor, crest, top = map(
        y, (invert_m, crown_m, floor_m, results.weir_crest_m, top_m)
    )

    canvas.box((LEFT_X, floor), (WEIR_X, crest), WATER)
    canvas.box((INLET_X, invert), (LEFT_X, min(max(invert, crest), crown)), WATER)
    drafting.water_surface(canvas, LEFT_X, LEFT_X + 10, crest)
    canvas.box((WEIR_X, floor), (WEIR_X + 2, crest), GREY, drafting.THIN)
    lower = [(INLET_X, invert), (LEFT_X, invert), (LEFT_X, floor), (RIGHT_X, floor)]
    upper = [(INLET_X, crown), (LEFT_X, crown), (LEFT_X, top), (RIGHT_X, top), (RIGHT_X, crown)]
    canvas.lines(
        [[*lower, (RIGHT_X, invert), (OUTLET_X, invert)], [*upper, (OUTLET_X, crown)]], WALL
    )
    _orifice(canvas, y(results.orifice_invert_m), y(results.orifice_crown_m), results)

    storm, allowed = y(results.storm_level_m), y(results.max_weir_level_m)
    canvas.line([(INLET_X, storm), (OUTLET_X, storm)], Pen(BLUE, 0.8, (4, 1.5)))
    canvas.line([(WEIR_X - 4, allowed), (WEIR_X + 6, allowed)], Pen(RUST, 0.8, (2, 1)))
    left: list[tuple[Point, object, float]] = [
        ((INLET_X, storm), _("storm"), results.storm_level_m),
        ((INLET_X, invert), _("drain's invert"), invert_m),
        ((LEFT_X, y(results.orifice_invert_m)), _("orifice's invert"), results.orifice_invert_m),
    ]
    if intake.sump_m:
        left.append(((LEFT_X, floor), _("floor"), floor_m))
    right: list[tuple[Point, object, float]] = [
        ((WEIR_X + 6, allowed), _("highest crest"), results.max_weir_level_m),
        ((WEIR_X + 2, crest), _("crest"), results.weir_crest_m),
    ]
    if tail_m is not None:
        tail = max(y(tail_m), BOTTOM_MM - 4)
        drafting.water_surface(canvas, OUTLET_X - 8, OUTLET_X, tail)
        right.append(((OUTLET_X, tail), _("tailwater"), tail_m))
    if intake.ground_m is not None:
        drafting.ground_line(canvas, INLET_X, LEFT_X, top)
        drafting.ground_line(canvas, RIGHT_X, OUTLET_X, top)
        left.append(((INLET_X, top), _("ground"), intake.ground_m))
        if intake.ground_m > top_m:
            for x in (LEFT_X, RIGHT_X):
                drafting.break_mark(canvas, x, (top + y(inside_m)) / 2)
    drafting.level_notes(canvas, INLET_X - 5, "right", left, decimals=3)
    drafting.level_notes(canvas, OUTLET_X + 5, "left", right, decimals=3)

    middle = (max(invert, min(crest, storm)) + storm) / 2
    drain = _("drain Ø {diameter}", diameter=Quantity(intake.drain_diameter_mm, "mm"))
    canvas.text((INLET_X + 1, middle + 1), drain, "left", "bottom", size=NOTE_PT)
    drafting.arrow(canvas, (INLET_X + 1, middle - 1), (INLET_X + 13, middle - 1))
    note = _("Levels in metres. Only heights are to scale.")
    canvas.text((canvas.width / 2, 2.5), note, size=NOTE_PT)
    return canvas.svg()


def _orifice(canvas: Canvas, invert: float, crown: float, results: IntakeResults) -> None:
    """In the far wall, just upstream of the weir."""
    radius, x = (crown - invert) / 2, WEIR_X - 10
    turns = (2 * pi * step / 36 for step in range(36))
    ring = [(x + min(radius, 8) * cos(a), invert + radius * (1 + sin(a))) for a in turns]
    canvas.fill(ring, "white", Pen(INK, 0.9))
    words = _("orifice Ø {diameter}", diameter=Quantity(results.orifice_diameter_mm, "mm"))
    canvas.line([(x, invert), (x, BOTTOM_MM - 2)], drafting.LEADER)
    canvas.text((x, BOTTOM_MM - 2.3), words, upright="top", size=NOTE_PT)
