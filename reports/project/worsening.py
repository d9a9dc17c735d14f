"""Which unmet checks are worse than they were, of those that share a rule and a subject."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from hydraulics.core.checks import Miss, Status


class Reading(NamedTuple):
    """An unmet check at one time. `printed` is its value and its limit, in words."""

    miss: Miss
    status: Status
    printed: tuple[str, str]

    def is_worse_than(self, earlier: "Reading", relation: str) -> bool:
        """A change too small to be printed is none."""
        if self.status is Status.FAIL and earlier.status is not Status.FAIL:
            return True
        return self.printed != earlier.printed and self.miss.is_worse_than(earlier.miss, relation)


def worsened(
    earlier: Sequence[Reading], later: Sequence[Reading], relation: str
) -> Iterator[tuple[Reading | None, Reading]]:
    """Each later one that no earlier one answers for, after what it was, or None if it is new.

    A subject may have several, as a section has one for each of its obstacles.
    """
    left = sorted(earlier, key=lambda reading: reading.miss.shortfall(relation))
    unanswered = []
    for now in sorted(later, key=lambda reading: -reading.miss.shortfall(relation)):
        if mildest := next((was for was in left if not now.is_worse_than(was, relation)), None):
            left.remove(mildest)
        else:
            unanswered.append(now)
    for now in unanswered:
        yield left.pop() if left else None, now
