"""Stretches of collectors, and what the profiles of the memorial and of the sheets both show."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from math import ceil

from hydraulics.core.text import Text, _
from hydraulics.units.sewers.layout import BaseSection
from hydraulics.units.sewers.results import LaidSection, SewersResults
from reports.language.numbers import formatter

MAX_SECTIONS = 8
# The kinds of manhole that are drawn wider than a pipe.
CHAMBERS = ("PV", "CP", "CR")


@dataclass(frozen=True)
class Stretch:
    """Consecutive sections of a collector, few enough for their figures to fit one drawing."""

    collector: int
    part: int
    parts: int
    ids: Sequence[str]
    from_m: float

    @property
    def title(self) -> Text:
        if self.parts == 1:
            return _("Profile of collector {number}", number=str(self.collector))
        return _(
            "Profile of collector {number}, part {part} of {parts}",
            number=str(self.collector),
            part=self.part,
            parts=self.parts,
        )


def stretches_from(
    results: SewersResults, collector: int, parts: Sequence[Sequence[str]]
) -> Iterator[Stretch]:
    """`parts` are the names of a collector's sections, as it is to be cut."""
    from_m = 0.0
    for part, ids in enumerate(parts, start=1):
        yield Stretch(collector, part, len(parts), ids, from_m)
        from_m += sum(results.sections[name].length_m for name in ids)


def stretches_of(results: SewersResults) -> list[Stretch]:
    """For the memorial: each collector in equal parts."""
    stretches: list[Stretch] = []
    for number, ids in enumerate(results.collectors, start=1):
        count = ceil(len(ids) / MAX_SECTIONS)
        cuts = pairwise(len(ids) * part // count for part in range(count + 1))
        stretches += stretches_from(results, number, [ids[start:end] for start, end in cuts])
    return stretches


def leaving_inverts(pipes: Sequence[LaidSection]) -> list[float]:
    """At each manhole along these pipes. An outlet has none."""
    last = pipes[-1]
    onward = [] if last.step_m is None else [last.invert_down_m - last.step_m]
    return [*(pipe.invert_up_m for pipe in pipes), *onward]


def band_texts(values: Sequence[float], decimals: int) -> list[str]:
    return list(map(formatter(decimals), values))


class Along:
    """What lies along a stretch. It has a manhole at each end of each of its pipes."""

    def __init__(
        self, stretch: Stretch, sections: Mapping[str, BaseSection], results: SewersResults
    ) -> None:
        self.stretch, ids = stretch, stretch.ids
        self.pipes = [results.sections[name] for name in ids]
        self.names = [sections[ids[0]].start, *(sections[name].end for name in ids)]
        self.manholes = [results.manholes[name] for name in self.names]
        self.grounds = [self.pipes[0].ground_up_m, *(pipe.ground_down_m for pipe in self.pipes)]
        self.distances = list(accumulate((pipe.length_m for pipe in self.pipes), initial=0.0))

    def at_manholes(self) -> list[tuple[Text, int, list[str]]]:
        """The upper rows of the band: a heading, the first manhole that has a figure, and those."""
        chainages = [self.stretch.from_m + distance for distance in self.distances]
        return [
            (_("Ground"), 0, band_texts(self.grounds, 3)),
            (_("Arriving invert"), 1, band_texts([p.invert_down_m for p in self.pipes], 3)),
            (_("Leaving invert"), 0, band_texts(leaving_inverts(self.pipes), 3)),
            (_("Depth (m)"), 0, band_texts([m.depth_m for m in self.manholes], 2)),
            (_("Distance (m)"), 0, band_texts(chainages, 2)),
        ]
