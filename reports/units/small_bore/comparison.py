"""The small-bore design beside the conventional one, as pairs of bars."""

from hydraulics.core.text import Quantity, Text, _
from hydraulics.units.small_bore.results import Comparison
from reports.charts.canvas import BLUE, GREY, Canvas, Pen
from reports.charts.plot import Legend

LEFT_MM, LONGEST_MM, BAR_MM, ROW_MM = 42, 95, 3.6, 10.5
DESIGNS = ((BLUE, _("Small bore")), (GREY, _("Conventional")))
# By the name of a field of `Works`: its label, unit and decimals.
MEASURES = {
    "mean_diameter_mm": (_("Mean diameter"), "mm", 0),
    "mean_depth_m": (_("Mean depth"), "m", 2),
    "max_depth_m": (_("Greatest depth"), "m", 2),
    "excavation_m3": (_("Excavation"), "m³", 0),
}


def draw_comparison(title: Text, comparison: Comparison) -> str:
    """Each pair has its own scale, on which the longer bar is full length."""
    legend = Legend((Pen(colour, 5), name) for colour, name in DESIGNS)
    canvas = Canvas(legend.height + len(MEASURES) * ROW_MM + 2, title)
    for row, (key, (label, unit, decimals)) in enumerate(MEASURES.items()):
        middle = canvas.height - (row + 0.5) * ROW_MM
        values = [getattr(works, key) for works in (comparison.small_bore, comparison.conventional)]
        canvas.text((LEFT_MM - 2, middle), label, "right")
        for value, (colour, _name), low in zip(
            values, DESIGNS, (middle, middle - BAR_MM), strict=True
        ):
            end = LEFT_MM + LONGEST_MM * max(value, 0) / max(*values, 1e-9)
            canvas.box((LEFT_MM, low + 0.2), (end, low + BAR_MM - 0.2), colour)
            canvas.text(
                (end + 1.5, low + BAR_MM / 2), Quantity(value, unit, decimals), "left", size=8
            )
    legend.draw(canvas)
    return canvas.svg()
