"""The siphon's chapter, from its chambers to its conclusion."""

from collections.abc import Iterator

from hydraulics.core.checks import Status
from hydraulics.core.text import Quantity, Text, _, litres_per_second, metres
from hydraulics.units.inverted_siphon.rules import ANOTHER_PIPE, least_vent_mm
from reports.document.inputs import input_rows, inputs_table
from reports.document.model import Block, Section, TableBlock, figure_ref, paragraph, table_ref
from reports.units.inverted_siphon.hydraulic_prose import SiphonReport


def works_sections(report: SiphonReport) -> Iterator[Section]:
    yield report.section("chambers", _("Water levels in the chambers"), *_chambers(report))
    yield report.section("control", _("Sharing the flow among the barrels"), *_control(report))
    yield report.section("standby", _("One barrel out of service"), *_standby(report))
    yield report.section("vent", _("Ventilation"), *_vent(report))
    yield report.section("overflow", _("Overflow"), *_overflow(report))
    yield report.section("flotation", _("Flotation"), *_flotation(report))
    yield report.section("profile", _("Profile"), *_profile(report))
    yield report.conclusion()


def _chambers(report: SiphonReport) -> Iterator[Block]:
    results = report.results
    yield paragraph(
        _(
            "The water in the inlet chamber stands at the inlet sewer's normal level, and that in "
            "the outlet chamber lower by the head loss. The steps are shown for the design flow, "
            "with the whole of H. {inlet} and {outlet} give the levels at each band's capacity.",
            inlet=table_ref("inlet_levels"),
            outlet=table_ref("outlet_levels"),
        )
    )
    yield from report.steps("levels")
    yield report.table("inlet_levels")
    yield report.table("outlet_levels")
    yield paragraph(
        _(
            "The outlet chamber's floor, which is also the outlet sewer's invert, must be low "
            "enough for that sewer to run at or below these levels."
        )
    )
    yield from report.steps("floor")
    floor = metres(results.outlet_floor_m, 3)
    adopted = _("The floor is set at {level}.", level=floor)
    if report.unit.outlet_sewer.invert_m is not None:
        adopted = _("The outlet sewer's invert is given, at {level}.", level=floor)
    backwater = [check for check in report.checks if check.rule.id == "backwater"]
    verdict = _("No backwater beyond the allowance arises in either sewer.")
    if any(check.status is not Status.PASS for check in backwater):
        verdict = _(
            "Backwater arises: the water in the inlet chamber reaches {inlet}, and that in the "
            "outlet chamber {outlet}.",
            inlet=metres(results.inlet_max_level_m),
            outlet=metres(results.outlet_max_level_m),
        )
    yield paragraph(adopted, verdict)


def _control(report: SiphonReport) -> Iterator[Block]:
    if not report.results.weirs:
        yield paragraph(
            _(
                "Stop-logs at both ends of each barrel open the set that the year calls for, and "
                "keep sewage from flowing back into the barrels that are closed. They add no "
                "head loss and allow any combination, but a crew must enter the chambers to move "
                "them."
            )
            if len(report.results.barrels_mm) > 1
            else _("There is a single barrel, which takes all the flow.")
        )
        return
    yield paragraph(
        _(
            "Side weirs in the inlet chamber share the flow with no need for a crew. Each crest "
            "is at the sewer's normal level for the flow that fills the barrels before it. The "
            "head over the crest is taken as wholly lost, which lowers the capacity of the barrel "
            "behind it ({table}).",
            table=table_ref("weirs"),
        )
    )
    yield from report.steps("weirs")
    yield report.table("weirs")


def _standby(report: SiphonReport) -> Iterator[Block]:
    results = report.results
    if results.standby_head_loss_m is None or results.standby_inlet_level_m is None:
        yield paragraph(_("With its only barrel closed the siphon carries nothing. Add a barrel."))
        return
    remaining = _(
        "Any barrel may have to be closed for cleaning or repair. Without the largest, the others "
        "carry {flow} at H.",
        flow=litres_per_second(results.standby_capacity_lps),
    )
    if results.standby_capacity_lps >= results.design_flow_lps:
        yield paragraph(remaining, _("That covers the design flow."))
        return
    if results.standby_inlet_level_m <= results.inlet_max_level_m:
        spare = _(
            "That is less than the design flow, which would need a loss of {head}. The outlet lies "
            "low enough to allow it, with no rise in the inlet chamber.",
            head=metres(results.standby_head_loss_m),
        )
        yield paragraph(remaining, spare)
        return
    spills = results.standby_inlet_level_m > results.overflow_level_m
    yield paragraph(
        remaining,
        _(
            "That is less than the design flow, which would need a loss of {head} and raise the "
            "water in the inlet chamber to {level}.",
            head=metres(results.standby_head_loss_m),
            level=metres(results.standby_inlet_level_m),
        ),
        _("The overflow would spill before that.")
        if spills
        else _("The inlet sewer would back up, but the overflow would not spill."),
    )


def _vent(report: SiphonReport) -> Iterator[Block]:
    yield paragraph(
        _(
            "The air and gases that travel with the sewage cannot enter the full barrels, and "
            "gather in the inlet chamber. A vent lets them out, to the open air where odour is "
            "no nuisance, or else to the outlet chamber. Its area is a share of the barrels'."
        )
    )
    yield from report.steps("vent")
    diameter = Quantity(report.results.vent_diameter_mm, "mm")
    yield paragraph(
        _("The project adopts a vent of {diameter}.", diameter=diameter)
        if report.unit.vent_diameter_mm
        else _("The nearest commercial size, {diameter}, is adopted.", diameter=diameter),
        _(
            "The least that the method accepts is {least}: a tenth of the diameter that equals "
            "all the barrels in area.",
            least=Quantity(least_vent_mm(report.results), "mm", 0),
        ),
    )


def _overflow(report: SiphonReport) -> Iterator[Block]:
    overflow, results = report.unit.overflow, report.results
    receiving = _(
        "The flood level of the receiving water was not given, and must be confirmed to lie "
        "below the overflow."
    )
    if overflow.receiving_level_m is not None:
        receiving = _(
            "The flood level of the receiving water is {level}.",
            level=metres(overflow.receiving_level_m),
        )
    yield paragraph(
        _(
            "An overflow in the inlet chamber protects the sewers upstream if the siphon blocks. "
            "It must lie above the highest level at the design flow, {level}, and above the "
            "water that it discharges to.",
            level=metres(results.inlet_max_level_m),
        ),
        receiving,
    )
    yield from report.steps("overflow")
    yield paragraph(_("The overflow is set at {level}.", level=metres(results.overflow_level_m)))


def _flotation(report: SiphonReport) -> Iterator[Block]:
    largest = max(ballast.diameter_mm for ballast in report.results.flotation)
    yield paragraph(
        _(
            "A barrel that is empty, during construction or repair, may float if it lies under "
            "water. It is checked wholly submerged, with the data in {data}, counting neither the "
            "soil above it nor its joints and lining. The barrel of {diameter} is worked below, "
            "and {table} gives all of them.",
            data=table_ref("flotation_inputs"),
            diameter=Quantity(largest, "mm"),
            table=table_ref("flotation"),
        )
    )
    rows = input_rows(report.unit.flotation)
    yield TableBlock("flotation_inputs", inputs_table(_("Data for the flotation check"), rows))
    yield from report.steps("flotation")
    yield report.table("flotation")
    yield paragraph(_ballast_verdict(report))


def _ballast_verdict(report: SiphonReport) -> Text:
    checks = [check for check in report.checks if check.rule.id == "flotation"]
    if report.unit.flotation_is_of_another_pipe:
        return ANOTHER_PIPE
    if any(check.status is not Status.PASS for check in checks):
        return _("The encasement given is not enough to hold every barrel down.")
    if any(ballast.required_m3_per_m for ballast in report.results.flotation):
        return _(
            "The concrete shown is needed wherever the barrels may lie under water. It is sized "
            "for weight alone, and structural needs may call for more."
        )
    return _("The pipes are heavy enough to need no ballast.")


def _profile(report: SiphonReport) -> Iterator[Block]:
    geometry = report.results.profile
    shape = _(
        "The barrels go down at {angle} to an invert of {level}, run level for {length} and rise "
        "at the same angle. The chambers are {span} apart in plan.",
        angle=Quantity(report.unit.profile.leg_angle_deg, "°"),
        level=metres(geometry.low_invert_m),
        length=metres(geometry.bottom_run_m),
        span=metres(geometry.span_m),
    )
    if geometry.assumed:
        shape = _(
            "The depth of the crossing was not given, so the barrels are drawn as a scheme. It "
            "has no bearing on the hydraulic results."
        )
    yield paragraph(_("{figure} brings the levels together.", figure=figure_ref("profile")), shape)
    yield report.figures()["profile"]
