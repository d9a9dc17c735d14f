"""What the memorial says of a station's well, force main and equipment."""

from collections.abc import Iterator

from hydraulics.core.text import (
    Listing,
    Quantity,
    Text,
    _,
    litres_per_second,
    metres,
    metres_per_second,
)
from reports.document.model import Block, Section, figure_ref, paragraph, table_ref
from reports.units.pump_station.pump_prose import StationReport

# More than the depth of flow at any free outlet.
DROWNED_M = 1.5


def sections(report: StationReport) -> Iterator[Section]:
    yield report.section("well", _("Wet well"), *_well(report))
    yield report.section("main", _("Profile of the force main"), *_main(report))
    yield report.section("surge", _("Surge (screening)"), *_surge(report))
    yield report.section("equipment", _("Equipment"), *_equipment(report))


def _well(report: StationReport) -> Iterator[Block]:
    well, results = report.unit.well, report.results
    yield paragraph(
        _(
            "The useful volume lies between the two water levels, and keeps the pumps from "
            "starting too often. They start most often when the inflow is half their flow. The "
            "effective volume lies between the floor and the mean of the two levels, and sets how "
            "long the first stage's mean flow stays in the well."
        ),
        _(
            "The levels that were left open are proposed from the inlet sewer's clearance, the "
            "least useful volume and the submergence, in steps of 5 cm."
        )
        if None in (well.floor_m, well.min_level_m, well.max_level_m)
        else None,
        _(
            "The pump's data sheet allows fewer starts than the cycle time does, so the levels "
            "need a cycle of {cycle}.",
            cycle=Quantity(report.unit.design_cycle_min, "min", 1),
        )
        if report.unit.design_cycle_min > report.unit.cycle_min
        else None,
        _(
            "The pumps start one after another. Each has a band of the useful volume, for the "
            "flow that it adds."
        )
        if len(results.switches) > 1
        else None,
    )
    yield from report.steps("well")
    yield paragraph(
        _(
            "At the lowest level the inlet lies under {depth} of water, and needs {needed}. "
            "{table} and {figure} give the levels.",
            depth=metres(results.submergence_m),
            needed=metres(results.required_submergence_m),
            table=table_ref("levels"),
            figure=figure_ref("well"),
        )
    )
    yield report.table("levels")
    yield report.figures()["well"]


def _main(report: StationReport) -> Iterator[Block]:
    yield paragraph(
        _(
            "{figure} and {table} follow the main from the station to its discharge. The grade "
            "line is that of the duty pumps in aged pipes, with each stretch's local losses spread "
            "along it.",
            figure=figure_ref("main"),
            table=table_ref("main"),
        ),
        *_features(report),
    )
    yield report.figures()["main"]
    yield report.table("main")


def _features(report: StationReport) -> Iterator[Text]:
    if not report.unit.profile:
        yield _(
            "No profile was given. The main is taken to rise evenly from the pumps to the "
            "discharge, and its cover and high points are not checked."
        )
        return
    highs, lows = (
        tuple(metres(p.distance_m, 0) for p in report.results.main if p.feature == feature)
        for feature in ("high", "low")
    )
    if highs:
        yield _(
            "Air gathers at the high points, at {places}, which need air valves.",
            places=Listing(highs),
        )
    else:
        yield _("The main has no high point before its end at which air could gather.")
    if (gap_m := report.unit.discharge_level_m - report.results.main[-1].invert_m) > DROWNED_M:
        yield _(
            "The main ends {gap} below its discharge level, so it is taken to discharge under "
            "water.",
            gap=metres(gap_m),
        )
    if lows:
        yield _("The low points, at {places}, need drains.", places=Listing(lows))


def _surge(report: StationReport) -> Iterator[Block]:
    results, surge = report.results, report.results.surge
    yield paragraph(
        _(
            "This is a screening, not a transient analysis. It tells whether one is needed, and "
            "must not be used to size protection."
        ),
        _(
            "The power is taken to fail at the greatest flow, {flow}, when the velocity is "
            "{velocity}.",
            flow=litres_per_second(results.pumped_flow_lps),
            velocity=metres_per_second(surge.velocity_mps),
        ),
        _(
            "Where the main's material is not given, the wave speed is illustrative: that of a "
            "rigid pipe, which overstates the surge in a plastic one."
        )
        if surge.wave_speed_assumed
        else None,
        _("Its stretches count as one pipe, with the same time of travel.")
        if sum(pipe.role == "main" for pipe in results.pipes) > 1
        else None,
    )
    yield from report.steps("surge")
    least_m = min(point.surge_min_pressure_m for point in results.main)
    boiling_m = results.vapour_m - results.atmospheric_m
    yield paragraph(
        _("The flow stops within one period, so Joukowsky's full surge applies.")
        if surge.michaud_m is None
        else _(
            "The flow takes longer than one period to stop, so Michaud's surge applies. "
            "Joukowsky's would be reached if a valve slammed."
        ),
        _(
            "At the station the head swings {surge} above and below the discharge level, and the "
            "swing fades towards the main's end. Pressures range from {least} to {greatest}.",
            surge=metres(surge.head_m, 1),
            least=metres(least_m, 1),
            greatest=metres(max(point.surge_max_pressure_m for point in results.main), 1),
        ),
        _(
            "No pressure below {boiling} can occur: there the water boils and its column parts, "
            "and the greatest pressure may then be well above this estimate.",
            boiling=metres(boiling_m, 1),
        )
        if any(point.column_parts for point in results.main)
        else None,
    )


def _equipment(report: StationReport) -> Iterator[Block]:
    station = report.unit
    yield paragraph(
        _("The pumps are submersible sets for raw sewage, with sealed motors and mechanical seals.")
        if station.installation == "submersible"
        else _("The pumps are sets for raw sewage, and stand outside the well."),
        _("They stand above the lowest water level, so they must be self-priming.")
        if station.installation == "dry"
        and report.results.well.pump_axis_m > report.results.well.min_level_m
        else None,
        _(
            "They must pass solids of {size} or more, and take turns, so that none stands idle "
            "for long. Each has a check valve and a stop valve.",
            size=Quantity(station.criteria.min_free_passage_mm, "mm"),
        ),
        _(
            "These two valves are not both among the fittings given. What is missing there is "
            "missing from the head as well."
        )
        if station.omits_valves
        else None,
        _("{table} is the data sheet of the reference pump.", table=table_ref("pump"))
        if "pump" in report.tables
        else None,
    )
    if "pump" in report.tables:
        yield report.table("pump")
    yield paragraph(
        _(
            "Upstream of the well, a basket ({table}) holds back what the pumps cannot pass. It is "
            "made of a material that does not corrode, and is hoisted by chain along a guide rail.",
            table=table_ref("basket"),
        )
    )
    yield report.table("basket")
    yield paragraph(
        _(
            "Level switches start and stop the pumps, and one more, above them, sounds an alarm "
            "and tells the operator's control room. The pumps can also be run by hand."
        ),
        _("Each motor has a variable-speed drive.")
        if station.min_speed_ratio or station.speed_ratio != 1
        else _("Each motor has a soft starter."),
        _(
            "The panel is sealed and earthed, and has hour meters, a voltmeter, ammeters and "
            "protection against surges and loss of phase. Its cables run in rigid, buried ducts."
        ),
    )
