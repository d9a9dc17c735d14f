"""Buried tanks and what they hold, for drawings that are dimensioned but not to scale."""

from collections.abc import Sequence
from itertools import pairwise
from math import hypot

from hydraulics.core.text import Quantity
from reports.charts.canvas import BLUE, GREY, INK, MM_PER_PT, Canvas, Pen, Point
from reports.charts.drafting import NOTE_PT, THIN, dimension_chain

CONCRETE = "#c3cad0"
WALL_MM = 1.6


def held(value: float, least: float, most: float) -> float:
    return min(max(value, least), most)


def chamber(canvas: Canvas, corner: Point, opposite: Point, colour: str = "white") -> None:
    """Walls all round an inside that runs from its lower left `corner`."""
    (x0, y0), (x1, y1) = corner, opposite
    canvas.box((x0 - WALL_MM, y0 - WALL_MM), (x1 + WALL_MM, y1 + WALL_MM), CONCRETE)
    canvas.box(corner, opposite, colour, THIN)


def pipe(canvas: Canvas, *runs: Sequence[Point], bore_mm: float = 1.6) -> None:
    canvas.lines(runs, Pen(INK, bore_mm / MM_PER_PT + 1.8))
    canvas.lines(runs, Pen("white", bore_mm / MM_PER_PT))


def arrow(canvas: Canvas, start: Point, tip: Point) -> None:
    length = hypot(tip[0] - start[0], tip[1] - start[1])
    dx, dy = (tip[0] - start[0]) / length, (tip[1] - start[1]) / length
    x, y = tip[0] - 2 * dx, tip[1] - 2 * dy
    canvas.line([start, (x, y)], Pen(BLUE, 1.1))
    canvas.fill([tip, (x - 0.9 * dy, y + 0.9 * dx), (x + 0.9 * dy, y - 0.9 * dx)], BLUE)


def grains(canvas: Canvas, corner: Point, opposite: Point, colour: str, size_mm: float) -> None:
    """A layer of stone or sand, told apart in a grey print by the size of its grains."""
    (x0, y0), (x1, y1) = corner, opposite
    canvas.box(corner, opposite, colour, THIN)
    pitch, half = 1.3 * size_mm + 1.2, size_mm / 2
    columns, rows = int((x1 - x0) / pitch), int((y1 - y0) / pitch)
    centres = (
        (
            x0 + (column + 0.5 + row % 2 / 2) * (x1 - x0) / columns,
            y0 + (row + 0.5) * (y1 - y0) / rows,
        )
        for row in range(rows)
        for column in range(columns - row % 2)
    )
    outline = ((-half, -half / 2), (0, half), (half, -half / 2), (-half, -half / 2))
    canvas.lines(([(x + dx, y + dy) for dx, dy in outline] for x, y in centres), Pen(GREY, 0.35))


def lengths(canvas: Canvas, y: float, xs: Sequence[float], values_m: Sequence[float]) -> None:
    dimension_chain(canvas, y, xs, [Quantity(value, decimals=2) for value in values_m])


def heights(canvas: Canvas, x: float, ys: Sequence[float], values_m: Sequence[float]) -> None:
    """A vertical dimension line, with its labels to the right."""
    slashes = [[(x - 0.8, y - 0.8), (x + 0.8, y + 0.8)] for y in ys]
    canvas.lines([[(x, ys[0] - 1), (x, ys[-1] + 1)], *slashes], THIN)
    for (low, high), value in zip(pairwise(ys), values_m, strict=True):
        canvas.text((x + 1.2, (low + high) / 2), Quantity(value, decimals=2), "left", size=NOTE_PT)
