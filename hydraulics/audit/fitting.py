"""Find the habits under which the most sections of a sheet agree."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product

from hydraulics.audit.habits import Habits
from hydraulics.audit.ranges import Rounding
from hydraulics.audit.rework import Basis, Rework
from hydraulics.audit.sheet import STAGES, StatedSection
from hydraulics.physics.materials import MATERIALS

# Habits are tried on this many of the sections that disagree, and as many of the others.
SAMPLE = 24
USUAL_NS = (0.009, 0.010, 0.011, 0.012, 0.013, 0.014, 0.015, 0.016)


def fitted(sections: Sequence[StatedSection], basis: Basis) -> list[Rework]:
    reworks = [Rework(section, basis) for section in sections]
    while any(rework.wrong for rework in reworks):
        best = _best_basis(_sample(reworks), basis, len(sections))
        if best == basis:
            break
        tried = [Rework(section, best) for section in sections]
        if _misfit(tried) >= _misfit(reworks):
            break
        basis, reworks = best, tried
    return reworks


def likely_n(reworks: Sequence[Rework]) -> float | None:
    """The n that would explain most of what disagrees in the sections that state none."""
    sample = _spread([r for r in reworks if "manning_n" not in r.stated])
    wrong = sum(bool(rework.wrong) for rework in sample)
    if 2 * wrong <= len(sample):
        return None
    left = {
        n: sum(bool(Rework(r.section, replace(r.basis, manning_n=n)).wrong) for r in sample)
        for n in USUAL_NS
    }
    best = min(left, key=left.__getitem__)
    return best if 4 * left[best] <= wrong else None


def _best_basis(sample: Sequence[StatedSection], basis: Basis, count: int) -> Basis:
    best, least = basis, float("inf")
    for habits in sorted(_possible(sample, basis), key=lambda each: each.cost(count)):
        candidate, misfit = replace(basis, habits=habits), habits.cost(len(sample))
        for section in sample:
            if misfit >= least:
                break
            misfit += _weight(Rework(section, candidate))
        if misfit < least:
            best, least = candidate, misfit
    return best


def _possible(sample: Sequence[StatedSection], basis: Basis) -> Iterator[Habits]:
    """Without the habits that could make no difference to these sections."""
    flows = [s.numbers[stage.flow] for s in sample for stage in STAGES if stage.flow in s.numbers]
    materials = [MATERIALS[section.material] for section in sample if section.material]
    open_to = (
        any(flow.value < basis.criteria.min_flow_lps for flow in flows),
        any(material.sizes for material in materials),
        any(material.manning_n != basis.criteria.manning_n for material in materials),
        True,
    )
    for rounding in Rounding:
        for flags in product(*({False, possible} for possible in open_to)):
            yield Habits(rounding, *flags)


def _weight(rework: Rework) -> float:
    return 1 + 0.01 * len(rework.wrong) if rework.wrong else 0


def _misfit(reworks: Sequence[Rework]) -> float:
    return reworks[0].basis.habits.cost(len(reworks)) + sum(map(_weight, reworks))


def _sample(reworks: Sequence[Rework]) -> list[StatedSection]:
    groups = ([r for r in reworks if r.wrong], [r for r in reworks if not r.wrong])
    return [rework.section for group in groups for rework in _spread(group)]


def _spread(reworks: Sequence[Rework]) -> Sequence[Rework]:
    return reworks[:: len(reworks) // SAMPLE + 1]
