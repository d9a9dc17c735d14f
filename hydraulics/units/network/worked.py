"""One section worked in full, by the same formulas that filled the sheet."""

from hydraulics.core.formula import Step
from hydraulics.core.record import Workings
from hydraulics.core.text import _
from hydraulics.physics import part_full
from hydraulics.units.network import formulas
from hydraulics.units.network.criteria import Criteria
from hydraulics.units.network.flows import Loading, NetworkFlows
from hydraulics.units.network.inputs import Network
from hydraulics.units.network.laying import LEAST_FLOW_LPS
from hydraulics.units.network.results import NetworkResults, SectionResult
from hydraulics.units.sewers.reasons import Reason
from hydraulics.units.sewers.tree import Tree


def worked_section(network: Network, results: NetworkResults) -> str:
    """The one asked for, or else the one with most flow among those that have a depth of flow."""
    if network.worked_section:
        return network.worked_section
    sections = results.sections
    return max(
        sections,
        key=lambda id_: (sections[id_].water_up_m is not None, sections[id_].flow_final_lps),
    )


def show_section(
    network: Network, criteria: Criteria, tree: Tree, flows: NetworkFlows, results: NetworkResults
) -> dict[str, tuple[Step, ...]]:
    workings, name = Workings(), worked_section(network, results)
    index = list(results.sections).index(name)
    section, result = network.sections[index], results.sections[name]
    initial, final = flows.initial[section.stage], flows.final

    def show_flow(loading: Loading, is_final: bool) -> float:
        if loading.rate_lps_per_m:
            caption = (
                _("Final contribution per metre")
                if is_final
                else _("Initial contribution per metre")
            )
            workings.show(
                "rates",
                formulas.linear_rate.step(caption, loading.inflow_lps, loading.contributing_m),
            )
        step = formulas.section_flow.step(
            _("Final flow") if is_final else _("Initial flow"),
            sum(loading.flows_lps[before] for before in tree.arriving[index]),
            loading.points_lps[index],
            loading.rate_lps_per_m,
            section.sides,
            network.infiltration_lps_per_km,
            section.length_m,
        )
        return max(workings.show("flows", step), criteria.min_flow_lps)

    initial_lps, final_lps = show_flow(initial, False), show_flow(final, True)
    is_designed = result.slope_reason not in (Reason.GIVEN, Reason.EXISTING)
    if is_designed and criteria.min_slope_coefficient:
        step = formulas.formula_slope.step(
            _("Least slope by the formula"), criteria.min_slope_coefficient, initial_lps
        )
        workings.show("slope", step)
    step = formulas.invert_down.step(
        _("Downstream invert"), result.invert_up_m, result.slope, result.length_m
    )
    workings.show("slope", step)
    if result.depth_ratio_initial is not None and initial_lps >= LEAST_FLOW_LPS:
        radius = _show_stream("initial", result, initial_lps, workings)
        workings.show(
            "initial", part_full.tractive_stress.step(_("Tractive stress"), radius, result.slope)
        )
    if result.depth_ratio_final is not None and final_lps >= LEAST_FLOW_LPS:
        radius = _show_stream("final", result, final_lps, workings)
        workings.show("final", part_full.critical_velocity.step(_("Critical velocity"), radius))
    return workings.by_topic()


def _show_stream(topic: str, result: SectionResult, flow_lps: float, workings: Workings) -> float:
    """Gives the hydraulic radius."""
    show = workings.under(topic)
    flow, bore = flow_lps / 1000, result.bore_mm / 1000
    pipe = (bore, result.slope, result.manning_n)
    angle = part_full.normal_angle(flow, *pipe) or 0
    show(part_full.uniform_flow.step(_("Uniform flow"), angle, flow, *pipe))
    depth = show(part_full.depth_at_angle.step(_("Depth of flow"), angle, bore))
    show(formulas.depth_ratio.step(_("Depth ratio y/D"), depth, bore))
    area = show(part_full.wetted_area.step(_("Wetted area"), angle, bore))
    show(part_full.mean_velocity.step(_("Velocity"), flow, area))
    return show(part_full.hydraulic_radius.step(_("Hydraulic radius"), area, angle, bore))
