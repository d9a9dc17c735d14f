"""The siphon's dimensioned profile, with both chambers and their levels."""

from textwrap import shorten

from hydraulics.core.text import Quantity, Text, _, metres
from hydraulics.units.inverted_siphon import InvertedSiphon, SiphonResults
from hydraulics.units.inverted_siphon.labels import sizes_label
from reports.charts import drafting
from reports.charts.canvas import (
    BLUE,
    GREY,
    INK,
    MM_PER_PT,
    RUST,
    TINT,
    WATER,
    Across,
    Canvas,
    Pen,
    Point,
    clipped,
)
from reports.charts.drafting import LEADER, NOTE_PT, WALL
from reports.language.wording import say

TITLE = _("Profile of the siphon, with its chambers and levels")
HEIGHT_MM, BOTTOM_MM, TOP_MM = 108, 29, 96
# The barrels run between the chambers' centres. Chambers and sewers are not to scale in plan.
INLET_X, OUTLET_X, HALF_CHAMBER_MM, SEWER_MM, BARREL_MM = 45, 115, 7, 8, 2.6
HEADROOM_M = 1.0

Note = tuple[Point, object, float]


def draw(siphon: InvertedSiphon, results: SiphonResults) -> str:
    return _Drawing(siphon, results).svg()


class _Drawing:
    def __init__(self, siphon: InvertedSiphon, results: SiphonResults) -> None:
        self.siphon, self.results, self.profile = siphon, results, results.profile
        self.canvas = Canvas(HEIGHT_MM, TITLE)
        self.inlet_crown_m = results.inlet_floor_m + siphon.sewer.diameter_mm / 1000
        self.outlet_crown_m = results.outlet_floor_m + results.outlet_diameter_mm / 1000
        inside_m = max(self.inlet_crown_m, results.overflow_level_m, results.inlet_max_level_m)
        self.inlet_top_m = _or(siphon.profile.ground_inlet_m, inside_m + HEADROOM_M)
        self.outlet_top_m = _or(siphon.profile.ground_outlet_m, self.outlet_crown_m + HEADROOM_M)
        self.top_m = max(self.inlet_top_m, self.outlet_top_m, inside_m)

    def y(self, level_m: float) -> float:
        low_m = self.profile.low_invert_m
        return BOTTOM_MM + (level_m - low_m) / (self.top_m - low_m) * (TOP_MM - BOTTOM_MM)

    def x(self, run_m: float) -> float:
        return INLET_X + run_m / max(self.profile.span_m, 1e-6) * (OUTLET_X - INLET_X)

    def svg(self) -> str:
        self._barrels()
        self._inlet_chamber()
        self._outlet_chamber()
        self._grade_line()
        self._dimensions()
        return self.canvas.svg()

    def _bends(self) -> tuple[float, float]:
        descent_m = self.profile.descent_run_m
        return self.x(descent_m), self.x(descent_m + self.profile.bottom_run_m)

    def _barrels(self) -> None:
        canvas, results = self.canvas, self.results
        first_bend, second_bend = self._bends()
        axis_y = BOTTOM_MM + BARREL_MM / 2
        path = [
            (INLET_X, self.y(results.inlet_floor_m) + 0.5),
            (first_bend, axis_y),
            (second_bend, axis_y),
            (OUTLET_X, self.y(results.outlet_floor_m) + 0.5),
        ]
        canvas.line(path, Pen(INK, BARREL_MM / MM_PER_PT))
        canvas.line(path, Pen(WATER, BARREL_MM / MM_PER_PT - 1.6))
        middle = (INLET_X + OUTLET_X) / 2
        sizes = say(sizes_label(results.barrels_mm))
        words = _("Ø {sizes} mm", sizes=shorten(sizes, 36, placeholder=" …"))
        canvas.text((middle, axis_y + 2), words, upright="bottom", bold=True)
        low = _("lowest invert {level}", level=Quantity(self.profile.low_invert_m, decimals=2))
        if self.profile.assumed:
            low = _("depth not given: drawn as a scheme")
        canvas.text((middle, BOTTOM_MM - 1), low, upright="top", size=NOTE_PT)
        if obstacle := self.siphon.profile.obstacle.strip():
            y = max((axis_y + self.y(results.outlet_floor_m)) / 2 + 3, axis_y + 10)
            canvas.box((middle - 19, y - 3.5), (middle + 19, y + 3.5), TINT, Pen(GREY, 0.5, (2, 1)))
            canvas.text((middle, y), clipped(obstacle, 28), size=NOTE_PT)

    def _inlet_chamber(self) -> None:
        results, wall_x = self.results, INLET_X - HALF_CHAMBER_MM
        notes = self._chamber(
            INLET_X,
            -1,
            _("Inlet chamber"),
            (
                results.inlet_floor_m,
                results.inlet_max_level_m,
                self.inlet_crown_m,
                self.inlet_top_m,
            ),
            self.siphon.profile.ground_inlet_m,
        )
        overflow_y = self.y(results.overflow_level_m)
        self.canvas.line(
            [(wall_x, overflow_y), (INLET_X + HALF_CHAMBER_MM, overflow_y)], Pen(RUST, 0.8, (2, 1))
        )
        notes.append(((wall_x, overflow_y), _("overflow"), results.overflow_level_m))
        for weir in results.weirs[:4]:
            if weir.crest_m is not None:
                y = self.y(weir.crest_m)
                self.canvas.line([(wall_x + 1.5, y), (INLET_X - 2, y)], Pen(INK, 0.9))
                notes.append(((wall_x + 1.5, y), _("crest ({n})", n=weir.barrel), weir.crest_m))
        drafting.level_notes(self.canvas, wall_x - SEWER_MM - 4.5, "right", notes, 3)
        self._sewer_note(wall_x - 1, "right", results.inlet_floor_m, self.siphon.sewer.diameter_mm)

        vent_x, top_y = INLET_X + HALF_CHAMBER_MM - 1.5, self.y(self.inlet_top_m)
        self.canvas.line([(vent_x, top_y), (vent_x, top_y + 4), (vent_x + 2, top_y + 4)], WALL)
        vent = _("vent Ø {diameter}", diameter=Quantity(results.vent_diameter_mm, "mm"))
        self.canvas.text((vent_x + 3, top_y + 4), vent, "left", size=NOTE_PT)

    def _outlet_chamber(self) -> None:
        results, wall_x = self.results, OUTLET_X + HALF_CHAMBER_MM
        floor_m = results.outlet_floor_m
        notes = self._chamber(
            OUTLET_X,
            1,
            _("Outlet chamber"),
            (floor_m, results.outlet_max_level_m, self.outlet_crown_m, self.outlet_top_m),
            self.siphon.profile.ground_outlet_m,
        )
        drafting.level_notes(self.canvas, wall_x + SEWER_MM + 4.5, "left", notes, 3)
        self._sewer_note(wall_x + 1, "left", floor_m, results.outlet_diameter_mm)

    def _chamber(
        self,
        x: float,
        outward: int,
        name: Text,
        levels_m: tuple[float, float, float, float],
        ground_m: float | None,
    ) -> list[Note]:
        """Draw a chamber with its sewer on the `outward` side, and give its levels to be noted."""
        canvas = self.canvas
        floor, water, crown, top = map(self.y, levels_m)
        inner, outer = x - outward * HALF_CHAMBER_MM, x + outward * HALF_CHAMBER_MM
        end = outer + outward * SEWER_MM
        canvas.box((inner, floor), (outer, water), WATER)
        canvas.box((outer, floor), (end, min(water, crown)), WATER)
        drafting.water_surface(canvas, inner, outer, water)
        walls = [(x - outward * 1.2, floor), (inner, floor), (inner, top), (outer, top)]
        sewer_floor = [(x + outward * 1.2, floor), (end, floor)]
        canvas.lines([[*walls, (outer, crown), (end, crown)], sewer_floor], WALL)
        canvas.text((x, HEIGHT_MM - 2.5), name, bold=True)
        notes: list[Note] = [
            ((end, floor), _("invert"), levels_m[0]),
            ((outer, water), _("water level"), levels_m[1]),
        ]
        if ground_m is not None:
            drafting.ground_line(canvas, min(outer, end), max(outer, end), top)
            notes.append(((end, top), _("ground"), ground_m))
        return notes

    def _sewer_note(self, x: float, across: Across, floor_m: float, diameter_mm: float) -> None:
        words = _("sewer Ø {diameter}", diameter=Quantity(diameter_mm, "mm"))
        self.canvas.text((x, self.y(floor_m) - 6.5), words, across, size=NOTE_PT)

    def _grade_line(self) -> None:
        results = self.results
        start = (INLET_X + HALF_CHAMBER_MM, self.y(results.inlet_max_level_m))
        end = (OUTLET_X - HALF_CHAMBER_MM, self.y(results.outlet_max_level_m))
        self.canvas.line([start, end], Pen(BLUE, 0.7, (4, 1.5)))
        words = _(
            "difference in level {head}",
            head=metres(results.inlet_max_level_m - results.outlet_max_level_m),
        )
        at = ((start[0] + end[0]) / 2, max(start[1], end[1]) + 0.6)
        self.canvas.text(at, words, upright="bottom", colour=BLUE, size=NOTE_PT)

    def _dimensions(self) -> None:
        canvas, profile, siphon = self.canvas, self.profile, self.siphon
        length = _("length along the barrels: {length}", length=metres(siphon.length_m))
        xs = [INLET_X, *self._bends(), OUTLET_X]
        if profile.assumed:
            xs = [INLET_X, OUTLET_X]
            drafting.dimension_chain(canvas, 15, xs, [length])
        else:
            runs = (profile.descent_run_m, profile.bottom_run_m, profile.ascent_run_m)
            drafting.dimension_chain(canvas, 20, xs, [metres(run) for run in runs])
            span = _(
                "{span} in plan; {length} along the barrels",
                span=metres(profile.span_m),
                length=metres(siphon.length_m),
            )
            drafting.dimension_chain(canvas, 12.5, [INLET_X, OUTLET_X], [span])
            angle = _("legs at {angle}", angle=Quantity(siphon.profile.leg_angle_deg, "°"))
            canvas.text((INLET_X - 1.5, BOTTOM_MM + 3), angle, "right", size=NOTE_PT)
        ends = [[(x, 11 if x in (INLET_X, OUTLET_X) else 19), (x, BOTTOM_MM - 1)] for x in xs]
        canvas.lines(ends, LEADER)
        note = _(
            "Levels in metres; water at the design flow. The two scales differ, and the chambers "
            "are schematic."
        )
        canvas.text((canvas.width / 2, 4), note, size=NOTE_PT)


def _or(level_m: float | None, otherwise_m: float) -> float:
    return otherwise_m if level_m is None else level_m
