"""How a station is built, put into service, run and kept."""

from collections.abc import Iterator

from hydraulics.core.text import Quantity, Text, _, litres_per_second, metres
from reports.document.model import Block, Items, paragraph
from reports.units import Works
from reports.units.pump_station.pump_prose import StationReport


def works(report: StationReport) -> Works:
    station, results = report.unit, report.results
    materials = {pipe.material for pipe in results.pipes if pipe.role == "main"}
    points = results.operating_points
    duty_lps = points.min_level.flow_lps if points and points.min_level else results.design_flow_lps
    well = _("The well is built in a shored, dewatered excavation, and must not float when empty.")
    if station.ground_m is not None:
        depth = metres(station.ground_m - results.well.floor_m)
        well = _("{text} Its floor lies {depth} below the ground.", text=well, depth=depth)
    return Works(
        drawings=[_("Plan and sections of the station"), _("Plan and profile of the force main")],
        construction=[
            well,
            _(
                "The force main is laid in an open trench, on an even bed, with machines that suit "
                "the streets that it runs along."
            ),
            _("Its joints are fused, and its flanged ends anchored.")
            if materials == {"pead"}
            else _("Its bends, tees and valves are anchored against thrust."),
            _("It is tested under pressure before its joints are covered."),
        ],
        commissioning=[
            _("Compare the pumps' plates with the design, and see that each turns the right way."),
            _("Test the power supply, the earthing, the panel, the level switches and the alarm."),
            _(
                "Time the emptying of the well with its inlet closed. The duty pumps should "
                "deliver at least {flow}.",
                flow=litres_per_second(duty_lps),
            ),
            _("Receive the maker's manuals and lubrication plan, and open a record for each pump."),
        ],
        equipment=[
            _("Rake, shovel and wheelbarrow"),
            _("Skimmer, and a hose with a jet"),
            _("Clamp ammeter, voltmeter and infrared thermometer"),
        ],
    )


def maintenance(report: StationReport) -> tuple[Block, ...]:
    lead = _(
        "The station runs by itself, but needs a visit every day. Follow the maker's plan of "
        "lubrication, and enter each repair in the pump's record, with its cause and the parts "
        "changed."
    )
    daily = (
        _("Hoist the basket, and empty it."),
        _("Break up the scum in the well with a jet, and skim it off."),
        _("Bag the screenings and the scum for the town's refuse collection."),
        _("Read the voltage, the currents and the hour meters. Report any above its rated value."),
    )
    return (
        paragraph(lead, _("Every day:")),
        Items(daily),
        paragraph(_("Every month:")),
        Items(tuple(_monthly(report))),
        paragraph(_("Every six months:")),
        Items(tuple(_half_yearly(report))),
        paragraph(_("In an emergency:")),
        Items(tuple(_emergency(report))),
    )


def _monthly(report: StationReport) -> Iterator[Text]:
    yield _(
        "Time a filling and an emptying of the useful volume, {volume}, and work out the inflow "
        "and the pumped flow. A falling flow means wear, or a blocked main.",
        volume=Quantity(report.results.useful_volume_m3, "m³", 2),
    )
    yield _("Measure each motor's voltage and current, and compare them with its plate.")
    yield _("Look for hot connections, tripped breakers and blown fuses, and find their cause.")
    if any(point.feature == "high" for point in report.results.main):
        yield _("Flush the air valves of the force main.")


def _half_yearly(report: StationReport) -> Iterator[Text]:
    yield _("Service the pumps: impeller, seal, oil and cable.")
    if report.unit.duty_pumps + report.unit.standby_pumps > 1:
        yield _("See from the hour meters that the pumps are taking turns.")
    yield _("Clean the panel, tighten its terminals and check its seals.")
    yield _("Work every valve, and clear the grit from the well's floor.")
    if any(point.feature == "low" for point in report.results.main):
        yield _("Open the drains of the force main into a vacuum truck.")


def _emergency(report: StationReport) -> Iterator[Text]:
    results = report.results
    yield _("If the power fails or the panel is under repair, connect a silenced mobile generator.")
    if results.reserve_volume_m3:
        yield _(
            "Act before the sewage backs up into the inlet: above its highest level the well "
            "holds {volume}.",
            volume=Quantity(results.reserve_volume_m3, "m³", 2),
        )
    if report.unit.standby_pumps:
        yield _("If a pump fails, run the standby pump, and have the other repaired at once.")
    yield _("If no pump can run, or the main bursts, draw off the sewage by vacuum truck.")
