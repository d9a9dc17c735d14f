"""The signs with which a profile marks the checks that are not met, and the key to them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from string import ascii_letters
from typing import NamedTuple, Self

from hydraulics.core.checks import Check, Status, worst_status
from hydraulics.core.text import Listing, Text
from reports.language.wording import STATUS_WORDS

SIGNS = {Status.FAIL: "×", Status.WARN: "▲"}


class Spot(NamedTuple):
    """An unmet check of something at a point of a section, such as an outlet."""

    section: str
    at_m: float
    check: Check


@dataclass(frozen=True)
class Marks:
    """Those of one stretch. A mark is a sign for the status, and a letter for each rule."""

    by_section: Mapping[str, Sequence[Check]]
    spots: Sequence[Spot]
    letters: Mapping[tuple[Status, Text], str]

    @classmethod
    def along(
        cls, ids: Sequence[str], unmet: Mapping[str, Sequence[Check]], spots: Sequence[Spot] = ()
    ) -> Self:
        """Failures come first. Numbers would pass for those of the sheet's rows."""
        own = {name: unmet[name] for name in ids if name in unmet}
        spots = [spot for spot in spots if spot.section in ids]
        checks = [*(c for each in own.values() for c in each), *(spot.check for spot in spots)]
        rules = dict.fromkeys((s, c.rule.title) for s in SIGNS for c in checks if c.status is s)
        return cls(own, spots, dict(zip(rules, ascii_letters, strict=False)))

    def status_of(self, section: str) -> Status:
        return worst_status(check.status for check in self.by_section.get(section, ()))

    def mark(self, checks: Sequence[Check]) -> str:
        """Such as "×a ×b ▲c"."""
        rules = {(check.status, check.rule.title) for check in checks}
        return " ".join(
            SIGNS[rule[0]] + letter for rule, letter in self.letters.items() if rule in rules
        )

    def legend(self) -> Iterator[tuple[Status, Listing]]:
        """Such as "×a Cover: Fails"."""
        for (status, title), letter in self.letters.items():
            verdict = Listing((title, STATUS_WORDS[status]), ": ")
            yield status, Listing((SIGNS[status] + letter, verdict), " ")
