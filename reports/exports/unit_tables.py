"""All that a unit of any kind has to put in a spreadsheet."""

from collections.abc import Iterable

from hydraulics.core.checks import Check
from hydraulics.core.record import Cell, Column, Table
from hydraulics.core.text import Quantity, _
from reports.document.model import SheetBlock, TableBlock
from reports.exports.network_tables import manholes_table, sections_table
from reports.exports.spreadsheet import csv_bytes, xlsx_bytes
from reports.language.wording import STATUS_WORDS, say_check_title
from reports.units import UnitReport
from reports.units.sewers.report import SewersReport


def unit_xlsx(report: UnitReport) -> bytes:
    return xlsx_bytes(unit_tables(report))


def unit_csv(report: UnitReport) -> bytes:
    """A network's has its sections alone, so that it can be imported."""
    if isinstance(report, SewersReport):
        return csv_bytes(sections_table(report))
    return csv_bytes(*unit_tables(report))


def unit_tables(report: UnitReport) -> list[Table]:
    """Those of its chapter and of its page, then its criteria, its steps and its checks."""
    rows = []
    if isinstance(report, SewersReport):
        rows = [sections_table(report), manholes_table(report)]
    printed = (
        block.table
        for section in report.chapter().walk()
        for block in section.blocks
        if isinstance(block, TableBlock) and not isinstance(block, SheetBlock)
    )
    tables: list[Table] = []
    for table in (*printed, *report.tables.values(), report.criteria()):
        if table and table not in tables:
            tables.append(table)
    steps = (
        (
            s.caption,
            s.symbol.letter,
            Quantity(s.value, "", s.symbol.decimals),
            s.symbol.unit,
            s.source,
        )
        for steps in report.record.steps.values()
        for s in steps
    )
    tables += [steps_table(steps), checks_table(report.listed_checks())]
    return [table for table in (*rows, *tables) if table.rows]


def steps_table(rows: Iterable[tuple[Cell, ...]]) -> Table:
    columns = (
        Column(_("Item")),
        Column(_("Symbol")),
        Column(_("Value"), decimals=3),
        Column(_("Unit of measure")),
        Column(_("Source")),
    )
    return Table(_("Calculated values"), columns, tuple(rows))


def checks_table(checks: Iterable[Check]) -> Table:
    columns = (
        Column(_("Check")),
        Column(_("Value"), decimals=3),
        Column(_("Condition")),
        Column(_("Limit"), decimals=3),
        Column(_("Unit of measure")),
        Column(_("Result")),
        Column(_("Source")),
        Column(_("Remarks")),
    )
    rows: list[tuple[Cell, ...]] = [
        (
            say_check_title(check),
            None if check.value is None else Quantity(check.value, "", check.rule.decimals),
            check.rule.relation,
            Quantity(check.limit, "", check.rule.decimals),
            check.rule.unit,
            STATUS_WORDS[check.status],
            check.rule.source,
            check.message if check.has_remark else None,
        )
        for check in checks
    ]
    return Table(_("Checks"), columns, tuple(rows))
