"""The stages of a project, and the flows that pass from unit to unit in each."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Annotated

from pydantic import Field

from hydraulics.core.faults import Fault, Path
from hydraulics.core.fields import About, FlowRate, Model, Name, Number
from hydraulics.core.text import Quantity, _


class Stage(Model):
    name: Annotated[Name, About(_("Name"))]
    year: Annotated[Number, Field(ge=0, le=3000), About(_("Year"))]


@dataclass(frozen=True)
class PerStage:
    """Marks a list that holds one value for each stage."""

    counts_people: bool = False


def miscount(path: Path, values: Sequence[float], stage_count: int) -> Iterator[Fault]:
    if len(values) != stage_count:
        message = _(
            "Give one value for each stage: the project has {stages}, and this list {count}.",
            stages=stage_count,
            count=len(values),
        )
        yield Fault(path, message)


FlowByStage = Annotated[tuple[FlowRate, ...], PerStage()]


class Flows(Model):
    mean_lps: Annotated[FlowByStage, About(_("Mean"), _("Infiltration included."))]
    peak_lps: Annotated[FlowByStage, About(_("Peak"), _("Peak hour of any day (K2)."))]
    max_lps: Annotated[FlowByStage, About(_("Maximum"), _("Peak hour of the peak day (K1·K2)."))]

    @classmethod
    def total(cls, parts: Sequence["Flows"], stage_count: int) -> "Flows":
        sums = {
            name: tuple(sum(getattr(p, name)[stage] for p in parts) for stage in range(stage_count))
            for name in cls.model_fields
        }
        return cls.model_construct(None, **sums)

    def plus(self, added_lps: Sequence[float]) -> "Flows":
        """With a flow for each stage that has no peak, such as infiltration."""
        added = tuple(added_lps)
        steady = Flows.model_construct(mean_lps=added, peak_lps=added, max_lps=added)
        return Flows.total([self, steady], len(added_lps))

    def pumped_at(self, flow_lps: float) -> "Flows":
        """Past pumps, which deliver their whole flow from the first day."""
        pumped = (flow_lps,) * len(self.mean_lps)
        mean = tuple(map(min, self.mean_lps, pumped))
        return Flows.model_construct(mean_lps=mean, peak_lps=pumped, max_lps=pumped)

    def faults(self, stage_count: int, field: str) -> Iterator[Fault]:
        miscounted = [f for name, q in self for f in miscount((field, name), q, stage_count)]
        if miscounted:
            yield from miscounted
            return
        by_stage = zip(self.mean_lps, self.peak_lps, self.max_lps, strict=True)
        for index, (mean, peak, greatest) in enumerate(by_stage):
            if peak < mean:
                message = _(
                    "The peak flow cannot be less than the mean flow, {flow}.",
                    flow=Quantity(mean, "L/s"),
                )
                yield Fault((field, "peak_lps", index), message)
            if greatest < peak:
                message = _(
                    "The maximum flow cannot be less than the peak flow, {flow}.",
                    flow=Quantity(peak, "L/s"),
                )
                yield Fault((field, "max_lps", index), message)


@dataclass(frozen=True)
class Inflow:
    """All that reaches a unit, over time: straight lines between stages, carried on past them.

    `senders` holds the results of the units that it comes from, and `invert_m` is the lowest
    of their outlets, where they have one. `people` are all those counted upstream, or None
    if some of the flow was typed with no people behind it.
    """

    stages: tuple[Stage, ...]
    flows: Flows
    senders: tuple[object, ...] = ()
    invert_m: float | None = None
    people: float | None = None

    @property
    def years(self) -> tuple[float, ...]:
        return tuple(stage.year for stage in self.stages)

    @property
    def design_lps(self) -> float:
        """The greatest flow of the horizon, which is the last stage's unless flows fall."""
        return max(self.flows.max_lps)

    def between(self, initial: float, final: float) -> list[float]:
        """A value for each stage, on the line from the first stage's to the last's."""
        first, last = self.years[0], self.years[-1]
        if first == last:
            return [max(initial, final)]
        return [initial + (final - initial) * (y - first) / (last - first) for y in self.years]

    def mean_at(self, year: float) -> float:
        return self._at(self.flows.mean_lps, year)

    def peak_at(self, year: float) -> float:
        return self._at(self.flows.peak_lps, year)

    def max_at(self, year: float) -> float:
        return self._at(self.flows.max_lps, year)

    def _at(self, values: Sequence[float], year: float) -> float:
        years = self.years
        if len(years) == 1:
            return values[0]
        end = min(max(bisect_right(years, year), 1), len(years) - 1)
        share = (year - years[end - 1]) / (years[end] - years[end - 1])
        return values[end - 1] * (1 - share) + values[end] * share
