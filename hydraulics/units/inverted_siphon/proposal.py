"""The barrels and the head to adopt: as given, or else the method's, held to what can be built."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from hydraulics.core.flows import Inflow
from hydraulics.core.record import Workings
from hydraulics.core.rounding import round_down
from hydraulics.units.inverted_siphon.bands import all_open, bands_of
from hydraulics.units.inverted_siphon.barrel import barrels_of
from hydraulics.units.inverted_siphon.chambers import duties_of, greatest_velocity
from hydraulics.units.inverted_siphon.inputs import Criteria, InvertedSiphon
from hydraulics.units.inverted_siphon.sewers import Sewer
from hydraulics.units.inverted_siphon.sizing import HEAD_STEP_M, propose_head, spare_barrels

# The two sewers' depths are compared at this many flows, up to the design flow.
_DEPTH_SAMPLES = 20

Sizes = tuple[float, ...]


@dataclass(frozen=True)
class Proposal:
    """`ceiling_m` is the most head that may be proposed.

    `unheld_head_m` is what would be proposed without that ceiling, for the barrels that were
    given or the method's own. It is None where the head was given.
    """

    duty_mm: Sizes
    spares_mm: Sizes
    head_m: float
    ceiling_m: float
    unheld_head_m: float | None

    @property
    def barrels_mm(self) -> Sizes:
        return (*self.duty_mm, *self.spares_mm)


def propose(
    siphon: InvertedSiphon,
    inflow: Inflow,
    staged_mm: Sizes,
    sewers: tuple[Sewer, Sewer],
    workings: Workings,
) -> Proposal:
    """If no larger barrels serve either, the method's stay, and the checks say what they lack."""
    criteria, given_m = siphon.criteria, siphon.max_head_loss_m
    ceiling_m, first_mm = (
        _ceiling_m(siphon, sewers, inflow.design_lps),
        siphon.barrels_mm or staged_mm,
    )
    unheld_m = None
    if not given_m:
        unheld_m = propose_head(barrels_of(siphon, first_mm), inflow, criteria, Workings())

    def of(duty_mm: Sizes, workings: Workings) -> Proposal:
        on_duty = barrels_of(siphon, duty_mm)
        head_m = given_m or propose_head(on_duty, inflow, criteria, workings, ceiling_m)
        spares_mm = () if siphon.barrels_mm else spare_barrels(duty_mm, criteria)
        return Proposal(duty_mm, spares_mm, head_m, ceiling_m, unheld_m)

    if siphon.barrels_mm:
        return of(first_mm, workings)
    trials = (of(sizes, Workings()) for sizes in _ever_larger(staged_mm, criteria))
    serving = (trial.duty_mm for trial in trials if _serves(siphon, inflow, trial))
    return of(next(serving, staged_mm), workings)


def _ceiling_m(siphon: InvertedSiphon, sewers: tuple[Sewer, Sewer], design_lps: float) -> float:
    """The criteria's limit or, down to an outlet sewer that is given, the fall of the water."""
    fall_m, (inlet, outlet) = siphon.criteria.head_limit_m, sewers
    if siphon.outlet_sewer.invert_m is not None:
        flows = [design_lps * n / _DEPTH_SAMPLES for n in range(1, _DEPTH_SAMPLES + 1)]
        deeper_m = max(outlet.depth_m(flow) - inlet.depth_m(flow) for flow in flows)
        fall_m = siphon.sewer.invert_m - siphon.outlet_sewer.invert_m - deeper_m
        fall_m += siphon.criteria.ignore_step_m
    return max(0.0, round_down(fall_m, HEAD_STEP_M))


def _ever_larger(staged_mm: Sizes, criteria: Criteria) -> Iterator[Sizes]:
    """From the method's barrels up, a size at a time and in proportion, and then more of them.

    The first barrel grows last, since it has to scour at the smallest flows.
    """
    sizes_mm, barrels_mm = criteria.allowed_sizes_mm, list(staged_mm)
    next_mm = dict(pairwise(sizes_mm))
    yield staged_mm
    while growing := [i for i, size in enumerate(barrels_mm) if size in next_mm]:
        index = min(reversed(growing), key=lambda i: barrels_mm[i] / staged_mm[i])
        barrels_mm[index] = next_mm[barrels_mm[index]]
        yield tuple(barrels_mm)
    for count in range(len(staged_mm) + 1, criteria.most_barrels + 1):
        yield (sizes_mm[-1],) * count


def _serves(siphon: InvertedSiphon, inflow: Inflow, trial: Proposal) -> bool:
    """Whether it carries the design flow, within the head and the greatest velocity."""
    if not siphon.max_head_loss_m and trial.head_m > trial.ceiling_m:
        return False
    barrels = barrels_of(siphon, trial.barrels_mm)
    if all_open(barrels, trial.head_m).capacity_lps < inflow.design_lps:
        return False
    if siphon.criteria.max_velocity_mps < siphon.criteria.min_peak_velocity_mps:
        return True  # barrels wide enough for such a limit could never scour
    duties = duties_of(bands_of(siphon, barrels, trial.head_m), inflow)
    return greatest_velocity(duties) <= siphon.criteria.max_velocity_mps
