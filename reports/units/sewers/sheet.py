"""A network's calculation sheet, for the memorial."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from hydraulics.core.checks import Check, worst_status
from hydraulics.core.printed import LENGTH_ROUNDING_M, LEVEL_ROUNDING_M, SLOPE_ROUNDING
from hydraulics.core.record import Column, Table
from hydraulics.core.text import Listing, Quantity, Text, _
from hydraulics.units.sewers.layout import BaseSection
from hydraulics.units.sewers.reasons import REASON_WORDS, Reason
from hydraulics.units.sewers.results import LaidSection, SewersResults
from reports.document.model import Section, SheetBlock, paragraph
from reports.language.numbers import decimals_to_tell_apart
from reports.units.sewers.marks import SIGNS
from reports.units.sewers.report import AnySewersReport

REASON_NUMBERS = {reason: number for number, reason in enumerate(Reason, start=1)}

# From a section and its result, what its kind of network has to remark.
Remarks = Callable[[Any, Any], Iterable[Text]]


def sheet_section(
    report: AnySewersReport, figures: Mapping[str, Column], key: Text, remarks: Remarks
) -> Section:
    """`figures` are by the name of a field of the results, and `key` explains their headings."""
    lead = paragraph(key, _key_to_reasons(report.results), *_allowance(report))
    sheet = _sheet(report, figures, remarks)
    return replace(report.section("sheet", _("Calculation sheet"), lead, sheet), landscape=True)


def _sheet(report: AnySewersReport, figures: Mapping[str, Column], remarks: Remarks) -> SheetBlock:
    """Collector by collector, from upstream."""
    results, unmet = report.results, report.unmet_by_section
    close = report.within_rounding_by_section
    order = [name for collector in results.collectors for name in collector]
    rows = []
    for name in order:
        section, result = report.sections[name], results.sections[name]
        usual = _remarks(section, result, [*unmet.get(name, ()), *close.get(name, ())])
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


def _remarks(section: BaseSection, result: LaidSection, checks: Sequence[Check]) -> Iterator[Text]:
    if section.head:
        yield _("dry head")
    if step_m := result.printed_step_m:
        height = Quantity(step_m, decimals=3)
        yield (
            _("drop {height}", height=height)
            if result.drop_pipe
            else _("step {height}", height=height)
        )
    for check in checks:
        if check.is_within_rounding:
            yield _("{rule} met within rounding", rule=check.rule.title)
        else:
            yield _("{sign} {rule}", sign=SIGNS[check.status], rule=_told_apart(check))


def _told_apart(check: Check) -> Text | Listing:
    """Its title, with its value if it is a miss that the sheet's digits would hide."""
    rule = check.rule
    if check.value is None:
        return rule.title
    decimals = decimals_to_tell_apart(check.value, check.limit, rule.decimals)
    if decimals == rule.decimals:
        return rule.title
    return Listing((rule.title, Quantity(check.value, rule.unit, decimals)), " ")


def _allowance(report: AnySewersReport) -> Iterator[Text]:
    if any(result.allowance for result in report.results.sections.values()):
        yield _(
            "Inverts and slopes that were given are taken as rounded, as printed ones are: levels "
            "by up to {level}, lengths by up to {length} and slopes by up to {slope}. A check that "
            "misses its limit by less than these explain is taken as met.",
            level=Quantity(LEVEL_ROUNDING_M * 1000, "mm"),
            length=Quantity(LENGTH_ROUNDING_M * 1000, "mm"),
            slope=Quantity(SLOPE_ROUNDING, "m/m"),
        )
    if report.within_rounding_by_section:
        yield _("The remarks name each such check.")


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
