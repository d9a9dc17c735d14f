"""The diagram of a project's units, and of the flows between them."""

from collections.abc import Iterator, Sequence
from functools import partial

from hydraulics.core.checks import Status, worst_status
from hydraulics.core.flows import Flows
from hydraulics.core.text import Quantity, Text, _, flow_decimals, litres_per_second
from hydraulics.project.kinds import KINDS
from reports.charts.canvas import AMBER, BLUE, GREY, INK, RUST, TINT, Canvas, Pen, clipped
from reports.charts.drafting import NOTE_PT, arrow
from reports.document.model import Figure
from reports.language.wording import say
from reports.units import UnitReport

TITLE = _("The units, and the flows between them")
LEFT_X, RIGHT_X, STEM_X, BOX_MM, GAP_MM, FOOT_MM = 20, 118, 34, 11, 8, 5
LINK = Pen(BLUE, 1.0)
FILLS = {Status.PASS: TINT, Status.WARN: AMBER, Status.FAIL: "#f6d5cb"}


def diagram(units: Sequence[UnitReport]) -> Figure | None:
    """None while no unit receives from another."""
    has_links = any(unit.unit.upstream for unit in units)
    return Figure("system", TITLE, partial(_draw, units)) if has_links else None


def _draw(units: Sequence[UnitReport]) -> str:
    """A unit to a row. Links between rows that are not neighbours go round by the left."""
    ordered = list(_in_order(units))
    row_of = {unit.id: row for row, unit in enumerate(ordered)}
    canvas = Canvas(len(ordered) * (BOX_MM + GAP_MM) + FOOT_MM + 1, TITLE)
    tops = [canvas.height - 1 - row * (BOX_MM + GAP_MM) for row in range(len(ordered))]
    lanes: list[int] = []  # the last row that each is taken to
    for row, (unit, top) in enumerate(zip(ordered, tops, strict=True)):
        _box(canvas, unit, top)
        receivers = [row_of[other.id] for other in ordered if unit.id in other.unit.upstream]
        bottom, middle = top - BOX_MM, top - BOX_MM - GAP_MM / 2
        if row + 1 in receivers:
            arrow(canvas, (STEM_X, bottom), (STEM_X, tops[row + 1]), LINK)
        if further := [other for other in receivers if other > row + 1]:
            lane = next((n for n, last in enumerate(lanes) if last <= row), len(lanes))
            lanes[lane : lane + 1] = [max(further)]
            x = LEFT_X - 4 - 2.5 * (lane % 6)
            for other in further:
                y = tops[other] - BOX_MM / 2
                canvas.line([(STEM_X, bottom), (STEM_X, middle), (x, middle), (x, y)], LINK)
                arrow(canvas, (x, y), (LEFT_X, y), LINK)
        if receivers:
            canvas.text(
                (STEM_X + 2, middle), _range(unit.outflow), "left", colour=BLUE, size=NOTE_PT
            )
    note = _("Flows: from the first stage's peak to the last stage's maximum.")
    canvas.text((LEFT_X, FOOT_MM + 2), note, "left", size=NOTE_PT)
    return canvas.svg()


def _in_order(units: Sequence[UnitReport]) -> Iterator[UnitReport]:
    """Each after those that feed it, with chains kept together."""
    by_id, seen = {unit.id: unit for unit in units}, set()

    def walk(unit: UnitReport) -> Iterator[UnitReport]:
        if unit.id not in seen:
            seen.add(unit.id)
            for source in unit.unit.upstream:
                yield from walk(by_id[source])
            yield unit

    senders = {source for unit in units for source in unit.unit.upstream}
    for unit in units:
        if unit.id not in senders:
            yield from walk(unit)


def _box(canvas: Canvas, unit: UnitReport, top: float) -> None:
    status = worst_status(check.status for check in unit.checks)
    canvas.box((LEFT_X, top - BOX_MM), (RIGHT_X, top), FILLS[status], Pen(GREY, 0.6))
    canvas.text((LEFT_X + 2.5, top - 3.4), clipped(say(unit.title), 52), "left", size=9, bold=True)
    canvas.text((LEFT_X + 2.5, top - 7.8), KINDS[unit.unit.kind].title, "left", size=NOTE_PT)
    if unit.checks:
        colour = RUST if status is Status.FAIL else INK
        canvas.text((RIGHT_X - 2.5, top - 7.8), status, "right", colour=colour, size=NOTE_PT)
    if own := unit.unit.inflow:
        y = top - BOX_MM / 2
        arrow(canvas, (RIGHT_X + 6, y), (RIGHT_X, y), LINK)
        canvas.text((RIGHT_X + 7, y + 1.7), _("from outside"), "left", size=NOTE_PT)
        canvas.text((RIGHT_X + 7, y - 1.7), _range(own), "left", colour=BLUE, size=NOTE_PT)


def _range(flows: Flows) -> Text | Quantity:
    first, last = flows.peak_lps[0], flows.max_lps[-1]
    if first == last:
        return litres_per_second(last)
    start = Quantity(first, decimals=flow_decimals(first))
    return _("{start} to {end}", start=start, end=litres_per_second(last))
