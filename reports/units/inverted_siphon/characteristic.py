"""The characteristic curve: head loss against flow, with the path that operation follows."""

from itertools import cycle

from hydraulics.core.record import Record
from hydraulics.core.text import Listing, Quantity, _, litres_per_second, metres
from hydraulics.units.inverted_siphon import InvertedSiphon, SiphonResults
from hydraulics.units.inverted_siphon.labels import barrel_label, sizes_label
from reports.charts.canvas import BLUE, GREY, INK, RUST, Canvas, Pen, text_width
from reports.charts.plot import LEFT_MM, RIGHT_MM, X_AXIS_MM, Axis, Legend, Plot, Strip, uncrowded
from reports.language.wording import say

TITLE = _("Characteristic curves of the siphon and its operating path")
LOSS_PANEL_MM, VELOCITY_PANEL_MM, CURVE_NAMES_MM = 68, 34, 6
SMALL_PT = 7.5

CURVE = Pen(GREY, 0.6)
PATH = Pen(BLUE, 1.9)
LIMIT = Pen(RUST, 0.9, (5, 2))
DESIGN_FLOW = Pen(INK, 0.7, (1, 1.6))
CRITERION = Pen(RUST, 0.6, (5, 2))
BARREL_PENS = (
    Pen(INK, 1.2),
    Pen(BLUE, 1.4, (3.5, 1.3)),
    Pen(GREY, 1.7, (1.2, 1)),
    Pen(INK, 1.0, (5, 1.2, 1, 1.2)),
    Pen(GREY, 2.0),
    Pen(BLUE, 0.7),
)


def draw(siphon: InvertedSiphon, results: SiphonResults, record: Record) -> str:
    curves = record.curves["characteristic"]
    reach_lps = max(curves[-1].x[-1], results.design_flow_lps) * 1.03
    flow = Axis(_("Flow (L/s)"), 0, reach_lps, Axis.over("", 0, reach_lps, 10).step)
    pens = dict(zip(sorted(set(results.barrels_mm)), cycle(BARREL_PENS)))
    legend = Legend(
        [
            (PATH, _("operating path")),
            (CURVE, _("curve of each set (mm)")),
            (
                DESIGN_FLOW,
                _("design flow, {flow}", flow=litres_per_second(results.design_flow_lps)),
            ),
            *((pen, _barrels_of_size(size, results)) for size, pen in pens.items()),
        ]
    )
    bands = [(b.min_flow_lps, b.max_flow_lps, barrel_label(b.barrels)) for b in results.bands]
    strip = Strip(flow, bands)

    velocity_bottom = legend.height + X_AXIS_MM
    strip_bottom = velocity_bottom + VELOCITY_PANEL_MM + 1.5
    loss_bottom = strip_bottom + strip.height + 1.5
    loss_top = loss_bottom + LOSS_PANEL_MM
    canvas = Canvas(loss_top + CURVE_NAMES_MM, TITLE)

    top_m = max(curves[0].y[-1], results.max_head_loss_m * 1.2)
    loss = Axis(_("Head loss (m)"), 0, top_m, Axis.over("", 0, top_m, 9).step)
    fastest = max(max(curve.y) for curve in record.curves["band_velocities"])
    top_mps = max(fastest, siphon.criteria.min_peak_velocity_mps) * 1.05
    velocity = Axis.over(_("Velocity (m/s)"), 0, top_mps, 5)
    losses = Plot(canvas, flow, loss, loss_bottom, loss_top)
    velocities = Plot(canvas, flow, velocity, velocity_bottom, strip_bottom - 1.5)
    for plot in (losses, velocities):
        for start, end, _name in bands[::2]:
            plot.shade(start, end)
        plot.frame(x_labels=plot is velocities)
        plot.upright(results.design_flow_lps, DESIGN_FLOW)

    _draw_losses(losses, results, record)
    for least in (siphon.criteria.min_mean_velocity_mps, siphon.criteria.min_peak_velocity_mps):
        velocities.level(least, CRITERION)
        at = (RIGHT_MM - 1, velocities.up(least) + 0.3)
        canvas.text(at, Quantity(least, "m/s"), "right", "bottom", colour=RUST, size=SMALL_PT)
    for size, pen in pens.items():
        velocities.curves((c for c in record.curves["band_velocities"] if c.key == size), pen)
    strip.draw(canvas, strip_bottom)
    canvas.text((LEFT_MM - 1.8, strip_bottom + strip.height / 2), _("Open"), "right", size=SMALL_PT)
    legend.draw(canvas)
    return canvas.svg()


def _draw_losses(plot: Plot, results: SiphonResults, record: Record) -> None:
    canvas, head_m, curves = plot.canvas, results.max_head_loss_m, record.curves["characteristic"]
    plot.curves(curves, CURVE)
    plot.level(head_m, LIMIT)
    path = [
        point for curve in record.curves["path"] for point in zip(curve.x, curve.y, strict=True)
    ]
    plot.line(path, PATH)
    plot.lines(([(b.max_flow_lps, head_m)] for b in results.bands), Pen(BLUE, marker="o"))
    limit = _("H = {head}", head=metres(head_m))
    canvas.text(plot.at(0, head_m, 1.2, -0.8), limit, "left", "top", colour=RUST, bold=True)

    decimals = 0 if results.bands[0].max_flow_lps >= 50 else 1
    capacities = []
    for band in results.bands:
        words = say(Quantity(band.max_flow_lps, decimals=decimals))
        capacities.append((plot.across(band.max_flow_lps) - text_width(words) / 2 - 0.4, words))
    for x, words in uncrowded(capacities, 8.5):
        canvas.text((x, plot.up(head_m) + 1), words, upright="bottom", colour=BLUE, bold=True)

    names = []
    for band, curve in zip(results.bands, curves, strict=True):
        words = say(sizes_label(band.barrels_mm)).replace(" ", "")
        half = text_width(words, SMALL_PT) / 2
        names.append((min(plot.across(curve.x[-1]), canvas.width - half), words))
    for x, words in uncrowded(names, SMALL_PT):
        canvas.text((x, plot.top + 0.8), words, upright="bottom", size=SMALL_PT)


def _barrels_of_size(size_mm: float, results: SiphonResults) -> object:
    numbers = [n for n, diameter in enumerate(results.barrels_mm, start=1) if diameter == size_mm]
    return _(
        "velocity in {barrels}, {diameter}",
        barrels=Listing(tuple(barrel_label([number]) for number in numbers[:6]), ", "),
        diameter=Quantity(size_mm, "mm"),
    )
