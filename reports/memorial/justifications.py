"""The engineer's justifications of unmet checks, as the memorial prints them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from hydraulics.core.record import Column, Table
from hydraulics.core.text import Listing, Text, _
from reports.document.model import Section, TableBlock, paragraph, table_ref
from reports.language.wording import STATUS_WORDS
from reports.project.findings import Doubt, Finding, findings_of
from reports.units import UnitReport


def with_justifications(summary: Section, units: Sequence[UnitReport]) -> Section:
    """They go in a table, which the engineer's own text for the section cannot replace."""
    rows = tuple(row for finding in findings_of(units) for row in _rows(finding))
    if not rows:
        return summary
    lead = _(
        "{table} gives the engineer's justifications for the checks that are not met.",
        table=table_ref("justifications"),
    )
    table = Table(_("Justifications"), (Column(_("Check")), Column(_("Justification"))), rows)
    blocks = (*summary.blocks, paragraph(lead), TableBlock("justifications", table))
    return replace(summary, blocks=blocks)


def _rows(finding: Finding) -> Iterator[tuple[Listing | str, Listing | str]]:
    if finding.justification is None:
        return
    what = _("{check} ({status})", check=finding.title, status=STATUS_WORDS[finding.status])
    first, *rest = _lines(finding, finding.justification.text)
    yield Listing((finding.report.title, what), ": "), first
    yield from (("", line) for line in rest)


def _lines(finding: Finding, text: str) -> Iterator[Listing | str]:
    """The text is left out if all that it was written for has become worse."""
    labels, worse = finding.subjects, [doubt for doubt in finding.doubts if doubt.is_worse]
    uncovered = {doubt.subject for doubt in worse}
    if covered := [label for key, label in labels.items() if key not in uncovered]:
        yield from filter(str.strip, text.splitlines())
        if named := tuple(filter(None, covered)):
            yield Listing((_("Applies to: {subjects}.", subjects=Listing(named, "; ")),))
    if len(worse) < len(finding.doubts):
        yield Listing((_("The engineer has yet to confirm this text for the present values."),))
    if worse:
        cases = Listing(tuple(_case(labels[doubt.subject], doubt) for doubt in worse), "; ")
        message = _(
            "Not justified, since it is worse than when the justification was written: {cases}.",
            cases=cases,
        )
        yield Listing((message,))


def _case(label: Text | Listing | str, doubt: Doubt) -> Listing:
    sides = "{} ({})".format(*doubt.now.printed)
    return Listing((label, sides) if label else (sides,), ", ")
