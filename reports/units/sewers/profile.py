"""A stretch of a collector in profile: ground, pipe, water line and the band of figures."""

from collections.abc import Mapping, Sequence
from itertools import accumulate, pairwise

from hydraulics.core.checks import Check, Status, worst_status
from hydraulics.core.text import Listing, Quantity, Text, _
from hydraulics.units.sewers.layout import BaseSection, Obstacle
from hydraulics.units.sewers.results import LaidSection, SewersResults
from reports.charts.canvas import (
    BLUE,
    GREY,
    GRID,
    INK,
    RUST,
    TINT,
    WATER,
    Canvas,
    Pen,
    Point,
    clipped,
    text_width,
)
from reports.charts.plot import Axis
from reports.language.wording import say
from reports.units.sewers.marks import Marks
from reports.units.sewers.plan_layout import STATUS_COLOURS
from reports.units.sewers.stretches import CHAMBERS, Along, Stretch

LEFT_MM, RIGHT_MM, EDGE_MM, LEAST_SECTION_MM = 22.0, 159.0, 5.5, 14.0
PANEL_MM, ROW_MM, BAND_ROWS, SIZE_PT = 44.0, 4.0, 9, 7.0
MANHOLE_ROWS, LEGEND_ROW_MM = 5, 3.2
GROUND = Pen("#7a5a2f", 1.1)
# Behind a section that fails. One behind a warning would pass for the app's yellow of the picked.
FAILED_TINT = "#fbe6e4"
# For words, which the plan's amber is too pale for.
INKS = {Status.WARN: "#7d5300", Status.FAIL: STATUS_COLOURS[Status.FAIL]}


def manhole_positions(lengths: Sequence[float]) -> list[float]:
    """In mm across the drawing. To scale, but a short section is given room for its figures."""
    room = RIGHT_MM - LEFT_MM - 2 * EDGE_MM
    for short, least in enumerate(sorted(lengths)):
        scale = (room - short * LEAST_SECTION_MM) / sum(sorted(lengths)[short:])
        if least * scale >= LEAST_SECTION_MM:
            break
    widths = (max(LEAST_SECTION_MM, length * scale) for length in lengths)
    return list(accumulate(widths, initial=LEFT_MM + EDGE_MM))


def draw_profile(
    stretch: Stretch,
    sections: Mapping[str, BaseSection],
    results: SewersResults,
    obstacles: Sequence[Obstacle],
    size_mark: str = "DN",
    marks: Marks | None = None,
) -> str:
    own = [obstacle for obstacle in obstacles if obstacle.section in stretch.ids]
    return _Drawing(stretch, sections, results, own, size_mark, marks or Marks({}, (), {})).svg()


def _in_rows(marks: Marks) -> list[list[tuple[float, Status, str]]]:
    """The legend's entries, each with where it starts."""
    rows: list[list[tuple[float, Status, str]]] = []
    x = RIGHT_MM
    for status, entry in marks.legend():
        width = text_width(words := say(entry), SIZE_PT)
        if x + width > RIGHT_MM:
            rows.append([])
            x = 0.6
        rows[-1].append((x, status, words))
        x += width + 3
    return rows


class _Drawing(Along):
    def __init__(
        self,
        stretch: Stretch,
        sections: Mapping[str, BaseSection],
        results: SewersResults,
        obstacles: list[Obstacle],
        size_mark: str,
        marks: Marks,
    ) -> None:
        super().__init__(stretch, sections, results)
        self.obstacles, self.size_mark, self.marks = obstacles, size_mark, marks
        self.xs = manhole_positions([pipe.length_m for pipe in self.pipes])
        crowns = [max(p.invert_up_m, p.invert_down_m) + p.bore_mm / 1000 for p in self.pipes]
        levels = [*self.grounds, *crowns, *(m.invert_m for m in self.manholes)]
        levels += (pipe.water_up_m for pipe in self.pipes if pipe.water_up_m is not None)
        levels += (obstacle.level_m for obstacle in obstacles)
        # The marks take their room from the panel, so that every profile is of one size.
        self.legend, self.top = _in_rows(marks), BAND_ROWS * ROW_MM + 0.5 + PANEL_MM
        self.foot = len(self.legend) * LEGEND_ROW_MM + 0.5
        self.bottom = self.foot + (BAND_ROWS + bool(marks.by_section)) * ROW_MM
        ticks = round(7 * (self.top - self.bottom) / PANEL_MM)
        self.axis = Axis.over(_("Level (m)"), min(levels) - 0.15, max(levels) + 0.15, ticks)
        self.canvas = Canvas(self.top + 8, self._description())

    def _description(self) -> Listing:
        """For those who cannot see it: its title, and what each section does not meet."""
        unmet = (
            Listing((name, Listing(tuple(check.rule.title for check in checks))), ": ")
            for name, checks in self.marks.by_section.items()
        )
        told = [_("Checks not met"), Listing(tuple(unmet), "; ")] if self.marks.by_section else []
        return Listing((self.stretch.title, *told), ". ")

    def y(self, level_m: float) -> float:
        return self.bottom + self.axis.share(level_m) * (self.top - self.bottom)

    def svg(self) -> str:
        canvas, ticks = self.canvas, self.axis.ticks()
        for name, (start, end) in zip(self.stretch.ids, pairwise(self.xs), strict=True):
            if self.marks.status_of(name) is Status.FAIL:
                canvas.box((start, self.bottom), (end, self.top), FAILED_TINT)
        canvas.lines(([(LEFT_MM, self.y(z)), (RIGHT_MM, self.y(z))] for z in ticks), Pen(GRID, 0.4))
        for level in ticks[1:]:
            canvas.text(
                (LEFT_MM - 1.5, self.y(level)), self.axis.label(level), "right", size=SIZE_PT
            )
        canvas.text((6, (self.bottom + self.top) / 2), self.axis.title, rotation=90, size=8)
        canvas.line([(x, self.y(z)) for x, z in zip(self.xs, self.grounds, strict=True)], GROUND)
        for name, pipe, ends in zip(self.stretch.ids, self.pipes, pairwise(self.xs), strict=True):
            self._pipe(pipe, *ends, self.marks.status_of(name))
        self._manholes()
        self._obstacles()
        self._spots()
        self._band()
        self._legend()
        return canvas.svg()

    def _pipe(self, pipe: LaidSection, start: float, end: float, status: Status) -> None:
        """A stepped section has a shaft between each two of its pieces."""
        pieces, bore_m, scale = pipe.pieces(), pipe.bore_mm / 1000, (end - start) / pipe.length_m

        def lines(above_up_m: float, above_down_m: float) -> list[list[Point]]:
            return [
                [
                    (start + piece.from_m * scale, self.y(piece.invert_up_m + above_up_m)),
                    (start + piece.to_m * scale, self.y(piece.invert_down_m + above_down_m)),
                ]
                for piece in pieces
            ]

        inverts = lines(0, 0)
        if pipe.water_up_m is not None and pipe.water_down_m is not None:
            heights = pipe.water_up_m - pipe.invert_up_m, pipe.water_down_m - pipe.invert_down_m
            wetted = lines(min(heights[0], bore_m), min(heights[1], bore_m))
            for invert, water in zip(inverts, wetted, strict=True):
                self.canvas.fill([*invert, *water[::-1]], WATER)
            self.canvas.lines(lines(*heights), Pen(BLUE, 0.6, (2.5, 1)))
        pen = Pen(INK, 0.7) if status is Status.PASS else Pen(STATUS_COLOURS[status], 1.2)
        self.canvas.lines([*inverts, *lines(bore_m, bore_m)], pen)
        shafts = (
            [invert[0], (invert[0][0], self.y(pipe.ground_at(piece.from_m)))]
            for piece, invert in zip(pieces[1:], inverts[1:], strict=True)
        )
        self.canvas.lines(shafts, Pen(INK, 0.7))

    def _manholes(self) -> None:
        canvas, top = self.canvas, self.top
        for x, name, manhole, ground in zip(
            self.xs, self.names, self.manholes, self.grounds, strict=True
        ):
            canvas.line([(x, self.bottom), (x, top)], Pen(GREY, 0.3, (1, 1.5)))
            half = 0.9 if manhole.kind in CHAMBERS else 0.45
            canvas.box(
                (x - half, self.y(manhole.invert_m)), (x + half, self.y(ground)), "white", Pen()
            )
            canvas.text((x, top + 5.5), clipped(name, 11), size=SIZE_PT, bold=True)
            canvas.text((x, top + 2.3), manhole.kind, size=SIZE_PT - 0.5, colour=GREY)
        for pipe, x in zip(self.pipes, self.xs[1:], strict=True):
            if pipe.drop_pipe and pipe.step_m:
                high, low = self.y(pipe.invert_down_m), self.y(pipe.invert_down_m - pipe.step_m)
                canvas.line([(x - 2, high), (x - 2, low), (x - 0.9, low)], Pen(INK, 1.0))

    def _obstacles(self) -> None:
        for obstacle in self.obstacles:
            x, y = self._x(obstacle.section, obstacle.at_m), self.y(obstacle.level_m)
            self.canvas.fill([(x, y), (x - 1.1, y + 2), (x + 1.1, y + 2)], RUST)

    def _x(self, section: str, at_m: float) -> float:
        index = self.stretch.ids.index(section)
        start, end = self.xs[index : index + 2]
        return start + (end - start) * at_m / self.pipes[index].length_m

    def _spots(self) -> None:
        at: dict[float, list[Check]] = {}
        for section, at_m, check in self.marks.spots:
            at.setdefault(round(self._x(section, at_m)), []).append(check)
        for x, checks in at.items():
            self._mark((x, self.bottom + 2), checks, LEAST_SECTION_MM, backed=True)

    def _mark(
        self, at: Point, checks: Sequence[Check], room_mm: float, *, backed: bool = False
    ) -> None:
        mark, colour = self.marks.mark(checks), INKS[worst_status(c.status for c in checks)]
        size = SIZE_PT * min(1, 0.8 * room_mm / text_width(mark, SIZE_PT))
        self.canvas.text(at, mark, size=size, colour=colour, bold=True, backed=backed)

    def _legend(self) -> None:
        for row, entries in enumerate(self.legend):
            y = self.foot - (row + 0.65) * LEGEND_ROW_MM
            for x, status, words in entries:
                self.canvas.text((x, y), words, "left", size=SIZE_PT, colour=INKS[status])

    def _band(self) -> None:
        pipes, canvas = self.pipes, self.canvas
        middles = [(start + end) / 2 for start, end in pairwise(self.xs)]
        rows: list[tuple[Text | str, Sequence[float], Sequence[object]]] = [
            *((heading, self.xs[first:], texts) for heading, first, texts in self.at_manholes()),
            (_("Section"), middles, [clipped(name, 11) for name in self.stretch.ids]),
            (_("Length (m)"), middles, [Quantity(p.length_m, decimals=2) for p in pipes]),
            (f"{self.size_mark} (mm)", middles, [Quantity(p.diameter_mm) for p in pipes]),
            (_("Slope (m/m)"), middles, [Quantity(p.slope, decimals=5) for p in pipes]),
        ]
        if self.marks.by_section:
            rows.append((_("Not met"), (), ()))
        for name, (start, end) in zip(self.stretch.ids, pairwise(self.xs), strict=True):
            if checks := self.marks.by_section.get(name):
                self._mark(((start + end) / 2, self.foot + ROW_MM / 2), checks, end - start)
        for row, (heading, xs, values) in enumerate(rows):
            y = self.bottom - (row + 0.5) * ROW_MM
            if row % 2 == 0:
                canvas.box((0, y - ROW_MM / 2), (RIGHT_MM, y + ROW_MM / 2), TINT)
            canvas.text((0.6, y), heading, "left", size=SIZE_PT, bold=True)
            for x, value in zip(xs, values, strict=False):
                canvas.text((x, y), value, size=SIZE_PT)
        foot, top, cells_top = self.foot, self.top, self.bottom - MANHOLE_ROWS * ROW_MM
        frame = [[(0, y), (RIGHT_MM, y)] for y in (foot, self.bottom)] + [
            [(LEFT_MM, foot), (LEFT_MM, top)]
        ]
        canvas.lines([*frame, *([(x, foot), (x, cells_top)] for x in self.xs)], Pen(GREY, 0.5))
