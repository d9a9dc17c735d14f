"""Lay every section of a network, from the heads down."""

from hydraulics.core.faults import Fault, InputError
from hydraulics.core.text import _
from hydraulics.physics.part_full import tractive_stress
from hydraulics.units.network.catalogue import pipes_by_section
from hydraulics.units.network.criteria import Criteria
from hydraulics.units.network.flows import NetworkFlows
from hydraulics.units.network.inputs import Network
from hydraulics.units.network.layout import Section
from hydraulics.units.network.results import SectionResult
from hydraulics.units.network.sizing import Laid, Site, size_section
from hydraulics.units.sewers.layout import Obstacle
from hydraulics.units.sewers.reasons import Reason
from hydraulics.units.sewers.tree import Tree

LEAST_FLOW_LPS = 0.001


def cover_of(section: Section, criteria: Criteria) -> float:
    return criteria.cover_at(section.location)


def ceiling_of(obstacle: Obstacle, criteria: Criteria) -> float:
    """The highest that the pipe's top may be there."""
    return obstacle.level_m - (criteria.clearance_m if obstacle.kind == "crossing" else 0)


def ceilings_by_section(
    network: Network, criteria: Criteria
) -> dict[str, list[tuple[float, float]]]:
    ceilings: dict[str, list[tuple[float, float]]] = {}
    for obstacle in network.obstacles:
        ceilings.setdefault(obstacle.section, []).append(
            (obstacle.at_m, ceiling_of(obstacle, criteria))
        )
    return ceilings


def lay_network(
    network: Network, criteria: Criteria, tree: Tree, flows: NetworkFlows
) -> list[SectionResult]:
    sections, pipes = network.sections, pipes_by_section(network, criteria)
    ground = {manhole.id: manhole.ground_m for manhole in network.manholes}
    ceilings = ceilings_by_section(network, criteria)
    _refuse_dry_sections(network, criteria, flows)

    results: dict[int, SectionResult] = {}
    floor_lps, final = criteria.min_flow_lps, flows.final
    for index in tree.downward:
        section = sections[index]
        initial, cover_m = flows.initial[section.stage], cover_of(section, criteria)
        ground_up_m, ground_down_m = ground[section.start], ground[section.end]
        initial_m3s = max(initial.flows_lps[index], floor_lps) / 1000
        final_m3s = max(final.flows_lps[index], floor_lps) / 1000
        site = Site(
            section,
            initial_m3s,
            max(initial_m3s, final_m3s),
            ground_up_m - cover_m,
            ground_down_m - cover_m,
            ceilings.get(section.id, ()),
        )
        arriving = [results[before] for before in tree.arriving[index]]
        _meet(site, arriving)
        laid = size_section(site, pipes[index], criteria)
        pipe, up_m = laid.pipe, laid.up_m
        down_m = section.invert_down_m
        if down_m is None:
            down_m = up_m - laid.slope * section.length_m
        results[index] = result = SectionResult(
            section.length_m,
            ground_up_m,
            ground_down_m,
            up_m,
            down_m,
            ground_up_m - up_m,
            ground_down_m - down_m,
            min(ground_up_m - up_m, ground_down_m - down_m) - pipe.height_m,
            pipe.size.nominal_mm,
            pipe.size.bore_mm,
            laid.slope,
            laid.slope_reason,
            laid.diameter_reason,
            laid.depth_reason,
            pipe.material,
            pipe.manning_n,
            initial.points_lps[index],
            final.points_lps[index],
            initial.flows_lps[index],
            final.flows_lps[index],
        )
        if section.existing:
            result.slope_reason = result.diameter_reason = result.depth_reason = Reason.EXISTING
        _add_streams(result, laid, initial_m3s, final_m3s)
        for before in arriving:
            before.step_m = before.invert_down_m - up_m
            before.drop_pipe = before.step_m >= max(criteria.drop_pipe_m - 1e-9, 1e-6)
    return [results[index] for index in range(len(sections))]


def _meet(site: Site, arriving: list[SectionResult]) -> None:
    for before in arriving:
        if before.invert_down_m < site.arriving_invert_m:
            site.arriving_invert_m = before.invert_down_m
        if before.diameter_mm > site.arriving_mm:
            site.arriving_mm = before.diameter_mm
        if before.water_down_m is not None and before.water_down_m < site.arriving_water_m:
            site.arriving_water_m = before.water_down_m


def _add_streams(result: SectionResult, laid: Laid, initial_m3s: float, final_m3s: float) -> None:
    pipe, slope = laid.pipe, laid.slope
    initial = laid.stream if initial_m3s >= final_m3s else pipe.stream(initial_m3s, slope)
    final = laid.stream if final_m3s >= initial_m3s else pipe.stream(final_m3s, slope)
    if initial:
        result.depth_ratio_initial = initial.depth_ratio
        result.velocity_initial_mps = initial.velocity_mps
        result.tractive_pa = tractive_stress.function(initial.radius_m, slope)
    if final:
        result.depth_ratio_final = final.depth_ratio
        result.velocity_final_mps = final.velocity_mps
        result.critical_velocity_mps = final.critical_mps
        result.water_up_m = result.invert_up_m + final.depth_ratio * pipe.bore_m
        result.water_down_m = result.invert_down_m + final.depth_ratio * pipe.bore_m


def _refuse_dry_sections(network: Network, criteria: Criteria, flows: NetworkFlows) -> None:
    """No slope would give a tractive stress without a flow."""
    if criteria.min_flow_lps >= LEAST_FLOW_LPS:
        return
    for index, section in enumerate(network.sections):
        levels = (section.invert_up_m, section.invert_down_m)
        is_designed = section.slope is None and None in levels
        if is_designed and flows.initial[section.stage].flows_lps[index] < LEAST_FLOW_LPS:
            message = _(
                "Section “{id}” starts with no flow, so its slope cannot be designed. Give a least "
                "design flow.",
                id=section.id,
            )
            raise InputError([Fault(("criteria", "min_flow_lps"), message)])
