"""What the memorial says of a dry-weather intake."""

from collections.abc import Iterator

from hydraulics.core.checks import Status
from hydraulics.core.text import Listing, Quantity, _, litres_per_second, metres
from hydraulics.project.storms import STORM_FLOW
from hydraulics.units.dry_weather_intake import Intake, IntakeResults
from reports.document.model import Block, Items, Section, figure_ref, paragraph, table_ref
from reports.units import Report, Works

IntakeReport = Report[Intake, IntakeResults]


def chapter(report: IntakeReport) -> Section:
    opening = paragraph(
        _(
            "In dry weather the storm drain carries only sewage. A low weir in a box on the drain "
            "holds it back, and an orifice leads it to the sewerage. Rain passes over the weir."
        ),
        _(
            "{data} gives the data, and {inflow} the flows.",
            data=table_ref("data"),
            inflow=table_ref("inflow"),
        ),
        report.upstream_sentence(),
    )
    sections = (
        report.section("levels", _("Levels"), *_levels(report)),
        report.section("orifice", _("Orifice"), *_orifice(report)),
        report.section("storm", _("In a storm"), *_storm(report)),
        report.conclusion(),
    )
    blocks = (opening, report.table("data"), report.table("inflow"))
    return report.chapter_of(blocks, sections)


def _levels(report: IntakeReport) -> Iterator[Block]:
    intake, results = report.unit, report.results
    yield paragraph(
        _(
            "The orifice lies a step below the drain, and the crest {height} above the orifice's "
            "crown.",
            height=metres(results.head_m),
        ),
        None
        if intake.head_m
        else _(
            "That height is the least that passes the design flow and stands clear of the drain's "
            "invert and of the tailwater."
        ),
        _(
            "So as not to choke the drain, the crest may reach {share} of its diameter.",
            share=Quantity(100 * intake.criteria.max_weir_ratio, "%"),
        ),
        _("No tide or river level was given, so backflow over the weir is not checked.")
        if intake.tailwater_m is None
        else _(
            "It must also stand above the tide or river behind it, at {level}.",
            level=metres(intake.tailwater_m),
        ),
    )
    yield from report.steps("levels")
    yield paragraph(
        _(
            "{table} and {figure} gather the levels.",
            table=table_ref("levels"),
            figure=figure_ref("box"),
        ),
        _("The box is {height} deep.", height=metres(results.box_height_m))
        if results.box_height_m
        else None,
    )
    yield report.table("levels")
    yield report.figures()["box"]


def _orifice(report: IntakeReport) -> Iterator[Block]:
    intake, results = report.unit, report.results
    yield paragraph(
        _(
            "The orifice of {diameter} must pass the design flow, {flow}, before the water reaches "
            "the crest. It is taken to discharge freely.",
            diameter=Quantity(results.orifice_diameter_mm, "mm"),
            flow=litres_per_second(results.design_flow_lps),
        ),
        None if intake.orifice_diameter_mm else _("It is the least commercial size that serves."),
        _("The head is measured from its crown, which understates the flow.")
        if intake.head_from == "crown"
        else _("The head is measured from its centre."),
    )
    yield from report.steps("orifice")
    yield paragraph(
        _(
            "Its capacity is thus {flow}. {table} and {figure} give the flow at other heads.",
            flow=litres_per_second(results.capacity_lps),
            table=table_ref("rating"),
            figure=figure_ref("rating"),
        )
    )
    yield report.table("rating")
    yield report.figures()["rating"]


def _storm(report: IntakeReport) -> Iterator[Block]:
    results = report.results
    yield paragraph(
        _(
            "In a storm the drain runs at {share} of its diameter. That level, or the crest if it "
            "is higher, sets the flow that the orifice is forced to pass.",
            share=Quantity(100 * report.unit.criteria.storm_depth_ratio, "%"),
        )
    )
    yield from report.steps("storm")
    checks = [check for check in report.checks if check.rule is STORM_FLOW]
    short = tuple(c.subject.label for c in checks if c.subject and c.status is not Status.PASS)
    flow = litres_per_second(results.storm_flow_lps)
    if short:
        verdict = _(
            "These {flow} exceed the capacity downstream ({units}). Unless the orifice is "
            "throttled or the excess is given an overflow, rain will flood the works downstream.",
            flow=flow,
            units=Listing(short),
        )
    elif checks:
        verdict = _("The units downstream can take these {flow}.", flow=flow)
    else:
        verdict = _(
            "Whatever receives the intake's flow lies outside this project, and must take {flow}.",
            flow=litres_per_second(max(results.storm_flow_lps, results.design_flow_lps)),
        )
    yield paragraph(verdict)


def works(report: IntakeReport) -> Works:
    crest = metres(report.results.weir_crest_m, 3)
    return Works(
        drawings=[_("Plan, section and details of the box")],
        construction=[
            _(
                "The box is built in an open excavation over the drain, in dry weather, with the "
                "drain's flow led around it."
            ),
            _(
                "The crest is set by levelling, at {level}: a few centimetres change the flow. A "
                "screen goes in front of the orifice, and the floor is shaped to gather grit.",
                level=crest,
            ),
        ],
        commissioning=[
            _("Survey the crest and the orifice, and compare their levels with the design."),
            _("At the peak of a dry day, see that nothing spills over the weir."),
        ],
        equipment=[_("Rake, shovel and wheelbarrow")],
    )


def maintenance(report: IntakeReport) -> tuple[Block, ...]:
    lead = _(
        "A storm drain brings much more grit and litter than a sewer. A blocked orifice sends all "
        "the sewage over the weir, and nobody sees it happen."
    )
    routine = [
        _("Clean the screen and the floor at least every 7 days, and every 3 in the rainy season."),
        _("Bag what is removed, or load it by vacuum truck, and send it to the town's landfill."),
        _("After each storm, clear the orifice and look for damage to the weir."),
        _("Never enter the box while it rains, or while rain threatens upstream."),
    ]
    if report.unit.tailwater_m is not None:
        routine.append(
            _("At the highest tides or floods, see that no water comes back over the weir.")
        )
    return paragraph(lead), Items(tuple(routine))
