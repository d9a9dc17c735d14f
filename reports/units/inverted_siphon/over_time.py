"""The siphon over the years: its flows, its bands and its velocities."""

from hydraulics.core.flows import Inflow
from hydraulics.core.record import Record
from hydraulics.core.text import Quantity, _, metres_per_second, year
from hydraulics.units.inverted_siphon import InvertedSiphon, SiphonResults
from hydraulics.units.inverted_siphon.labels import barrel_label
from reports.charts.canvas import AMBER, BLUE, GREY, INK, RUST, Across, Canvas, Pen
from reports.charts.flows import FLOW_PENS, flow_legend, years_axis
from reports.charts.plot import LEFT_MM, RIGHT_MM, X_AXIS_MM, Axis, Legend, Plot, Strip, uncrowded
from reports.language.wording import say

BANDS_TITLE = _("Years of operation of each set of barrels, from the maximum flow")
VELOCITY_TITLE = _("Velocity in the slowest open barrel over the years")
PANEL_MM = 58

PROJECTED = Pen(BLUE, 1.2, (1.2, 1.4))
CAPACITY = Pen(RUST, 0.6, (5, 2))


def draw_bands(results: SiphonResults, record: Record, inflow: Inflow) -> str:
    curves = {curve.key: curve for curve in record.curves["flows"]}
    first, horizon = inflow.years[0], inflow.years[-1]
    # A flow that has nearly stopped growing would stretch the axis over centuries.
    last = min(results.periods[-1].to_year, horizon + (horizon - first))
    periods = [period for period in results.periods if period.from_year < last] or results.periods
    years = years_axis(first, last)
    stretches = [
        (p.from_year, min(p.to_year, last), barrel_label(results.bands[p.band].barrels))
        for p in periods
    ]
    if first == last:
        stretches = [(years.low, years.high, stretches[0][2])]
    strip = Strip(years, stretches)
    entries = [*flow_legend(), (CAPACITY, _("capacity of the set"))]
    legend = Legend([*entries, (PROJECTED, _("projection"))] if last > horizon else entries)

    bottom = legend.height + X_AXIS_MM
    canvas = Canvas(bottom + PANEL_MM + strip.height + 6, BANDS_TITLE)
    capacities = [results.bands[period.band].max_flow_lps for period in periods]
    flow = Axis.over(_("Flow (L/s)"), 0, max(*capacities, results.design_flow_lps) * 1.06)
    plot = Plot(canvas, years, flow, bottom, bottom + PANEL_MM)
    for start, end, _name in stretches[::2]:
        plot.shade(start, end)
    plot.frame()
    steps = list(zip(stretches, capacities, strict=True))
    plot.lines(([(start, q), (end, q)] for (start, end, _name), q in steps), CAPACITY)
    for key, pen in FLOW_PENS.items():
        plot.curves([curves[key]], pen)
    if last > horizon:
        plot.line([(y, inflow.max_at(y)) for y in (horizon, last)], PROJECTED)

    decimals = 0 if min(capacities) >= 50 else 1
    for (start, end, _name), capacity in steps:
        if plot.across(end) - plot.across(start) > 3.5:
            at = plot.at((start + end) / 2, capacity, above=0.4)
            label = Quantity(capacity, decimals=decimals)
            canvas.text(at, label, upright="bottom", colour=RUST, size=7.5)
    strip.draw(canvas, plot.top + 1)
    canvas.text((LEFT_MM - 1.8, plot.top + 1 + strip.height / 2), _("Open"), "right", size=7.5)
    changes = [(plot.across(p.to_year), say(year(p.to_year))) for p in periods if p.to_year <= last]
    for x, words in uncrowded(changes, 8):
        canvas.text((x, plot.top + strip.height + 1.5), words, upright="bottom", size=8)
    legend.draw(canvas)
    return canvas.svg()


def draw_velocities(
    siphon: InvertedSiphon, results: SiphonResults, record: Record, inflow: Inflow
) -> str:
    curves = {curve.key: curve for curve in record.curves["slowest_velocities"]}
    marker = "o" if len(inflow.years) == 1 else ""
    pens = {"peak": Pen(BLUE, 1.6, marker=marker), "mean": Pen(INK, 1.0, (3.5, 1.3), marker)}
    least = {
        "peak": siphon.criteria.min_peak_velocity_mps,
        "mean": siphon.criteria.min_mean_velocity_mps,
    }
    limits = {"peak": Pen(RUST, 0.8), "mean": Pen(RUST, 0.7, (5, 2))}
    entries: list[tuple[Pen | str, object]] = [
        (pens["peak"], _("at the peak flow")),
        (limits["peak"], _("its limit, {velocity}", velocity=Quantity(least["peak"], "m/s"))),
        (pens["mean"], _("at the mean flow")),
        (limits["mean"], _("its limit, {velocity}", velocity=Quantity(least["mean"], "m/s"))),
    ]
    missed = results.missed_cleaning_periods
    legend = Legend([*entries, (AMBER, _("both criteria missed"))] if missed else entries)

    bottom = legend.height + X_AXIS_MM
    canvas = Canvas(bottom + PANEL_MM + 2.5, VELOCITY_TITLE)
    velocity = Axis.over(_("Velocity (m/s)"), 0, max(*curves["peak"].y, *least.values()) * 1.05)
    years = years_axis(inflow.years[0], inflow.years[-1])
    plot = Plot(canvas, years, velocity, bottom, bottom + PANEL_MM)
    for span in missed:
        plot.shade(span.from_year, span.to_year, AMBER)
    plot.frame()
    for key in pens:
        plot.level(least[key], limits[key])
        plot.curves([curves[key]], pens[key])

    x, y = plot.at(results.worst_peak_year, results.worst_peak_velocity_mps)
    words = _(
        "least: {velocity}, year {year}",
        velocity=metres_per_second(results.worst_peak_velocity_mps),
        year=year(results.worst_peak_year),
    )
    to_left = x > RIGHT_MM - 50
    label_x, label_y = x + (-4 if to_left else 4), plot.bottom + 4
    canvas.line([(x, y), (label_x, label_y)], Pen(GREY, 0.5))
    canvas.line([(x, y)], Pen(BLUE, marker="o"))
    across: Across = "right" if to_left else "left"
    canvas.text((label_x, label_y), words, across, colour=BLUE, bold=True, backed=True)
    legend.draw(canvas)
    return canvas.svg()
