"""Notes at the end of a leader, each put where it covers the least of what is already drawn."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from math import ceil, dist

from hydraulics.site.coordinates import Point
from reports.exports.drawings.shapes import LEADING, SMALL_MM, Label, Layer, Line, Shape, moved
from reports.exports.lettering import width_of

CELL_MM = 2.0
LINE_MM = SMALL_MM * LEADING
# From the most wanted: a leader's length, and its direction in degrees.
_LEADERS = list(
    product((9, 15, 23, 33, 45, 60), (50, 130, -50, -130, 75, 105, -75, -105, 20, 160, -20, -160))
)

Cell = tuple[int, int]


class Space:
    """The squares of paper that are taken."""

    def __init__(self) -> None:
        self._taken: set[Cell] = set()

    def take(self, start: Point, end: Point) -> None:
        self._taken.update(_along(start, end))

    def take_label(self, label: Label) -> None:
        """Of a label that is centred."""
        half = width_of(label.text, label.height) / 2
        for height in (0, label.height):
            self.take(*(moved(label.at, label.angle, end, height) for end in (-half, half)))

    def callout(self, layer: Layer, at: Point, gap: float, lines: Sequence[str]) -> list[Shape]:
        """The first line is its heading, and is underlined. The leader starts `gap` from `at`."""
        width = max(width_of(line, SMALL_MM, bold=not row) for row, line in enumerate(lines)) + 1
        tried = []
        for length, angle in _LEADERS:
            knee = moved(at, angle, length)
            left = knee[0] if abs(angle) < 90 else knee[0] - width
            bottom = knee[1] - (len(lines) - 1) * LINE_MM - 0.5
            cells = [
                *_within((left, bottom), (left + width, knee[1] + LINE_MM)),
                *_along(moved(at, angle, 5), knee),
            ]
            tried.append((len(self._taken.intersection(cells)), cells, angle, knee, left))
            if not tried[-1][0]:
                break
        _covered, cells, angle, knee, left = min(tried, key=lambda each: each[0])
        self._taken.update(cells)
        far = left + width if left == knee[0] else left
        labels = (
            Label(layer, (left + 0.5, knee[1] + 0.5 - row * LINE_MM), line, bold=not row)
            for row, line in enumerate(lines)
        )
        return [Line(layer, [moved(at, angle, gap), knee, (far, knee[1])]), *labels]


def _along(start: Point, end: Point) -> Iterator[Cell]:
    steps = max(1, ceil(dist(start, end) / CELL_MM * 1.5))
    x, y = (end[0] - start[0]) / steps, (end[1] - start[1]) / steps
    for step in range(steps + 1):
        yield int((start[0] + x * step) // CELL_MM), int((start[1] + y * step) // CELL_MM)


def _within(low: Point, high: Point) -> Iterable[Cell]:
    columns, rows = (range(int(low[i] // CELL_MM), int(high[i] // CELL_MM) + 1) for i in (0, 1))
    return product(columns, rows)
