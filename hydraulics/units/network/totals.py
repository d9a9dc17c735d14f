"""What follows from the laid sections: manholes, outlets and lengths."""

from collections.abc import Iterator, Sequence

from hydraulics.units.network.criteria import Criteria
from hydraulics.units.network.flows import NetworkFlows
from hydraulics.units.network.inputs import Network
from hydraulics.units.network.layout import Section
from hydraulics.units.network.results import Outlet, SectionResult
from hydraulics.units.sewers.results import ManholeResult, PipeTotal
from hydraulics.units.sewers.totals import manholes_reached, pipe_total
from hydraulics.units.sewers.tree import Tree

Pairs = Sequence[tuple[Section, SectionResult]]


def manhole_results(pairs: Pairs, criteria: Criteria) -> dict[str, ManholeResult]:
    """A PV at a drop pipe, great depth or over two arrivals; else a TIL, or a TL at a head."""
    manholes = manholes_reached(pairs, "TL")
    deep_m = criteria.manhole_depth_m
    for manhole in manholes.values():
        if manhole.drop_pipes or manhole.arriving > 2 or manhole.is_as_deep_as(deep_m):
            manhole.kind = "PV"
        elif manhole.arriving:
            manhole.kind = "TIL"
    return manholes


def outlet_flows(network: Network, tree: Tree, flows: NetworkFlows) -> dict[str, Outlet]:
    by_outlet: dict[str, list[int]] = {}
    for index in tree.last:
        by_outlet.setdefault(network.sections[index].end, []).append(index)
    return {
        name: Outlet(
            *(sum(load.flows_lps[i] for i in last) for load in (flows.initial[1], flows.final))
        )
        for name, last in by_outlet.items()
    }


def pipe_totals(pairs: Pairs) -> Iterator[PipeTotal]:
    groups: dict[tuple[bool, int, float, str], list[SectionResult]] = {}
    for section, result in pairs:
        key = (section.existing, section.stage, result.diameter_mm, result.material or "")
        groups.setdefault(key, []).append(result)
    for (existing, stage, diameter_mm, material), group in sorted(groups.items()):
        yield pipe_total(group, diameter_mm, material or None, existing=existing, stage=stage)
