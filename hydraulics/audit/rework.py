"""Work one section again, from its own stated flows, levels and diameter."""

from dataclasses import dataclass, field

from hydraulics.audit import gaps
from hydraulics.audit.habits import Habits
from hydraulics.audit.ranges import Printed, Range
from hydraulics.audit.sheet import ENDS, FIGURES, FINAL, STAGES, Stage, StatedSection
from hydraulics.audit.streams import stream_within
from hydraulics.core.quantities import UNIT_WEIGHT
from hydraulics.core.text import Text
from hydraulics.physics.materials import MATERIALS, Size
from hydraulics.units.network.criteria import Criteria

# A figure's range, or why it has none.
Worked = Range | Text

# Programs stop their search for the depth of flow at about this relative error.
SOLVER_SLACK = 0.005
# Water under standard gravity, which also covers the usual 9,810 N/m³.
LEAST_UNIT_WEIGHT = 9806
# The least share of its true value at which each figure of the flow may be stated.
_LEAST_SHARE = {
    key: (1 - SOLVER_SLACK) * (LEAST_UNIT_WEIGHT / UNIT_WEIGHT if key == stage.stress else 1)
    for stage in STAGES
    for key in (stage.ratio, stage.velocity, stage.stress, stage.critical)
}
# From this y/D a pipe carries more than its full-bore flow, and many programs call it full.
FULL_BORE_RATIO = 0.82
# A stated cover may be measured to the outside of a wall this thick, as a share of the bore.
THICKEST_WALL = 0.12
SLOPES_TRIED = 8


@dataclass(frozen=True, slots=True)
class Basis:
    """`manning_n` is the auditor's, for the sections that state none."""

    criteria: Criteria
    manning_n: float | None = None
    habits: Habits = field(default_factory=Habits)

    def n_of(self, section: StatedSection) -> Printed:
        if stated := section.numbers.get("manning_n"):
            return stated
        material = None if self.habits.one_n else MATERIALS.get(section.material)
        return Printed(self.manning_n or (material or self.criteria).manning_n)

    def size_of(self, section: StatedSection) -> Size | None:
        if "diameter_mm" not in section.numbers:
            return None
        nominal_mm = section.numbers["diameter_mm"].value
        material = MATERIALS.get(section.material) if self.habits.true_bores else None
        return (material and material.size(nominal_mm)) or Size(nominal_mm, nominal_mm)


class Rework:
    """`worked` has the figures as they should be, and `allowed` what may be stated for them."""

    __slots__ = ("allowed", "basis", "section", "size", "slope", "stated", "worked", "wrong")

    def __init__(self, section: StatedSection, basis: Basis) -> None:
        self.section, self.basis, self.size = section, basis, basis.size_of(section)
        rounding = basis.habits.rounding
        self.stated = {key: number.range(rounding) for key, number in section.numbers.items()}
        self.worked: dict[str, Worked] = {}
        for end in ENDS:
            self._work_levels(end)
        self._work_flow(self._work_slope())
        if self.wrong:
            self._try_other_slopes()

    def _work_flow(self, slope: Worked) -> None:
        self.slope = slope
        for stage in STAGES:
            self._work_stream(stage)
        self._work_water_levels()
        self.allowed = {
            key: _with_slack(key, worked)
            for key in self.stated
            if key in FIGURES and isinstance(worked := self.worked.get(key), Range)
        }
        self.wrong = [key for key, each in self.allowed.items() if not each.meets(self.stated[key])]

    def _work_levels(self, end: str) -> None:
        worked, depth_key = self.worked, f"depth_{end}_m"
        ground, invert = self.stated.get(f"ground_{end}_m"), self.stated.get(f"invert_{end}_m")
        depth: Worked = gaps.NO_INVERT if ground else gaps.NO_GROUND
        if ground and invert:
            depth = worked[depth_key] = ground - invert
        elif depth_key in self.stated:
            depth = self.stated[depth_key]
            worked[depth_key] = gaps.GIVES_THE_INVERT if ground else gaps.NO_GROUND
            invert = ground and ground - depth
        else:
            worked[depth_key] = depth
        worked[f"invert_{end}_m"] = invert or gaps.NO_INVERT
        worked[f"trench_{end}_m"] = worked[f"cover_{end}_m"] = depth
        if isinstance(depth, Range):
            worked[f"cover_{end}_m"] = depth - _height(self.size) if self.size else gaps.NO_DIAMETER

    def _work_slope(self) -> Worked:
        """The slope for the hydraulics. The levels overrule a stated one that they contradict."""
        up, down = (self.worked[f"invert_{end}_m"] for end in ENDS)
        length, stated = self.stated.get("length_m"), self.stated.get("slope")
        if not (isinstance(up, Range) and isinstance(down, Range) and length):
            self.worked["slope"] = gaps.NO_INVERT if length else gaps.NO_LENGTH
            return stated or gaps.NO_SLOPE
        by_levels = self.worked["slope"] = (up - down) / length.at_least(length.value / 2)
        if not stated or not stated.meets(by_levels):
            return by_levels
        # The sheet worked from the true slope, which is in both ranges, or from the printed one.
        shared = (max(stated.low, by_levels.low), min(stated.high, by_levels.high))
        return Range.spanning(stated.value or by_levels.value, shared)

    def _try_other_slopes(self) -> None:
        """Some programs print the slope of the rounded inverts, and calculate with the true one.

        In a short section the two differ. One slope must then explain the figures together.
        """
        first, by_levels, stated = self.slope, self.worked["slope"], self.stated.get("slope")
        if not (isinstance(first, Range) and isinstance(by_levels, Range) and stated):
            return
        if not stated.meets(Range.exactly(by_levels.value)):
            return
        best, fewest = first, len(self.wrong)
        for part in by_levels.parts(SLOPES_TRIED):
            self._work_flow(part)
            if part.low > 0 and len(self.wrong) < fewest:
                best, fewest = Range.spanning(first.value, (part.low, part.high)), len(self.wrong)
        self._work_flow(best)

    def _work_stream(self, stage: Stage) -> None:
        worked, flow = self.worked, self.stated.get(stage.flow)
        least_lps = self.basis.criteria.min_flow_lps
        worked[stage.floored] = flow.at_least(least_lps) if flow else gaps.NO_FLOW
        worked |= dict.fromkeys(stage.of_stream, gaps.NO_FLOW)
        if not flow:
            return
        if not self.size or not isinstance(self.slope, Range) or self.slope.value <= 0:
            no_slope = self.slope if isinstance(self.slope, Text) else gaps.NO_FALL
            worked |= dict.fromkeys(stage.of_stream, no_slope if self.size else gaps.NO_DIAMETER)
            return
        habits, bore = self.basis.habits, self.size.bore_mm / 1000
        stream = stream_within(
            flow.at_least(0 if habits.true_flows else least_lps) * 0.001,
            bore,
            self.slope,
            self.basis.n_of(self.section).range(habits.rounding),
            self._ratio_margin(stage) if habits.from_table else 0,
        )
        called_full = stage.ratio in self.stated and self.stated[stage.ratio].value >= 1
        if stream is None or (called_full and stream.ratio.high >= FULL_BORE_RATIO):
            worked |= dict.fromkeys(stage.of_stream, gaps.RUNS_FULL)
            if stage.ratio in self.stated and not called_full:
                worked[stage.ratio] = Range(1, FULL_BORE_RATIO, 1)
            return
        worked[stage.ratio], worked[stage.velocity], worked[stage.stress] = stream[:3]
        worked[stage.critical] = stream.critical_mps
        ratio = _with_slack(stage.ratio, stream.ratio)
        worked[stage.depth] = ratio.widened(self._ratio_margin(stage)) * bore

    def _ratio_margin(self, stage: Stage) -> float:
        """Depths of flow are often worked from y/D as it is printed."""
        ratio = self.stated.get(stage.ratio)
        return max(ratio.high - ratio.value, ratio.value - ratio.low) if ratio else 0

    def _work_water_levels(self) -> None:
        depth = self.worked[FINAL.depth]
        for end in ENDS:
            level = self.worked[f"invert_{end}_m"]
            if isinstance(level, Range):
                level = level + depth if isinstance(depth, Range) else depth
            self.worked[f"water_{end}_m"] = level


def _with_slack(key: str, worked: Range) -> Range:
    if key not in _LEAST_SHARE:
        return worked
    return Range(worked.value, worked.low * _LEAST_SHARE[key], worked.high * (1 + SOLVER_SLACK))


def _height(size: Size) -> Range:
    """From the invert to the top of the pipe, with or without its wall."""
    inside = min(size.bore_mm, size.nominal_mm) / 1000
    return Range((size.bore_mm + size.wall_mm) / 1000, inside, inside * (1 + THICKEST_WALL))
