"""A stage's schedule, as bars over its curve of spending."""

from functools import partial

from hydraulics.budget.schedule import Schedule
from hydraulics.core.text import Text, _
from hydraulics.project.system import System
from reports.budget import words
from reports.charts.canvas import BLUE, GRID, Canvas, Pen, clipped
from reports.charts.plot import X_AXIS_MM, Axis, Plot
from reports.document.model import Figure
from reports.language.wording import say

CURVE_MM, BAR_ROW_MM = 45, 8
MAX_BARS = 18


def progress_figure(system: System, schedule: Schedule) -> Figure | None:
    """None where there is no curve to draw: in a single month, or with no price."""
    shares = schedule.accumulated_shares
    if not shares or schedule.months == 1:
        return None
    title = _("Progress of the works: {stage}", stage=system.stages[schedule.stage - 1].name)
    return Figure(
        f"schedule:{schedule.stage}", title, partial(_draw, title, system, schedule, shares)
    )


def _draw(title: Text, system: System, schedule: Schedule, shares: list[float]) -> str:
    titles = words.unit_titles(system)
    bars = schedule.activities if len(schedule.activities) <= MAX_BARS else ()
    top = X_AXIS_MM + CURVE_MM
    canvas = Canvas(top + len(bars) * BAR_ROW_MM + 5, title)
    step = max(1, round(Axis.over("", 0, schedule.months, 13).step))
    months = Axis(_("Months from the start of the stage"), 0, schedule.months, step)
    plot = Plot(canvas, months, Axis(_("Cost so far (%)"), 0, 100, 25), X_AXIS_MM, top)
    plot.frame()
    plot.line(enumerate([0, *(100 * share for share in shares)]), Pen(BLUE, 1.6, marker="o"))
    for row, activity in enumerate(bars):
        low = canvas.height - (row + 1) * BAR_ROW_MM
        start = activity.first_month - 1
        canvas.box((plot.across(0), low), (plot.across(schedule.months), low + 3), GRID)
        canvas.box((plot.across(start), low), (plot.across(start + activity.months), low + 3), BLUE)
        canvas.text((plot.across(0), low + 5), clipped(say(titles[activity.unit_id]), 90), "left")
    return canvas.svg()
