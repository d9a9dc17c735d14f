"""The flow in each section: what is spread along it, what seeps in, and all that comes down."""

from dataclasses import dataclass

from hydraulics.core.faults import Fault, InputError
from hydraulics.core.flows import Flows, Inflow
from hydraulics.core.text import _
from hydraulics.units.network.formulas import linear_rate, section_flow
from hydraulics.units.network.inputs import Network
from hydraulics.units.sewers.tree import Tree


@dataclass(frozen=True)
class Loading:
    """The network at one moment. Lists are by section, and `flows_lps` at its downstream end."""

    inflow_lps: float
    contributing_m: float
    rate_lps_per_m: float
    points_lps: list[float]
    flows_lps: list[float]


@dataclass(frozen=True)
class NetworkFlows:
    """A section's initial flow is the peak of the stage that builds it: `initial[stage]`."""

    initial: dict[int, Loading]
    final: Loading
    outflow: Flows


def network_flows(network: Network, tree: Tree, inflow: Inflow) -> NetworkFlows:
    sections, stage_count = network.sections, len(inflow.stages)
    shares = inflow.between(0, 1)
    initial = {
        stage: _load(
            network,
            tree,
            stage,
            inflow.flows.peak_lps[stage - 1],
            shares[stage - 1] if stage > 1 else 0,
        )
        for stage in sorted({1, *(section.stage for section in sections)})
    }
    final = _load(network, tree, stage_count, inflow.flows.max_lps[-1], 1)
    collected = [0.0] * stage_count
    for built in initial:
        part = [section for section in sections if section.stage == built]
        seepage = network.infiltration_lps_per_km * sum(s.length_m for s in part) / 1000
        points = inflow.between(
            sum(s.point_initial_lps for s in part), sum(s.point_final_lps for s in part)
        )
        for index in range(built - 1, stage_count):
            collected[index] += seepage + points[index]
    return NetworkFlows(initial, final, inflow.flows.plus(collected))


def _load(network: Network, tree: Tree, stage: int, inflow_lps: float, age: float) -> Loading:
    """`age` goes from 0 in the first stage to 1 in the last, and point flows follow it."""
    sections = network.sections
    contributing_m = sum(s.length_m * s.sides for s in sections if s.stage <= stage) / 2
    rate = 0.0
    if network.enters_at is None and inflow_lps:
        if not contributing_m:
            message = _(
                "No section of stage {stage} has a contributing side, so the inflow has nowhere to "
                "go. Name the manhole at which it enters.",
                stage=stage,
            )
            raise InputError([Fault(("enters_at",), message)])
        rate = linear_rate(inflow_lps, contributing_m)
    seepage, own_flow = network.infiltration_lps_per_km, section_flow.function
    points = [s.point_initial_lps * (1 - age) + s.point_final_lps * age for s in sections]
    if network.enters_at is not None:
        points[tree.outlet_of[network.enters_at]] += inflow_lps
    flows = [
        own_flow(0, point, rate, s.sides, seepage, s.length_m) if s.stage <= stage else 0.0
        for s, point in zip(sections, points, strict=True)
    ]
    return Loading(inflow_lps, contributing_m, rate, points, tree.accumulated(flows))
