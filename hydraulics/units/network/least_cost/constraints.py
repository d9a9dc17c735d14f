"""A network's criteria and fixed values, as constraints on the search.

What is only recommended, such as the greatest depth, binds wherever design mode meets it. So the
search may always do as design mode does, and brings no new warning unless it has no other way.
Nor does it use the allowance for rounding, but in a section that what is typed leaves no other way.
"""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache, partial
from math import inf

import numpy as np

from hydraulics.units.network.catalogue import pipes_by_section
from hydraulics.units.network.design_basis import Study
from hydraulics.units.network.formulas import formula_slope
from hydraulics.units.network.laying import LEAST_FLOW_LPS, ceilings_by_section, cover_of
from hydraulics.units.network.layout import Section
from hydraulics.units.network.least_cost.problem import Room, Way
from hydraulics.units.network.least_cost.slopes import flow_depths, slope_ranges
from hydraulics.units.network.pipe import Pipe
from hydraulics.units.sewers.allowance import height_allowance, rise_allowance, slope_allowance
from hydraulics.units.sewers.reasons import Reason

# Where design mode is too deep already. To match its depth exactly would leave no room to search.
LEEWAY_M = 0.1
_ROUNDING = 1e-10
# Above any level, yet finite.
_SKY_M = 1e6
# The share of an allowance that may be used, so as to stay inside it.
_WITHIN = 0.999


def fixed_slope(section: Section) -> float | None:
    return section.slope if section.slope_by_inverts is None else section.slope_by_inverts


def is_settled(section: Section) -> bool:
    """Whether nothing of it is left to choose. Its own checks are then not the search's affair."""
    return section.is_settled


class NetworkRules:
    """The sections in `relaxed` are held to the requirements alone.

    Those in `rounded` may use the allowance for the rounding of what is typed in them.
    """

    def __init__(
        self, study: Study, relaxed: Collection[int] = (), rounded: Collection[int] = ()
    ) -> None:
        self.study, self.criteria, self.relaxed = study, study.criteria, relaxed
        self.rounded = rounded
        self.pipes = pipes_by_section(study.network, study.criteria)
        self.obstacles = ceilings_by_section(study.network, study.criteria)
        # Most sections of a town carry the least design flow.
        self._ranges = lru_cache(256)(partial(slope_ranges, criteria=study.criteria))

    def __call__(self, index: int) -> Room:
        study, criteria, usual = self.study, self.criteria, self.study.usual[index]
        section, following = study.network.sections[index], study.tree.next[index]
        initial, final = (
            max(flow_lps, criteria.min_flow_lps) / 1000
            for flow_lps in (usual.flow_initial_lps, usual.flow_final_lps)
        )
        ways = list(self._ways(index, initial, final))
        bores = np.array([pipe.bore_m for pipe, _way in ways])
        depths = partial(flow_depths, final, manning_n=usual.manning_n)
        deepest_m = self._deepest(index)
        room = Room(
            section.length_m,
            [way for _pipe, way in ways],
            self._ceilings(index),
            lambda way, slope: depths(bores[way], slope=slope),
            mark_rise_m=criteria.ignore_step_m,
            least_step_m=criteria.min_step_m if section.invert_up_m is None else 0,
            sill_m=self._sill(index),
            lowest_up_m=usual.ground_up_m - deepest_m,
            lowest_down_m=usual.ground_down_m - deepest_m,
            fixed_up_m=section.invert_up_m,
            fixed_down_m=section.invert_down_m,
            unchecked=following is not None
            and is_settled(section)
            and is_settled(study.network.sections[following]),
        )
        return self._widened(room, index) if index in self.rounded else room

    def _widened(self, room: Room, index: int) -> Room:
        usual = self.study.usual[index]
        arriving = [self.study.usual[each] for each in self.study.tree.arriving[index]]

        def allowed_m(at_m: float) -> float:
            return _WITHIN * height_allowance(usual, at_m / room.length_m)

        return replace(
            room,
            ceilings=[(at_m, top_m + allowed_m(at_m)) for at_m, top_m in room.ceilings],
            mark_rise_m=room.mark_rise_m + _WITHIN * rise_allowance(usual, arriving),
            sill_m=room.sill_m + allowed_m(0),
            lowest_up_m=room.lowest_up_m - allowed_m(0),
            lowest_down_m=room.lowest_down_m - allowed_m(room.length_m),
        )

    def _ways(self, index: int, initial: float, final: float) -> Iterator[tuple[Pipe, Way]]:
        section, pipes = self.study.network.sections[index], self.pipes[index]
        slope, by_formula = fixed_slope(section), self._formula_slope(index, initial)
        # Nothing is left but to narrow, in a fixed diameter or after one beyond the catalogue.
        arriving = (self.study.usual[each].diameter_mm for each in self.study.tree.arriving[index])
        widest_mm = inf if index in self.relaxed else max(arriving, default=0)
        off = 0.0
        if slope is not None and index in self.rounded:
            off = _WITHIN * slope_allowance(section, slope, Reason.GIVEN)
        for pipe in pipes:
            ranges: Sequence[tuple[float, float]]
            if slope is None:
                ranges = [(max(a, by_formula), b) for a, b in self._ranges(pipe, initial, final)]
            elif is_settled(section) or _holds(self._ranges(pipe, initial, final), slope, off):
                ranges = [(slope, slope)]
            else:
                continue
            size = pipe.size.nominal_mm
            admits_mm = max(size, widest_mm) if pipe is pipes[-1] else size
            for least, greatest in ranges:
                if least <= greatest:
                    yield pipe, Way(size, pipe.height_m, least, greatest, admits_mm)

    def _deepest(self, index: int) -> float:
        if index in self.relaxed:
            return inf
        limit_m, usual_m = (
            self.criteria.max_depth_m + _ROUNDING,
            self.study.usual[index].max_depth_m,
        )
        return limit_m if usual_m <= limit_m else usual_m + LEEWAY_M

    def _formula_slope(self, index: int, initial: float) -> float:
        """No check holds a pipe to the formula, and design mode goes below it to a fixed end."""
        flow_lps = max(initial * 1000, LEAST_FLOW_LPS)
        by_formula = formula_slope.function(self.criteria.min_slope_coefficient, flow_lps)
        if self.study.network.sections[index].invert_down_m is None:
            return by_formula
        return 0 if index in self.relaxed else min(by_formula, self.study.usual[index].slope)

    def _ceilings(self, index: int) -> list[tuple[float, float]]:
        section, usual = self.study.network.sections[index], self.study.usual[index]
        if is_settled(section):
            return [(0, _SKY_M), (section.length_m, _SKY_M)]
        cover_m = cover_of(section, self.criteria)
        return [
            (0, usual.ground_up_m - cover_m),
            *self.obstacles.get(section.id, ()),
            (section.length_m, usual.ground_down_m - cover_m),
        ]

    def _sill(self, index: int) -> float:
        """Only a start that the engineer fixed may be above a pipe that arrives."""
        section, usual = self.study.network.sections[index], self.study.usual
        if section.invert_up_m is None and None in (section.invert_down_m, section.slope):
            return 0
        if index in self.relaxed:
            return inf
        steps = (usual[each].step_m or 0 for each in self.study.tree.arriving[index])
        return max(0, -min(steps, default=0))


def _holds(ranges: Sequence[tuple[float, float]], slope: float, off: float) -> bool:
    """A fixed slope may stand on the very limit, which the ranges keep clear of, or `off` it."""
    return any(
        least * (1 - 1e-8) - off <= slope <= greatest * (1 + 1e-8) + off
        for least, greatest in ranges
    )
