"""Lay the plan and the profiles out on A1 sheets."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise, product
from math import ceil, dist, floor

from hydraulics.core.text import Quantity, Text, _
from hydraulics.site.coordinates import Point
from reports.exports.drawings import margin, shapes
from reports.exports.drawings.paper import OVERLAP_MM, TILE_MM, VIEW_MM
from reports.exports.drawings.plan import Plan, draw_plan
from reports.exports.drawings.profiles import EXAGGERATION, profile_pages
from reports.exports.drawings.shapes import Label, Line, Placed, Shape, points_of
from reports.exports.lettering import width_of
from reports.language.wording import say
from reports.units.sewers.report import AnySewersReport

GRID_MM = 100
# How far from its anchor a label may reach.
_REACH_MM = 70

Tile = tuple[int, int]


@dataclass(frozen=True)
class Sheet:
    """`view` is placed from the frame's lower left corner, and is cut off at its edges."""

    title: Text
    scale: Text | str
    view: Sequence[Placed]
    column: Sequence[Shape]


def sheets_of(report: AnySewersReport) -> list[Sheet]:
    plan = draw_plan(report)
    scales = f"H 1:{plan.scale}  V 1:{plan.scale // EXAGGERATION}"
    profiles = (
        Sheet(_("Profiles"), scales, page, margin.for_profiles(margin.kinds_note(report)))
        for page in profile_pages(report, plan.scale)
    )
    return [*_plan_sheets(report, plan), *profiles]


def _plan_sheets(report: AnySewersReport, plan: Plan) -> Iterator[Sheet]:
    """Only those tiles that a pipe passes through, in reading order."""
    pipes = [shape.points for shape in plan.shapes if isinstance(shape, Line) and shape.data]
    tiling = _Tiling([point for line in pipes for point in line])
    used = {tiling.tile_at(point) for line in pipes for point in _sampled(line)}
    for label in (shape for shape in plan.shapes if isinstance(shape, Label)):
        # A callout that runs off its manhole's sheet needs the next one, even if no pipe does.
        end = shapes.moved(label.at, 0, width_of(label.text, label.height))
        if label.align == "left" and not any(
            tile in used and tiling.shows(tile, label.at) and tiling.shows(tile, end)
            for tile in tiling.tiles_near([label.at])
        ):
            used.add(tiling.tile_at(((label.at[0] + end[0]) / 2, end[1])))
    tiles = sorted(used, key=lambda tile: (-tile[1], tile[0]))
    held: defaultdict[Tile, list[Shape]] = defaultdict(list)
    for shape in plan.shapes:
        for tile in tiling.tiles_near(points_of(shape)):
            held[tile].append(shape)
    title = _("Schematic plan") if plan.is_schematic else _("Plan")
    scale = _("not to scale") if plan.is_schematic else f"1:{plan.scale}"
    for tile in tiles:
        x, y = tiling.view_corner(tile)
        view = [Placed((-x, -y), held[tile])]
        if not plan.is_schematic:
            view.insert(0, Placed((0, 0), list(_coordinate_grid((x, y), plan))))
        if len(tiles) > 1:
            edge = (OVERLAP_MM, OVERLAP_MM, OVERLAP_MM + TILE_MM[0], OVERLAP_MM + TILE_MM[1])
            view.append(Placed((0, 0), [shapes.box(shapes.MATCH_LINE, *edge)]))
        yield Sheet(title, scale, view, margin.for_plan(report, plan, tiles, tile))


class _Tiling:
    """The fewest rows and columns that cover the points, with the points in their middle."""

    def __init__(self, points: Sequence[Point]) -> None:
        edges = shapes.bounds(points)
        self.origin = [
            (low + high - size * (floor((high - low) / size) + 1)) / 2
            for low, high, size in zip(edges[:2], edges[2:], TILE_MM, strict=True)
        ]

    def tile_at(self, point: Point) -> Tile:
        column, row = (floor((point[i] - self.origin[i]) / TILE_MM[i]) for i in (0, 1))
        return column, row

    def tiles_near(self, points: Sequence[Point]) -> Iterator[Tile]:
        left, bottom, right, top = shapes.bounds(points)
        reach = OVERLAP_MM + _REACH_MM
        first = self.tile_at((left - reach, bottom - reach))
        last = self.tile_at((right + reach, top + reach))
        return product(range(first[0], last[0] + 1), range(first[1], last[1] + 1))

    def shows(self, tile: Tile, point: Point) -> bool:
        corner = self.view_corner(tile)
        return all(0 < point[i] - corner[i] < VIEW_MM[i] - shapes.TEXT_MM for i in (0, 1))

    def view_corner(self, tile: Tile) -> Point:
        x, y = (self.origin[i] + tile[i] * TILE_MM[i] - OVERLAP_MM for i in (0, 1))
        return x, y


def _sampled(line: Sequence[Point]) -> Iterator[Point]:
    for start, end in pairwise(line):
        steps = max(1, ceil(dist(start, end) / OVERLAP_MM))
        angle = shapes.direction(start, end)
        yield from (shapes.moved(start, angle, dist(start, end) * n / steps) for n in range(steps))
    yield line[-1]


def _coordinate_grid(corner: Point, plan: Plan) -> Iterator[Shape]:
    def crossings(axis: int) -> Iterator[tuple[float, str]]:
        first, last = (ceil((corner[axis] + at) / GRID_MM) for at in (30, VIEW_MM[axis] - 5))
        for number in range(first, last):
            value = Quantity(number * GRID_MM / plan.mm_per_m, "", 0)
            yield number * GRID_MM - corner[axis], say(value)

    for x, east in crossings(0):
        yield Line(shapes.GRID, [(x, 0), (x, VIEW_MM[1])])
        yield Label(shapes.NOTES, (x - 1, 2), f"E {east}", angle=90)
    for y, north in crossings(1):
        yield Line(shapes.GRID, [(0, y), (VIEW_MM[0], y)])
        yield Label(shapes.NOTES, (2, y + 1), f"N {north}")
