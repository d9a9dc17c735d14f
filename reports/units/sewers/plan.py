"""A network's plan as a figure."""

from collections.abc import Sequence
from math import atan2, cos, degrees, dist, sin

from hydraulics.core.rounding import round_step
from hydraulics.core.text import Quantity, Text, _
from hydraulics.units.sewers.inputs import Sewers
from reports.charts.canvas import INK, WIDTH_MM, Canvas, Pen, Point, clipped, text_width
from reports.charts.drafting import THIN, dimension_chain
from reports.charts.plot import Legend
from reports.units.sewers.plan_layout import Colouring, Layout

MARGIN_MM, FOOT_MM, MAX_HEIGHT_MM, MAX_SCHEMATIC_STEP_MM = 13, 10, 150, 26
LABEL_PT = 7
MAX_LABELLED, MAX_ARROWED = 80, 700


def draw_plan(title: Text, network: Sewers, layout: Layout, colouring: Colouring) -> str:
    xs, ys = zip(*(point for line in layout.lines for point in line), strict=True)
    left, low, span_x, span_y = min(xs), min(ys), max(xs) - min(xs), max(ys) - min(ys)
    across = (WIDTH_MM - 2 * MARGIN_MM) / max(span_x, 1e-3)
    upward = MAX_HEIGHT_MM / max(span_y, 1e-3)
    if layout.is_schematic:
        across, upward = min(across, MAX_SCHEMATIC_STEP_MM), min(upward, MAX_SCHEMATIC_STEP_MM)
    else:
        across = upward = min(across, upward)

    thinnest = 1.0 if len(layout.lines) <= MAX_ARROWED else 0.45
    pens = {
        n: Pen(colouring.legend[n][0], thinnest + 0.4 * n) for n in sorted(set(colouring.classes))
    }
    legend = Legend((pen, colouring.legend[n][1]) for n, pen in pens.items())
    x0, y0 = (WIDTH_MM - span_x * across) / 2, legend.height + FOOT_MM + 4
    canvas = Canvas(y0 + span_y * upward + 8, title)
    lines = [
        [(x0 + (x - left) * across, y0 + (y - low) * upward) for x, y in line]
        for line in layout.lines
    ]
    for n, pen in pens.items():
        canvas.lines(
            (line for line, c in zip(lines, colouring.classes, strict=True) if c == n), pen
        )
    if len(lines) <= MAX_ARROWED:
        canvas.lines((_arrow(*line[:2]) for line in lines if dist(*line[:2]) > 4), Pen(INK, 0.5))
    if len(lines) <= MAX_LABELLED:
        _label(canvas, network, lines)

    if layout.is_schematic:
        note = _("Schematic, since not every manhole has coordinates. The flow runs to the right.")
        canvas.text((WIDTH_MM / 2, legend.height + 3), note, size=7.5)
    else:
        _scale_and_north(canvas, legend.height + 3, across)
    legend.draw(canvas)
    return canvas.svg()


def _arrow(start: Point, end: Point) -> list[Point]:
    heading = atan2(end[1] - start[1], end[0] - start[0])
    x, y = start[0] + 0.6 * (end[0] - start[0]), start[1] + 0.6 * (end[1] - start[1])
    length = min(1.5, dist(start, end) / 6)
    left, right = (
        (x - length * cos(heading + t), y - length * sin(heading + t)) for t in (0.5, -0.5)
    )
    return [left, (x, y), right]


def _label(canvas: Canvas, network: Sewers, lines: Sequence[Sequence[Point]]) -> None:
    manholes: dict[Point, str] = {}
    for section, line in zip(network.sections, lines, strict=True):
        manholes |= {line[0]: section.start, line[-1]: section.end}
        (x0, y0), (x1, y1) = sorted(line[:2])
        if text_width(section.id, LABEL_PT) + 3 < dist(line[0], line[1]):
            heading = atan2(y1 - y0, x1 - x0)
            at = ((x0 + x1) / 2 - 2.2 * sin(heading), (y0 + y1) / 2 + 2.2 * cos(heading))
            canvas.text(at, section.id, size=LABEL_PT, rotation=degrees(heading), bold=True)
    canvas.lines(([point] for point in manholes), Pen(INK, marker="o"))
    room = sorted(dist(*line[:2]) for line in lines)[len(lines) // 2]
    for (x, y), name in manholes.items():
        if text_width(name := clipped(name, 12), LABEL_PT) + 2 < room:
            canvas.text((x + 0.9, y - 0.9), name, "left", "top", size=LABEL_PT - 0.5)


def _scale_and_north(canvas: Canvas, y: float, mm_per_m: float) -> None:
    length_m = round_step(15 / mm_per_m)
    dimension_chain(canvas, y, [6, 6 + length_m * mm_per_m], [Quantity(length_m, "m")])
    x, top = WIDTH_MM - 4, canvas.height - 5
    canvas.lines(
        [[(x, top - 9), (x, top)], [(x - 1, top - 2.5), (x, top), (x + 1, top - 2.5)]], THIN
    )
    canvas.text((x, top + 2.2), "N", bold=True)
