"""What the reports of true siphons and dam outlets have in common."""

from collections.abc import Iterator, Sequence
from functools import partial

from hydraulics.core.record import Cell, Column, Record, Table
from hydraulics.core.text import Quantity, Text, _, litres_per_second, metres
from hydraulics.units.siphonage.ambient import Ambient
from hydraulics.units.siphonage.inputs import Criteria
from hydraulics.units.siphonage.pressures import Station, weakest
from reports.charts import grade_lines, rating
from reports.charts.canvas import Point
from reports.document.model import Block, Figure, Paragraph, paragraph
from reports.units import Works, by_key, routine_of_upkeep

NO_CREST = _(
    "The crest was not given, so the pressures were not checked. They must be before the pipe is "
    "laid: the flows above hold only while the water column stays whole."
)
BROKEN = _(
    "Warning: the pressure would fall below the water's vapour pressure. The column breaks, and "
    "the flows and pressures calculated here for a full pipe are not reached."
)


def flow_headline(flow_lps: float, column_breaks: bool | None) -> Text | Quantity:
    return _("the column breaks") if column_breaks else litres_per_second(flow_lps)


def pressure_headline(pressure_m: float | None) -> tuple[Text, Text | Quantity]:
    value = _("not checked") if pressure_m is None else metres(pressure_m)
    return _("Pressure at the crest"), value


def diameter(diameter_mm: float) -> Quantity:
    return Quantity(round(diameter_mm, 1), "mm")


def siphon_figures(
    record: Record,
    series: Sequence[tuple[Text, Sequence[Station]]],
    working: Sequence[Point],
    *,
    wanted_lps: float | None,
    ambient: Ambient,
    criteria: Criteria,
) -> dict[str, Figure]:
    """`series` has the stations, and `working` the head and flow, from the lowest level up."""
    stations, head_m = series[0][1], working[0][0]
    profile = partial(grade_lines.draw_profile, stations, head_m, working[-1][0] - head_m)
    figures = [Figure("profile", grade_lines.PROFILE_TITLE, profile)]
    if any(station.key == "crest" for station in stations):
        limits = (ambient.vapour_limit_m, criteria.min_vapour_margin_m)
        pressures = partial(grade_lines.draw_pressures, series, *limits)
        figures.append(Figure("pressures", grade_lines.PRESSURE_TITLE, pressures))
    reached = [
        point
        for point, (_name, along) in zip(working, series, strict=True)
        if not (least := weakest(along)) or least.vapour_margin_m >= 0
    ]
    curve = partial(rating.draw_rating, record.curves["rating"][0], reached, wanted_lps)
    figures.append(Figure("rating", rating.TITLE, curve))
    return by_key(figures)


def stations_table(title: Text, stations: Sequence[Station]) -> Table:
    headings = (
        _("Length"),
        _("Height"),
        _("Energy line"),
        _("Grade line"),
        _("Pressure head"),
        _("Margin over vapour"),
    )
    rows: Iterator[tuple[Cell, ...]] = (
        (s.name, s.length_m, s.height_m, s.energy_m, s.grade_m, s.pressure_m, s.vapour_margin_m)
        for s in stations
    )
    columns = (Column(_("Place on the pipe")), *(Column(heading, "m", 2) for heading in headings))
    note = _("Between two places the pipe is taken as straight, and its losses as evenly spread.")
    return Table(title, columns, tuple(rows), note)


def limits_paragraph(ambient: Ambient, altitude_m: float) -> Paragraph:
    return paragraph(
        _(
            "It is the air's pressure that holds the water up in the pipe, and the water boils if "
            "its own falls to the vapour pressure. Both are taken for an altitude of {altitude} "
            "and water at {temperature}.",
            altitude=Quantity(altitude_m, "m"),
            temperature=Quantity(ambient.temperature_c, "°C"),
        )
    )


def works() -> Works:
    return Works(
        drawings=[_("Plan and profile of the siphon")],
        construction=[
            _(
                "The pipe is laid on supports or in a shallow trench, with its crest no higher "
                "than designed, and is anchored at its bends. Its joints must hold a vacuum. It "
                "has a means of closing each end, and a filling point at the crest."
            )
        ],
        commissioning=[
            _("Prime the pipe and leave it closed for a day, to see that it draws in no air."),
            _("Measure the flow, and compare it with the design's at that water level."),
        ],
        holds_sewage=False,
    )


def upkeep(*more: Text) -> tuple[Block, ...]:
    routine = (
        _(
            "To prime the pipe, close both ends, fill it from the crest until no more air comes "
            "out, seal the crest, and open the inlet before the outlet."
        ),
        _("Regulate the flow at the outlet only: a valve before the crest lowers its pressure."),
        _(
            "Keep the inlet clear and well under water, and the joints airtight. A flow that "
            "dwindles is a sign of air at the crest: prime the pipe again."
        ),
        *more,
    )
    return routine_of_upkeep(routine)
