"""A network's calculation sheet, for the memorial."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from hydraulics.core.checks import Check, worst_status
from hydraulics.core.record import Column, Table
from hydraulics.core.text import Listing, Quantity, Text, _
from hydraulics.units.sewers.layout import BaseSection
from hydraulics.units.sewers.reasons import REASON_WORDS, Reason
from hydraulics.units.sewers.results import LaidSection, SewersResults
from reports.document.model import Section, SheetBlock, paragraph
from reports.units.sewers.report import AnySewersReport

REASON_NUMBERS = {reason: number for number, reason in enumerate(Reason, start=1)}

# From a section and its result, what its kind of network has to remark.
Remarks = Callable[[Any, Any], Iterable[Text]]


def sheet_section(
    report: AnySewersReport, figures: Mapping[str, Column], key: Text, remarks: Remarks
) -> Section:
    """`figures` are by the name of a field of the results, and `key` explains their headings."""
    lead = paragraph(key, _key_to_reasons(report.results))
    sheet = _sheet(report, figures, remarks)
    return replace(report.section("sheet", _("Calculation sheet"), lead, sheet), landscape=True)


def _sheet(report: AnySewersReport, figures: Mapping[str, Column], remarks: Remarks) -> SheetBlock:
    """Collector by collector, from upstream."""
    results, unmet = report.results, report.unmet_by_section
    order = [name for collector in results.collectors for name in collector]
    rows = []
    for name in order:
        section, result = report.sections[name], results.sections[name]
        usual = _remarks(section, result, unmet.get(name, ()))
        rows.append(
            (
                name,
                f"{section.start} ({results.manholes[section.start].kind})",
                section.end,
                *(getattr(result, key) for key in figures),
                *(REASON_NUMBERS[reason] for reason in _reasons(result)),
                Listing((*remarks(section, result), *usual), "; "),
            )
        )
    columns = (
        Column(_("Section")),
        Column(_("From")),
        Column(_("To")),
        *figures.values(),
        *(Column(heading, decimals=0) for heading in (_("Why I"), _("Why D"), _("Why z"))),
        Column(_("Remarks")),
    )
    statuses = tuple(worst_status(check.status for check in unmet.get(name, ())) for name in order)
    return SheetBlock(
        "sheet", Table(_("Calculation sheet"), columns, tuple(rows)), statuses=statuses
    )


def _remarks(section: BaseSection, result: LaidSection, unmet: Sequence[Check]) -> Iterator[Text]:
    if section.head:
        yield _("dry head")
    if result.step_m is not None and abs(result.step_m) >= 0.0005:
        height = Quantity(result.step_m, decimals=3)
        yield (
            _("drop {height}", height=height)
            if result.drop_pipe
            else _("step {height}", height=height)
        )
    for check in unmet:
        yield _("{sign} {rule}", sign="×" if check.status == "fail" else "▲", rule=check.rule.title)


def _reasons(result: LaidSection) -> tuple[Reason, Reason, Reason]:
    return result.slope_reason, result.diameter_reason, result.depth_reason


def _key_to_reasons(results: SewersResults) -> Text:
    used = {reason for result in results.sections.values() for reason in _reasons(result)}
    entries = (Listing((n, REASON_WORDS[r]), " – ") for r, n in REASON_NUMBERS.items() if r in used)
    return _(
        "The three columns “Why” tell what set the slope (I), the diameter (D) and the upstream "
        "invert (z): {reasons}. × marks a failed check, and ▲ a warning.",
        reasons=Listing(tuple(entries), "; "),
    )
