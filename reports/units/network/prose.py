"""A network's chapter."""

from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

from hydraulics.core.checks import Status
from hydraulics.core.text import Quantity, Text, _, litres_per_second, metres
from hydraulics.units.network.worked import worked_section
from hydraulics.units.sewers.reasons import Reason
from reports.document.model import Block, Items, Section, paragraph, table_ref
from reports.units import routine_of_upkeep
from reports.units.network import least_cost, tables
from reports.units.sewers import drawings
from reports.units.sewers.columns import FIGURES, KEY_TO_SHEET
from reports.units.sewers.sheet import sheet_section
from reports.units.sewers.verdicts import first_few

if TYPE_CHECKING:
    from reports.units.network import Report


_PROFILES = _(
    "Collectors are numbered from the longest. Each profile shows the ground, the pipe and, "
    "dashed, the water at the final flow. The vertical scale is exaggerated, and short sections "
    "are stretched to fit their figures."
)


def chapter(report: "Report") -> Section:
    sections = (
        report.section("flows", _("Flows"), *_flows(report)),
        report.section("method", _("Method"), *_method(report)),
        *least_cost.sections(report),
        report.section("worked", _("One section worked in full"), *_worked(report)),
        drawings.plan(report),
        drawings.profiles(report, _PROFILES),
        sheet_section(report, FIGURES, KEY_TO_SHEET, tables.remarks),
        *least_cost.changes_section(report),
        report.section("summary", _("Summary"), *_summary(report)),
        _conclusion(report),
    )
    return report.chapter_of((_opening(report),), sections)


def _designs_nothing(report: "Report") -> bool:
    return report.unit.mode == "verify" or all(s.existing for s in report.unit.sections)


def _opening(report: "Report") -> Block:
    results = report.results
    existing = sum(total.sections for total in results.by_diameter if total.existing)
    purpose = _("It is designed here, by the criterion of tractive stress.")
    if _designs_nothing(report) and report.with_blanks:
        purpose = _("The diameters and levels that were given are taken as they are.")
    elif _designs_nothing(report):
        purpose = _("Its diameters and levels are taken as they are, and verified.")
    elif existing:
        purpose = _(
            "The existing sections ({count}) are verified, and the rest is designed around them.",
            count=existing,
        )
    return paragraph(
        _(
            "The network carries sewage by gravity, with a free surface, through {length} of pipe. "
            "Sections: {sections}; collectors: {collectors}; outlets: {outlets}.",
            length=metres(results.length_m),
            sections=len(results.sections),
            collectors=len(results.collectors),
            outlets=len(results.outlets),
        ),
        purpose,
        _(
            "A diameter or an invert was not given in {sections}. What is shown in its place is "
            "only a proposal, so the network is not verified until the true value is given.",
            sections=first_few(report.with_blanks),
        )
        if report.with_blanks
        else None,
    )


def _flows(report: "Report") -> Iterator[Block]:
    network, flows = report.unit, report.inflow.flows
    received: list[Text | None] = [_("The network receives no flow from other units.")]
    if report.inflow.design_lps:
        received = [
            _(
                "The inflows are {initial} at the start, which is the first stage's peak flow, and "
                "{final} at the end, which is the last stage's maximum flow.",
                initial=litres_per_second(flows.peak_lps[0]),
                final=litres_per_second(flows.max_lps[-1]),
            ),
            report.upstream_sentence(),
            report.entry_sentence(),
        ]
    has_points = any(s.point_initial_lps or s.point_final_lps for s in network.sections)
    yield paragraph(
        *received,
        _(
            "The rate of infiltration is {rate}.",
            rate=Quantity(network.infiltration_lps_per_km, "L/s·km"),
        )
        if network.infiltration_lps_per_km
        else _("No infiltration is added along these sections."),
        _("The point flows are in the calculation sheet.") if has_points else None,
        _(
            "A section that is built in a later stage takes that stage's peak as its initial flow, "
            "and until then the flows are spread over the sections already built."
        )
        if any(section.stage > 1 for section in network.sections)
        else None,
        _("{table} gives what leaves the network.", table=table_ref("outlets")),
    )
    yield from report.steps("rates")
    yield report.table("outlets")


def _method(report: "Report") -> Iterator[Block]:
    criteria = report.unit.criteria.in_force()
    yield paragraph(
        _(
            "Each section is calculated in steady, uniform flow by Manning's formula, with the "
            "pipes of {table} and the flow at its downstream end, taken as at least {least}. The "
            "tractive stress is checked at the initial flow, and the velocity and the depth of "
            "flow at the final flow.",
            table=table_ref("pipes"),
            least=Quantity(criteria.min_flow_lps, "L/s"),
        )
    )
    if not _designs_nothing(report):
        yield paragraph(
            _("Design mode, with which the search is compared, follows the usual rule.")
            if report.results.least_cost
            else None,
            _("The design goes from the heads down. Where nothing was fixed, a section:"),
        )
        yield Items(
            (
                _(
                    "starts at the least cover, or at the lowest invert that arrives if that is "
                    "lower;"
                ),
                _(
                    "takes the least slope that cleans it, or the one that ends at the least "
                    "cover if that is steeper;"
                ),
                _(
                    "is flattened, and deepened at its start, if it would pass the greatest "
                    "velocity;"
                ),
                _(
                    "has the first diameter, from the largest that arrives, that is within its "
                    "y/D limit;"
                ),
                _(
                    "is lowered whole if its water would stand above that of a section that "
                    "arrives."
                ),
            )
        )
    if report.unit.obstacles:
        yield paragraph(
            _(
                "Crossings and low house connections ({count} in all) hold the top of the pipe "
                "down. They are marked with a triangle in the profiles.",
                count=len(report.unit.obstacles),
            )
        )
    yield report.table("pipes")


def _worked(report: "Report") -> Iterator[Block]:
    name = worked_section(report.unit, report.results)
    result = report.results.sections[name]
    yield paragraph(report.introduce(name), _("Every other section is calculated in the same way."))
    yield from report.steps("flows")
    is_designed = result.slope_reason is not Reason.EXISTING and report.unit.mode != "verify"
    if is_designed or name in report.with_blanks:
        yield paragraph(report.explain(name))
    yield from report.steps("slope")
    least = report.unit.criteria.in_force().min_flow_lps
    for topic, flow, lead in (
        ("initial", result.flow_initial_lps, _("With the initial design flow, {flow}:")),
        ("final", result.flow_final_lps, _("With the final design flow, {flow}:")),
    ):
        yield paragraph(Text(lead.template, {"flow": Quantity(max(flow, least), "L/s", 2)}))
        yield from report.steps(topic)
        if not report.steps(topic):
            yield paragraph(_("The pipe has no uniform flow to calculate."))


def _summary(report: "Report") -> Iterator[Block]:
    criteria, cost = report.unit.criteria.in_force(), report.results.cost
    yield paragraph(
        _(
            "{first} and {second} sum the network up. A PV stands where there is a drop pipe, "
            "where the depth reaches {depth}, and where more than two sections arrive. Elsewhere "
            "a TIL serves, or a TL at a head.",
            first=table_ref("by_diameter"),
            second=table_ref("manholes"),
            depth=metres(criteria.manhole_depth_m),
        ),
        _(
            "For manholes that are already built, the kinds given in this chapter are what that "
            "rule would call for, and not a survey of what is there."
        )
        if report.unit.mode == "verify" or any(s.existing for s in report.unit.sections)
        else None,
        None
        if cost is None
        else _("At the unit prices given, the new works cost {cost}.", cost=least_cost.money(cost)),
    )
    yield report.table("by_diameter")
    yield report.table("manholes")


def maintenance(report: "Report") -> tuple[Block, ...]:
    silting = sum(
        any(check.rule.id == "tractive_stress" for check in checks)
        for checks in report.unmet_by_section.values()
    )
    routine = [
        _(
            "Open the manholes on a fixed round and after storms. Look for silt, roots and marks "
            "of surcharge."
        ),
        _("Trace and remove storm water connections, which the pipes were not sized for."),
    ]
    least_lps = report.unit.criteria.in_force().min_flow_lps
    if any(pipe.flow_initial_lps < least_lps for pipe in report.results.sections.values()):
        routine.append(
            _(
                "Jet the heads of the collectors regularly: their true flow is below the design "
                "flow for years."
            )
        )
    if silting:
        routine.append(
            _(
                "The sections that miss the least tractive stress ({count}) will silt up. Clean "
                "them on a schedule.",
                count=silting,
            )
        )
    if any(manhole.drop_pipes for manhole in report.results.manholes.values()):
        routine.append(_("Check that the drop pipes are clear, and their footings not scoured."))
    return routine_of_upkeep(routine)


def _conclusion(report: "Report") -> Section:
    """For a network that is verified, whether it has the capacity comes first."""
    section = report.conclusion()
    depths = (check for check in report.checks if check.rule.id == "depth_ratio")
    is_verified = _designs_nothing(report) and not report.with_blanks
    if not is_verified or any(check.status is not Status.PASS for check in depths):
        return section
    verdict = paragraph(_("Every section has the capacity for its final flow."))
    return replace(section, blocks=(verdict, *section.blocks))
