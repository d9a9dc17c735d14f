"""The engineer's justifications of unmet checks, as the memorial prints them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from hydraulics.core.record import Column, Table
from hydraulics.core.text import Listing, _
from reports.document.model import Section, TableBlock, paragraph, table_ref
from reports.language.wording import STATUS_WORDS
from reports.project.findings import Finding, findings_of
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
    first, *rest = filter(str.strip, finding.justification.text.splitlines())
    yield Listing((finding.report.title, what), ": "), first
    yield from (("", line) for line in rest)
    if labels := tuple(filter(None, finding.subjects.values())):
        yield "", Listing((_("Applies to: {subjects}.", subjects=Listing(labels, "; ")),))
