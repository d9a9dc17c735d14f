"""What a drawing is made of, in millimetres on paper, with Y upward."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import atan2, cos, degrees, radians, sin
from typing import Any, Literal, NamedTuple

from hydraulics.core.text import Text, _
from hydraulics.site.coordinates import Point

Align = Literal["left", "center", "right"]

# Heights of capitals, and the distance between lines as a multiple of them.
SMALL_MM, TEXT_MM, TITLE_MM, LEADING = 1.8, 2.2, 3.5, 1.55


@dataclass(frozen=True, eq=False)
class Layer:
    """`index` is the nearest of AutoCAD's colours, in which 7 is black on paper."""

    name: Text
    colour: str = "#000000"
    index: int = 7
    width_mm: float = 0.18
    dashed: bool = False


PIPES = Layer(_("SEWER-PIPES"), "#0b5a8c", 5, 0.6)
EXISTING = Layer(_("SEWER-EXISTING"), "#5d6a73", 8, 0.5, dashed=True)
PIPE_TEXT = Layer(_("SEWER-PIPE-TEXT"))
ARROWS = Layer(_("SEWER-FLOW-ARROWS"), "#0b5a8c", 5, 0.35)
MANHOLES = Layer(_("SEWER-MANHOLES"), width_mm=0.35)
MANHOLE_TEXT = Layer(_("SEWER-MANHOLE-TEXT"), width_mm=0.13)
GROUND = Layer(_("PROFILE-GROUND"), "#7a5a2f", 34, 0.35)
PROFILE_PIPES = Layer(_("PROFILE-PIPES"), "#0b5a8c", 5, 0.35)
PROFILE_EXISTING = Layer(_("PROFILE-EXISTING"), "#5d6a73", 8, 0.35, dashed=True)
WATER = Layer(_("PROFILE-WATER"), "#3f93c4", 4, dashed=True)
SHAFTS = Layer(_("PROFILE-MANHOLES"), width_mm=0.25)
OBSTACLES = Layer(_("PROFILE-CROSSINGS"), "#a8430f", 1, 0.25)
CHECKS = Layer(_("PROFILE-CHECKS"), "#b3261e", 1, 0.25)
GRID = Layer(_("GRID"), "#b9c2c9", 9, 0.09)
PROFILE_TEXT = Layer(_("PROFILE-TEXT"))
NOTES = Layer(_("NOTES"))
MATCH_LINE = Layer(_("MATCH-LINE"), "#a8430f", 1, dashed=True)
FRAME = Layer(_("FRAME"), width_mm=0.5)


class Line(NamedTuple):
    """`data` is what the importer needs to know of the section that it draws."""

    layer: Layer
    points: Sequence[Point]
    data: Mapping[str, Any] | None = None


class Solid(NamedTuple):
    """A filled triangle or quadrilateral."""

    layer: Layer
    points: Sequence[Point]


class Circle(NamedTuple):
    layer: Layer
    at: Point
    radius: float
    data: Mapping[str, Any] | None = None


class Label(NamedTuple):
    """One line of text. `at` is on its baseline, and `angle` in degrees."""

    layer: Layer
    at: Point
    text: str
    height: float = SMALL_MM
    align: Align = "left"
    angle: float = 0
    bold: bool = False


Shape = Line | Solid | Circle | Label


class Placed(NamedTuple):
    """Shapes, and where their origin lies."""

    origin: Point
    shapes: Sequence[Shape]


def corners(left: float, bottom: float, right: float, top: float) -> list[Point]:
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def box(layer: Layer, left: float, bottom: float, right: float, top: float) -> Line:
    return Line(layer, [*corners(left, bottom, right, top), (left, bottom)])


def direction(start: Point, end: Point) -> float:
    return degrees(atan2(end[1] - start[1], end[0] - start[0]))


def moved(point: Point, angle: float, along: float, across: float = 0) -> Point:
    """Along a direction given in degrees, and then to its left."""
    east, north = cos(radians(angle)), sin(radians(angle))
    return point[0] + along * east - across * north, point[1] + along * north + across * east


def arrow(layer: Layer, at: Point, angle: float, size: float = 1.5) -> Solid:
    tail = (moved(at, angle, -size, side * size * 0.55) for side in (1, -1))
    return Solid(layer, [moved(at, angle, size), *tail])


def points_of(shape: Shape) -> Sequence[Point]:
    return shape.points if isinstance(shape, Line | Solid) else [shape.at]


def bounds(points: Sequence[Point]) -> tuple[float, float, float, float]:
    """Left, bottom, right and top."""
    x, y = zip(*points, strict=True)
    return min(x), min(y), max(x), max(y)
