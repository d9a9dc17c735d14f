"""Positions on the plan: in metres, and found by nearness."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise, product
from statistics import median
from typing import Generic, TypeVar

from hydraulics.core.text import _
from hydraulics.site.coordinates import EARTH_RADIUS_M
from projects.importing.reading import refuse
from projects.importing.tables import Point

# Line ends nearer than this are at one manhole.
SNAP_M = 0.3
_FARTHEST = 1e12
# More than fit in a square of 5 m, when they are `SNAP_M` apart.
MAX_IN_A_SQUARE = 400

Item = TypeVar("Item")


class Places(Generic[Item]):
    """Items on a grid, so that finding the nearest does not slow down as they grow."""

    def __init__(self, reach_m: float) -> None:
        self._reach_m = reach_m
        self._squares: dict[tuple[int, int], dict[Point, Item]] = {}

    def add(self, point: Point, item: Item) -> None:
        square = self._squares.setdefault(self._square(point), {})
        square.setdefault(point, item)
        if len(square) > MAX_IN_A_SQUARE:
            refuse(
                _(
                    "More than {limit} manholes stand on one spot. Check their coordinates.",
                    limit=MAX_IN_A_SQUARE,
                )
            )

    def nearest(self, point: Point) -> Item | None:
        best = min(self._around(point), key=lambda found: found[0], default=None)
        return best[1] if best and best[0] <= self._reach_m else None

    def _square(self, point: Point) -> tuple[int, int]:
        if not max(map(abs, point)) < _FARTHEST:
            refuse(_("A coordinate is far beyond any map. The file may be damaged."))
        return int(point[0] // self._reach_m), int(point[1] // self._reach_m)

    def _around(self, point: Point) -> Iterator[tuple[float, Item]]:
        column, row = self._square(point)
        for square in product(range(column - 1, column + 2), range(row - 1, row + 2)):
            for place, item in self._squares.get(square, {}).items():
                yield math.dist(point, place), item


def length_of(shape: Sequence[Point]) -> float:
    return sum(math.dist(*pair) for pair in pairwise(shape))


def are_degrees(shapes: Sequence[Sequence[Point]]) -> bool:
    """Within the range of longitude and latitude, and too close together to be metres."""
    points = [point for shape in shapes for point in shape]
    if not points or any(abs(x) > 180 or abs(y) > 85 for x, y in points):
        return False
    steps = [length_of(shape) for shape in shapes if len(shape) > 1]
    steps = steps or [math.dist(*pair) for pair in pairwise(points)] or [0]
    return median(steps) < 0.5 and any(x % 1 or y % 1 for x, y in points)


def from_web_mercator(point: Point) -> Point:
    x, y = (max(-10, min(10, value / EARTH_RADIUS_M)) for value in point)
    return math.degrees(x), math.degrees(math.atan(math.sinh(y)))
