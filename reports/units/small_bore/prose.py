"""A small-bore network's chapter."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from hydraulics.core.text import Quantity, Text, _, litres_per_second, metres
from hydraulics.units.small_bore.comparison import MAX_FACTOR, PEAK_FACTOR
from hydraulics.units.small_bore.worked import main_outlet
from reports.document.model import Block, Section, figure_ref, paragraph, table_ref
from reports.units import routine_of_upkeep
from reports.units.sewers import drawings
from reports.units.sewers.sheet import sheet_section
from reports.units.small_bore import tables
from reports.units.small_bore.regimes import regime_sections

if TYPE_CHECKING:
    from reports.units.small_bore import Report

_PROFILES = _(
    "Collectors are numbered from the longest. Each profile shows the ground, the pipe and, "
    "dashed, the water or the grade line. The vertical scale is exaggerated. CP is a passage box, "
    "CR a pressure-break box and TV a sealed TIL."
)


def chapter(report: "Report") -> Section:
    sections = [
        report.section("flows", _("Flows"), *_flows(report)),
        report.section("head", _("Available head"), *_head(report)),
        *regime_sections(report),
    ]
    if report.unit.connections:
        title = _("House connections under pressure")
        sections.append(report.section("connections", title, *_connections(report)))
    sections += (
        drawings.plan(report),
        drawings.profiles(report, _PROFILES),
        sheet_section(report, tables.FIGURES, tables.KEY_TO_SHEET, tables.remarks),
        report.section("summary", _("Summary"), *_summary(report)),
        report.section(
            "comparison", _("Comparison with a conventional network"), *_comparison(report)
        ),
        report.conclusion(),
    )
    if report.unit.annex_tables:
        sections.append(report.section("annex", _("Annex: design tables"), *_annex(report)))
    return report.chapter_of((_opening(report),), sections)


def _opening(report: "Report") -> Block:
    results = report.results
    return paragraph(
        _(
            "The network follows Cynamon's system. A septic tank on every lot holds back the "
            "solids, so the collectors can be narrow, slow and shallow. No lot may be connected "
            "without its tank."
        ),
        _(
            "It has {length} of pipe. Sections: {sections}; collectors: {collectors}; outlets: "
            "{outlets}.",
            length=metres(results.length_m),
            sections=len(results.sections),
            collectors=len(results.collectors),
            outlets=len(results.outlets),
        ),
        _(
            "A section has a free surface where the ground falls at least as fast as the head "
            "allows, or where that takes no larger a pipe. Elsewhere it runs full."
        )
        if report.unit.regime == "auto"
        else None,
        _(
            "The system departs from the least diameter, flow and tractive stress of NBR 9649, "
            "which are meant for raw sewage."
        ),
    )


def _flows(report: "Report") -> Iterator[Block]:
    network, received = report.unit, report.inflow.design_lps
    others: list[Text | None] = []
    if received:
        others += [
            _("Other inflows add {flow} at their greatest.", flow=litres_per_second(received)),
            report.upstream_sentence(),
            report.entry_sentence(),
        ]
    if rate := network.infiltration_lps_per_km:
        others.append(_("The rate of infiltration is {rate}.", rate=Quantity(rate, "L/s·km")))
    if any(section.point_lps for section in network.sections):
        others.append(_("The point flows are in the calculation sheet."))
    yield paragraph(
        _(
            "The design is for saturation, with every lot taken: about {people} people. All the "
            "water that they use is counted as sewage, and no peak factor is applied, since the "
            "tanks even the flow out.",
            people=Quantity(report.results.population, decimals=0),
        ),
        *others,
        _("In all, the network delivers {flow}.", flow=litres_per_second(report.results.flow_lps)),
    )
    yield from report.steps("lots")


def _head(report: "Report") -> Iterator[Block]:
    network, name = report.unit, main_outlet(report.results)
    outlet = report.results.outlets[name]
    governs = _(
        "For outlet {outlet} it is counted from {manhole}, which has the least head for its "
        "distance.",
        outlet=name,
        manhole=outlet.governing,
    )
    if network.available_head_m is not None:
        origin = _(
            "The network may spend {head}, besides what the ground itself falls.",
            head=metres(network.available_head_m),
        )
        governs = _(
            "It is shared by length along the longest path, which for outlet {outlet} starts at "
            "{manhole}.",
            outlet=name,
            manhole=outlet.governing,
        )
    elif network.outfall_level_m is not None:
        origin = _(
            "The head is what lies between the least cover and the highest water at the outfall, "
            "less the loss in the plant."
        )
    else:
        origin = _(
            "The only head is the fall of the ground. No level limits the outlets, so the head "
            "spent is not checked: what exceeds that fall only deepens the pipe."
        )
    yield paragraph(
        origin,
        governs,
        None
        if report.steps("gradient")
        else _(
            "Not all of it is shared out, since that would only deepen the trenches, or leave "
            "none for sloping the slowest sections."
        ),
        _("{table} gives what is available and what is spent.", table=table_ref("outlets")),
    )
    yield from report.steps("head")
    yield from report.steps("gradient")
    yield report.table("outlets")


def _connections(report: "Report") -> Iterator[Block]:
    yield paragraph(
        _(
            "The connections of {table} run full, from the outlet of a septic tank to a "
            "pressure-break box at the collector. Each has the smallest diameter whose friction "
            "loss, by Hazen-Williams, is within its fall. No point of it may lie above the tank's "
            "outlet.",
            table=table_ref("connections"),
        )
    )
    yield report.table("connections")


def _summary(report: "Report") -> Iterator[Block]:
    yield paragraph(
        _(
            "{first} and {second} sum the network up. Where the depth is less than {depth}, a "
            "passage box takes the place of the TIL.",
            first=table_ref("by_regime"),
            second=table_ref("manholes"),
            depth=metres(report.unit.criteria.box_depth_m),
        ),
        _(
            "Where a collector laid under a pavement or in a lot crosses a street, it is sleeved "
            "in a larger pipe packed with sand."
        )
        if any(section.location != "street" for section in report.unit.sections)
        else None,
    )
    yield report.table("by_regime")
    yield report.table("manholes")


def _comparison(report: "Report") -> Iterator[Block]:
    both = report.results.comparison
    ratio = both.small_bore.excavation_m3 / both.conventional.excavation_m3
    yield paragraph(
        _(
            "The same layout was also designed for raw sewage, by the usual criteria of NBR 9649, "
            "with the lots' flow times {peak} for self-cleaning and {greatest} for capacity, and "
            "with no pump station. {table} and {figure} compare the two.",
            peak=PEAK_FACTOR,
            greatest=MAX_FACTOR,
            table=table_ref("comparison"),
            figure=figure_ref("comparison"),
        ),
        _(
            "This design takes {share} of the conventional one's excavation, with trenches of the "
            "same width. The septic tanks are not counted.",
            share=Quantity(100 * ratio, "%", 0),
        ),
    )
    yield report.table("comparison")
    yield report.figures()["comparison"]
    if report.system.budget.in_memorial and (costs := report.costs):
        verdict = _("Some items have no price, so the two totals cannot be compared.")
        if costs.ratio is not None:
            verdict = _(
                "This design costs {share} of the conventional one.",
                share=Quantity(100 * costs.ratio, "%", 0),
            )
        lead = _(
            "{table} prices both designs, with the same material, assumptions and prices. "
            "Neither includes its treatment plant or its ordinary house connections.",
            table=table_ref("costs"),
        )
        basis = _(
            "The excavation that is priced is that of the bill of quantities, which goes below "
            "the invert for the bedding."
        )
        yield paragraph(lead, basis, verdict)
        yield report.table("costs")


def _annex(report: "Report") -> Iterator[Block]:
    yield paragraph(
        _(
            "{first} and {second} are the design tables of Cynamon's book, computed afresh for "
            "this project's bores, coefficients and greatest velocity. They differ from the "
            "printed ones where those have misprints.",
            first=table_ref("table_1"),
            second=table_ref("table_2"),
        )
    )
    yield report.table("table_1")
    yield report.table("table_2")


def maintenance(report: "Report") -> tuple[Block, ...]:
    routine = [
        _(
            "Have every septic tank desludged at least once a year, and keep a record. Solids "
            "from a neglected tank will block these pipes."
        ),
        _("Inspect new connections, and refuse any that bypasses its tank or brings storm water."),
        _("Open the TILs and boxes on a fixed round, and flush any pipe that shows a deposit."),
    ]
    if any(section.flushed for section in report.unit.sections):
        routine.append(
            _("Check that the flushing siphons still discharge: the slowest pipes rely on them.")
        )
    if "pressure" in report.regimes:
        routine.append(
            _(
                "Keep the sealed TILs tight. Stop the flow and drain the collector before opening "
                "one."
            )
        )
    return routine_of_upkeep(routine)
