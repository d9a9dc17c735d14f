"""Which section flows into which. Sections are known by their index in the list."""

from collections.abc import Sequence
from functools import cached_property

from hydraulics.units.sewers.layout import BaseSection


class Tree:
    """Of sections that have no layout faults. It may be a forest, with several outlets."""

    def __init__(self, sections: Sequence[BaseSection]) -> None:
        self.sections = sections
        self.outlet_of = {s.start: index for index, s in enumerate(sections) if not s.head}
        self.next = [self.outlet_of.get(section.end) for section in sections]
        self.arriving: list[list[int]] = [[] for _section in sections]
        for index, following in enumerate(self.next):
            if following is not None:
                self.arriving[following].append(index)
        self.last = [index for index, following in enumerate(self.next) if following is None]
        upward = list(self.last)
        for index in upward:
            upward += self.arriving[index]
        self.downward = upward[::-1]

    def accumulated(self, own: Sequence[float]) -> list[float]:
        """Each section's own value, plus that of every section upstream."""
        totals = list(own)
        for index in self.downward:
            if (following := self.next[index]) is not None:
                totals[following] += totals[index]
        return totals

    def collector_ids(self) -> tuple[tuple[str, ...], ...]:
        return tuple(tuple(self.sections[i].id for i in chain) for chain in self.collectors)

    @cached_property
    def collectors(self) -> list[list[int]]:
        """Each collector's sections from upstream, the longest collector first.

        At a junction, the collector that goes on is the one that has come furthest.
        """
        reach = [section.length_m for section in self.sections]
        main: list[int | None] = [None] * len(reach)
        for index in self.downward:
            if arriving := self.arriving[index]:
                main[index] = furthest = max(arriving, key=reach.__getitem__)
                reach[index] += reach[furthest]
        ends = [i for i, then in enumerate(self.next) if then is None or main[then] != i]
        collectors = []
        for end in sorted(ends, key=reach.__getitem__, reverse=True):
            chain = [end]
            while (before := main[chain[-1]]) is not None:
                chain.append(before)
            collectors.append(chain[::-1])
        return collectors

    def standard_names(self, prefix: str = "PV-") -> tuple[dict[str, str], dict[str, str]]:
        """New names by old: "2-1" for the second collector's first section, and for manholes."""
        sections: dict[str, str] = {}
        manholes: dict[str, str] = {}
        outlets = dict.fromkeys(
            self.sections[chain[-1]].end
            for chain in self.collectors
            if self.next[chain[-1]] is None
        )
        for number, chain in enumerate(self.collectors, start=1):
            for place, index in enumerate(chain, start=1):
                section = self.sections[index]
                sections[section.id] = f"{number}-{place}"
                # A manhole is numbered with the collector that drains it, not with a dry head.
                drained_elsewhere = section.head and section.start in self.outlet_of
                if not (section.start in manholes or section.start in outlets or drained_elsewhere):
                    manholes[section.start] = f"{prefix}{len(manholes) + 1}"
        for number, outlet in enumerate(outlets, start=1):
            manholes[outlet] = "FIM" if number == 1 else f"FIM-{number}"
        return sections, manholes
