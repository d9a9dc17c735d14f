"""Dynamic programming over the tree: fronts from the heads down, then the choices back up."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import inf

import numpy as np

from hydraulics.units.network.layout import Choice
from hydraulics.units.network.least_cost.fronts import FINEST_M, Front, free_front, paired, sift
from hydraulics.units.network.least_cost.placing import place
from hydraulics.units.network.least_cost.problem import (
    BlockedError,
    Costs,
    Floats,
    Indices,
    Rules,
    Solution,
)
from hydraulics.units.sewers.tree import Tree

# Told the share that is done. It stops the search by raising.
Progress = Callable[[float], None]


@dataclass(slots=True)
class _Trail:
    """For each design of a section's front: its choice, and the design of each branch before it."""

    choices: Floats
    before: list[Indices]


def search(tree: Tree, rules: Rules, costs: Costs, progress: Progress | None = None) -> Solution:
    """The cheapest design that is found. Raises `BlockedError` if there is none."""
    waiting: dict[int, tuple[Front, float]] = {}
    trails: dict[int, _Trail] = {}
    blocked, alone, coarsest_m = [], [], FINEST_M
    for done, index in enumerate(tree.downward):
        if progress:
            progress(done / len(tree.downward))
        room = rules(index)
        arriving, before, joined_m = _join([waiting.pop(each) for each in tree.arriving[index]])
        after, diameter, up, down, mark = place(room, arriving)
        if not len(after):
            # The search goes on, to name every section that is in the way.
            blocked.append(index)
            if not len(place(room, free_front()).after):
                alone.append(index)
            waiting[index] = free_front(), FINEST_M
            continue
        front = Front(arriving.cost[after] + costs(index, diameter, up, down), diameter, down, mark)
        if room.unchecked or tree.next[index] is None:
            unbound = np.full_like(down, inf)
            front = Front(front.cost, np.zeros_like(down), unbound, unbound)
        kept, resolution_m = sift(front, joined_m)
        waiting[index] = front.at(kept), resolution_m
        choices = np.array([diameter[kept], up[kept], down[kept]]).T
        trails[index] = _Trail(choices, [designs[after[kept]] for designs in before])
        coarsest_m = max(coarsest_m, joined_m, resolution_m)
    if blocked:
        raise BlockedError(sorted(blocked), sorted(alone))
    cost = sum(float(front.cost[0]) for front, _resolution in waiting.values())
    return Solution(_retrace(tree, trails), cost, coarsest_m)


def _join(branches: Sequence[tuple[Front, float]]) -> tuple[Front, list[Indices], float]:
    """The front at a manhole, the design of each branch in each of its own, and its resolution."""
    if not branches:
        return free_front(), [], FINEST_M
    front, resolution_m = branches[0]
    before = [np.arange(len(front.cost))]
    for other, other_m in branches[1:]:
        both, resolution_m = paired(front, other), max(resolution_m, other_m)
        kept = np.arange(len(both.cost))
        if min(len(front.cost), len(other.cost)) > 1:
            kept, resolution_m = sift(both, resolution_m)
        first, second = np.divmod(kept, len(other.cost))
        front, before = both.at(kept), [*(designs[first] for designs in before), second]
    return front, before, resolution_m


def _retrace(tree: Tree, trails: dict[int, _Trail]) -> list[Choice]:
    chosen = dict.fromkeys(tree.last, 0)
    for index in reversed(tree.downward):
        for branch, designs in zip(tree.arriving[index], trails[index].before, strict=True):
            chosen[branch] = int(designs[chosen[index]])
    return [Choice(*trails[i].choices[chosen[i]].tolist()) for i in range(len(trails))]
