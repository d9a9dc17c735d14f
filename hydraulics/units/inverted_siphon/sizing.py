"""Choosing the barrels and the greatest head loss, when the engineer leaves them open."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import pi, sqrt
from typing import Annotated

from hydraulics.core.expression import Symbol
from hydraulics.core.flows import Inflow
from hydraulics.core.formula import formula
from hydraulics.core.quantities import Bore, Flow, Velocity
from hydraulics.core.record import Workings
from hydraulics.core.rounding import nearest_size, round_up
from hydraulics.core.sources import CONTINUITY, ENERGY_BALANCE, TSUTIYA
from hydraulics.core.text import Text, _
from hydraulics.units.inverted_siphon.bands import all_open
from hydraulics.units.inverted_siphon.barrel import Barrel
from hydraulics.units.inverted_siphon.inputs import Criteria

HEAD_STEP_M = 0.05

EarlierFlow = Annotated[float, Symbol("Q_0", "m³/s", _("flow already met by the earlier stages"))]
PeakFlow = Annotated[float, Symbol("Q_p", "m³/s", _("peak flow"))]
MaxFlow = Annotated[float, Symbol("Q_max", "m³/s", _("maximum flow"))]
PeakVelocity = Annotated[float, Symbol("V_p", "m/s", _("least velocity at the peak flow"))]
CapacityHead = Annotated[
    float, Symbol("h_Q", "m", _("loss at which all the barrels carry the design flow"))
]
CleaningHead = Annotated[
    float, Symbol("h_V", "m", _("loss at which the slowest barrel reaches that velocity"))
]
LeastHead = Annotated[float, Symbol("H_min", "m", _("least head that serves"))]


@formula(TSUTIYA)
def added_bore(flow: Flow, earlier: EarlierFlow, velocity: Velocity) -> Bore:
    return sqrt(4 * (flow - earlier) / (pi * velocity))


@formula(CONTINUITY)
def velocity_at_maximum(at_peak: PeakVelocity, greatest: MaxFlow, peak: PeakFlow) -> Velocity:
    return at_peak * (greatest / peak)


@formula(ENERGY_BALANCE)
def least_head(for_capacity: CapacityHead, for_cleaning: CleaningHead) -> LeastHead:
    return max(for_capacity, for_cleaning)


@dataclass(frozen=True)
class StageSizing:
    """The barrel that a stage adds, by both criteria. A stage with no new flow adds none."""

    added_mean_lps: float
    by_mean_mm: float
    added_peak_lps: float
    by_peak_mm: float
    commercial_mm: float | None


def size_by_stage(inflow: Inflow, criteria: Criteria, workings: Workings) -> list[StageSizing]:
    def added(
        flows: Sequence[float], stage: int, velocity: float, caption: Text
    ) -> tuple[float, float]:
        flow, earlier = flows[stage], max(flows[:stage], default=0.0)
        if flow <= earlier:
            return 0.0, 0.0
        step = added_bore.step(caption, flow / 1000, earlier / 1000, velocity)
        return flow - earlier, workings.show("sizing", step) * 1000

    allowed = [size for size in criteria.diameters_mm if size >= criteria.min_diameter_mm]
    sizings = []
    for index, stage in enumerate(inflow.stages):
        caption = _("{stage}: diameter by the mean flow", stage=stage.name)
        mean, by_mean = added(inflow.flows.mean_lps, index, criteria.min_mean_velocity_mps, caption)
        caption = _("{stage}: diameter by the peak flow", stage=stage.name)
        peak, by_peak = added(inflow.flows.peak_lps, index, criteria.min_peak_velocity_mps, caption)
        size = float(nearest_size(by_mean, allowed or criteria.diameters_mm)) if mean else None
        sizings.append(StageSizing(mean, by_mean, peak, by_peak, size))
    return sizings


def staged_barrels(sizings: Sequence[StageSizing]) -> tuple[float, ...]:
    return tuple(sizing.commercial_mm for sizing in sizings if sizing.commercial_mm)


def spare_barrels(barrels_mm: Sequence[float], criteria: Criteria) -> tuple[float, ...]:
    """Up to the least number. Each is as large as the largest, so that it can stand in for any."""
    return (max(barrels_mm),) * (criteria.min_barrels - len(barrels_mm))


def propose_head(
    barrels: Sequence[Barrel], inflow: Inflow, criteria: Criteria, workings: Workings
) -> float:
    """The least head, in steps of 5 cm, that carries the design flow and lets barrels scour.

    A band is left when the maximum flow fills it. With less head than this, a barrel would not
    reach the cleaning velocity at the daily peak even in the last year of its band.
    """
    flows = zip(inflow.flows.max_lps, inflow.flows.peak_lps, strict=True)
    greatest, peak = max((pair for pair in flows if pair[1] > 0), key=lambda p: p[0] / p[1])
    velocity = workings.show(
        "head",
        velocity_at_maximum.step(
            _("Velocity at the maximum flow that gives self-cleaning at the daily peak"),
            criteria.min_peak_velocity_mps,
            greatest / 1000,
            peak / 1000,
        ),
    )
    for_cleaning = max(barrel.loss(barrel.flow_at_velocity(velocity)) for barrel in barrels)
    for_capacity = all_open(barrels, for_cleaning).head_at(inflow.design_lps)
    step = least_head.step(_("Least head loss to allow"), for_capacity, for_cleaning)
    return max(HEAD_STEP_M, round_up(workings.show("head", step), HEAD_STEP_M))
