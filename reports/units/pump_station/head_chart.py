"""The system's curves and the pumps', with the points at which they cross."""

from collections.abc import Iterator

from hydraulics.core.record import Curve, Record
from hydraulics.core.text import Listing, Quantity, Text, _, litres_per_second, metres
from hydraulics.units.pump_station import PumpStation, StationResults
from hydraulics.units.pump_station.pump_rules import AGE_NAMES, LEVEL_NAMES, pumps_label
from reports.charts.canvas import BLUE, GREY, INK, RUST, Canvas, Pen, Point
from reports.charts.drafting import NOTE_PT
from reports.charts.plot import X_AXIS_MM, Axis, Legend, Plot

PANEL_MM, SMALL_PANEL_MM, GAP_MM = 72, 22, 4
SYSTEM_PENS = {
    "min_level:aged": Pen(BLUE, 1.6),
    "max_level:aged": Pen(BLUE, 0.8),
    "min_level:new": Pen(BLUE, 1.3, (4, 1.5)),
    "max_level:new": Pen(BLUE, 0.7, (4, 1.5)),
}
PUMP, SLOWED, FEWER = Pen(INK, 1.3), Pen(GREY, 0.8, (5, 1.2, 1, 1.2)), Pen(BLUE, 0.7, (1, 1.2))
CROSSING, DESIGN = Pen(INK, 0, marker="o"), Pen(RUST, 0, marker="D")


def title(station: PumpStation) -> Text:
    if station.pump_curve:
        return _("System and pump curves, with the operating points")
    return _("System curves, with the design point")


def draw(station: PumpStation, results: StationResults, record: Record) -> str:
    curves = record.curves
    legend = Legend(_entries(results, record))
    panels = [(name, curves[key]) for key, name in _SMALL_PANELS.items() if curves.get(key)]
    floor = legend.height + X_AXIS_MM
    bottom = floor + len(panels) * (SMALL_PANEL_MM + GAP_MM)
    canvas = Canvas(bottom + PANEL_MM + 2.5, title(station))
    flow = Axis.over(_("Flow (L/s)"), 0, curves["system"][0].x[-1])
    highest = max(
        curve.y[0 if station.pump_curve else -1]
        for curve in curves.get("pumps") or curves["system"]
    )
    highest = 1.12 * max(highest, results.total_head_m)
    plot = Plot(canvas, flow, Axis.over(_("Total head (m)"), 0, highest), bottom, bottom + PANEL_MM)
    plot.frame(x_labels=not panels)

    for curve in curves["system"]:
        plot.line(_under(curve, plot.y.high), SYSTEM_PENS[str(curve.key)])
    plot.lines((_under(curve, plot.y.high) for curve in curves.get("fewer", ())), FEWER)
    for curve in curves.get("speeds", ()):
        _named(plot, curve, SLOWED, Quantity(100 * float(curve.key), "%", 0))
    for curve in curves.get("pumps", ()):
        _named(plot, curve, PUMP, pumps_label(int(curve.key)))
    if points := results.operating_points:
        drawn = (
            p
            for p in (*points.all, *points.reduced_speed)
            if p.pumps == station.duty_pumps or (p.aged and p.level == "min_level")
        )
        plot.lines(([(point.flow_lps, point.head_m)] for point in drawn), CROSSING)
    plot.line([(results.design_flow_lps, results.total_head_m)], DESIGN)

    for index, (name, (curve,)) in enumerate(panels):
        low = floor + index * (SMALL_PANEL_MM + GAP_MM)
        panel = Plot(
            canvas, flow, Axis.over(name, 0, 1.05 * max(curve.y), 3), low, low + SMALL_PANEL_MM
        )
        panel.frame(x_labels=index == 0)
        _named(panel, curve, PUMP, pumps_label(1))
    legend.draw(canvas)
    return canvas.svg()


_SMALL_PANELS = {"npsh": _("NPSHr (m)"), "efficiency": _("η (%)")}


def _entries(results: StationResults, record: Record) -> Iterator[tuple[Pen, object]]:
    has_new = len(record.curves["system"]) > 2
    for curve in record.curves["system"]:
        level, _colon, age = str(curve.key).partition(":")
        words = (LEVEL_NAMES[level], *([AGE_NAMES[age == "aged"]] if has_new else []))
        yield SYSTEM_PENS[str(curve.key)], Listing(words, ", ")
    if record.curves.get("fewer"):
        yield FEWER, _("system with fewer pumps")
    if record.curves.get("speeds"):
        yield SLOWED, _("one pump at reduced speed")
    if results.operating_points:
        yield CROSSING, _("operating point")
    yield (
        DESIGN,
        _(
            "design point: {flow} at {head}",
            flow=litres_per_second(results.design_flow_lps),
            head=metres(results.total_head_m),
        ),
    )


def _named(plot: Plot, curve: Curve, pen: Pen, name: object) -> None:
    plot.curves([curve], pen)
    is_at_edge = plot.x.share(curve.x[-1]) > 0.88
    at = plot.at(curve.x[-1], curve.y[-1], -1 if is_at_edge else 1, -2 if is_at_edge else 0)
    at = (at[0], max(at[1], plot.bottom + 2))
    plot.canvas.text(
        at, name, "right" if is_at_edge else "left", colour=pen.colour, size=NOTE_PT, backed=True
    )


def _under(curve: Curve, ceiling: float) -> list[Point]:
    """The part of a rising curve that is below the top of the chart."""
    points: list[Point] = []
    for x, y in zip(curve.x, curve.y, strict=True):
        if y > ceiling:
            if points:
                x0, y0 = points[-1]
                points.append((x0 + (x - x0) * (ceiling - y0) / (y - y0), ceiling))
            break
        points.append((x, y))
    return points
