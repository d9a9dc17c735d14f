"""Censuses, the curves through them, and the population adopted for each stage."""

from collections.abc import Sequence

from hydraulics.core.record import Curve
from hydraulics.core.text import Quantity, _
from hydraulics.units.basin.inputs import PROJECTION_NAMES, Basin
from reports.charts.canvas import BLUE, GREY, INK, RUST, Canvas, Pen
from reports.charts.flows import PANEL_MM, years_axis
from reports.charts.plot import X_AXIS_MM, Axis, Legend, Plot

TITLE = _("Censuses and projections of the resident population")
OTHER_PENS = {
    "arithmetic": Pen(GREY, 0.9, (4, 1.5)),
    "geometric": Pen(INK, 0.8, (1, 1.4)),
    "logistic": Pen(GREY, 0.9, (5, 1.2, 1, 1.2)),
}
ADOPTED, CENSUS, STAGE = Pen(BLUE, 1.7), Pen(INK, 0, marker="s"), Pen(RUST, 0, marker="o")
MAX_LABELLED_STAGES = 5


def draw_projections(
    basin: Basin, curves: Sequence[Curve], stages: Sequence[tuple[float, float]]
) -> str:
    pens = {str(curve.key): OTHER_PENS[str(curve.key)] for curve in curves} | {
        basin.projection: ADOPTED
    }
    entries = [(pen, PROJECTION_NAMES[key]) for key, pen in pens.items()]
    legend = Legend([*entries, (CENSUS, _("census")), (STAGE, _("adopted"))])
    bottom = legend.height + X_AXIS_MM
    canvas = Canvas(bottom + PANEL_MM + 2.5, TITLE)
    censuses = [(census.year, census.population) for census in basin.censuses]
    most = max(*(max(curve.y) for curve in curves), *(people for _year, people in censuses))
    scale, title = (1000, _("Residents (thousands)")) if most >= 10_000 else (1, _("Residents"))
    years = years_axis(curves[0].x[0], curves[0].x[-1], 0.05)
    plot = Plot(canvas, years, Axis.over(title, 0, most / scale * 1.1), bottom, bottom + PANEL_MM)
    plot.frame()
    for curve in curves:
        plot.line(zip(curve.x, (y / scale for y in curve.y), strict=True), pens[str(curve.key)])
    for points, pen in ((censuses, CENSUS), (stages, STAGE)):
        plot.lines(([(year, people / scale)] for year, people in points), pen)
    for year, people in stages if len(stages) <= MAX_LABELLED_STAGES else (stages[0], stages[-1]):
        at = plot.at(year, people / scale, above=1.8)
        canvas.text(at, Quantity(people, decimals=0), upright="bottom", colour=RUST, backed=True)
    legend.draw(canvas)
    return canvas.svg()
