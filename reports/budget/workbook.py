"""The budget as the sheets of a workbook."""

from dataclasses import replace

from hydraulics.budget.estimate import Estimate, estimate
from hydraulics.core.record import Column, Table
from hydraulics.core.text import _
from hydraulics.project.calculation import Outcomes
from hydraulics.project.system import System
from reports.budget import tables, words
from reports.budget.schedule import schedule_table

LINE_COLUMNS = (
    *(Column(_("Item")), Column(_("Stage")), Column(_("Works"))),
    *tables.PRICED_COLUMNS,
    *(Column(_("Base date")), Column(_("Source"))),
)


def budget_tables(system: System, outcomes: Outcomes) -> list[Table]:
    """None if nothing is built. The first is the whole budget, which is what a CSV holds."""
    made = estimate(system, outcomes)
    if not made.lines:
        return []
    notes = words.price_notes(made.used_prices)
    if made.cost.unpriced and made.cost.total is not None:
        notes.append(words.left_out(made.cost.unpriced))
    sheets = [
        replace(_every_line(system, made), note=words.run_on(notes)),
        replace(tables.summary(system, made), note=words.run_on(notes)),
        *(schedule_table(system, schedule) for schedule in made.schedules),
        tables.prices(made),
        tables.assumptions(made),
    ]
    return [sheet for sheet in sheets if sheet.rows]


def _every_line(system: System, made: Estimate) -> Table:
    """With no subtotals among the lines, so that a spreadsheet can filter and sum them."""
    titles = words.unit_titles(system)
    rows = tuple(
        (
            number,
            system.stages[line.stage - 1].name,
            titles[line.unit_id],
            *tables.priced_cells(line),
            *words.origin_cells(line.rate.prices),
        )
        for _group, own in tables.numbered(made.lines)
        for number, line in own
    )
    return Table(_("Budget"), LINE_COLUMNS, rows)
