"""The orifice's rating curve, with the dry-weather and storm flows marked."""

from hydraulics.core.record import Curve
from hydraulics.core.text import Listing, _, litres_per_second
from hydraulics.units.dry_weather_intake import IntakeResults
from reports.charts.canvas import BLUE, GREY, INK, RUST, Canvas, Pen
from reports.charts.plot import X_AXIS_MM, Axis, Legend, Plot

TITLE = _("Rating curve of the orifice")
PANEL_MM = 58
CURVE, CREST = Pen(BLUE, 1.6), Pen(GREY, 0.8, (3.5, 1.5))


def draw(results: IntakeResults, curve: Curve) -> str:
    crest_m, storm_m = results.weir_crest_m - results.datum_m, results.rating[-1].head_m
    marks = (
        (
            Pen(INK, 0, marker="o"),
            _("design flow"),
            results.design_flow_lps,
            results.required_head_m,
        ),
        (Pen(INK, 0, marker="s"), _("capacity"), results.capacity_lps, crest_m),
        (Pen(RUST, 0, marker="^"), _("storm"), results.storm_flow_lps, storm_m),
    )
    named = [(pen, Listing((name, litres_per_second(q)), " ")) for pen, name, q, _head in marks]
    legend = Legend([(CREST, _("crest")), *named])
    bottom = legend.height + X_AXIS_MM
    canvas = Canvas(bottom + PANEL_MM + 2.5, TITLE)
    flow = Axis.over(_("Flow (L/s)"), 0, 1.03 * max(mark[2] for mark in marks))
    head = Axis.over(_("Head on the orifice (m)"), 0, 1.03 * max(mark[3] for mark in marks))
    plot = Plot(canvas, flow, head, bottom, bottom + PANEL_MM)
    plot.frame()
    plot.level(crest_m, CREST)
    plot.curves([curve], CURVE)
    for pen, _name, flow_lps, head_m in marks:
        plot.line([(flow_lps, head_m)], pen)
    legend.draw(canvas)
    return canvas.svg()
