"""What the search is given: rules and costs. It knows no standard and no price of its own.

Sections are known by their index in the tree, and all levels are inverts unless they say otherwise.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import inf
from typing import NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from hydraulics.units.network.layout import Choice

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]


class Way(NamedTuple):
    """A pipe, and a range of slopes in which it meets the rules of flow.

    `height_m` is from its invert to its top, and `admits_mm` the largest pipe that may arrive.
    """

    diameter_mm: float
    height_m: float
    least_slope: float
    greatest_slope: float
    admits_mm: float


@dataclass(frozen=True, slots=True)
class Room:
    """All that a section may be.

    `ceilings` are distances with the highest level of the pipe's top there, from one end to the
    other. A pipe's *mark* is the level that must not rise across a manhole by more than
    `mark_rise_m`, such as its water or its crown. `marks` gives it above the invert, from indices
    of `ways` and slopes, and NaN for a pipe that has none. The start may be `sill_m` above the
    lowest invert that arrives. A section that is `unchecked` binds the next one in nothing.
    """

    length_m: float
    ways: Sequence[Way]
    ceilings: Sequence[tuple[float, float]]
    marks: Callable[[Indices, Floats], Floats]
    mark_rise_m: float = 0
    least_step_m: float = 0
    sill_m: float = 0
    lowest_up_m: float = -inf
    lowest_down_m: float = -inf
    fixed_up_m: float | None = None
    fixed_down_m: float | None = None
    unchecked: bool = False


Rules = Callable[[int], Room]


class Costs(Protocol):
    def __call__(self, index: int, diameter_mm: Floats, up_m: Floats, down_m: Floats, /) -> Floats:
        """Of a section and its share of the manholes, laid in each of these ways.

        The search lays pipes as high as it can, so the cost should not fall with depth.
        """


@dataclass(frozen=True)
class Solution:
    """`resolution_m` is the widest gap in level over which two partial designs counted as one."""

    choices: list[Choice]
    cost: float
    resolution_m: float


class BlockedError(Exception):
    """No design meets the rules. Each of `alone` has no way even with nothing flowing into it."""

    def __init__(self, sections: Sequence[int], alone: Sequence[int]) -> None:
        self.sections, self.alone = sections, alone
        super().__init__(sections)
