"""A siphon unrolled along its length: its energy and grade lines, and its pressures."""

from collections.abc import Sequence

from hydraulics.core.text import Listing, Quantity, Text, _, metres
from hydraulics.units.siphonage.pressures import Station
from reports.charts import drafting
from reports.charts.canvas import AMBER, BLUE, GREY, INK, RUST, WATER, Across, Canvas, Pen, Point
from reports.charts.drafting import LEADER, NOTE_PT
from reports.charts.plot import X_AXIS_MM, Axis, Legend, Plot, uncrowded

PROFILE_TITLE = _("Profile of the pipe, with its energy and grade lines")
PRESSURE_TITLE = _("Pressure along the pipe")
PROFILE_MM, PRESSURE_MM = 72, 48
# The share of the pipe's length that is left at each end for the water.
POOL = 0.17
PIPE, BORE = Pen(INK, 4.4), Pen(WATER, 2.8)
ENERGY, GRADE = Pen(RUST, 1.1), Pen(BLUE, 1.1, (4, 1.5))
BOILING, LEAST = Pen(RUST, 1.1), Pen(GREY, 0.9, (2, 1.5))
PRESSURE_PENS = (Pen(BLUE, 1.4, marker="o"), Pen(INK, 0.9, (3.5, 1.3), "s"))


def draw_profile(stations: Sequence[Station], head_m: float, high_water_m: float = 0) -> str:
    """With only the two mouths, the pipe is drawn as a scheme."""
    inlet, *placed, outlet = stations
    axis = [(station.length_m, station.height_m) for station in stations]
    if not placed:
        top = high_water_m + 0.4 * head_m
        axis[1:1] = [(0.3 * outlet.length_m, top), (0.45 * outlet.length_m, top)]
    grade = [(station.length_m, station.grade_m) for station in stations]
    entries: list[tuple[Pen | str, object]] = [(ENERGY, _("energy line")), (GRADE, _("grade line"))]
    legend = Legend(entries + [(AMBER, _("below atmospheric pressure"))] * bool(placed))
    heights = [high_water_m, -head_m, *(y for _x, y in axis + grade)]
    spare = 0.13 * (max(heights) - min(heights))
    up = Axis.over(_("Height above the water (m)"), min(heights) - spare, max(heights) + spare)
    plot = _plot(PROFILE_TITLE, outlet.length_m, POOL, up, legend, PROFILE_MM)
    if placed:
        plot.canvas.fill([plot.at(*point) for point in _suction(stations)], AMBER)
    _waters(plot, inlet, outlet, head_m, high_water_m)
    plot.frame()
    plot.line(axis, PIPE)
    plot.line(axis, BORE)
    plot.line([(station.length_m, station.energy_m) for station in stations], ENERGY)
    plot.line(grade, GRADE)
    _head(plot, outlet.length_m, head_m)
    if placed:
        _label_points(plot, placed)
    else:
        _note(plot, axis[1], _("crest not given: drawn as a scheme"), "left")
    legend.draw(plot.canvas)
    return plot.canvas.svg()


def draw_pressures(
    series: Sequence[tuple[Text, Sequence[Station]]], boiling_m: float, margin_m: float
) -> str:
    pens = list(zip(PRESSURE_PENS, series, strict=False))
    limits = [(LEAST, _("least margin")), (BOILING, _("vapour pressure"))]
    legend = Legend([*((pen, name) for pen, (name, _stations) in pens), *limits])
    everywhere = [station for _name, stations in series for station in stations]
    values = [0, boiling_m, *(station.pressure_m for station in everywhere)]
    spare = 0.14 * (max(values) - min(values))
    low = min(boiling_m - 0.5, *(station.pressure_m - spare for station in everywhere))
    up = Axis.over(_("Gauge pressure head (m)"), low, max(values) + 0.5)
    plot = _plot(PRESSURE_TITLE, everywhere[-1].length_m, 0.03, up, legend, PRESSURE_MM)
    plot.frame()
    plot.level(0, Pen(INK, 0.5))
    plot.level(min(boiling_m + margin_m, up.high), LEAST)
    plot.level(boiling_m, BOILING)
    for pen, (_name, stations) in pens:
        plot.line([(station.length_m, station.pressure_m) for station in stations], pen)
    least = min(everywhere, key=lambda station: station.pressure_m)
    at = plot.at(least.length_m, least.pressure_m, above=-3.4)
    plot.canvas.text(at, metres(least.pressure_m), size=NOTE_PT, backed=True)
    legend.draw(plot.canvas)
    return plot.canvas.svg()


class _Chainage(Axis):
    """No ticks beyond the pipe's ends, where a length would mean nothing."""

    def ticks(self) -> list[float]:
        length = self.high + self.low
        return [tick for tick in super().ticks() if 0 <= tick <= length * (1 + 1e-9)]


def _plot(
    title: Text, length_m: float, spare: float, up: Axis, legend: Legend, height: float
) -> Plot:
    step = Axis.over("", 0, length_m, 10).step
    along = _Chainage(
        _("Length along the pipe (m)"), -spare * length_m, (1 + spare) * length_m, step
    )
    bottom = legend.height + X_AXIS_MM
    return Plot(Canvas(bottom + height + 2.5, title), along, up, bottom, bottom + height)


def _suction(stations: Sequence[Station]) -> list[Point]:
    """The outline of all that lies below the pipe and above the grade line."""
    pipe: list[Point] = []
    grade: list[Point] = []
    for before, station in zip([stations[0], *stations], stations, strict=False):
        if before.pressure_m * station.pressure_m < 0:
            share = before.pressure_m / (before.pressure_m - station.pressure_m)
            x = before.length_m + share * (station.length_m - before.length_m)
            crossing = (x, before.grade_m + share * (station.grade_m - before.grade_m))
            pipe.append(crossing)
            grade.append(crossing)
        pipe.append((station.length_m, max(station.height_m, station.grade_m)))
        grade.append((station.length_m, station.grade_m))
    return pipe + grade[::-1]


def _waters(
    plot: Plot, inlet: Station, outlet: Station, head_m: float, high_water_m: float
) -> None:
    canvas, left, right = plot.canvas, plot.across(plot.x.low), plot.across(plot.x.high)
    shore = plot.across(0) + 2
    canvas.box((left, plot.up(inlet.height_m) - 4), (shore, plot.up(0)), WATER)
    drafting.water_surface(canvas, left, shore, plot.up(0))
    name = _("lowest level") if high_water_m else _("water level")
    canvas.text((left + 1, plot.up(0) - 2.2), name, "left", size=NOTE_PT)
    if high_water_m:
        drafting.water_surface(canvas, left, shore, plot.up(high_water_m))
        canvas.text(
            (left + 1, plot.up(high_water_m) + 3.2), _("highest level"), "left", size=NOTE_PT
        )
    shore, tail = plot.across(outlet.length_m) - 2, plot.up(-head_m)
    if outlet.height_m < -head_m:
        canvas.box((shore, plot.up(outlet.height_m) - 4), (right, tail), WATER)
        drafting.water_surface(canvas, shore, right, tail)
    else:
        canvas.line([(shore, tail), (right, tail)], LEADER)


def _head(plot: Plot, length_m: float, head_m: float) -> None:
    x, top, bottom = plot.across(length_m) + 4, plot.up(0), plot.up(-head_m)
    plot.canvas.line([plot.at(0, 0), (x + 1.5, top)], Pen(GREY, 0.5, (1, 1.5)))
    slashes = [[(x - 0.8, y - 0.8), (x + 0.8, y + 0.8)] for y in (top, bottom)]
    plot.canvas.lines([[(x, top), (x, bottom)], *slashes], drafting.THIN)
    words = _("H = {head}", head=metres(head_m))
    if top - bottom > 17:
        plot.canvas.text((x + 2.2, (top + bottom) / 2), words, size=NOTE_PT, rotation=90)
    else:
        plot.canvas.text((plot.across(plot.x.high) - 1, top + 3.4), words, "right", size=NOTE_PT)


def _label_points(plot: Plot, placed: Sequence[Station]) -> None:
    plot.lines([[(s.length_m, s.height_m)] for s in placed], Pen(INK, marker="o"))
    numbered = {s.key: s for s in placed if s.key != "crest"}
    for x, key in uncrowded(((plot.across(s.length_m), k) for k, s in numbered.items()), NOTE_PT):
        plot.canvas.text((x, plot.up(numbered[key].height_m) - 3.6), key, size=NOTE_PT, bold=True)
    crest = next(station for station in placed if station.key == "crest")
    words = Listing((crest.name, Quantity(crest.height_m, "m", 2)), ": ")
    _note(plot, (crest.length_m, crest.height_m), words, "center")


def _note(plot: Plot, at: Point, words: object, across: Across) -> None:
    plot.canvas.text(plot.at(*at, above=3.4), words, across, size=NOTE_PT, backed=True)
