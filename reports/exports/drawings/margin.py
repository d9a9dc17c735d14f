"""The column beside a drawing: its legend, notes, north, scale bar and key to the sheets.

All is placed from the column's upper left corner, downward.
"""

from collections.abc import Iterator, Sequence

from hydraulics.core.text import Listing, Quantity, Text, _
from hydraulics.site.coordinates import ZONE_NAMES
from reports.exports.drawings import shapes
from reports.exports.drawings.paper import COLUMN_MM, TILE_MM
from reports.exports.drawings.plan import CHAMBER_MM, SHAFT_MM, Plan
from reports.exports.drawings.shapes import (
    LEADING,
    NOTES,
    TEXT_MM,
    Circle,
    Label,
    Line,
    Shape,
    Solid,
)
from reports.exports.lettering import wrapped
from reports.language.wording import say
from reports.units.sewers.report import AnySewersReport

INSET_MM, SAMPLE_MM, ENTRY_MM = 8, 18, 6.5
KEY_MM = (COLUMN_MM - 2 * INSET_MM, 150)
SCHEMATIC = _("Schematic, since not every manhole has coordinates. Do not measure on it.")
_ABBREVIATIONS = _(
    "GL: ground level. BL: level of the manhole's bottom. h: its depth. IL: invert of a section "
    "that is above the bottom. DP: drop pipe. DN: nominal size. Ø: bore. L: length. i: slope."
)
_UNITS = _("Levels and lengths are in metres, diameters in millimetres and slopes in m/m.")


class _Column:
    def __init__(self) -> None:
        self.shapes: list[Shape] = []
        self.y = 0.0

    def heading(self, title: Text) -> None:
        self.y -= 13
        self.shapes.append(Label(NOTES, (INSET_MM, self.y), say(title).upper(), 2.8, bold=True))
        self.y -= 1

    def entry(self, words: Text) -> float:
        """A line of the legend. Gives the height at which its sample goes."""
        self.y -= ENTRY_MM
        self.shapes.append(Label(NOTES, (INSET_MM + SAMPLE_MM + 5, self.y), say(words), TEXT_MM))
        return self.y + TEXT_MM / 2

    def line_entry(self, layer: shapes.Layer, words: Text) -> float:
        y = self.entry(words)
        self.shapes.append(Line(layer, [(INSET_MM, y), (INSET_MM + SAMPLE_MM, y)]))
        return y

    def notes(self, *notes: Text) -> None:
        self.heading(_("Notes"))
        for number, note in enumerate(notes, start=1):
            self.y -= 2
            self.shapes.append(
                Label(NOTES, (INSET_MM, self.y - TEXT_MM * LEADING), f"{number}.", TEXT_MM)
            )
            for line in wrapped(say(note), TEXT_MM, COLUMN_MM - 2 * INSET_MM - 5):
                self.y -= TEXT_MM * LEADING
                self.shapes.append(Label(NOTES, (INSET_MM + 5, self.y), line, TEXT_MM))


def plan_notes(report: AnySewersReport, plan: Plan) -> list[Text]:
    system = ZONE_NAMES.get(report.system.coordinate_system or "")
    place = (
        _("Coordinates are in {system}.", system=system)
        if system
        else _("Coordinates are as given, in no named system.")
    )
    return [SCHEMATIC if plan.is_schematic else place, _UNITS, _ABBREVIATIONS, kinds_note(report)]


def kinds_note(report: AnySewersReport) -> Text:
    drawn = {manhole.kind for manhole in report.results.manholes.values()}
    kinds = tuple(words for kind, words in report.manhole_kinds.items() if kind in drawn)
    return _("Kinds of manhole: {kinds}.", kinds=Listing(kinds, "; "))


def for_plan(
    report: AnySewersReport, plan: Plan, tiles: Sequence[tuple[int, int]], tile: tuple[int, int]
) -> list[Shape]:
    column, middle = _Column(), INSET_MM + SAMPLE_MM / 2
    column.heading(_("Legend"))
    y = column.line_entry(shapes.PIPES, _("Sewer to be built, and its direction of flow"))
    column.shapes.append(shapes.arrow(shapes.ARROWS, (middle, y), 0))
    column.line_entry(shapes.EXISTING, _("Existing sewer"))
    y = column.line_entry(shapes.PIPES, _("Dry head"))
    column.shapes.append(Line(shapes.ARROWS, [(INSET_MM + 4, y - 1.5), (INSET_MM + 4, y + 1.5)]))
    for radius, words in (
        (CHAMBER_MM, _("Manhole or box")),
        (SHAFT_MM, _("Inspection pipe or cleaning terminal")),
    ):
        column.shapes.append(Circle(shapes.MANHOLES, (middle, column.entry(words)), radius))
    if len(tiles) > 1:
        column.line_entry(shapes.MATCH_LINE, _("Where the next sheet takes over"))
    column.notes(*plan_notes(report, plan))
    if not plan.is_schematic:
        column.y -= 28
        column.shapes += _north_and_scale(plan, column.y)
    if len(tiles) > 1:
        column.heading(_("Key to the sheets"))
        column.shapes += _key(tiles, tile, column.y - 4)
    return column.shapes


def for_profiles(*notes: Text) -> list[Shape]:
    column = _Column()
    column.heading(_("Legend"))
    column.line_entry(shapes.GROUND, _("Ground"))
    column.line_entry(shapes.PROFILE_PIPES, _("Invert and crown of the pipe"))
    column.line_entry(shapes.PROFILE_EXISTING, _("Existing sewer"))
    column.line_entry(shapes.WATER, _("Water level at the final flow"))
    at = (INSET_MM + SAMPLE_MM / 2, column.entry(_("Crossing or low connection, and its level")))
    column.shapes.append(shapes.arrow(shapes.OBSTACLES, at, -90, 1.2))
    column.notes(
        _UNITS,
        _("The ground is drawn straight between manholes."),
        _("Each profile states its own scales, which are smaller where one section needs it."),
        *notes,
    )
    return column.shapes


def _north_and_scale(plan: Plan, y: float) -> Iterator[Shape]:
    x = COLUMN_MM - 25
    yield Line(NOTES, [(x, y - 2), (x, y + 10)])
    yield shapes.arrow(NOTES, (x, y + 11), 90, 3.5)
    yield Label(NOTES, (x, y + 16), "N", 3.5, "center", bold=True)
    for step in range(6):
        x = INSET_MM + 20 * step
        length = Quantity(20 * step / plan.mm_per_m, "m" if step == 5 else "")
        yield Label(NOTES, (x, y + 3.5), say(length), align="center")
        if step in (0, 2, 4):
            yield Solid(NOTES, shapes.corners(x, y, x + 20, y + 2))
    yield shapes.box(NOTES, INSET_MM, y, INSET_MM + 100, y + 2)


def _key(tiles: Sequence[tuple[int, int]], own: tuple[int, int], top: float) -> Iterator[Shape]:
    left, bottom, right, highest = shapes.bounds(tiles)
    aspect = TILE_MM[1] / TILE_MM[0]
    width = min(25, KEY_MM[0] / (right - left + 1), KEY_MM[1] / aspect / (highest - bottom + 1))
    height = width * aspect
    for number, tile in enumerate(tiles, start=1):
        x, y = INSET_MM + (tile[0] - left) * width, top - (highest - tile[1] + 1) * height
        if tile == own:
            yield Solid(shapes.GRID, shapes.corners(x, y, x + width, y + height))
        yield shapes.box(NOTES, x, y, x + width, y + height)
        size = min(3, height / 3)
        yield Label(NOTES, (x + width / 2, y + (height - size) / 2), str(number), size, "center")
