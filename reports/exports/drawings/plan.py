"""The plan: pipes with their material, size, length, slope and direction, and manholes' levels."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import dist

from hydraulics import Fault, InputError
from hydraulics.core.text import Listing, Quantity, Text, _, metres
from hydraulics.physics.materials import MATERIAL_NAMES
from hydraulics.site.coordinates import Point
from hydraulics.units.sewers.layout import BaseSection
from reports.charts.canvas import clipped
from reports.exports.drawings import shapes
from reports.exports.drawings.callouts import Space
from reports.exports.drawings.paper import TILE_MM
from reports.exports.drawings.shapes import SMALL_MM, Circle, Label, Line, Shape, arrow, moved
from reports.exports.lettering import width_of
from reports.exports.network_data import is_existing, material_of, section_fields
from reports.language.wording import say
from reports.units.sewers.report import AnySewersReport
from reports.units.sewers.stretches import CHAMBERS

SCALES = (500, 1000, 2000)
# Three sections in four must be this long on paper, for the labels to have room.
LEGIBLE_MM = 45
SCHEMATIC_SCALE, SCHEMATIC_STEP_M = 1000, 70
# No section is longer, so a manhole that is further from its neighbour has been mistyped.
FURTHEST_M = 20_000
LONGEST_NAME = 30
CHAMBER_MM, SHAFT_MM = 1.5, 0.9


@dataclass(frozen=True)
class Plan:
    """Its origin is that of the coordinates. A schematic is to no scale, and only spaced by one."""

    shapes: list[Shape]
    scale: int
    is_schematic: bool

    @property
    def mm_per_m(self) -> float:
        return 1000 / self.scale


def draw_plan(report: AnySewersReport) -> Plan:
    lines, is_schematic = report.layout.lines, report.layout.is_schematic
    if not is_schematic:
        _refuse_strays(report)
    scale = SCHEMATIC_SCALE if is_schematic else _scale_for(lines)
    factor = 1000 / scale * (SCHEMATIC_STEP_M if is_schematic else 1)
    on_paper = [[(x * factor, y * factor) for x, y in line] for line in lines]
    return Plan(list(_Drafter(report, on_paper).shapes()), scale, is_schematic)


def _refuse_strays(report: AnySewersReport) -> None:
    for row, (section, line) in enumerate(
        zip(report.unit.sections, report.layout.lines, strict=True)
    ):
        if (apart_m := dist(*line)) > FURTHEST_M:
            message = _(
                "The coordinates put its manholes, “{start}” and “{end}”, {distance} apart.",
                start=section.start,
                end=section.end,
                distance=metres(apart_m, 0),
            )
            raise InputError([Fault(("sections", row, "to"), message, report.id, section.id)])


def _scale_for(lines: Sequence[Sequence[Point]]) -> int:
    """Of the scales that can be read, the largest that fits one sheet, or else the smallest."""
    short_m = sorted(dist(*line) for line in lines)[len(lines) // 4]
    legible = [scale for scale in SCALES if short_m * 1000 / scale >= LEGIBLE_MM] or SCALES[:1]
    left, bottom, right, top = shapes.bounds([point for line in lines for point in line])
    needed = 1000 * max((right - left) / TILE_MM[0], (top - bottom) / TILE_MM[1])
    return next((scale for scale in legible if scale > needed), legible[-1])


def pipe_words(report: AnySewersReport, name: str) -> str:
    """Such as "PVC DN 150"."""
    size = (report.size_mark, Quantity(report.results.sections[name].diameter_mm))
    material = material_of(report, name)
    return say(Listing((MATERIAL_NAMES[material], *size) if material else size, " "))


def short(name: str) -> str:
    return clipped(" ".join(name.split()), LONGEST_NAME)


class _Drafter:
    def __init__(self, report: AnySewersReport, lines: list[list[Point]]) -> None:
        self.report, self.results, self.space = report, report.results, Space()
        self.drawn = list(zip(report.unit.sections, lines, strict=True))
        self.crowded: list[tuple[Point, list[str]]] = []

    def shapes(self) -> Iterator[Shape]:
        """What has a fixed place comes first, so that the callouts can keep clear of it."""
        for (section, line), on_ground in zip(self.drawn, self.report.layout.lines, strict=True):
            yield from self._pipe(section, line, on_ground)
            yield from self._pipe_labels(section, *line[:2])
        yield from self._manholes()
        for at, lines in self.crowded:
            yield from self.space.callout(shapes.PIPE_TEXT, at, 0, lines)

    def _pipe(
        self, section: BaseSection, line: list[Point], on_ground: Sequence[Point]
    ) -> Iterator[Shape]:
        report, (start, end) = self.report, line[:2]
        data = section_fields(report, section.id)
        if not report.layout.is_schematic:
            data["drawn_m"] = round(dist(*on_ground), 3)
        yield Line(shapes.EXISTING if is_existing(report, section.id) else shapes.PIPES, line, data)
        for ends in pairwise(line):
            self.space.take(*ends)
        angle, length = shapes.direction(start, end), dist(start, end)
        if length > 3 * CHAMBER_MM:
            yield arrow(shapes.ARROWS, moved(start, angle, max(length / 2, length - 6)), angle)
        if section.head:
            bar = min(4, length / 3)
            yield Line(shapes.ARROWS, [moved(start, angle, bar, side) for side in (-1.5, 1.5)])
        pipe = self.results.sections[section.id]
        for piece in pipe.pieces()[1:]:
            at = moved(start, angle, length * piece.from_m / pipe.length_m)
            yield Circle(shapes.MANHOLES, at, SHAFT_MM / 2)

    def _pipe_labels(self, section: BaseSection, start: Point, end: Point) -> Iterator[Shape]:
        pipe = self.results.sections[section.id]
        above = [short(section.id), pipe_words(self.report, section.id)]
        if (stage := getattr(section, "stage", 1)) > 1:
            above.append(say(_("stage {number}", number=stage)))
        below = [f"L = {say(metres(pipe.length_m))}", f"i = {say(Quantity(pipe.slope, '', 5))}"]
        angle, length = shapes.direction(start, end), dist(start, end)
        middle, texts = moved(start, angle, length / 2), ("  ".join(above), "  ".join(below))
        if max(width_of(text, SMALL_MM) for text in texts) > length - 4 * CHAMBER_MM:
            self.crowded.append((middle, [*above, *below]))
            return
        upright = angle if -90 < angle <= 90 else angle + 180
        for text, across in zip(texts, (1.2, -1.2 - SMALL_MM), strict=True):
            at = moved(middle, upright, 0, across)
            label = Label(shapes.PIPE_TEXT, at, text, SMALL_MM, "center", upright)
            self.space.take_label(label)
            yield label

    def _manholes(self) -> Iterator[Shape]:
        # A schematic draws a manhole again where a dry head leaves it.
        meeting: defaultdict[tuple[str, Point], list[str]] = defaultdict(list)
        for section, line in self.drawn:
            pipe = self.results.sections[section.id]
            for name, at, invert_m, drops in (
                (section.start, line[0], pipe.invert_up_m, False),
                (section.end, line[-1], pipe.invert_down_m, pipe.drop_pipe),
            ):
                others = meeting[name, at]
                if invert_m - self.results.manholes[name].invert_m >= 0.0005:
                    others.append(say(_invert_words(section.id, invert_m, drops=drops)))
        grounds = {manhole.id: manhole.ground_m for manhole in self.report.unit.manholes}
        for (name, at), others in meeting.items():
            manhole = self.results.manholes[name]
            radius = CHAMBER_MM if manhole.kind in CHAMBERS else SHAFT_MM
            data = {
                "id": name,
                "ground_m": grounds[name],
                "placed": not self.report.layout.is_schematic,
            }
            yield Circle(shapes.MANHOLES, at, radius, data)
            lines = [
                f"{short(name)} ({manhole.kind})",
                say(_("GL {level}", level=Quantity(grounds[name], "", 3))),
                say(_("BL {level}", level=Quantity(manhole.invert_m, "", 3))),
                say(_("h {depth}", depth=Quantity(manhole.depth_m, "", 2))),
            ]
            yield from self.space.callout(shapes.MANHOLE_TEXT, at, radius, [*lines, *others])


def _invert_words(section: str, invert_m: float, *, drops: bool) -> Text:
    values = {"level": Quantity(invert_m, "", 3), "section": short(section)}
    if drops:
        return _("IL {level} ({section}, DP)", **values)
    return _("IL {level} ({section})", **values)
