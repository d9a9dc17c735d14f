"""Lay every section of a network, from the heads down."""

from collections.abc import Sequence
from dataclasses import replace

from hydraulics.core.faults import Fault, InputError
from hydraulics.core.printed import reaches_height
from hydraulics.core.text import _
from hydraulics.units.network.catalogue import pipes_by_section
from hydraulics.units.network.criteria import Criteria
from hydraulics.units.network.figures import mark_existing, result_of
from hydraulics.units.network.flows import NetworkFlows
from hydraulics.units.network.inputs import Network
from hydraulics.units.network.layout import Section
from hydraulics.units.network.pipe import Pipe
from hydraulics.units.network.results import SectionResult
from hydraulics.units.network.sizing import Laid, Site, size_section
from hydraulics.units.sewers.allowance import allowance_of
from hydraulics.units.sewers.layout import Obstacle
from hydraulics.units.sewers.tree import Tree
from hydraulics.units.sewers.typed_back import Course, as_typed, is_typed_back, reasons_as_typed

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
    network: Network,
    criteria: Criteria,
    tree: Tree,
    flows: NetworkFlows,
    typed: Sequence[Section] | None = None,
) -> list[SectionResult]:
    """`typed` are the engineer's own sections, if the network's also hold a search's choices.

    Those choices are exact, and get no allowance for rounding.
    """
    sections, pipes = network.sections, pipes_by_section(network, criteria)
    ground = {manhole.id: manhole.ground_m for manhole in network.manholes}
    ceilings = ceilings_by_section(network, criteria)
    _refuse_dry_sections(network, criteria, flows)

    results: dict[int, SectionResult] = {}
    # What the next section is designed to follow: a result, or the design that was typed back.
    followed: dict[int, SectionResult] = {}
    floor_lps, final = criteria.min_flow_lps, flows.final
    typed, drop_m = typed or sections, max(criteria.drop_pipe_m, 1e-6)
    with_lines = {index for index, section in enumerate(typed) if section.has_typed_line}
    may_be_typed_back = with_lines and with_lines & _above_a_choice(sections, tree)
    for index in tree.downward:
        section = sections[index]
        initial, cover_m = flows.initial[section.stage], cover_of(section, criteria)
        grounds = ground[section.start], ground[section.end]
        loads = (
            initial.points_lps[index],
            final.points_lps[index],
            initial.flows_lps[index],
            final.flows_lps[index],
        )
        initial_m3s = max(initial.flows_lps[index], floor_lps) / 1000
        site = Site(
            section,
            initial_m3s,
            max(initial_m3s, final.flows_lps[index] / 1000),
            grounds[0] - cover_m,
            grounds[1] - cover_m,
            ceilings.get(section.id, ()),
        )
        _meet(site, [followed[before] for before in tree.arriving[index]])
        kept = _kept_design(site, pipes[index], criteria) if index in may_be_typed_back else None
        laid = _onto_typed(site, kept) if kept else size_section(site, pipes[index], criteria)
        results[index] = result = result_of(laid, section, grounds, loads, floor_lps)
        followed[index] = result
        if kept:
            followed[index] = result_of(kept, section.without_line(), grounds, loads, floor_lps)
        if index in with_lines:
            result.allowance = allowance_of(typed[index], result)
        if section.existing:
            mark_existing(result)
        for each in tree.arriving[index]:
            before = results[each]
            before.step_m = before.invert_down_m - laid.up_m
            before.drop_pipe = reaches_height(before.invert_down_m, laid.up_m, drop_m)
    return [results[index] for index in range(len(sections))]


def _above_a_choice(sections: Sequence[Section], tree: Tree) -> set[int]:
    """Those with something left to choose, in them or downstream."""
    above: set[int] = set()
    for index in reversed(tree.downward):
        if tree.next[index] in above or not sections[index].is_settled:
            above.add(index)
    return above


def _kept_design(site: Site, pipes: Sequence[Pipe], criteria: Criteria) -> Laid | None:
    """The design that its inverts or slope were typed back from, if they were."""
    section = site.section
    if site.initial_m3s < LEAST_FLOW_LPS / 1000:
        return None
    laid = size_section(replace(site, section=section.without_line()), pipes, criteria)
    return laid if is_typed_back(section, _course(laid, section)) else None


def _onto_typed(site: Site, kept: Laid) -> Laid:
    section = site.section
    up_m, _down_m, slope = as_typed(section, _course(kept, section))
    stream = kept.pipe.stream(site.greatest_m3s, slope)
    reasons = reasons_as_typed(section, kept.depth_reason, kept.slope_reason)
    return Laid(kept.pipe, up_m, slope, *reasons, kept.diameter_reason, stream)


def _course(laid: Laid, section: Section) -> Course:
    return Course(laid.up_m, laid.up_m - laid.slope * section.length_m, laid.slope)


def _meet(site: Site, arriving: list[SectionResult]) -> None:
    for before in arriving:
        if before.invert_down_m < site.arriving_invert_m:
            site.arriving_invert_m = before.invert_down_m
        if before.diameter_mm > site.arriving_mm:
            site.arriving_mm = before.diameter_mm
        if before.water_down_m is not None and before.water_down_m < site.arriving_water_m:
            site.arriving_water_m = before.water_down_m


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
