"""The memorial's chapter on a true siphon."""

from collections.abc import Iterator

from hydraulics.core.text import Quantity, Text, _, litres_per_second, metres
from hydraulics.physics.friction_laws import LAW_NAMES
from hydraulics.units.siphon import Siphon, TrueSiphonResults
from hydraulics.units.siphon.design import SHOWN_TOLERANCE
from hydraulics.units.siphon.pipe import FIRST_FACTOR
from hydraulics.units.siphon.rules import FINE_HEAD_BELOW_M
from hydraulics.units.siphonage.pressures import weakest
from reports.document.model import Block, Section, figure_ref, paragraph, table_ref
from reports.units import Report, siphonage
from reports.units.siphonage import diameter

SiphonReport = Report[Siphon, TrueSiphonResults]

_REGIMES = {
    "laminar": _("The flow is laminar, so the roughness plays no part."),
    "transitional": _(
        "The flow lies between laminar and turbulent, where the factor is uncertain."
    ),
    "turbulent": _("The flow is turbulent."),
}


def head(results: TrueSiphonResults) -> Quantity:
    return metres(results.head_m, 2 if results.head_m >= FINE_HEAD_BELOW_M else 4)


def size(report: SiphonReport) -> Text | Quantity:
    results = report.results
    if report.unit.material == "any":
        return diameter(results.bore_mm)
    return _("DN {dn} ({bore})", dn=results.diameter_mm, bore=diameter(results.bore_mm))


def opening(report: SiphonReport) -> Iterator[Block]:
    results = report.results
    yield paragraph(
        _(
            "A true siphon carries water over an obstacle that stands above the upstream level. "
            "Once primed, it runs full with no pump, driven by the difference in level alone."
        ),
        _(
            "With a diameter of {size} and a difference in level of {head}, the calculation gives "
            "{flow}. {table} holds the data, and {figure} shows the pipe.",
            size=size(report),
            head=head(results),
            flow=litres_per_second(results.flow_lps),
            table=table_ref("inputs"),
            figure=figure_ref("profile"),
        ),
        _(
            "It must carry the greatest flow that reaches it, {flow}.",
            flow=litres_per_second(report.inflow.design_lps),
        )
        if report.inflow.design_lps
        else None,
        siphonage.BROKEN if results.column_breaks else None,
    )
    yield report.table("inputs")
    yield report.figures()["profile"]


def sections(report: SiphonReport) -> Iterator[Section]:
    yield report.section("losses", _("Water and head losses"), *_losses(report))
    if report.results.required_diameter_mm or "sizes" in report.tables:
        yield report.section("diameter", _("Diameter"), *_diameter(report))
    yield report.section("flow", _("Flow and difference in level"), *_balance(report))
    yield report.section("conditions", _("Working conditions"), *_conditions(report))
    if report.unit.crest:
        yield report.section("pressures", _("Pressures"), *_pressures(report))
    yield report.conclusion()


def _losses(report: SiphonReport) -> Iterator[Block]:
    siphon = report.unit
    local = _("Local losses enter by their coefficients, whose sum includes the exit's.")
    if siphon.by_length:
        local = _(
            "The fittings enter as an equivalent length of pipe, and the velocity head at the "
            "exit is added."
        )
    yield paragraph(
        _(
            "Friction follows the universal formula, with the factor of {law}.",
            law=LAW_NAMES[siphon.friction],
        ),
        local,
        _("{table} lists the fittings.", table=table_ref("fittings"))
        if "fittings" in report.tables
        else None,
        _("The water is at {temperature}.", temperature=Quantity(siphon.temperature_c, "°C"))
        if siphon.temperature_c
        else _("No temperature was given: the water is taken at 20 °C, with ν = 10⁻⁶ m²/s."),
    )
    if "fittings" in report.tables:
        yield report.table("fittings")
    yield from report.steps("density")
    yield from report.steps("viscosity")


def _diameter(report: SiphonReport) -> Iterator[Block]:
    results = report.results
    if results.required_diameter_mm and results.wanted_flow_lps:
        yield paragraph(
            _(
                "The bore that carries {flow} is found by trial, since the friction factor "
                "depends on it. The last trial is as follows.",
                flow=litres_per_second(results.wanted_flow_lps),
            )
        )
        yield from report.steps("sizing")
        yield paragraph(_adoption(report))
    if results.nominal_error is not None and results.nominal_flow_lps:
        yield paragraph(
            _(
                "The nominal diameter is only a name: the calculation takes the true bore. Taking "
                "the DN for it would give {flow}, an error of {error}.",
                flow=litres_per_second(results.nominal_flow_lps),
                error=Quantity(100 * results.nominal_error, "%", 1),
            )
        )
        yield from report.steps("bore")
    if "sizes" in report.tables:
        yield paragraph(_("{table} compares the neighbouring sizes.", table=table_ref("sizes")))
        yield report.table("sizes")


def _adoption(report: SiphonReport) -> Text:
    if not report.unit.sizes_mm:
        return _(
            "The calculation goes on with this exact bore. The pipe that is bought must be at "
            "least as wide, and its pressures be checked again."
        )
    return _(
        "Of the listed sizes, {size} is adopted. An open siphon runs at its capacity, so the "
        "calculation goes on with that flow.",
        size=size(report),
    )


def _balance(report: SiphonReport) -> Iterator[Block]:
    results = report.results
    if results.iterations:
        yield paragraph(
            _(
                "The flow depends on the friction factor, and the factor on the flow. Starting "
                "from f = {first}, each is found from the other until the factor changes by no "
                "more than {tolerance} ({table}). The formulas below take the settled factor.",
                first=Quantity(FIRST_FACTOR),
                tolerance=Quantity(SHOWN_TOLERANCE),
                table=table_ref("iterations"),
            )
        )
        yield report.table("iterations")
    elif results.solved_for == "head":
        yield paragraph(_("The flow is known, so the difference in level follows directly."))
    else:
        yield paragraph(
            _(
                "This difference in level is too great for laminar flow and too small for "
                "turbulent flow. The flow is taken at the limit, Re = 2000, with the friction "
                "factor that closes the energy balance."
            )
        )
    yield from report.steps("balance")
    yield paragraph(
        _REGIMES[results.regime],
        _(
            "{table} shows how the choice of friction law bears on the flow, and {figure} gives "
            "the flow under other differences in level.",
            table=table_ref("laws"),
            figure=figure_ref("rating"),
        ),
    )
    yield report.table("laws")
    yield report.figures()["rating"]


def _conditions(report: SiphonReport) -> Iterator[Block]:
    siphon, results = report.unit, report.results
    yield paragraph(
        _(
            "First condition: the difference in level, {head}, must exceed the head lost in the "
            "pipe, so that some is left to give the water its velocity.",
            head=head(results),
        )
    )
    yield from report.steps("first")
    if not siphon.crest:
        yield paragraph(siphonage.NO_CREST)
        return
    yield siphonage.limits_paragraph(results.ambient, siphon.altitude_m)
    yield from report.steps("limits")
    yield paragraph(
        _(
            "Second condition: the crest, {height} above the water, must be no higher than the "
            "air's pressure can lift this flow. In practice it is kept within {limit}.",
            height=metres(siphon.crest.height_m),
            limit=Quantity(siphon.criteria.max_crest_height_m, "m"),
        ),
        _("The local losses before it were not given, and are taken as the most they could be.")
        if siphon.crest.local_losses is None
        else None,
    )
    yield from report.steps("second")
    yield paragraph(
        _(
            "Third condition: the descending leg must not fall so far that its water pulls the "
            "crest down to the vapour pressure. This is the same balance, seen from the outlet."
        )
    )
    yield from report.steps("third")


def _pressures(report: SiphonReport) -> Iterator[Block]:
    yield paragraph(_("The energy equation, from the upstream water to the crest, gives:"))
    yield from report.steps("crest")
    least = weakest(report.results.stations)
    yield paragraph(
        _(
            "{table} and {figure} follow the pressure along the pipe.",
            table=table_ref("stations"),
            figure=figure_ref("pressures"),
        ),
        _(
            "It is least at {point}, with {pressure}, so the margin is checked there.",
            point=least.name,
            pressure=metres(least.pressure_m),
        )
        if least and least.key != "crest"
        else None,
    )
    yield report.table("stations")
    yield report.figures()["pressures"]
