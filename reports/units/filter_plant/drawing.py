"""The plant's hydraulic profile and its plan, with the chambers at the same places in both."""

from itertools import accumulate, pairwise

from hydraulics.core.text import Listing, Quantity, _, metres
from hydraulics.units.filter_plant import FilterPlant, PlantResults
from hydraulics.units.filter_plant.profile import DRAINS_M, END_CHAMBER_M, GRAVEL_M
from reports.charts import drafting, masonry
from reports.charts.canvas import AMBER, BLUE, GRID, TINT, WATER, WIDTH_MM, Canvas, text_width
from reports.charts.drafting import NOTE_PT, THIN, WALL
from reports.charts.masonry import WALL_MM, held
from reports.language.wording import say

PROFILE_TITLE = _("Hydraulic profile of the plant")
PLAN_TITLE = _("Plan of the plant")
NAMES = (_("Arrival"), _("Stone 1"), _("Stone 2"), _("Stone 3"), _("Sand"), _("Exit"))
END_MM, FILTER_MM = 12, 24.5
# The middle of each cross wall, and the inside of each chamber.
WALLS_X = list(accumulate([END_MM, *[FILTER_MM] * 4, END_MM], initial=13.0))
INSIDES = [(left + WALL_MM / 2, right - WALL_MM / 2) for left, right in pairwise(WALLS_X)]
# The colour of each filling, and the size of its grains.
STONE, SAND, GRAVEL = (GRID, 2.0), (AMBER, 0.25), (TINT, 0.9)
FLOOR_Y, WATER_Y, SLAB_Y, GROUND_Y = 24, 68, 75, 81


def draw_profile(plant: FilterPlant, results: PlantResults) -> str:
    return _Profile(plant, results).svg()


class _Profile:
    def __init__(self, plant: FilterPlant, results: PlantResults) -> None:
        self.plant, self.built, self.profile = plant, results.built, results.profile
        self.canvas = Canvas(96, PROFILE_TITLE)
        self.lowest_m = min(chamber.floor_m for chamber in self.profile.chambers)

    def y(self, level_m: float) -> float:
        share = (level_m - self.lowest_m) / (self.profile.inlet.water_m - self.lowest_m)
        return FLOOR_Y + share * (WATER_Y - FLOOR_Y)

    def svg(self) -> str:
        self._chambers()
        self._stone()
        self._sand()
        self._passages()
        self._surroundings()
        self._legend()
        return self.canvas.svg()

    def _chambers(self) -> None:
        canvas = self.canvas
        for (left, right), chamber, name in zip(INSIDES, self.profile.chambers, NAMES, strict=True):
            floor, water, middle = (
                self.y(chamber.floor_m),
                self.y(chamber.water_m),
                (left + right) / 2,
            )
            masonry.chamber(canvas, (left, floor), (right, SLAB_Y))
            canvas.box((left, floor), (right, water), WATER, THIN)
            drafting.water_surface(canvas, left, right, water)
            level = Quantity(chamber.water_m, decimals=2)
            canvas.text((middle, water + 3.8), level, colour=BLUE, size=NOTE_PT)
            canvas.text((middle, floor - 4.5), Quantity(chamber.floor_m, decimals=2), size=NOTE_PT)
            canvas.text((middle, GROUND_Y + 3), name, bold=True)

    def _stone(self) -> None:
        filters = zip(INSIDES[1:], self.profile.stone_filters, self.built.beds_m, strict=False)
        for index, ((left, right), chamber, bed) in enumerate(filters):
            low, high = self._drains(left, right, chamber.floor_m), self.y(chamber.water_m)
            masonry.grains(self.canvas, (left, low), (right, high), *STONE)
            middle, x = (low + high) / 2, left + 5
            reach = (high - low) / 4 * (-1 if index == 1 else 1)
            masonry.arrow(self.canvas, (x, middle - reach), (x, middle + reach))
            self.canvas.text((x + 9, middle), metres(bed), size=NOTE_PT, backed=True)

    def _sand(self) -> None:
        (left, right), floor_m = INSIDES[4], self.profile.sand_filter.floor_m
        drains = self._drains(left, right, floor_m)
        gravel = self.y(floor_m + DRAINS_M + GRAVEL_M)
        sand = self.y(floor_m + DRAINS_M + GRAVEL_M + self.plant.sand_m)
        masonry.grains(self.canvas, (left, drains), (right, gravel), *GRAVEL)
        masonry.grains(self.canvas, (left, gravel), (right, sand), *SAND)
        masonry.arrow(self.canvas, (left + 5, sand + 2), (left + 5, gravel))
        x = right - 2
        self.canvas.line([(x, SLAB_Y), (x, GROUND_Y + 10), (x + 2, GROUND_Y + 10)], WALL)
        vent = _("vent Ø {diameter}", diameter=Quantity(100, "mm"))
        self.canvas.text((x + 3, GROUND_Y + 10), vent, "left", size=NOTE_PT)

    def _drains(self, left: float, right: float, floor_m: float) -> float:
        low, high = self.y(floor_m), self.y(floor_m + DRAINS_M)
        _bricks(self.canvas, left, right, low, high)
        return high

    def _passages(self) -> None:
        """Through each cross wall, at the floor and at the surface by turns."""
        for index, (x, (before, after)) in enumerate(
            zip(WALLS_X[1:], pairwise(self.profile.chambers), strict=False)
        ):
            level_m = before.water_m if index % 2 else after.floor_m + DRAINS_M / 2
            y = self.y(level_m) + (0.8 if index % 2 else 0)
            self.canvas.box((x - WALL_MM, y - 1), (x + WALL_MM, y + 1), WATER)
            masonry.arrow(self.canvas, (x - 3, y), (x + 3.5, y))

    def _surroundings(self) -> None:
        canvas, plant = self.canvas, self.plant
        start, end, outlet = WALLS_X[0], WALLS_X[-1], self.y(self.profile.outlet.water_m) + 0.8
        masonry.pipe(canvas, [(2, WATER_Y + 0.8), (start + 1, WATER_Y + 0.8)])
        masonry.pipe(canvas, [(end - 1, outlet), (end + 6, outlet)])
        masonry.arrow(canvas, (3, WATER_Y + 4), (10, WATER_Y + 4))
        if plant.ground_m is not None and plant.ground_m >= self.profile.inlet.water_m:
            drafting.ground_line(canvas, 2, end + 4, GROUND_Y)
            words = Listing((_("ground"), Quantity(plant.ground_m, decimals=2)), " ")
            canvas.text((end + 5, GROUND_Y), words, "left", size=NOTE_PT)
        if plant.receiving_level_m is not None:
            y, middle = held(self.y(plant.receiving_level_m), FLOOR_Y + 9, WATER_Y + 4), end + 15
            canvas.box((end + 6, y - 9), (WIDTH_MM - 1, y), WATER)
            drafting.water_surface(canvas, end + 6, WIDTH_MM - 1, y)
            level = Quantity(plant.receiving_level_m, decimals=2)
            canvas.text((middle, y + 3.8), level, colour=BLUE, size=NOTE_PT)
            canvas.text((middle, y - 4.5), _("receiver"), size=NOTE_PT)

    def _legend(self) -> None:
        canvas, x, y = self.canvas, 13.0, 11
        for words, filling in (
            (_("no. 4 stone"), STONE),
            (_("sand, {height}", height=metres(self.plant.sand_m)), SAND),
            (_("gravel, {height}", height=metres(GRAVEL_M)), GRAVEL),
            (_("drains, {height}", height=metres(DRAINS_M)), None),
        ):
            if filling:
                masonry.grains(canvas, (x, y - 2), (x + 8, y + 2), *filling)
            else:
                _bricks(canvas, x, x + 8, y - 2, y + 2)
            canvas.text((x + 9.5, y), words, "left", size=NOTE_PT)
            x += 15 + text_width(say(words), NOTE_PT)
        note = _("Levels of the water and of the floors, in metres. Not to scale.")
        canvas.text((WIDTH_MM / 2, 3), note, size=NOTE_PT)


def _bricks(canvas: Canvas, left: float, right: float, low: float, high: float) -> None:
    canvas.box((left, low), (right, high), "white", THIN)
    count = round((right - left) / 2.8)
    joints = (left + index * (right - left) / count for index in range(1, count))
    canvas.lines(([(x, low), (x, high)] for x in joints), THIN)


def draw_plan(plant: FilterPlant, results: PlantResults) -> str:
    built, site, low = results.built, results.site, 28
    across = held(FILTER_MM * built.width_m / built.length_m, 12, 24)
    high, axis = low + across, low + across / 2
    beside = high + WALL_MM + 7
    canvas = Canvas(beside + 11, PLAN_TITLE)
    colours = (WATER, *[STONE[0]] * 3, SAND[0], WATER)
    outlet = held(across * END_CHAMBER_M / built.width_m, 8, across)
    spans = [(low, high)] * 5 + [(axis - outlet / 2, axis + outlet / 2)]
    for (left, right), (near, far), colour, name in zip(
        INSIDES, spans, colours, NAMES, strict=True
    ):
        masonry.chamber(canvas, (left, near), (right, far), colour)
        canvas.text(((left + right) / 2, axis), name, size=NOTE_PT)
    left, right = INSIDES[1][0], INSIDES[3][1]
    masonry.chamber(canvas, (left, high + WALL_MM), (right, beside))
    canvas.text(((left + right) / 2, beside - 3.5), _("Sludge chamber"), size=NOTE_PT)
    start, end = WALLS_X[0], WALLS_X[-1]
    masonry.pipe(canvas, [(2, axis), (start + 1, axis)], [(end - 1, axis), (end + 6, axis)])
    masonry.arrow(canvas, (3, axis + 3), (10, axis + 3))

    masonry.lengths(canvas, beside + 5, [left, right], [site.sludge_length_m])
    masonry.lengths(canvas, 20, WALLS_X, [c.length_m for c in results.profile.chambers])
    total = _("{length} over the walls", length=metres(site.length_m))
    drafting.dimension_chain(canvas, 12, [start - WALL_MM / 2, end + WALL_MM / 2], [total])
    masonry.heights(canvas, 146, [low, high], [built.width_m])
    masonry.heights(canvas, right + 6, [high + WALL_MM, beside], [site.sludge_width_m])
    note = _(
        "Inside dimensions, in metres. Walls of {wall}. Not to scale.", wall=metres(plant.wall_m)
    )
    canvas.text((WIDTH_MM / 2, 3), note, size=NOTE_PT)
    return canvas.svg()
