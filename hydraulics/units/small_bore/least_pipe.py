"""Carry unspent head on: the level sections' diameters that use least pipe within the whole head.

Pipe is counted as diameter times length, and no diameter is less than one that arrives. This is a
knapsack problem on a tree. It is solved exactly while that is quick, and otherwise greedily.
"""

from collections.abc import Iterable, Sequence
from math import inf
from typing import NamedTuple

import numpy as np

from hydraulics.units.sewers.tree import Tree
from hydraulics.units.small_bore.pipe import Pipe
from hydraulics.units.small_bore.sites import Site

MAX_EXACT_SECTIONS, MAX_PLANS = 150, 60_000


class Option(NamedTuple):
    """A section that is not level has one, with no pipe, which spends its share of the head."""

    pipe: Pipe | None
    diameter_mm: float
    loss_m: float
    cost: float


class Choice(NamedTuple):
    """`pipes` is by section. It `is_proven` if no other choice that fits uses less."""

    pipes: dict[int, Pipe]
    is_proven: bool


def least_pipe(tree: Tree, sites: Sequence[Site]) -> Choice:
    exact = _exactly(tree, sites) if len(sites) <= MAX_EXACT_SECTIONS else None
    chosen = _greedily(tree, sites) if exact is None else exact
    return Choice({i: o.pipe for i, o in chosen.items() if o.pipe}, exact is not None)


def _options(site: Site, enough_m: float = -inf) -> list[Option]:
    """From the smallest, up to the first that loses no more than `enough_m`."""
    if site.regime != "level":
        return [Option(None, 0, site.share_m, 0)]
    options, length_m = [], site.section.length_m
    slow_enough = [pipe for pipe in site.pipes if not pipe.is_too_fast_full(site.flow_lps)]
    for pipe in slow_enough or site.pipes[-1:]:
        loss_m = pipe.loss_m(site.flow_lps, length_m)
        options.append(Option(pipe, pipe.diameter_mm, loss_m, pipe.diameter_mm * length_m))
        if loss_m <= enough_m:
            break
    return options


class _Plan(NamedTuple):
    """For all that lies above a point. `excess_m` is the worst path's loss there, less its head."""

    excess_m: float
    cost: float
    picks: tuple[tuple[int, Option], ...] = ()
    parts: tuple["_Plan", ...] = ()


def _exactly(tree: Tree, sites: Sequence[Site]) -> dict[int, Option] | None:
    """Keeps every plan that no other beats. None if they grow too many, or if none fits."""
    options = [_options(site) for site in sites]
    sizes = sorted({option.diameter_mm for own in options for option in own})
    # By section, and then by the largest diameter that the next section could take in.
    fronts: dict[int, dict[float, list[_Plan]]] = {}
    made = 0
    for index in tree.downward:
        own, arriving = options[index], [fronts.pop(i) for i in tree.arriving[index]]
        plans: dict[float, list[_Plan]] = {}
        for option in own:
            above = [_Plan(-sites[index].head_m, 0)]
            for front in arriving:
                # A section's last option is always open to it, as it is when it is laid.
                above = _joined(
                    above, front[sizes[-1] if option is own[-1] else option.diameter_mm]
                )
            plans[option.diameter_mm] = [
                _Plan(p.excess_m + option.loss_m, p.cost + option.cost, ((index, option),), (p,))
                for p in above
                if p.excess_m + option.loss_m <= 1e-10
            ]
            made += len(above)
        if made > MAX_PLANS:
            return None
        fronts[index] = {}
        best: list[_Plan] = []
        for size in sizes:
            fronts[index][size] = best = _unbeaten([*best, *plans.get(size, ())])
    ends = [front[sizes[-1]] for front in fronts.values()]
    if not all(ends):
        return None
    pending = [front[-1] for front in ends]
    for plan in pending:
        pending += plan.parts
    return dict(pick for plan in pending for pick in plan.picks)


def _unbeaten(plans: Iterable[_Plan]) -> list[_Plan]:
    """By rising excess, and so by falling cost."""
    kept, least = [], inf
    for plan in sorted(plans, key=lambda plan: plan[:2]):
        if plan.cost < least - 1e-9:
            kept.append(plan)
            least = plan.cost
    return kept


def _joined(left: Sequence[_Plan], right: Sequence[_Plan]) -> list[_Plan]:
    """Two branches that meet: their costs add up, and the greater excess counts."""
    joined, i, j = [], 0, 0
    while left and right:
        one, other = left[i], right[j]
        excess_m = max(one.excess_m, other.excess_m)
        joined.append(_Plan(excess_m, one.cost + other.cost, (), (one, other)))
        next_left = left[i + 1].excess_m if i + 1 < len(left) else inf
        next_right = right[j + 1].excess_m if j + 1 < len(right) else inf
        if next_left == next_right == inf:
            break
        i, j = (i + 1, j) if next_left <= next_right else (i, j + 1)
    return joined


def _greedily(tree: Tree, sites: Sequence[Site]) -> dict[int, Option]:
    """From the pipes of equal shares, narrow first where most is saved for the head it takes."""
    options = [_options(site, site.share_m) for site in sites]
    at = [len(own) - 1 for own in options]
    upstream = _upstream_spans(tree)
    losses, spare = [0.0] * len(sites), np.empty(len(sites))
    for index in reversed(tree.downward):
        following = tree.next[index]
        losses[index] = options[index][at[index]].loss_m
        losses[index] += 0 if following is None else losses[following]
        spare[upstream[index].start] = sites[index].head_m - losses[index]
    moves = sorted(
        ((own[n - 1].loss_m - own[n].loss_m) / (own[n].cost - own[n - 1].cost), order, index, n)
        for order, index in enumerate(tree.downward)
        for own in [options[index]]
        for n in range(1, at[index] + 1)
    )
    for _price, _order, index, n in moves:
        narrower = options[index][n - 1]
        if at[index] != n or any(
            options[i][at[i]].diameter_mm > narrower.diameter_mm for i in tree.arriving[index]
        ):
            continue
        heads, added_m = spare[upstream[index]], narrower.loss_m - options[index][n].loss_m
        if heads.min() >= added_m:
            heads -= added_m
            at[index] = n - 1
    return {index: own[at[index]] for index, own in enumerate(options)}


def _upstream_spans(tree: Tree) -> list[slice]:
    """In a depth-first order, a section and all that drains into it lie side by side."""
    counts = tree.accumulated([1] * len(tree.sections))
    spans, pending = [slice(0)] * len(counts), list(tree.last)
    for place in range(len(counts)):
        index = pending.pop()
        spans[index] = slice(place, place + int(counts[index]))
        pending += tree.arriving[index]
    return spans
