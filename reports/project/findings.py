"""The checks that a unit does not meet, by rule, with the engineer's justifications."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from hydraulics.core.checks import Check, Miss, Status, worst_status
from hydraulics.core.text import Listing, Text
from hydraulics.project.authorship import Justification, JustifiedValue
from reports.language.wording import say_both_sides
from reports.project.worsening import Reading, worsened
from reports.units import UnitReport


def subject_key(check: Check) -> str:
    return check.subject.key if check.subject else ""


def justified_value(check: Check) -> JustifiedValue:
    """An unmet check, as a justification records it."""
    return JustifiedValue(
        subject=subject_key(check),
        value=check.value,
        limit=check.limit,
        status="fail" if check.status is Status.FAIL else "warn",
    )


class Doubt(NamedTuple):
    """A check that its justification was not written for. `was` is what it was written for."""

    subject: str
    was: Reading | None
    now: Reading
    # False if the justification holds no value of this subject, which may then be just as it was.
    is_worse: bool


@dataclass(frozen=True)
class Finding:
    """Unmet checks of one rule, which one justification covers, or which have none."""

    report: UnitReport
    checks: Sequence[Check]
    justification: Justification | None

    @property
    def rule_id(self) -> str:
        return self.checks[0].rule.id

    @property
    def title(self) -> Listing:
        return Listing(tuple(dict.fromkeys(check.rule.title for check in self.checks)), "; ")

    @property
    def status(self) -> Status:
        return worst_status(check.status for check in self.checks)

    @property
    def subjects(self) -> dict[str, Text | Listing | str]:
        """The label of each by its key."""
        return {subject_key(c): c.subject.label if c.subject else "" for c in self.checks}

    @cached_property
    def doubts(self) -> list[Doubt]:
        """What the engineer must confirm, before the justification counts for it."""
        if self.justification is None or self.justification.written_for is None:
            return []
        recorded: dict[str, list[JustifiedValue]] = {}
        for value in self.justification.written_for:
            recorded.setdefault(value.subject, []).append(value)
        current: dict[str, list[Check]] = {}
        for check in self.checks:
            current.setdefault(subject_key(check), []).append(check)
        return [
            doubt
            for subject, checks in current.items()
            for doubt in _doubts(subject, recorded.get(subject, ()), checks)
        ]


def _doubts(
    subject: str, recorded: Sequence[JustifiedValue], checks: Sequence[Check]
) -> Iterator[Doubt]:
    sides = [(value.value, value.limit, Status(value.status)) for value in recorded]
    if sides == [(check.value, check.limit, check.status) for check in checks]:
        return  # As nearly all are, so they are not put in words.
    earlier = [_reading(replace(checks[0], value=v, limit=at, status=s)) for v, at, s in sides]
    for was, now in worsened(earlier, list(map(_reading, checks)), checks[0].rule.relation):
        yield Doubt(subject, was, now, is_worse=bool(recorded))


def _reading(check: Check) -> Reading:
    return Reading(Miss(check.value, check.limit), check.status, say_both_sides(check))


def findings_of(reports: Iterable[UnitReport]) -> list[Finding]:
    """Failures come first. A justification of a check that now passes is left out."""
    findings = [finding for report in reports for finding in _findings(report)]
    return sorted(findings, key=lambda finding: finding.status is not Status.FAIL)


def _findings(report: UnitReport) -> list[Finding]:
    given = [each for each in report.system.justifications if each.unit == report.id]
    covering = _covering(given)
    groups: dict[str, dict[int | None, list[Check]]] = {}
    for check in report.checks:
        if check.status is not Status.PASS:
            at = covering.get((check.rule.id, subject_key(check)))
            groups.setdefault(check.rule.id, {}).setdefault(at, []).append(check)
    return [
        Finding(report, checks, None if at is None else given[at])
        for of_rule in groups.values()
        for at, checks in of_rule.items()
    ]


def _covering(given: Sequence[Justification]) -> dict[tuple[str, str], int]:
    """Which of them each check and subject goes with: of two, the one that holds its value."""
    covering = {(j.check, subject): at for at, j in enumerate(given) for subject in j.subjects}
    for at, each in enumerate(given):
        recorded = {value.subject for value in each.written_for or ()}.intersection(each.subjects)
        covering |= {(each.check, subject): at for subject in recorded}
    return covering
