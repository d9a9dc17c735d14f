"""The method's barrels, and the greatest head loss that suits a set of barrels."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import hypot, inf, pi, sqrt
from typing import Annotated

from hydraulics.core.expression import Symbol
from hydraulics.core.flows import Inflow
from hydraulics.core.formula import Step, formula
from hydraulics.core.quantities import Bore, Flow, Velocity
from hydraulics.core.record import Workings
from hydraulics.core.rounding import nearest_size, round_down, round_up
from hydraulics.core.sources import CONTINUITY, ENERGY_BALANCE, TSUTIYA
from hydraulics.core.text import Text, _
from hydraulics.units.inverted_siphon.bands import all_open
from hydraulics.units.inverted_siphon.barrel import Barrel
from hydraulics.units.inverted_siphon.inputs import Criteria

HEAD_STEP_M = 0.05
# As in the paper's example. Stages that are too many for a barrel each are gathered into these.
GATHERED_STAGES = 3

EarlierFlow = Annotated[float, Symbol("Q_0", "m³/s", _("flow already met by the earlier stages"))]
PeakFlow = Annotated[float, Symbol("Q_p", "m³/s", _("peak flow"))]
MaxFlow = Annotated[float, Symbol("Q_max", "m³/s", _("maximum flow"))]
PeakVelocity = Annotated[float, Symbol("V_p", "m/s", _("least velocity at the peak flow"))]
CapacityHead = Annotated[
    float, Symbol("h_Q", "m", _("loss at which all the barrels carry the design flow"))
]
CleaningHead = Annotated[float, Symbol("h_V", "m", _("loss allowed for self-cleaning"))]
ScouringHead = Annotated[
    float, Symbol("h_0", "m", _("loss at which the slowest barrel reaches that velocity"))
]
UsefulHead = Annotated[
    float, Symbol("h_1", "m", _("loss at which any one barrel carries the design flow"))
]
AllowedHead = Annotated[
    float, Symbol("h_lim", "m", _("most that the levels and the greatest velocity allow"))
]
LeastHead = Annotated[float, Symbol("H_min", "m", _("least head that serves"))]


@formula(TSUTIYA)
def added_bore(flow: Flow, earlier: EarlierFlow, velocity: Velocity) -> Bore:
    return sqrt(4 * (flow - earlier) / (pi * velocity))


@formula(CONTINUITY)
def velocity_at_maximum(at_peak: PeakVelocity, greatest: MaxFlow, peak: PeakFlow) -> Velocity:
    return at_peak * (greatest / peak)


@formula(ENERGY_BALANCE)
def held_head(scouring: ScouringHead, useful: UsefulHead, allowed: AllowedHead) -> CleaningHead:
    return min(scouring, useful, allowed)


@formula(ENERGY_BALANCE)
def least_head(for_capacity: CapacityHead, for_cleaning: CleaningHead) -> LeastHead:
    return max(for_capacity, for_cleaning)


@dataclass(frozen=True)
class StageSizing:
    """The barrel that a stage adds, by both criteria.

    It adds none if the barrels before it are wide enough for its flow, or if it `is_gathered`:
    its flow then counts with a later stage's.
    """

    added_mean_lps: float
    by_mean_mm: float
    added_peak_lps: float
    by_peak_mm: float
    commercial_mm: float | None
    is_gathered: bool = False


def size_by_stage(inflow: Inflow, criteria: Criteria, workings: Workings) -> list[StageSizing]:
    means, gathered = inflow.flows.mean_lps, _gathered(inflow.flows.mean_lps, criteria.most_barrels)

    def added(
        flows: Sequence[float], stage: int, velocity: float, caption: Text
    ) -> tuple[float, float]:
        earlier = max((flows[i] for i in range(stage) if i not in gathered), default=0.0)
        if (flow := flows[stage]) <= earlier:
            return 0.0, 0.0
        step = added_bore.step(caption, flow / 1000, earlier / 1000, velocity)
        return flow - earlier, workings.show("sizing", step) * 1000

    sizings: list[StageSizing] = []
    for index, stage in enumerate(inflow.stages):
        if index in gathered:
            sizings.append(StageSizing(0.0, 0.0, 0.0, 0.0, None, is_gathered=True))
            continue
        caption = _("{stage}: diameter by the mean flow", stage=stage.name)
        mean, by_mean = added(means, index, criteria.min_mean_velocity_mps, caption)
        caption = _("{stage}: diameter by the peak flow", stage=stage.name)
        peak, by_peak = added(inflow.flows.peak_lps, index, criteria.min_peak_velocity_mps, caption)
        whole_mm = 1000 * added_bore(means[index] / 1000, 0, criteria.min_mean_velocity_mps)
        is_needed = mean and whole_mm > hypot(*staged_barrels(sizings))
        size = nearest_size(by_mean, criteria.allowed_sizes_mm) if is_needed else None
        sizings.append(StageSizing(mean, by_mean, peak, by_peak, size))
    return sizings


def _gathered(means_lps: Sequence[float], most_barrels: int) -> set[int]:
    """The stages to pass over, where a barrel for each would be too many.

    Those that are kept have the first flow, the greatest, and the nearest to halfway.
    """
    growing = [i for i, flow in enumerate(means_lps) if flow > max(means_lps[:i], default=0)]
    if len(growing) <= most_barrels:
        return set()
    first, *between, last = growing
    halfway = (means_lps[first] + means_lps[last]) / 2
    between.sort(key=lambda stage: abs(means_lps[stage] - halfway))
    kept = [last, first, *between][: min(most_barrels, GATHERED_STAGES)]
    return set(range(last)) - set(kept)


def staged_barrels(sizings: Sequence[StageSizing]) -> tuple[float, ...]:
    return tuple(sizing.commercial_mm for sizing in sizings if sizing.commercial_mm)


def spare_barrels(barrels_mm: Sequence[float], criteria: Criteria) -> tuple[float, ...]:
    """Up to the least number. Each is as large as the largest, so that it can stand in for any."""
    return (max(barrels_mm),) * (criteria.min_barrels - len(barrels_mm))


def cleaning_velocity(inflow: Inflow, criteria: Criteria) -> Step:
    flows = zip(inflow.flows.max_lps, inflow.flows.peak_lps, strict=True)
    greatest, peak = max((pair for pair in flows if pair[1] > 0), key=lambda p: p[0] / p[1])
    return velocity_at_maximum.step(
        _("Velocity at the maximum flow that gives self-cleaning at the daily peak"),
        criteria.min_peak_velocity_mps,
        greatest / 1000,
        peak / 1000,
    )


def propose_head(
    barrels: Sequence[Barrel],
    inflow: Inflow,
    criteria: Criteria,
    workings: Workings,
    ceiling_m: float = inf,
) -> float:
    """The least head, in steps of 5 cm, that carries the design flow and lets barrels scour.

    A band is left when the maximum flow fills it. With less head than this, a barrel would not
    reach the cleaning velocity at the daily peak even in the last year of its band. Only the
    design flow may take the head above `ceiling_m`.
    """
    show = workings.under("head")
    velocity = show(cleaning_velocity(inflow, criteria))
    for_cleaning = max(barrel.loss_at_velocity(velocity) for barrel in barrels)
    useful = max(barrel.loss(inflow.design_lps) for barrel in barrels)
    allowed = min(ceiling_m, *(b.loss_at_velocity(criteria.max_velocity_mps) for b in barrels))
    allowed = max(HEAD_STEP_M, round_down(allowed, HEAD_STEP_M))
    held = held_head.step(_("Head to spend on self-cleaning"), for_cleaning, useful, allowed)
    if held.value < for_cleaning:
        for_cleaning = show(held)
    for_capacity = all_open(barrels, for_cleaning).head_at(inflow.design_lps)
    step = least_head.step(_("Least head loss to allow"), for_capacity, for_cleaning)
    return max(HEAD_STEP_M, round_up(show(step), HEAD_STEP_M))
