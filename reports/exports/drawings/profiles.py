"""The collectors in profile, to scale, over a band of their figures."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from math import ceil, floor, inf

from hydraulics.core.checks import Check
from hydraulics.core.rounding import round_step
from hydraulics.core.text import Quantity, Text, _
from hydraulics.site.coordinates import Point
from hydraulics.units.sewers.layout import Obstacle
from hydraulics.units.sewers.results import LaidSection
from reports.charts.canvas import clipped
from reports.exports.drawings import shapes
from reports.exports.drawings.paper import VIEW_MM
from reports.exports.drawings.plan import pipe_words, short
from reports.exports.drawings.shapes import SMALL_MM, Label, Line, Placed, Shape, Solid, box
from reports.exports.lettering import width_of
from reports.exports.network_data import final_flow, is_existing
from reports.language.wording import say
from reports.units.sewers.report import AnySewersReport
from reports.units.sewers.stretches import CHAMBERS, Along, Stretch, band_texts, stretches_from

EXAGGERATION = 10
HEADINGS_MM, EDGE_MM, ROW_MM, LINK_MM, TITLE_ROOM_MM, GAP_MM = 32, 11, 5, 6, 22, 14
BAND_MM, LEGEND_ROW_MM = 10 * ROW_MM, 3.2
# A short section's cell in the band is widened to this, and joined to its manholes by a slant.
LEAST_CELL_MM = 20
GREATEST_MM = (VIEW_MM[0] - 2 * GAP_MM - HEADINGS_MM - 2 * EDGE_MM, 300)


@dataclass(frozen=True)
class Profile:
    shapes: list[Shape]
    width: float
    height: float


def profile_pages(report: AnySewersReport, scale: int) -> list[list[Placed]]:
    """Every collector, in rows that fill one sheet after another."""
    obstacles: dict[str, list[Obstacle]] = {}
    for obstacle in report.obstacles:
        obstacles.setdefault(obstacle.section, []).append(obstacle)
    rows: list[list[Profile]] = [[]]
    for stretch in _stretches(report, scale):
        profile = _Drafter(report, stretch, scale, obstacles).profile()
        used = sum(each.width + GAP_MM for each in rows[-1])
        if rows[-1] and used + profile.width + GAP_MM > VIEW_MM[0]:
            rows.append([])
        rows[-1].append(profile)
    pages: list[list[Placed]] = []
    bottom = -1.0
    for row in rows:
        height = max(profile.height for profile in row) + GAP_MM
        bottom -= height
        if bottom < GAP_MM / 2:
            pages.append([])
            bottom = VIEW_MM[1] - height
        lefts = accumulate((profile.width + GAP_MM for profile in row), initial=float(GAP_MM))
        pages[-1] += (Placed((x, bottom), p.shapes) for x, p in zip(lefts, row, strict=False))
    return pages


def _levels(pipe: LaidSection) -> list[float]:
    inverts = [level for piece in pipe.pieces() for level in piece[2:]]
    water = [] if pipe.water_up_m is None else [pipe.water_up_m]
    crown = max(inverts) + pipe.bore_mm / 1000
    return [pipe.ground_up_m, pipe.ground_down_m, crown, *inverts, *water]


def _stretches(report: AnySewersReport, scale: int) -> Iterator[Stretch]:
    """A collector is cut at a manhole wherever it would outgrow a sheet."""
    results, mm_per_m = report.results, 1000 / scale
    for number, names in enumerate(results.collectors, start=1):
        parts: list[list[str]] = [[]]
        width, span = 0.0, list[float]()
        for name in names:
            pipe = results.sections[name]
            own_width, levels = max(pipe.length_m * mm_per_m, LEAST_CELL_MM), _levels(pipe)
            width, span = width + own_width, [min(span + levels), max(span + levels)]
            height = (span[1] - span[0]) * mm_per_m * EXAGGERATION
            if parts[-1] and (width > GREATEST_MM[0] or height > GREATEST_MM[1]):
                parts.append([])
                width, span = own_width, levels
            parts[-1].append(name)
        yield from stretches_from(results, number, parts)


class _Drafter(Along):
    def __init__(
        self,
        report: AnySewersReport,
        stretch: Stretch,
        scale: int,
        obstacles: dict[str, list[Obstacle]],
    ) -> None:
        super().__init__(stretch, report.sections, report.results)
        self.report, self.marks = report, report.marks(stretch)
        self.obstacles = [
            (start_m + obstacle.at_m, obstacle)
            for name, start_m in zip(stretch.ids, self.distances, strict=False)
            for obstacle in obstacles.get(name, ())
        ]
        levels = [level for pipe in self.pipes for level in _levels(pipe)]
        levels += (manhole.invert_m for manhole in self.manholes)
        levels += (obstacle.level_m for _at, obstacle in self.obstacles)
        # Only a section that outgrows a sheet by itself needs a smaller scale than the plan's.
        self.across = _fitting(scale, self.distances[-1], GREATEST_MM[0])
        self.upright = _fitting(
            scale / EXAGGERATION, max(levels) - min(levels), GREATEST_MM[1] + 60
        )
        self.step_m = round_step(self.upright / 100)
        self.lowest_m = self.step_m * floor(min(levels) / self.step_m - 0.3)
        self.highest_m = self.step_m * ceil(max(levels) / self.step_m + 0.1)
        cells = (max(LEAST_CELL_MM, pipe.length_m * 1000 / self.across) for pipe in self.pipes)
        self.columns = list(accumulate(cells, initial=float(HEADINGS_MM + EDGE_MM)))
        self.right = self.columns[-1] + EDGE_MM

    def at(self, distance_m: float, level_m: float) -> Point:
        x = HEADINGS_MM + EDGE_MM + distance_m * 1000 / self.across
        return x, BAND_MM + LINK_MM + (level_m - self.lowest_m) * 1000 / self.upright

    def profile(self) -> Profile:
        top = self.at(0, self.highest_m)[1] + TITLE_ROOM_MM
        scales = _(
            "Scales: H 1:{across}, V 1:{upright}",
            across=f"{self.across:.0f}",
            upright=f"{self.upright:.0f}",
        )
        title = say(self.stretch.title)
        drawn: list[Shape] = [
            Label(shapes.PROFILE_TEXT, (0, top - 4), title, 3, bold=True),
            Label(shapes.PROFILE_TEXT, (0, top - 8.5), say(scales)),
            *self._grid(),
            Line(shapes.GROUND, [*map(self.at, self.distances, self.grounds)]),
        ]
        for name, pipe, start_m in zip(self.stretch.ids, self.pipes, self.distances, strict=False):
            drawn += self._pipe(pipe, start_m, existing=is_existing(self.report, name))
        drawn += [*self._manholes(), *self._obstacles(), *self._band()]
        legend = [say(entry) for _status, entry in self.marks.legend()]
        drawn += self._marks()
        drawn += (
            Label(shapes.CHECKS, (0, top + 1.5 + row * LEGEND_ROW_MM), words)
            for row, words in enumerate(reversed(legend))
        )
        widths = (width_of(words, SMALL_MM) for words in legend)
        width = max(self.right, width_of(title, 3, bold=True), *widths)
        return Profile(drawn, width, top + len(legend) * LEGEND_ROW_MM)

    def _marks(self) -> Iterator[Shape]:
        """A section's are over its cell in the band, and a point's are under that point."""
        for name, (start, end) in zip(self.stretch.ids, pairwise(self.columns), strict=True):
            if checks := self.marks.by_section.get(name):
                at = ((start + end) / 2, BAND_MM + 1.5)
                yield _in_cell(at, self.marks.mark(checks), end - start)._replace(
                    layer=shapes.CHECKS
                )
        for (x, y), checks in self._spots():
            yield Label(shapes.CHECKS, (x + 0.5, y + 1), self.marks.mark(checks))

    def _spots(self) -> list[tuple[Point, list[Check]]]:
        """Those whose marks would overlap share the first one's."""
        starts = dict(zip(self.stretch.ids, self.distances, strict=False))
        groups: list[tuple[Point, list[Check]]] = []
        end = -inf
        for spot in sorted(self.marks.spots, key=lambda spot: starts[spot.section] + spot.at_m):
            at = self.at(starts[spot.section] + spot.at_m, self.lowest_m)
            if at[0] > end:
                groups.append((at, []))
            (x, _y), checks = groups[-1]
            checks.append(spot.check)
            end = x + width_of(self.marks.mark(checks), SMALL_MM) + 1
        return groups

    def _grid(self) -> Iterator[Shape]:
        for step in range(round((self.highest_m - self.lowest_m) / self.step_m) + 1):
            level_m = self.lowest_m + step * self.step_m
            y = self.at(0, level_m)[1]
            yield Line(shapes.GRID, [(HEADINGS_MM, y), (self.right, y)])
            text = say(Quantity(level_m, "", 2))
            yield Label(shapes.PROFILE_TEXT, (HEADINGS_MM - 1.5, y - 0.9), text, align="right")

    def _pipe(self, pipe: LaidSection, start_m: float, *, existing: bool) -> Iterator[Shape]:
        bore_m, layer = (
            pipe.bore_mm / 1000,
            shapes.PROFILE_EXISTING if existing else shapes.PROFILE_PIPES,
        )
        heights = [(layer, 0.0, 0.0), (layer, bore_m, bore_m)]
        if pipe.water_up_m is not None and pipe.water_down_m is not None:
            depths = pipe.water_up_m - pipe.invert_up_m, pipe.water_down_m - pipe.invert_down_m
            heights.append((shapes.WATER, *depths))
        for from_m, to_m, up_m, down_m in pipe.pieces():
            for layer, above_up_m, above_down_m in heights:
                start = self.at(start_m + from_m, up_m + above_up_m)
                yield Line(layer, [start, self.at(start_m + to_m, down_m + above_down_m)])
            if from_m:
                shaft = (self.at(start_m + from_m, z) for z in (up_m, pipe.ground_at(from_m)))
                yield Line(shapes.SHAFTS, list(shaft))
        if pipe.drop_pipe and pipe.step_m:
            x, high = self.at(start_m + pipe.length_m, pipe.invert_down_m)
            low = self.at(0, pipe.invert_down_m - pipe.step_m)[1]
            yield Line(shapes.PROFILE_PIPES, [(x - 2.2, high), (x - 2.2, low), (x - 1, low)])

    def _manholes(self) -> Iterator[Shape]:
        top = self.at(0, self.highest_m)[1]
        for index, (name, manhole) in enumerate(zip(self.names, self.manholes, strict=True)):
            x, floor_y = self.at(self.distances[index], manhole.invert_m)
            ground_y, column = self.at(0, self.grounds[index])[1], self.columns[index]
            half = 1.0 if manhole.kind in CHAMBERS else 0.5
            yield box(shapes.SHAFTS, x - half, floor_y, x + half, ground_y)
            yield Line(shapes.GRID, [(x, floor_y), (x, BAND_MM + LINK_MM), (column, BAND_MM)])
            yield Line(shapes.GRID, [(x, ground_y), (x, top), (column, top + 3)])
            yield _in_cell((column, top + 7), short(name), LEAST_CELL_MM)._replace(bold=True)
            yield _in_cell((column, top + 4), manhole.kind, LEAST_CELL_MM)

    def _obstacles(self) -> Iterator[Shape]:
        for distance_m, obstacle in self.obstacles:
            x, y = self.at(distance_m, obstacle.level_m)
            yield Solid(shapes.OBSTACLES, [(x, y), (x - 1.1, y + 2), (x + 1.1, y + 2)])
            level = say(Quantity(obstacle.level_m, "", 3))
            yield Label(shapes.OBSTACLES, (x + 2, y + 0.2), level)

    def _band(self) -> Iterator[Shape]:
        pipes, columns, ids = self.pipes, self.columns, self.stretch.ids
        at_manholes = [(x, float(LEAST_CELL_MM)) for x in columns]
        in_cells = [((start + end) / 2, end - start) for start, end in pairwise(columns)]
        rows: list[tuple[Text, list[tuple[float, float]], Sequence[str]]] = [
            *((title, at_manholes[first:], texts) for title, first, texts in self.at_manholes()),
            (_("Section"), in_cells, [short(name) for name in ids]),
            (_("Length (m)"), in_cells, band_texts([p.length_m for p in pipes], 2)),
            (_("Pipe"), in_cells, [pipe_words(self.report, name) for name in ids]),
            (_("Slope (m/m)"), in_cells, band_texts([p.slope for p in pipes], 5)),
            (
                _("Final flow (L/s)"),
                in_cells,
                band_texts([final_flow(self.report, name) for name in ids], 2),
            ),
        ]
        for row, (heading, cells, texts) in enumerate(rows, start=1):
            y = BAND_MM - row * ROW_MM
            yield Line(shapes.GRID, [(0, y), (self.right, y)])
            yield Label(shapes.PROFILE_TEXT, (1.2, y + 1.6), say(heading), bold=True)
            yield from (
                _in_cell((x, y + 1.6), t, room) for (x, room), t in zip(cells, texts, strict=False)
            )
        yield box(shapes.SHAFTS, 0, 0, self.right, BAND_MM)
        yield Line(shapes.SHAFTS, [(HEADINGS_MM, 0), (HEADINGS_MM, self.at(0, self.highest_m)[1])])
        yield from (Line(shapes.SHAFTS, [(x, 0), (x, BAND_MM / 2)]) for x in columns)


def _fitting(scale: float, size_m: float, room_mm: float) -> float:
    needed = size_m * 1000 / room_mm
    return scale if needed <= scale else round_step(needed)


def _in_cell(at: Point, text: str, room: float) -> Label:
    """Smaller if it must be, and then shorter."""
    height = max(1.2, min(SMALL_MM, (room - 1) / width_of(text, 1, bold=True)))
    while width_of(text, height) > room - 1:
        text = clipped(text, len(text) - 1)
    return Label(shapes.PROFILE_TEXT, at, text, height, "center")
