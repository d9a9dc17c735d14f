"""The partial designs that are worth going on with: those that no other beats in every respect."""

from math import inf
from typing import NamedTuple

import numpy as np

from hydraulics.units.network.least_cost.problem import Floats, Indices

# These two bound the work at each section, so that the whole grows linearly.
MOST_KEPT = 200
FINEST_M = 1e-4


class Front(NamedTuple):
    """Designs of all that is upstream of a manhole, by what matters to the rest of the network.

    That is their cost, the largest pipe that arrives, and the lowest invert and mark.
    """

    cost: Floats
    diameter_mm: Floats
    invert_m: Floats
    mark_m: Floats

    def at(self, indices: Indices) -> "Front":
        return Front(*(column[indices] for column in self))


def free_front(cost: float = 0) -> Front:
    """One design that binds the next section in nothing."""
    return Front(*np.array([[cost], [0], [inf], [inf]]))


def paired(first: Front, second: Front) -> Front:
    """Each design of one branch with each of another, the second varying fastest."""
    return Front(
        np.add.outer(first.cost, second.cost).ravel(),
        np.maximum.outer(first.diameter_mm, second.diameter_mm).ravel(),
        np.minimum.outer(first.invert_m, second.invert_m).ravel(),
        np.minimum.outer(first.mark_m, second.mark_m).ravel(),
    )


def sift(front: Front, last_resolution_m: float) -> tuple[Indices, float]:
    """The designs to keep, the cheapest first, and the resolution at which so few were left."""
    order = front.cost.argsort(kind="stable")
    front = front.at(order)
    resolution_m = max(last_resolution_m / 2, FINEST_M)
    while (kept := _unbeaten(front, resolution_m)) is None:
        resolution_m *= 2
    return order[np.union1d(kept, _highest(front, kept))], resolution_m


def _unbeaten(front: Front, resolution_m: float) -> Indices | None:
    """A cheaper design beats one whose pipe is no smaller, and whose levels are hardly higher."""
    _cost, diameter, invert, mark = front
    beaten, at = np.zeros(len(diameter), bool), 0
    kept: list[int] = []
    while not beaten[at]:
        if len(kept) == MOST_KEPT:
            return None
        kept.append(at)
        beaten |= (
            (diameter >= diameter[at])
            & (invert <= invert[at] + resolution_m)
            & (mark <= mark[at] + resolution_m)
        )
        at = int(beaten.argmin())
    return np.array(kept)


def _highest(front: Front, kept: Indices) -> list[int]:
    """Up to each size. Losing these a little at a time could lose the only way to a fixed level."""
    highest = []
    for size in {*front.diameter_mm[kept].tolist()}:
        fits = front.diameter_mm <= size
        highest += [int(np.where(fits, level, -inf).argmax()) for level in front[2:]]
    return highest
