"""The marks of an engineering drawing: dimensions, levels, water and ground."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import dist

from hydraulics.core.text import Listing, Quantity
from reports.charts.canvas import BLUE, GREY, INK, Across, Canvas, Pen, Point, text_width
from reports.charts.plot import spread
from reports.language.wording import say

THIN = Pen(INK, 0.4)
LEADER = Pen(GREY, 0.4)
WALL = Pen(INK, 1.3)
NOTE_PT = 7.5


@dataclass(frozen=True)
class Elevation:
    """Turns a level into a height on the sheet."""

    low_m: float
    high_m: float
    bottom: float
    top: float

    def __call__(self, level_m: float) -> float:
        share = (level_m - self.low_m) / (self.high_m - self.low_m)
        return self.bottom + share * (self.top - self.bottom)


def dimension_chain(
    canvas: Canvas, y: float, xs: Sequence[float], labels: Sequence[object]
) -> None:
    """A horizontal dimension line, with a slash at each x and a label between each pair."""
    slashes = [[(x - 0.8, y - 0.8), (x + 0.8, y + 0.8)] for x in xs]
    canvas.lines([[(xs[0] - 1, y), (xs[-1] + 1, y)], *slashes], THIN)
    for index, ((start, end), label) in enumerate(zip(pairwise(xs), labels, strict=True)):
        if text_width(say(label), NOTE_PT) < end - start:
            canvas.text(((start + end) / 2, y + 0.5), label, upright="bottom", size=NOTE_PT)
        elif index == 0:
            canvas.text((start - 1.6, y), label, "right", size=NOTE_PT)
        elif index == len(labels) - 1:
            canvas.text((end + 1.6, y), label, "left", size=NOTE_PT)
        else:
            canvas.text(((start + end) / 2, y - 1.2), label, upright="top", size=NOTE_PT)


def height_chain(canvas: Canvas, x: float, ys: Sequence[float], labels: Sequence[object]) -> None:
    """An upright dimension line, with its labels to the right."""
    slashes = [[(x - 0.8, y - 0.8), (x + 0.8, y + 0.8)] for y in ys]
    canvas.lines([[(x, ys[0] - 1), (x, ys[-1] + 1)], *slashes], THIN)
    middles = spread([(low + high) / 2 for low, high in pairwise(ys)], 3.4)
    for y, label in zip(middles, labels, strict=True):
        canvas.text((x + 1.4, y), label, "left", size=NOTE_PT, backed=True)


def arrow(canvas: Canvas, start: Point, tip: Point, pen: Pen = THIN) -> None:
    length = dist(start, tip)
    dx, dy = (tip[0] - start[0]) / length, (tip[1] - start[1]) / length
    x, y = tip[0] - 2 * dx, tip[1] - 2 * dy
    canvas.line([start, (x, y)], pen)
    canvas.fill([tip, (x - 0.7 * dy, y + 0.7 * dx), (x + 0.7 * dy, y - 0.7 * dx)], pen.colour)


def break_mark(canvas: Canvas, x: float, y: float) -> None:
    """Across a wall, of which some height is left out."""
    strokes = [[(x - 2, y + lift - 0.7), (x + 2, y + lift + 0.7)] for lift in (-0.6, 0.6)]
    canvas.fill([*strokes[0], *reversed(strokes[1])], "white")
    canvas.lines(strokes, THIN)


def level_notes(
    canvas: Canvas,
    x: float,
    across: Across,
    notes: Sequence[tuple[Point, object, float]],
    decimals: int = 2,
) -> None:
    """A column of levels that ends at `x`, each with a leader to its point."""
    toward = 1 if across == "right" else -1
    heights = spread([point[1] for point, _name, _level in notes], 3.4)
    for (point, name, level_m), y in zip(notes, heights, strict=True):
        canvas.line([(x + toward * 0.6, y), (x + toward * 3.5, point[1]), point], LEADER)
        words = Listing((name, Quantity(level_m, decimals=decimals)), " ")
        canvas.text((x, y), words, across, size=NOTE_PT)


def water_surface(canvas: Canvas, from_x: float, to_x: float, y: float) -> None:
    middle = (from_x + to_x) / 2
    canvas.line([(from_x, y), (to_x, y)], Pen(BLUE, 0.8))
    canvas.fill([(middle, y), (middle - 0.9, y + 1.5), (middle + 0.9, y + 1.5)], BLUE)


def ground_line(canvas: Canvas, from_x: float, to_x: float, y: float) -> None:
    hatches = (from_x + 1.2 + 1.6 * index for index in range(int((to_x - from_x) / 1.6)))
    canvas.lines([[(from_x, y), (to_x, y)], *([(x, y), (x - 1.1, y - 1.1)] for x in hatches)], THIN)
