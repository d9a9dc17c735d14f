"""What a reviewer reads of a revision, frozen with it in every language.

A later version of the program may calculate or word things otherwise, so nothing that is shown of
a revision is calculated again.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from django.conf import settings
from django.utils import translation
from pydantic import TypeAdapter

from hydraulics.budget.estimate import Estimate
from hydraulics.core.checks import Status
from hydraulics.core.record import Cell, Column, Table
from hydraulics.core.text import Quantity, Span
from hydraulics.project.kinds import KINDS
from hydraulics.project.system import System
from projects.models import Revision, RevisionFile
from projects.review.budget_digest import BudgetDigest, budget_digest
from projects.review.used_values import UsedValue, used_values
from reports.document.model import Document
from reports.language.wording import NO_BREAK, NO_VALUE, Phrasebook, say, say_both_sides, say_cell
from reports.project.findings import Finding, findings_of, subject_key
from reports.units import UnitReport


@dataclass(frozen=True)
class Case:
    """One unmet check."""

    subject: str
    label: str
    value: str
    limit: str


@dataclass(frozen=True)
class Unmet:
    """A `Finding` in words."""

    unit_id: str
    unit_title: str
    rule: str
    title: str
    status: Status
    sources: str
    remedy: str
    justification: str
    cases: list[Case]


@dataclass(frozen=True)
class UnitDigest:
    """`rules` and `subjects` name what can be commented on. `printed` has its results by label."""

    kind: str
    title: str
    kind_title: str
    headlines: list[tuple[str, str]]
    rules: dict[str, str]
    subjects: dict[str, str]
    printed: dict[str, str]
    # None in a revision that was frozen with only the values of its `criteria`, by name.
    used: list[UsedValue] | None = None
    criteria: dict[str, tuple[float, ...]] = field(default_factory=dict)


@dataclass(frozen=True)
class Digest:
    units: dict[str, UnitDigest]
    unmet: list[Unmet]
    # None in a revision that was frozen before digests held it.
    budget: BudgetDigest | None = None
    # The heading of each section that has the engineer's own text, by its key.
    headings: dict[str, str] = field(default_factory=dict)


_BY_LANGUAGE = TypeAdapter(dict[str, Digest])
# Enough to tell a finding's causes, where each section has a message of its own.
MAX_REMEDIES = 3


def write_digests(
    system: System, reports: Sequence[UnitReport], made: Estimate, memorial: Document
) -> bytes:
    digests, findings = {}, findings_of(reports)
    for language, _name in settings.LANGUAGES:
        with translation.override(language):
            units = {report.id: _unit(report) for report in reports}
            unmet = [in_words(finding) for finding in findings]
            headings = dict(_headings(system, memorial))
            digests[language] = Digest(units, unmet, budget_digest(system, made), headings)
    return _BY_LANGUAGE.dump_json(digests)


def read_digests(content: bytes) -> dict[str, Digest]:
    return _BY_LANGUAGE.validate_json(content)


def digests_of(revision: Revision) -> dict[str, Digest]:
    return read_digests(revision.read(RevisionFile.Kind.DIGEST))


def digest_of(revision: Revision) -> Digest:
    digests = digests_of(revision)
    return digests.get(translation.get_language() or "") or digests[revision.language]


def in_words(finding: Finding) -> Unmet:
    words, checks = Phrasebook(), finding.checks
    remedies = list(dict.fromkeys(words.say(check.message) for check in checks))
    return Unmet(
        unit_id=finding.report.id,
        unit_title=say(finding.report.title),
        rule=finding.rule_id,
        title=say(finding.title),
        status=finding.status,
        sources="; ".join(dict.fromkeys(words.say(check.rule.source) for check in checks)),
        remedy=" ".join(remedies[:MAX_REMEDIES]),
        justification=finding.justification.text if finding.justification else "",
        cases=[
            Case(subject_key(c), say(c.subject.label) if c.subject else "", *say_both_sides(c))
            for c in checks
        ],
    )


def _headings(system: System, memorial: Document) -> Iterator[tuple[str, str]]:
    for chapter in memorial.chapters:
        for section in (each for each in chapter.walk() if each.key in system.memorial):
            titles = [chapter.title] if section is chapter else [chapter.title, section.title]
            yield section.key, " › ".join(map(say, titles))


def _unit(report: UnitReport) -> UnitDigest:
    words, unit = Phrasebook(), report.unit
    subjects = {c.subject.key: c.subject.label for c in report.checks if c.subject}
    headlines = [(say(label), say(value)) for label, value in report.headlines()]
    return UnitDigest(
        kind=unit.kind,
        title=say(report.title),
        kind_title=say(KINDS[unit.kind].title),
        headlines=headlines,
        rules={check.rule.id: words.say(check.rule.title) for check in report.checks},
        subjects={key: say(label) for key, label in subjects.items()},
        printed=dict(_numbered([*headlines, *_printed(report)])),
        used=used_values(unit, report.results),
    )


def _printed(report: UnitReport) -> Iterator[tuple[str, str]]:
    for table in report.tables.values():
        yield from _cells(table)
    # A network's steps are those of one section, which need not be the same one next time.
    if not hasattr(report.results, "sections"):
        steps = [step for steps in report.record.steps.values() for step in steps]
        # One that is worked for each stage or pipe cannot be told apart, but is in a table.
        uses = Counter(say(step.caption) for step in steps)
        for step in steps:
            if uses[caption := say(step.caption)] == 1:
                yield caption, say(Quantity(step.value, step.symbol.unit, step.symbol.decimals))


def _cells(table: Table) -> Iterator[tuple[str, str]]:
    """A row is named by as many of its first cells as tell it from the others."""
    rows: list[list[str]] = []
    for row in table.rows:
        cells = [_with_unit(cell, column) for cell, column in zip(row, table.columns, strict=True)]
        # A row whose first cell is blank continues the one above.
        rows.append([rows[-1][0], *cells[1:]] if rows and not cells[0] else cells)
    widths = range(1, len(table.columns))
    width = next((w for w in widths if len({tuple(row[:w]) for row in rows}) == len(rows)), 1)
    title, headings = say(table.title), [say(column.heading) for column in table.columns]
    for cells in rows:
        name = ", ".join(cell for cell in cells[:width] if cell not in ("", NO_VALUE))
        for heading, cell in zip(headings[width:], cells[width:], strict=True):
            yield f"{title} › {name} › {heading}", cell


def _with_unit(cell: Cell, column: Column) -> str:
    has_unit = column.unit and isinstance(cell, int | float | Span)
    return say_cell(cell, column) + (NO_BREAK + column.unit if has_unit else "")


def _numbered(figures: Sequence[tuple[str, str]]) -> Iterator[tuple[str, str]]:
    """With a count after each label that has come before."""
    seen: Counter[str] = Counter()
    for label, value in figures:
        seen[label] += 1
        yield label if seen[label] == 1 else f"{label} ({seen[label]})", value
