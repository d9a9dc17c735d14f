"""The force main's profile, with its grade line and the envelope of a surge."""

from hydraulics.core.text import _
from hydraulics.units.pump_station import PumpStation, StationResults
from reports.charts.canvas import BLUE, GREY, INK, RUST, Canvas, Pen
from reports.charts.plot import X_AXIS_MM, Axis, Legend, Plot

TITLE = _("Profile of the force main, with its grade line")
PROFILE_MM, PRESSURE_MM, GAP_MM = 55, 30, 4
GROUND, PIPE, GRADE = Pen(GREY, 0.9), Pen(INK, 1.8), Pen(BLUE, 1.2, (4, 1.5))
SURGE, ZERO = Pen(RUST, 0.9, (5, 1.2, 1, 1.2)), Pen(INK, 0.5)
FEATURES = {
    "high": (Pen(BLUE, 0, marker="^"), _("high point: air valve")),
    "low": (Pen(INK, 0, marker="v"), _("low point: drain")),
}


def draw(station: PumpStation, results: StationResults) -> str:
    points = results.main
    ground = [(p.distance_m, p.ground_m) for p in points if p.ground_m is not None]
    pipe = [(p.distance_m, p.invert_m) for p in points]
    grade = [(p.distance_m, p.grade_m) for p in points]
    legend = Legend(
        [
            *([(GROUND, _("ground"))] if ground else []),
            (PIPE, _("invert") if station.profile else _("invert (assumed)")),
            (GRADE, _("grade line, and its pressure")),
            (SURGE, _("surge (screening)")),
            *(entry for key, entry in FEATURES.items() if any(p.feature == key for p in points)),
        ]
    )
    floor = legend.height + X_AXIS_MM
    bottom = floor + PRESSURE_MM + GAP_MM
    canvas = Canvas(bottom + PROFILE_MM + 2.5, TITLE)
    distance = Axis.over(_("Distance from the station (m)"), 0, points[-1].distance_m)

    levels = [level for _at, level in (*ground, *pipe, *grade)]
    axis = Axis.over(_("Level (m)"), min(levels) - 0.2, max(levels) + 0.2)
    plot = Plot(canvas, distance, axis, bottom, bottom + PROFILE_MM)
    plot.frame(x_labels=False)
    for line, pen in ((ground, GROUND), (grade, GRADE), (pipe, PIPE)):
        plot.line(line, pen)
    for key, (pen, _name) in FEATURES.items():
        plot.lines(([(p.distance_m, p.invert_m)] for p in points if p.feature == key), pen)

    least = [(p.distance_m, p.surge_min_pressure_m) for p in points]
    greatest = [(p.distance_m, p.surge_max_pressure_m) for p in points]
    pressures = [0, *(pressure for _at, pressure in (*least, *greatest))]
    axis = Axis.over(_("Pressure (m)"), min(pressures), max(pressures), 5)
    plot = Plot(canvas, distance, axis, floor, floor + PRESSURE_MM)
    plot.frame()
    plot.level(0, ZERO)
    plot.lines([least, greatest], SURGE)
    plot.line(((p.distance_m, p.pressure_m) for p in points), GRADE)
    legend.draw(canvas)
    return canvas.svg()
