"""A sheet to draw on with matplotlib, in millimetres from its lower left corner."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from html import escape
from io import StringIO

import matplotlib
from matplotlib.backend_bases import GraphicsContextBase
from matplotlib.backends.backend_svg import RendererSVG
from matplotlib.colors import to_rgba
from matplotlib.markers import MarkerStyle
from matplotlib.path import Path
from matplotlib.transforms import Affine2D

from reports.charts.labels import Across as Across
from reports.charts.labels import Label
from reports.charts.labels import Upright as Upright
from reports.fonts import FAMILY
from reports.language.wording import say

WIDTH_MM = 160
MM_PER_PT = 25.4 / 72
TEXT_PT = 8.5
MARKER_PT, MARKER_EDGE_PT = 4, 0.9

# Lines differ in dash and weight as well as in colour, so that they survive a grey print.
INK, BLUE, RUST, GREY = "#17242d", "#0b5a8c", "#a8430f", "#77848d"
GRID, TINT, WATER, AMBER = "#dde2e6", "#f1f4f6", "#c9e1f0", "#f6dfb8"

Point = tuple[float, float]

matplotlib.rcParams["svg.hashsalt"] = "soleira"
_NO_METADATA = dict.fromkeys(("Creator", "Date", "Format", "Type"))
_TO_POINTS = Affine2D().scale(1 / MM_PER_PT)


@dataclass(frozen=True)
class Pen:
    colour: str = INK
    width: float = 0.6
    dashes: tuple[float, ...] = ()
    marker: str = ""


def text_width(text: str, size: float = TEXT_PT) -> float:
    """A slightly generous estimate, for telling whether a label fits."""
    return len(text) * size * MM_PER_PT * 0.47


def clipped(name: str, letters: int) -> str:
    return name if len(name) <= letters else f"{name[: letters - 1]}…"


class Canvas:
    """Shapes go straight to matplotlib's renderer: its axes and artists cost five times as much.

    Words lie over all shapes.
    """

    def __init__(self, height: float, description: object, width: float = WIDTH_MM) -> None:
        self.width, self.height, self._description = width, height, description
        self._shapes: list[Callable[[RendererSVG], None]] = []
        self._labels: list[Label] = []

    def line(self, points: Iterable[Point], pen: Pen) -> None:
        self.lines([points], pen)

    def lines(self, strokes: Iterable[Iterable[Point]], pen: Pen) -> None:
        gap = (float("nan"),) * 2
        if points := [point for stroke in strokes for point in (*stroke, gap)]:
            self._shapes.append(partial(_stroke, Path(points), pen))

    def fill(self, points: Sequence[Point], colour: str, outline: Pen | None = None) -> None:
        self._shapes.append(partial(_fill, Path([*points, points[0]], closed=True), colour))
        if outline:
            self.line([*points, points[0]], outline)

    def box(self, corner: Point, opposite: Point, colour: str, outline: Pen | None = None) -> None:
        (x0, y0), (x1, y1) = corner, opposite
        self.fill([(x0, y0), (x1, y0), (x1, y1), (x0, y1)], colour, outline)

    def text(
        self,
        at: Point,
        words: object,
        across: Across = "center",
        upright: Upright = "center",
        *,
        colour: str = INK,
        size: float = TEXT_PT,
        rotation: float = 0,
        bold: bool = False,
        backed: bool = False,
    ) -> None:
        """`backed` puts white behind the words, for those that lie over lines."""
        x, y = at[0] / MM_PER_PT, (self.height - at[1]) / MM_PER_PT
        self._labels.append(
            Label(x, y, say(words), across, upright, colour, size, rotation, bold, backed)
        )

    def svg(self) -> str:
        width, height = self.width / MM_PER_PT, self.height / MM_PER_PT
        buffer = StringIO()
        renderer = RendererSVG(width, height, buffer, metadata=_NO_METADATA)
        for draw in self._shapes:
            draw(renderer)
        renderer.finalize()
        shapes = buffer.getvalue().partition("</defs>")[2].rpartition("</svg>")[0]
        return (
            '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" '
            f'class="chart" role="img" aria-label="{escape(say(self._description))}" '
            f'viewBox="0 0 {width:.2f} {height:.2f}" width="{self.width}mm" '
            f'height="{self.height}mm" font-family="{FAMILY}, sans-serif">'
            f"{_tidied(shapes)}{''.join(label.svg() for label in self._labels)}</svg>"
        )


def _context(renderer: RendererSVG, colour: str, width: float) -> GraphicsContextBase:
    context = renderer.new_gc()
    context.set_foreground(colour)
    context.set_linewidth(width)
    return context


def _stroke(path: Path, pen: Pen, renderer: RendererSVG) -> None:
    if pen.width:
        context = _context(renderer, pen.colour, pen.width)
        context.set_dashes(0, list(pen.dashes) or None)
        renderer.draw_path(context, path, _TO_POINTS)
    if pen.marker:
        marker, edge = MarkerStyle(pen.marker), _context(renderer, pen.colour, MARKER_EDGE_PT)
        edge.set_joinstyle(marker.get_joinstyle())
        sized = marker.get_transform() + Affine2D().scale(MARKER_PT)
        renderer.draw_markers(edge, marker.get_path(), sized, path, _TO_POINTS, to_rgba("white"))


def _fill(path: Path, colour: str, renderer: RendererSVG) -> None:
    renderer.draw_path(_context(renderer, colour, 0), path, _TO_POINTS, to_rgba(colour))


_FINE_DIGITS = re.compile(r"(?<=\.\d\d)\d+")
_STYLE = re.compile(r' style="([^"]*)"')


def _tidied(shapes: str) -> str:
    """Fit for use inside a page: short, and without `style`, which CSP forbids."""
    return _STYLE.sub(_as_attributes, _FINE_DIGITS.sub("", shapes))


def _as_attributes(style: re.Match[str]) -> str:
    rules = (rule.strip().partition(": ") for rule in style[1].split(";"))
    return "".join(f' {name}="{value}"' for name, _colon, value in rules if value)
