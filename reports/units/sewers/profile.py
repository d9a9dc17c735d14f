"""A stretch of a collector in profile: ground, pipe, water line and the band of figures."""

from collections.abc import Mapping, Sequence
from itertools import accumulate, pairwise

from hydraulics.core.text import Quantity, Text, _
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
)
from reports.charts.plot import Axis
from reports.units.sewers.stretches import CHAMBERS, Along, Stretch

LEFT_MM, RIGHT_MM, EDGE_MM, LEAST_SECTION_MM = 22.0, 159.0, 5.5, 14.0
PANEL_MM, ROW_MM, BAND_ROWS, SIZE_PT = 44.0, 4.0, 9, 7.0
GROUND = Pen("#7a5a2f", 1.1)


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
) -> str:
    own = [obstacle for obstacle in obstacles if obstacle.section in stretch.ids]
    return _Drawing(stretch, sections, results, own, size_mark).svg()


class _Drawing(Along):
    def __init__(
        self,
        stretch: Stretch,
        sections: Mapping[str, BaseSection],
        results: SewersResults,
        obstacles: list[Obstacle],
        size_mark: str,
    ) -> None:
        super().__init__(stretch, sections, results)
        self.obstacles, self.size_mark = obstacles, size_mark
        self.xs = manhole_positions([pipe.length_m for pipe in self.pipes])
        crowns = [max(p.invert_up_m, p.invert_down_m) + p.bore_mm / 1000 for p in self.pipes]
        levels = [*self.grounds, *crowns, *(m.invert_m for m in self.manholes)]
        levels += (pipe.water_up_m for pipe in self.pipes if pipe.water_up_m is not None)
        levels += (obstacle.level_m for obstacle in obstacles)
        self.axis = Axis.over(_("Level (m)"), min(levels) - 0.15, max(levels) + 0.15, 7)
        self.bottom = BAND_ROWS * ROW_MM + 0.5
        self.canvas = Canvas(self.bottom + PANEL_MM + 8, stretch.title)

    def y(self, level_m: float) -> float:
        return self.bottom + self.axis.share(level_m) * PANEL_MM

    def svg(self) -> str:
        canvas, ticks = self.canvas, self.axis.ticks()
        canvas.lines(([(LEFT_MM, self.y(z)), (RIGHT_MM, self.y(z))] for z in ticks), Pen(GRID, 0.4))
        for level in ticks[1:]:
            canvas.text(
                (LEFT_MM - 1.5, self.y(level)), self.axis.label(level), "right", size=SIZE_PT
            )
        canvas.text((6, self.bottom + PANEL_MM / 2), self.axis.title, rotation=90, size=8)
        canvas.line([(x, self.y(z)) for x, z in zip(self.xs, self.grounds, strict=True)], GROUND)
        for pipe, ends in zip(self.pipes, pairwise(self.xs), strict=True):
            self._pipe(pipe, *ends)
        self._manholes()
        self._obstacles()
        self._band()
        return canvas.svg()

    def _pipe(self, pipe: LaidSection, start: float, end: float) -> None:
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

        inverts, colour = lines(0, 0), RUST
        if pipe.water_up_m is not None and pipe.water_down_m is not None:
            heights = pipe.water_up_m - pipe.invert_up_m, pipe.water_down_m - pipe.invert_down_m
            wetted = lines(min(heights[0], bore_m), min(heights[1], bore_m))
            for invert, water in zip(inverts, wetted, strict=True):
                self.canvas.fill([*invert, *water[::-1]], WATER)
            self.canvas.lines(lines(*heights), Pen(BLUE, 0.6, (2.5, 1)))
            colour = INK
        self.canvas.lines([*inverts, *lines(bore_m, bore_m)], Pen(colour, 0.7))
        shafts = (
            [invert[0], (invert[0][0], self.y(pipe.ground_at(piece.from_m)))]
            for piece, invert in zip(pieces[1:], inverts[1:], strict=True)
        )
        self.canvas.lines(shafts, Pen(INK, 0.7))

    def _manholes(self) -> None:
        canvas, top = self.canvas, self.bottom + PANEL_MM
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
            index = self.stretch.ids.index(obstacle.section)
            start, end = self.xs[index : index + 2]
            x = start + (end - start) * obstacle.at_m / self.pipes[index].length_m
            y = self.y(obstacle.level_m)
            self.canvas.fill([(x, y), (x - 1.1, y + 2), (x + 1.1, y + 2)], RUST)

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
        for row, (heading, xs, values) in enumerate(rows):
            y = self.bottom - (row + 0.5) * ROW_MM
            if row % 2 == 0:
                canvas.box((0, y - ROW_MM / 2), (RIGHT_MM, y + ROW_MM / 2), TINT)
            canvas.text((0.6, y), heading, "left", size=SIZE_PT, bold=True)
            for x, value in zip(xs, values, strict=False):
                canvas.text((x, y), value, size=SIZE_PT)
        foot, top = self.bottom - BAND_ROWS * ROW_MM, self.bottom + PANEL_MM
        frame = [[(0, y), (RIGHT_MM, y)] for y in (foot, self.bottom)] + [
            [(LEFT_MM, foot), (LEFT_MM, top)]
        ]
        canvas.lines(
            [*frame, *([(x, foot), (x, foot + 4 * ROW_MM)] for x in self.xs)], Pen(GREY, 0.5)
        )
