"""The three flows over the years."""

from hydraulics.core.flows import Flows
from hydraulics.core.text import Quantity, Text, _, flow_decimals
from reports.charts.canvas import BLUE, GREY, INK, Canvas, Pen
from reports.charts.plot import X_AXIS_MM, Axis, Legend, Plot, spread

PANEL_MM = 55
MAX_LABELLED_STAGES = 6
FLOW_PENS = {
    "max": Pen(BLUE, 1.6, marker="o"),
    "peak": Pen(INK, 1.0, (3.5, 1.3), "s"),
    "mean": Pen(GREY, 1.2, (5, 1.2, 1, 1.2), "^"),
}
_NAMES = {"max": _("maximum flow"), "peak": _("peak flow"), "mean": _("mean flow")}


def flow_legend() -> list[tuple[Pen | str, object]]:
    return [(pen, _NAMES[key]) for key, pen in FLOW_PENS.items()]


def years_axis(first: float, last: float, margin: float = 0) -> Axis:
    """Whole years, from the first to the last, with a share of that span to spare on each side."""
    if first == last:
        return Axis(_("Year"), first - 0.5, last + 0.5, 1)
    spare = (last - first) * margin
    return Axis(_("Year"), first - spare, last + spare, Axis.over("", first, last, 13).step)


def draw_flows(title: Text, years: tuple[float, ...], flows: Flows) -> str:
    legend = Legend(flow_legend())
    bottom = legend.height + X_AXIS_MM
    canvas = Canvas(bottom + PANEL_MM + 2.5, title)
    flow = Axis.over(_("Flow (L/s)"), 0, max(flows.max_lps) * 1.08)
    plot = Plot(canvas, years_axis(years[0], years[-1], 0.08), flow, bottom, bottom + PANEL_MM)
    plot.frame()
    series = {"max": flows.max_lps, "peak": flows.peak_lps, "mean": flows.mean_lps}
    for key, pen in FLOW_PENS.items():
        plot.line(zip(years, series[key], strict=True), pen)

    decimals = flow_decimals(min(flows.mean_lps))
    labelled = range(len(years)) if len(years) <= MAX_LABELLED_STAGES else (0, len(years) - 1)
    for stage in labelled:
        values = [series[key][stage] for key in reversed(FLOW_PENS)]
        x, is_last = plot.across(years[stage]), stage == len(years) - 1
        lift = 0 if is_last or stage == 0 else 1.8
        for value, y in zip(values, spread([plot.up(v) for v in values], 3), strict=True):
            words = Quantity(round(value, decimals))
            at = (x + (1.8 if is_last else -1.8), y + lift)
            canvas.text(at, words, "left" if is_last else "right", size=7.5)
    legend.draw(canvas)
    return canvas.svg()
