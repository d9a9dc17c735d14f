"""The checks that a unit does not meet, by rule, with the engineer's justifications."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from hydraulics.core.checks import Check, Status, worst_status
from hydraulics.core.text import Listing, Text
from hydraulics.project.authorship import Justification
from reports.units import UnitReport


def subject_key(check: Check) -> str:
    return check.subject.key if check.subject else ""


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


def findings_of(reports: Iterable[UnitReport]) -> list[Finding]:
    """Failures come first. A justification of a check that now passes is left out."""
    findings = [finding for report in reports for finding in _findings(report)]
    return sorted(findings, key=lambda finding: finding.status is not Status.FAIL)


def _findings(report: UnitReport) -> list[Finding]:
    given = [each for each in report.system.justifications if each.unit == report.id]
    covering = {(j.check, subject): at for at, j in enumerate(given) for subject in j.subjects}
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
