"""The flow that a pipe gives under each head."""

from collections.abc import Sequence

from hydraulics.core.record import Curve
from hydraulics.core.text import _, litres_per_second
from reports.charts.canvas import BLUE, INK, RUST, Canvas, Pen, Point
from reports.charts.drafting import NOTE_PT
from reports.charts.plot import X_AXIS_MM, Axis, Legend, Plot

TITLE = _("Flow against the difference in level")
PANEL_MM = 50
CURVE, WANTED, WORKING = Pen(BLUE, 1.4), Pen(RUST, 0.9, (4, 1.5)), Pen(INK, marker="o")


def draw_rating(curve: Curve, working: Sequence[Point], wanted_lps: float | None) -> str:
    """`working` holds the heads and flows to mark."""
    entries = [(CURVE, _("pipe running full"))] + [(WORKING, _("working point"))] * bool(working)
    legend = Legend(entries + [(WANTED, _("flow wanted"))] * bool(wanted_lps))
    bottom = legend.height + X_AXIS_MM
    canvas = Canvas(bottom + PANEL_MM + 2.5, TITLE)
    head = Axis.over(_("Difference in level (m)"), 0, curve.x[-1])
    flow = Axis.over(_("Flow (L/s)"), 0, 1.02 * max(curve.y[-1], wanted_lps or 0))
    plot = Plot(canvas, head, flow, bottom, bottom + PANEL_MM)
    plot.frame()
    if wanted_lps:
        plot.level(wanted_lps, WANTED)
    plot.curves([curve], CURVE)
    plot.lines([[point] for point in working], WORKING)
    # The first label goes under the curve and the second over it, however close they are.
    for (head_m, flow_lps), side in zip(working, (1, -1), strict=False):
        at = plot.at(head_m, flow_lps, right=1.5 * side, above=-2.6 * side)
        canvas.text(at, litres_per_second(flow_lps), "left" if side > 0 else "right", size=NOTE_PT)
    legend.draw(canvas)
    return canvas.svg()
