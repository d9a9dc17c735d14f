"""Lay one section after each design that arrives, in every way that could be the best.

Given its pipe and its slope, a section is best as high as it can lie: that costs least, and leaves
the next one most room. So only slopes are tried, and levels need no grid.
"""

from math import inf
from typing import NamedTuple

import numpy as np

from hydraulics.units.network.least_cost.fronts import Front
from hydraulics.units.network.least_cost.problem import Floats, Indices, Room

# Of the least slope. A steeper pipe runs shallower, which may spare a step against backwater.
STEEPER = (1, 1.1, 1.25, 1.5, 2)
_ROUNDING_M = 1e-10
# Puts a step on the safe side of its limit, by more than the error of the marks.
_MARGIN_M = 1e-6
_TILTS = 3


class Placed(NamedTuple):
    """`after` is the index of the design that arrives, and `mark_m` is at the downstream end."""

    after: Indices
    diameter_mm: Floats
    up_m: Floats
    down_m: Floats
    mark_m: Floats


def place(room: Room, arriving: Front) -> Placed:
    """Only those that meet every rule, and there may be none."""
    pairs = _Pairs(room, arriving)
    slope = pairs.slopes()
    marks = room.marks(pairs.way, slope)
    highest = pairs.start_for(marks)
    for at_m, top_m in room.ceilings[1:]:
        highest = np.minimum(highest, top_m - pairs.height_m + slope * at_m)
    fall = slope * room.length_m
    up = highest
    if room.fixed_up_m is not None:
        up = np.full_like(fall, room.fixed_up_m)
    elif room.fixed_down_m is not None:
        up = room.fixed_down_m + fall
    down = up - fall
    fits = (up <= highest + _ROUNDING_M) & (up >= room.lowest_up_m) & (down >= room.lowest_down_m)
    # Slopes that were clipped to a way's range repeat.
    fits[1:] &= slope[1:] != slope[:-1]
    pair = fits.nonzero()[1]
    mark = np.where(np.isnan(marks), inf, down + marks)
    return Placed(pairs.after[pair], pairs.diameter_mm[pair], up[fits], down[fits], mark[fits])


class _Pairs:
    """Each design that arrives with each way that admits it. Slopes add an axis in front."""

    def __init__(self, room: Room, arriving: Front) -> None:
        self.room = room
        ways = np.array(room.ways, float).reshape(-1, 5)
        self.after, self.way = (arriving.diameter_mm[:, None] <= ways[:, 4]).nonzero()
        self.diameter_mm, self.height_m, self.least, self.greatest, _admits = ways[self.way].T
        self.start_m: Floats = np.minimum(
            room.ceilings[0][1] - self.height_m, arriving.invert_m[self.after] + room.sill_m
        )
        self.highest_mark_m = arriving.mark_m[self.after] + room.mark_rise_m

    def start_for(self, marks: Floats) -> Floats:
        """The highest start for pipes with these marks."""
        rise = self.start_m + marks - self.highest_mark_m
        stepped = self.start_m - np.maximum(rise + _MARGIN_M, self.room.least_step_m)
        return np.where(rise > _ROUNDING_M, stepped, self.start_m)

    def slopes(self) -> Floats:
        """The least, some steeper, and those at which the pipe just touches what is above it."""
        room, length = self.room, self.room.length_m
        end = room.ceilings[-1][1] - self.height_m
        if room.fixed_down_m is not None:
            end = np.full_like(end, room.fixed_down_m)
        if room.fixed_up_m is None:
            start = self._start_towards(end)
        else:
            start = np.full_like(end, room.fixed_up_m)
        slopes = [*(self.least * factor for factor in STEEPER), (start - end) / length]
        for at_m, top_m in room.ceilings[1:-1]:
            below = top_m - self.height_m
            if at_m > _MARGIN_M:
                slopes.append((start - below) / at_m)
            if at_m < length - _MARGIN_M:
                slopes.append((below - end) / (length - at_m))
        return np.sort(self._allowed(np.array(slopes)), axis=0)

    def _start_towards(self, end_m: Floats) -> Floats:
        """A step flattens the pipe, which deepens its flow and asks for a little more step."""
        start = self.start_m
        for _attempt in range(_TILTS):
            slope = self._allowed((start - end_m) / self.room.length_m)
            lower = self.start_for(self.room.marks(self.way, slope))
            if (lower >= start).all():
                break
            # Past the mark by a little, so that it ends on the safe side.
            start = np.where(lower < start, lower - (start - lower) / 4, lower)
        return start

    def _allowed(self, slopes: Floats) -> Floats:
        return np.minimum(np.maximum(slopes, self.least), self.greatest)
