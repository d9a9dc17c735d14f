"""The sections on a tank's volume, dimensions, sludge and outlet."""

from collections.abc import Iterator

from hydraulics.core.text import Quantity, Text, _, litres_per_second, metres, sides
from hydraulics.units.contribution import litres_per_day
from hydraulics.units.septic_tank import SepticTank, TankResults
from hydraulics.units.septic_tank.flushing import LOCAL_K
from hydraulics.units.septic_tank.results import FlushingSiphon, SludgeWorks
from reports import units
from reports.document.model import Block, Paragraph, Section, figure_ref, paragraph, table_ref
from reports.units.septic_tank.drawing import sludge_name

TankReport = units.Report[SepticTank, TankResults]


def litres(value: float) -> Quantity:
    return Quantity(value, "L", 0)


def opening(tank: SepticTank) -> Paragraph:
    return paragraph(
        _(
            "A septic tank holds the sewage long enough for its solids to settle and its grease "
            "to float, and stores them while they digest."
        ),
        _(
            "In Cynamon's system each house has one, close to its bathroom. What leaves it is "
            "free of coarse solids, and so can run slowly in pipes of small bore."
        )
        if tank.method == "cynamon"
        else None,
        _("This is primary treatment only: the effluent needs more before it is released."),
    )


def design_sections(report: TankReport) -> Iterator[Section]:
    results = report.results
    volume = paragraph(*_volume(report.unit, results))
    yield report.section("volume", _("Useful volume"), volume, *report.steps("volume"))
    yield report.section("dimensions", _("Dimensions"), *_dimensions(report))
    if sludge := results.sludge:
        yield report.section("sludge", sludge_name(sludge), *_sludge(report, sludge))
    if siphon := results.siphon:
        yield report.section("siphon", _("Flushing siphon"), *_siphon(report, siphon))


def _volume(tank: SepticTank, results: TankResults) -> Iterator[Text]:
    days = Quantity(results.detention_days, "d")
    if results.accumulation_days is None:
        yield _(
            "By Cynamon's method, the tank holds the sewage for {days}, and has room besides for "
            "the sludge that gathers between discharges.",
            days=days,
        )
    else:
        accumulation = Quantity(results.accumulation_days, "d")
        yield _(
            "By the standard, the tank holds 1000 L, plus the sewage of the detention time, plus "
            "the sludge that gathers between cleanings."
        )
        if tank.detention_days:
            yield _("The detention time of {days} is project data.", days=days)
        else:
            yield _("For this daily flow, NBR 7229 gives a detention time of {days}.", days=days)
        if tank.accumulation_days:
            yield _("The rate of accumulation, {days}, is project data.", days=accumulation)
        else:
            yield _(
                "With a cleaning every {months} months and {temperature} in the coldest month, "
                "NBR 7229 gives a rate of accumulation of {days}.",
                months=Quantity(12 * tank.cleaning_years),
                temperature=Quantity(tank.coldest_month_c, "°C"),
                days=accumulation,
            )
        yield _(
            "That standard was replaced by NBR 17076, against which its tables are to be confirmed."
        )
    if results.served.flow_lpd > tank.max_flow_lpd:
        yield _(
            "The flow exceeds {limit}, so this volume is an extrapolation.",
            limit=litres_per_day(tank.max_flow_lpd),
        )


def _dimensions(report: TankReport) -> Iterator[Block]:
    tank, results = report.unit, report.results
    yield paragraph(
        _(
            "The tank is rectangular, {sides} inside, with a useful depth of {depth} and a "
            "freeboard of {freeboard}.",
            sides=sides(results.width_m, results.length_m),
            depth=metres(results.depth_m),
            freeboard=metres(tank.freeboard_m),
        ),
        _(
            "A wall with a submerged opening divides it at about two thirds of its length, so "
            "that less sludge reaches the outlet."
        )
        if len(results.compartments_m) > 1
        else None,
        _(
            "Cynamon's method gives only the volume. The proportions are checked against those of "
            "NBR 7229, save that a small tank may be narrower and shallower."
        )
        if tank.method == "cynamon"
        else None,
        _(
            "The sewage enters by a pipe of at least 100 mm. The inlet and the outlet dip below "
            "the scum."
        ),
    )
    yield from report.steps("dimensions")
    yield paragraph(
        _(
            "{table}, {section} and {plan} give the inside dimensions. Walls and slabs are left "
            "to the structural design.",
            table=table_ref("dimensions"),
            section=figure_ref("section"),
            plan=figure_ref("plan"),
        )
    )
    yield report.table("dimensions")
    yield from report.figures().values()


def _sludge(report: TankReport, sludge: SludgeWorks) -> Iterator[Block]:
    yield paragraph(
        _(
            "The sludge is let out into a covered compartment beside the tank, so no tanker is "
            "needed. It passes through a 100 mm bend at the tank's floor, which an upright pipe "
            "keeps shut in place of a valve: lifting the pipe opens it."
        ),
        _(
            "The compartment is a bed of sand and gravel on a perforated floor, which drains into "
            "the soil. That requires ground that absorbs water, and a water table that stays deep "
            "all year."
        )
        if sludge.lime_kg is None
        else _(
            "The compartment is watertight, as it must be where the ground does not absorb water "
            "or the water table is high. Lime disinfects the sludge and helps it to settle. The "
            "book gives no dose for it, so the one below is for the engineer to confirm."
        ),
        _("It measures {sides}.", sides=sides(sludge.width_m, sludge.length_m)),
    )
    yield from report.steps("sludge")


def _siphon(report: TankReport, siphon: FlushingSiphon) -> Iterator[Block]:
    yield paragraph(
        _(
            "A chamber after the tank gathers the effluent, and a siphon releases it in bursts "
            "that sweep the house connection and the sewer. Cynamon recommends this for the "
            "slowest sections, but does not size it. Here each flush fills the house connection "
            "at least once, for which the chamber is {length} long.",
            length=metres(siphon.chamber_length_m),
        )
    )
    yield from report.steps("flush")
    yield paragraph(
        _(
            "The connection is taken as level and full, leaving at the chamber's lowest water "
            "level, with local losses of K = {k} for its entrance, two bends and its exit. The "
            "mean head is half the fall of the water, {head}, and is spent at a flow of {flow}:",
            k=Quantity(LOCAL_K),
            head=metres(report.unit.drawdown_m / 2, 3),
            flow=litres_per_second(siphon.flow_lps),
        )
    )
    yield from report.steps("flush_flow")
