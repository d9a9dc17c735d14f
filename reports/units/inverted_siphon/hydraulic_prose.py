"""The siphon's chapter, from its data to its self-cleaning."""

from collections.abc import Iterator

from hydraulics.core.quantities import VISCOSITY
from hydraulics.core.text import (
    Listing,
    Quantity,
    Text,
    _,
    litres_per_second,
    metres,
    metres_per_second,
    year,
)
from hydraulics.units.inverted_siphon import InvertedSiphon, SiphonResults
from hydraulics.units.inverted_siphon.labels import barrel_label, sizes_label, year_ranges
from reports.document.inputs import input_rows, inputs_table
from reports.document.model import Block, Section, TableBlock, figure_ref, paragraph, table_ref
from reports.units import Report

FORESEEABLE_YEARS = 50

SiphonReport = Report[InvertedSiphon, SiphonResults]


def opening(report: SiphonReport) -> tuple[Block, ...]:
    siphon, results = report.unit, report.results
    obstacle, material = siphon.profile.obstacle.strip(), siphon.material.strip()
    return (
        paragraph(
            _(
                "The inverted siphon takes the sewer under an obstacle and raises it again on the "
                "far side. Between its inlet and outlet chambers the sewage flows by gravity in "
                "full pipes, driven by the difference between the two water levels."
            ),
            _("The obstacle is: {obstacle}.", obstacle=obstacle) if obstacle else None,
        ),
        paragraph(
            _(
                "It is {length} long, with barrels of {sizes} mm, and carries up to {capacity} "
                "with a head loss of {head}.",
                length=Quantity(siphon.length_m, "m"),
                sizes=sizes_label(results.barrels_mm),
                capacity=litres_per_second(results.capacity_lps),
                head=metres(results.max_head_loss_m),
            ),
            _("The material is {material}.", material=material) if material else None,
            _(
                "A blockage is much harder to clear here than in a sewer, so the design seeks "
                "velocities that sweep the barrels every day. It follows the method of Tsutiya "
                "and Além Sobrinho, and extends their check of self-cleaning to every year."
            ),
        ),
    )


def hydraulic_sections(report: SiphonReport) -> Iterator[Section]:
    yield report.section("data", _("Design data"), *_data(report))
    yield report.section("barrels", _("Diameters of the barrels"), *_barrels(report))
    yield report.section("head", _("Greatest head loss"), *_head(report))
    yield report.section("losses", _("Head losses"), *_losses(report))
    yield report.section("bands", _("Characteristic curve and operating bands"), *_bands(report))
    yield report.section("years", _("Years of operation"), *_years(report))
    yield report.section("cleaning", _("Self-cleaning"), *_cleaning(report))


def _data(report: SiphonReport) -> Iterator[Block]:
    siphon = report.unit
    yield paragraph(
        _(
            "{table} and {figure} give the flows that reach the siphon. The design flow is the "
            "greatest maximum flow of the horizon, {flow}.",
            table=table_ref("flows"),
            figure=figure_ref("flows"),
            flow=litres_per_second(report.results.design_flow_lps),
        ),
        report.upstream_sentence(),
        _("The other data are in {table}.", table=table_ref("inputs")),
    )
    yield report.table("flows")
    yield report.figures()["flows"]
    own = ("length_m", "material", "loss_formula", "roughness_mm", "hazen_williams_c", "manning_n")
    rows = [
        *input_rows(siphon, *own, "barrels_mm", "max_head_loss_m", "control", "weir_length_m"),
        *input_rows(siphon.sewer, within=_("Inlet sewer")),
        *input_rows(siphon.outlet_sewer, within=_("Outlet sewer")),
    ]
    yield TableBlock("inputs", inputs_table(_("Data of the siphon and its sewers"), rows))


def _barrels(report: SiphonReport) -> Iterator[Block]:
    criteria, results = report.unit.criteria, report.results
    yield paragraph(
        _(
            "The method gives each stage one more barrel, sized for the flow that the stage adds. "
            "The diameter follows from a velocity of {mean} at the mean flow. A second criterion, "
            "{peak} at the peak flow, is worked beside it for comparison ({table}).",
            mean=metres_per_second(criteria.min_mean_velocity_mps),
            peak=metres_per_second(criteria.min_peak_velocity_mps),
            table=table_ref("sizing"),
        ),
        _fewer_barrels(report),
    )
    yield from report.steps("sizing")
    yield report.table("sizing")
    barrels = Listing(
        tuple(
            Listing((barrel_label([number]), Quantity(size, "mm")), "\N{NO-BREAK SPACE}")
            for number, size in enumerate(results.barrels_mm, start=1)
        )
    )
    if report.unit.barrels_mm:
        adopted = _(
            "These diameters serve as a guide only. The barrels adopted are the engineer's choice, "
            "and all that follows checks them: {barrels}.",
            barrels=barrels,
        )
    elif results.enlarged:
        adopted = _(
            "The commercial sizes nearest to the first criterion would not carry the design flow "
            "within the head and the velocity allowed. They are enlarged, a size at a time, until "
            "they do: {barrels}.",
            barrels=barrels,
        )
    else:
        adopted = _(
            "The commercial sizes nearest to the first criterion are adopted: {barrels}.",
            barrels=barrels,
        )
    outsized = _("A stage calls for more than the largest commercial size listed.")
    is_outsized = max(results.required_diameters_mm) > 1.1 * max(criteria.diameters_mm)
    yield paragraph(adopted, outsized if is_outsized else None)


def _fewer_barrels(report: SiphonReport) -> Text | None:
    rows, stages = report.record.tables["sizing"].rows, report.inflow.stages
    if len(rows) < len(stages):
        return _(
            "A barrel for each of the {count} stages would be too many, so the method is applied "
            "to those in the table, and each takes in the growth since the one before.",
            count=len(stages),
        )
    if any(commercial is None for *_cells, commercial in rows):
        return _("A stage adds no barrel if those before it are wide enough for its flow.")
    return None


def _head(report: SiphonReport) -> Iterator[Block]:
    head = metres(report.results.max_head_loss_m)
    meaning = _(
        "The greatest head loss, H, fixes how much each set of barrels can carry and how far "
        "the sewer drops across the siphon. More head gives higher velocities, at the cost of a "
        "deeper sewer downstream."
    )
    if report.unit.max_head_loss_m is not None:
        yield paragraph(meaning, _("The project adopts H = {head}.", head=head))
        return
    yield paragraph(
        meaning,
        _(
            "Here it is the least that meets two conditions: the barrels, without any added in "
            "reserve, carry the design flow, and a barrel that is at capacity under the maximum "
            "flow still reaches the self-cleaning velocity at the daily peak."
        ),
        _(
            "The second gives way where more head would speed up no barrel, or would pass the "
            "head or the velocity allowed."
        ),
    )
    yield from report.steps("head")
    yield paragraph(_("Rounded up to a multiple of 5 cm, H = {head}.", head=head))


def _formula_sentence(siphon: InvertedSiphon) -> Text:
    if siphon.loss_formula == "hazen_williams":
        return _("Friction follows Hazen-Williams, with C = {c}.", c=siphon.hazen_williams_c)
    if siphon.loss_formula == "manning":
        return _("Friction follows Manning, with n = {n}.", n=siphon.manning_n)
    return _(
        "Friction follows the universal formula, with the factor of Colebrook-White, an "
        "equivalent roughness of {roughness} and a kinematic viscosity of {viscosity}.",
        roughness=Quantity(siphon.roughness_mm, "mm"),
        viscosity=Quantity(VISCOSITY * 1e6, "mm²/s"),
    )


def _losses(report: SiphonReport) -> Iterator[Block]:
    yield paragraph(
        _("The loss in a barrel is the sum of friction along it and of the local losses."),
        _formula_sentence(report.unit),
        _(
            "The local loss coefficients add up to {total} ({table}).",
            total=Quantity(report.results.local_k, decimals=2),
            table=table_ref("fittings"),
        ),
    )
    yield report.table("fittings")
    for size in report.results.loss_tables:
        key = f"losses:{size}"
        yield paragraph(
            _(
                "The barrel of {diameter} is worked below at its capacity, the flow at which it "
                "loses H. {table} repeats the calculation for other flows.",
                diameter=Quantity(float(size), "mm"),
                table=table_ref(key),
            )
        )
        yield from report.steps(key)
        yield report.table(key)


def _bands(report: SiphonReport) -> Iterator[Block]:
    results = report.results
    sharing = _(
        "Barrels that are open together join the same two chambers, and so lose the same head. "
        "The curve of a set is found by adding their flows at equal loss. Each distinct set has "
        "a capacity at H, and in order of capacity the sets make the operating bands."
    )
    if report.unit.control == "side_weirs":
        sharing = _(
            "With side weirs the barrels come into use in their order. Each takes only what "
            "those before it cannot, and has for itself H less the loss over its weir. Each "
            "barrel that comes in starts a new operating band."
        )
    yield paragraph(sharing)
    path = _(
        "In {figure} the heavy line is the path of operation. The loss climbs one curve until it "
        "reaches H; the next set then takes over, and the loss drops to its curve. The lower "
        "panel gives the velocities in the open barrels, and {table} the ranges in each band.",
        figure=figure_ref("characteristic"),
        table=table_ref("bands"),
    )
    if len(results.bands) == 1:
        path = _(
            "With a single barrel there is a single band, shown in {figure} and in {table}.",
            figure=figure_ref("characteristic"),
            table=table_ref("bands"),
        )
    yield paragraph(path)
    yield report.figures()["characteristic"]
    yield report.table("bands")


def _years(report: SiphonReport) -> Iterator[Block]:
    yield paragraph(
        _(
            "A band ends in the year when the maximum flow reaches its capacity ({figure} and "
            "{table}).",
            figure=figure_ref("bands"),
            table=table_ref("periods"),
        ),
        _outlook(report.results, report.inflow.years[-1]),
    )
    yield report.figures()["bands"]
    yield report.table("periods")


def _outlook(results: SiphonResults, horizon: float) -> Text:
    capacity, flow = map(litres_per_second, (results.capacity_lps, results.design_flow_lps))
    overload = next((period for period in results.periods if period.overloaded), None)
    full_year = overload.from_year if overload else results.periods[-1].to_year
    if not overload and full_year <= horizon:
        return _(
            "The capacity, {capacity}, covers the design flow of {flow}, and the flows do not "
            "grow towards it after the last stage.",
            capacity=capacity,
            flow=flow,
        )
    if overload:
        return _(
            "The capacity, {capacity}, does not cover the design flow of {flow}: it is passed "
            "from year {year}, and the design flow would need a head loss of {head}.",
            capacity=capacity,
            flow=flow,
            year=year(full_year),
            head=metres(results.design_head_loss_m),
        )
    if full_year > horizon + FORESEEABLE_YEARS:
        return _(
            "The capacity, {capacity}, is far above the design flow of {flow}.",
            capacity=capacity,
            flow=flow,
        )
    return _(
        "The capacity, {capacity}, covers the design flow of {flow}. If the flow keeps growing as "
        "in the last stage, it is reached in year {year}.",
        capacity=capacity,
        flow=flow,
        year=year(full_year),
    )


def _cleaning(report: SiphonReport) -> Iterator[Block]:
    criteria, results = report.unit.criteria, report.results
    yield paragraph(
        _(
            "A barrel cleans itself if it reaches {peak} at the daily peak, or {mean} at the mean "
            "flow. The barrels in use are those that the year's maximum flow needs, so the "
            "velocity drops each time a larger set is opened. It is therefore checked in the "
            "slowest open barrel over the whole horizon ({figure} and {table}).",
            peak=metres_per_second(criteria.min_peak_velocity_mps),
            mean=metres_per_second(criteria.min_mean_velocity_mps),
            figure=figure_ref("velocities"),
            table=table_ref("cleaning"),
        )
    )
    yield report.figures()["velocities"]
    yield report.table("cleaning")
    yield from report.steps("cleaning")
    verdict = _("At least one of the two criteria is met in every year.")
    if results.missed_cleaning_periods:
        verdict = _(
            "Both criteria are missed in years {years}. Sand may settle in the barrels then, and "
            "the chapter on operation provides for its removal.",
            years=year_ranges(results.missed_cleaning_periods),
        )
    fastest = metres_per_second(results.max_velocity_mps)
    limit = metres_per_second(criteria.max_velocity_mps)
    yield paragraph(
        verdict,
        _(
            "The greatest velocity in the horizon is {velocity}, against a limit of {limit}.",
            velocity=fastest,
            limit=limit,
        ),
    )
