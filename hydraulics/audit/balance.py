"""The balance of flows at the manholes, and the section that is to blame where it fails."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property

from hydraulics.audit import gaps
from hydraulics.audit.ranges import ZERO, Range
from hydraulics.audit.rates import common_to, expected_gains
from hydraulics.audit.rework import Rework
from hydraulics.audit.sheet import INITIAL, STAGES, Junctions, Stage
from hydraulics.core.text import Text

# Where more of the sections than this stray from the rate, straying proves nothing.
MOST_STRAYS = 0.1


class Balance:
    """One stage's flows. `wrong` has, by section, the flow that it should have stated.

    A flow that is only too large is no fault, since sewage may enter that the sheet does not list.
    It is one if the next section does not carry the excess on.
    """

    def __init__(self, reworks: Sequence[Rework], junctions: Junctions, stage: Stage) -> None:
        self.reworks, self.junctions, self.stage = reworks, junctions, stage
        self.flows = {
            i: self._true_flow(r) for i, r in enumerate(reworks) if stage.flow in r.stated
        }
        self.next = {i: after for after, before in enumerate(junctions.arriving) for i in before}
        # What each section must carry at the least: all that arrives, and its point flow.
        self.owed = {
            index: sum(map(self.flows.__getitem__, before), ZERO)
            + reworks[index].stated.get(stage.point, ZERO).at_least(0)
            for index, before in enumerate(junctions.arriving)
            if reworks[index].section.start
            and all(i in self.flows for i in (index, *before))
            and not self._spans_stages(index)
        }
        gains = {index: self.flows[index] - owed for index, owed in self.owed.items()}
        self.expected = expected_gains(reworks, gains, stage)
        self.strays = {
            index: gains[index] - gain
            for index, gain in self.expected.items()
            if not gains[index].meets(gain)
        }
        self.wrong: dict[int, Range] = {}
        self._blame_strays()
        self._blame_shortfalls()

    def leaving(self, index: int) -> Range:
        """With the manhole's other outlets, among which the flow may be split."""
        beside = (self.flows.get(other, ZERO) for other in self.junctions.beside[index])
        return sum(beside, self.flows[index])

    def gap(self, index: int) -> Text | None:
        if self._spans_stages(index):
            return gaps.OTHER_STAGE
        if index not in self.owed:
            return gaps.NO_FLOW if self.reworks[index].section.start else gaps.NO_MANHOLES
        follows_rate = index in self.expected and index not in self.strays
        return None if follows_rate or index in self.wrong else gaps.NO_RATE

    def _spans_stages(self, index: int) -> bool:
        """Sections built in different stages state the initial flows of different years."""
        built = {self.reworks[i].section.stage for i in (index, *self.junctions.arriving[index])}
        return self.stage is INITIAL and len(built) > 1

    def _true_flow(self, rework: Rework) -> Range:
        """A flow stated as the least design flow may stand for any smaller one."""
        flow = rework.stated[self.stage.flow].at_least(0)
        return replace(flow, low=0) if flow.value == rework.basis.criteria.min_flow_lps else flow

    def _is_contradicted(self, index: int) -> bool:
        """Whether the section's own figures were worked from another flow than it states."""
        figures = (self.stage.floored, *self.stage.of_stream)
        return any(key in figures for key in self.reworks[index].wrong)

    def _blame_strays(self) -> None:
        blamed = dict(self._lone_strays())
        explained = blamed.keys() | {self.next.get(index) for index in blamed}
        if len(self.strays.keys() - explained) > MOST_STRAYS * len(self.expected):
            self.expected, self.strays = {}, {}
            return
        self.wrong = blamed
        self.strays = {i: excess for i, excess in self.strays.items() if i not in explained}

    def _lone_strays(self) -> Iterator[tuple[int, Range]]:
        """The flows that leave the rate, while the rest of the sheet goes on as if they had not."""
        for index, excess in self.strays.items():
            after = self.next.get(index)
            if after is None:
                alone = len(self.strays) == 1 and self._is_unexplained(index, excess)
            else:
                alone = after in self.strays and (excess + self.strays[after]).meets(ZERO)
            if alone:
                yield index, self.owed[index] + self.expected[index]

    def _is_unexplained(self, outlet: int, excess: Range) -> bool:
        """Nothing follows an outlet, so its own row must rule out an honest cause."""
        rework = self.reworks[outlet]
        figures_are_blind = self.flows[outlet].value < rework.basis.criteria.min_flow_lps
        honest_cause = self.stage.point if excess.value > 0 else "sides"
        return self._is_contradicted(outlet) or (
            figures_are_blind and honest_cause in rework.stated
        )

    def _blame_shortfalls(self) -> None:
        for index, owed in self.owed.items():
            before, leaving = self.junctions.arriving[index], self.leaving(index)
            if not leaving.is_below(owed) or any(i in self.wrong for i in (index, *before)):
                continue
            shortfall = owed - leaving
            # The leaving flow is too small, unless one that arrives shows that it is too large.
            suspects = [index, *(i for i in before if self._can_spare(i, shortfall))]
            blamed = max(suspects, key=self._evidence_against)
            flow = self.flows[blamed]
            self.wrong[blamed] = flow + shortfall if blamed == index else flow - shortfall

    def _can_spare(self, index: int, shortfall: Range) -> bool:
        return not (self.flows[index] - self.owed.get(index, ZERO)).is_below(shortfall)

    def _evidence_against(self, index: int) -> tuple[bool, bool]:
        """Its own figures, and then a growth between the stages unlike that of the others."""
        growth, usual = _growth(self.reworks[index]), self._usual_growth
        return self._is_contradicted(index), bool(growth and usual and not growth.meets(usual))

    @cached_property
    def _usual_growth(self) -> Range | None:
        return common_to([growth for r in self.reworks if (growth := _growth(r))])


def _growth(rework: Rework) -> Range | None:
    initial, final = (rework.stated.get(stage.flow) for stage in STAGES)
    return final / initial if initial and final and initial.low > 0 else None
