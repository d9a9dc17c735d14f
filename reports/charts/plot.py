"""Axes, legends and labelled strips on a canvas."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from math import ceil, floor, log10

from hydraulics.core.record import Curve
from hydraulics.core.rounding import round_step
from hydraulics.core.text import Quantity
from reports.charts.canvas import GREY, GRID, TINT, Canvas, Pen, Point, text_width
from reports.language.wording import say

LEFT_MM, RIGHT_MM = 15.0, 156.0
# What an x axis needs below it for its numbers and title, and one row of a legend.
X_AXIS_MM, LEGEND_ROW_MM = 11.0, 4.6
_FRAME = Pen(width=0.6)


@dataclass(frozen=True)
class Axis:
    title: object
    low: float
    high: float
    step: float

    @classmethod
    def over(cls, title: object, low: float, high: float, ticks: int = 8) -> "Axis":
        """An axis that holds these values and ends on round ones."""
        if high - low < 1e-9:
            low, high = (low - 1, high + 1) if low >= 1 else (low, high + 1)
        step = round_step((high - low) / ticks)
        return cls(title, floor(low / step + 1e-9) * step, ceil(high / step - 1e-9) * step, step)

    def ticks(self) -> list[float]:
        first, last = ceil(self.low / self.step - 1e-9), floor(self.high / self.step + 1e-9)
        return [index * self.step for index in range(first, last + 1)]

    def label(self, value: float) -> Quantity:
        return Quantity(value, decimals=max(0, -floor(log10(self.step) + 1e-9)))

    def share(self, value: float) -> float:
        return (value - self.low) / (self.high - self.low)


class Plot:
    """A pair of axes between two heights of a canvas. Shade it, then `frame` it, then draw."""

    def __init__(self, canvas: Canvas, x: Axis, y: Axis, bottom: float, top: float) -> None:
        self.canvas, self.x, self.y, self.bottom, self.top = canvas, x, y, bottom, top

    def across(self, x: float) -> float:
        return LEFT_MM + self.x.share(x) * (RIGHT_MM - LEFT_MM)

    def up(self, y: float) -> float:
        return self.bottom + self.y.share(y) * (self.top - self.bottom)

    def at(self, x: float, y: float, right: float = 0, above: float = 0) -> Point:
        return self.across(x) + right, self.up(y) + above

    def shade(self, from_x: float, to_x: float, colour: str = TINT) -> None:
        self.canvas.box((self.across(from_x), self.bottom), (self.across(to_x), self.top), colour)

    def frame(self, *, x_labels: bool = True) -> None:
        canvas, bottom, top = self.canvas, self.bottom, self.top
        xs, ys = map(self.across, self.x.ticks()), [self.up(y) for y in self.y.ticks()]
        canvas.lines(([(LEFT_MM, y), (RIGHT_MM, y)] for y in ys), Pen(GRID, 0.4))
        corners = [(LEFT_MM, top), (LEFT_MM, bottom), (RIGHT_MM, bottom), (RIGHT_MM, top)]
        x_ticks = [[(x, bottom), (x, bottom + (-1 if x_labels else 1))] for x in xs]
        y_ticks = [[(LEFT_MM, y), (LEFT_MM - 1, y)] for y in ys]
        canvas.lines([[*corners, corners[0]], *x_ticks, *y_ticks], _FRAME)
        for y in self.y.ticks():
            canvas.text((LEFT_MM - 1.8, self.up(y)), self.y.label(y), "right")
        canvas.text((2.2, (bottom + top) / 2), self.y.title, rotation=90, size=9)
        if x_labels:
            for x in self.x.ticks():
                canvas.text((self.across(x), bottom - 3.2), self.x.label(x))
            canvas.text(((LEFT_MM + RIGHT_MM) / 2, bottom - 7.8), self.x.title, size=9)

    def line(self, points: Iterable[Point], pen: Pen) -> None:
        self.lines([points], pen)

    def lines(self, strokes: Iterable[Iterable[Point]], pen: Pen) -> None:
        self.canvas.lines(([self.at(x, y) for x, y in stroke] for stroke in strokes), pen)

    def curves(self, curves: Iterable[Curve], pen: Pen) -> None:
        self.lines((zip(curve.x, curve.y, strict=True) for curve in curves), pen)

    def level(self, y: float, pen: Pen) -> None:
        self.line([(self.x.low, y), (self.x.high, y)], pen)

    def upright(self, x: float, pen: Pen) -> None:
        self.line([(x, self.y.low), (x, self.y.high)], pen)


class Legend:
    """Centred rows of samples at the foot of a canvas. A sample is a pen, or a fill colour."""

    SAMPLE_MM, GAP_MM = 8.5, 4.0

    def __init__(self, entries: Iterable[tuple[Pen | str, object]]) -> None:
        self.rows: list[list[tuple[Pen | str, str]]] = [[]]
        for sample, words in entries:
            entry = (sample, say(words))
            if self.rows[-1] and self._width([*self.rows[-1], entry]) > RIGHT_MM:
                self.rows.append([])
            self.rows[-1].append(entry)

    @property
    def height(self) -> float:
        return len(self.rows) * LEGEND_ROW_MM

    def draw(self, canvas: Canvas) -> None:
        for index, row in enumerate(self.rows):
            x = (canvas.width - self._width(row) + self.GAP_MM) / 2
            y = self.height - (index + 0.5) * LEGEND_ROW_MM
            for sample, words in row:
                if isinstance(sample, str):
                    canvas.box((x, y - 1.3), (x + 7, y + 1.3), sample)
                else:
                    canvas.line([(x, y), (x + 7, y)], replace(sample, marker=""))
                    if sample.marker:
                        canvas.line([(x + 3.5, y)], sample)
                canvas.text((x + self.SAMPLE_MM, y), words, "left")
                x += self._width([(sample, words)])

    def _width(self, row: Sequence[tuple[Pen | str, str]]) -> float:
        return sum(self.SAMPLE_MM + text_width(words) + self.GAP_MM for _sample, words in row)


class Strip:
    """A row of named stretches of an x axis. Names stand on end when any would not fit."""

    SIZE_PT = 8.0

    def __init__(self, x: Axis, stretches: Iterable[tuple[float, float, str]]) -> None:
        span = RIGHT_MM - LEFT_MM
        self.cells = [
            (LEFT_MM + x.share(start) * span, LEFT_MM + x.share(end) * span, name)
            for start, end, name in stretches
        ]
        cramped = [name for start, end, name in self.cells if not self._fits(start, end, name)]
        self.height = min(26.0, max([5.5, *(self._width(name) + 1 for name in cramped)]))

    def draw(self, canvas: Canvas, bottom: float) -> None:
        top = bottom + self.height
        for index, (start, end, name) in enumerate(self.cells):
            canvas.box((start, bottom), (end, top), "white" if index % 2 else TINT, Pen(GREY, 0.4))
            middle = ((start + end) / 2, (bottom + top) / 2)
            if self._fits(start, end, name):
                canvas.text(middle, name, size=self.SIZE_PT, bold=True)
            elif end - start > 2.4 and self._width(name) < self.height:
                canvas.text(middle, name, size=self.SIZE_PT, bold=True, rotation=90)

    def _fits(self, start: float, end: float, name: str) -> bool:
        return self._width(name) < end - start

    def _width(self, name: str) -> float:
        return text_width(name, self.SIZE_PT)


def uncrowded(labels: Iterable[tuple[float, str]], size: float) -> list[tuple[float, str]]:
    """Those centred labels of a row that do not run into the one before."""
    kept: list[tuple[float, str]] = []
    edge = float("-inf")
    for x, words in sorted(labels):
        half = text_width(words, size) / 2
        if x - half > edge:
            kept.append((x, words))
            edge = x + half + 0.6
    return kept


def spread(heights: Sequence[float], gap: float) -> list[float]:
    """Heights for a column of labels, in the order given, moved apart to at least `gap`."""
    order = sorted(range(len(heights)), key=heights.__getitem__)
    placed = list(heights)
    for below, above in pairwise(order):
        placed[above] = max(placed[above], placed[below] + gap)
    shift = (sum(placed) - sum(heights)) / max(len(heights), 1)
    return [height - shift for height in placed]
