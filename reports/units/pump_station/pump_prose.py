"""What the memorial says of a station's pipes and pumps."""

from collections.abc import Iterator

from hydraulics.core.checks import Status
from hydraulics.core.text import Quantity, Text, _, litres_per_second, metres
from hydraulics.units.pump_station import PumpStation, StationResults
from hydraulics.units.pump_station.main_rules import pipe_label
from hydraulics.units.pump_station.power import in_cv
from hydraulics.units.pump_station.pump_curve import PumpCurve
from hydraulics.units.pump_station.pump_rules import OPERATING_POINT
from hydraulics.units.pump_station.results import OperatingPoints
from hydraulics.units.pump_station.suction import USUAL_TEMPERATURE_C
from reports.document.model import Block, Section, figure_ref, paragraph, table_ref
from reports.units import Report

StationReport = Report[PumpStation, StationResults]


def opening(report: StationReport) -> tuple[Block, ...]:
    station, results = report.unit, report.results
    flow = Quantity(results.design_flow_lps * 3.6, "m³/h", 2)
    flows = {"flow": litres_per_second(results.design_flow_lps), "hourly": flow}
    text = paragraph(
        _(
            "The sewage gathers in a wet well, from which pumps send it through a force main to "
            "level {level}. {data} gives the data, and {inflow} the flows that arrive.",
            level=metres(station.discharge_level_m),
            data=table_ref("data"),
            inflow=table_ref("inflow"),
        ),
        report.upstream_sentence(),
        _("The design flow was set at {flow} ({hourly}).", **flows)
        if station.design_flow_lps
        else _("The design flow is the greatest of them, {flow} ({hourly}).", **flows),
        _(
            "Pumps give their whole flow whenever they run, so the works downstream receive "
            "{flow} from the first day.",
            flow=litres_per_second(results.pumped_flow_lps),
        ),
    )
    return text, report.table("data"), report.table("inflow")


def sections(report: StationReport) -> Iterator[Section]:
    yield report.section("pipes", _("Diameters"), *_pipes(report))
    yield report.section("head", _("Head losses and total head"), *_head(report))
    yield report.section("operation", _("System curves and operating points"), *_operation(report))
    yield report.section("power", _("Power and energy"), *_power(report))
    yield report.section("npsh", _("NPSH"), *_npsh(report))


def _pipes(report: StationReport) -> Iterator[Block]:
    station = report.unit
    yield paragraph(
        _(
            "Bresse's formula gives a first diameter. {table} has the pipes adopted, with their "
            "true bores and their roughness K when new and when aged.",
            table=table_ref("pipes"),
        ),
        _(
            "A diameter that was left open is the first commercial size at or above Bresse's that "
            "keeps within the greatest velocity."
        )
        if any(pipe.diameter_mm is None for pipe in station.pipes)
        else None,
        _("Where that size failed a check, the nearest one that meets it was adopted instead.")
        if report.results.pipes_resized
        else None,
        _(
            "Each pump's suction and manifold carry only its own flow, and the force main carries "
            "that of all the pumps that run."
        )
        if station.duty_pumps > 1
        else None,
    )
    yield from report.steps("bresse")
    yield report.table("pipes")
    yield paragraph(
        _(
            "{table} compares the main with the sizes on either side of it. A smaller one costs "
            "less to lay and more to run. A larger one may be too slow to clean itself.",
            table=table_ref("alternatives"),
        )
    )
    yield report.table("alternatives")


def _head(report: StationReport) -> Iterator[Block]:
    pipes, has_fittings = report.results.pipes, "fittings" in report.tables
    yield paragraph(
        _("Friction is by the universal formula, in aged pipes at the design flow."),
        _("{table} lists the fittings.", table=table_ref("fittings"))
        if has_fittings
        else _("No fittings were given, so local losses are not counted."),
    )
    if has_fittings:
        yield report.table("fittings")
    yield from report.steps("viscosity")
    worked = max(range(len(pipes)), key=lambda index: pipes[index].loss_m)
    yield paragraph(
        _(
            "The pipe that loses the most ({pipe}) is worked below, and {table} gives every pipe.",
            pipe=pipe_label(pipes, worked),
            table=table_ref("losses"),
        )
    )
    yield from report.steps(f"pipe:{worked}")
    yield report.table("losses")
    yield paragraph(_("The total head is taken with the well at its lowest level."))
    yield from report.steps("head")


def _operation(report: StationReport) -> Iterator[Block]:
    results = report.results
    system = _(
        "{figure} gives the head that the system asks for at each flow, from both water levels.",
        figure=figure_ref("curves"),
    )
    if (points := results.operating_points) is None:
        yield paragraph(
            system,
            _(
                "No pump curve was given, so each pump is taken to deliver its share of the design "
                "flow: {flow} at {head}. The pump that is bought will run where its own curve "
                "crosses these, and the checks must be made again with it.",
                flow=litres_per_second(results.design_flow_lps / report.unit.duty_pumps),
                head=metres(results.total_head_m),
            ),
        )
        yield report.figures()["curves"]
        return
    is_fitted = PumpCurve(report.unit.pump_curve).exponent is not None
    yield paragraph(
        system,
        _(
            "The pumps run where their curve ({table}) crosses the system's. In parallel, their "
            "flows add at the same head.",
            table=table_ref("pump_curve"),
        ),
        _("The three points are joined by a curve of the form H = A − B·Qⁿ.")
        if is_fitted
        else _("The points are joined by straight lines."),
        _("The curve is never carried beyond its ends."),
    )
    yield report.table("pump_curve")
    yield report.figures()["curves"]
    yield from _crossings(report, points)
    yield from _speeds(report, points)


def _crossings(report: StationReport, points: OperatingPoints) -> Iterator[Block]:
    sentences: list[Text] = []
    if point := points.min_level:
        sentences.append(
            _(
                "With aged pipes and the lowest level, the duty pumps deliver {flow} at {head}.",
                flow=litres_per_second(point.flow_lps),
                head=metres(point.head_m),
            )
        )
    if points.all:
        sentences.append(_("{table} gives every case.", table=table_ref("points")))
    missed = (c for c in report.checks if c.rule is OPERATING_POINT and c.status is not Status.PASS)
    yield paragraph(*sentences, *(check.message for check in missed))
    if points.all:
        yield report.table("points")


def _speeds(report: StationReport, points: OperatingPoints) -> Iterator[Block]:
    if not (steps := report.steps("affinity")):
        return
    yield paragraph(
        _(
            "At another speed each point of the curve moves by the affinity laws and keeps its "
            "efficiency. The NPSH required changes as the head does. For one point:"
        )
    )
    yield from steps
    ratio = points.design_speed_ratio
    yield paragraph(
        _(
            "The duty pumps deliver exactly the design flow at {speed} of the curve's speed.",
            speed=Quantity(100 * ratio, "%", 1),
        )
        if ratio
        else _("At no speed within their curve do the duty pumps deliver exactly the design flow."),
        _("{table} follows one pump down to the least speed.", table=table_ref("speeds"))
        if points.reduced_speed
        else None,
    )
    if points.reduced_speed:
        yield report.table("speeds")


def _power(report: StationReport) -> Iterator[Block]:
    station, results = report.unit, report.results
    yield paragraph(_("At the design flow, and with the assumed efficiency, the duty pumps need:"))
    yield from report.steps("power")
    yield paragraph(
        _(
            "Each motor is chosen for the most that its pump draws in any case, {power} ({cv}), "
            "with a reserve that is greater for small motors.",
            cv=Quantity(in_cv(results.greatest_pump_power_kw), "cv", 2),
            power=Quantity(results.greatest_pump_power_kw, "kW", 2),
        ),
        _(
            "Where no curve gives the efficiency, that of the data sheet is used, here and for "
            "the energy. Without a curve, its rated point is one of the cases."
        )
        if station.pump.rated_efficiency
        else None,
    )
    yield from report.steps("motor")
    motor = _("That is beyond the list of standard motors, and is for the maker to size.")
    if results.motor_cv and results.motor_kw:
        motor = _(
            "The next standard motor has {cv} ({kw}).",
            cv=Quantity(results.motor_cv, "cv"),
            kw=Quantity(results.motor_kw, "kW", 2),
        )
    yield paragraph(
        motor,
        _("That of the data sheet has {kw}.", kw=Quantity(station.pump.motor_kw, "kW"))
        if station.pump.motor_kw
        else None,
        _(
            "The energy in {table} is that of lifting the mean flow from the lowest level through "
            "aged pipes, with all duty pumps running.",
            table=table_ref("energy"),
        ),
        None
        if station.pump.motor_efficiency
        else _("The motors' own losses are not counted, since their efficiency was not given."),
        _("In the last stage:"),
    )
    yield from report.steps("energy")
    yield report.table("energy")


def _npsh(report: StationReport) -> Iterator[Block]:
    station = report.unit
    yield paragraph(
        _(
            "The pump does not cavitate while the head at its inlet, less the vapour pressure, "
            "exceeds what it requires. At the design flow and the lowest level that head is as "
            "below."
        ),
        _(
            "The sewage is taken to be at {temperature}.",
            temperature=Quantity(USUAL_TEMPERATURE_C, "°C"),
        )
        if station.vapour_m is None and station.temperature_c is None
        else None,
    )
    yield from report.steps("npsh")
    check = next(check for check in report.checks if check.rule.id == "npsh")
    yield paragraph(
        None
        if check.value is None
        else _(
            "The pump needs {limit}, its margin included, and has {value}.",
            limit=metres(check.limit),
            value=metres(check.value),
        ),
        check.message,
    )
