"""A stage's schedule, as a table."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

from hydraulics.budget.schedule import Schedule
from hydraulics.core.record import Cell, Column, Table
from hydraulics.core.text import _
from hydraulics.project.system import System
from reports.budget import words

MONTHS_ON_A_PAGE = 5
_NAMING_COLUMNS = (Column(_("Works")), words.MEASURE)


def schedule_table(system: System, schedule: Schedule) -> Table:
    """Two rows for each unit: the share of it that is built in each month, and what that costs."""
    titles, months = words.unit_titles(system), schedule.months
    rows: list[tuple[Cell, ...]] = []
    for activity in schedule.activities:
        shares = [100 * share or None for share in activity.shares]
        amounts = _amounts(activity.amounts, months)
        title = words.total_label(titles[activity.unit_id], activity.cost)
        rows.append((title, "%", *shares))
        rows.append(("", "R$", *(a if s else None for a, s in zip(amounts, shares, strict=True))))
    if any(schedule.pipe_m):
        rows.append((_("Pipe laid"), "m", *(length or None for length in schedule.pipe_m)))
    totals = frozenset([len(rows), len(rows) + 1])
    rows.append((_("In the month"), "R$", *_amounts(schedule.amounts, months)))
    rows.append((_("Accumulated"), "R$", *_amounts(schedule.accumulated, months)))
    if so_far := schedule.accumulated_shares:
        rows.append(("", "%", *(100 * share for share in so_far)))
    columns = (Column(_("Month {number}", number=n + 1), decimals=2) for n in range(months))
    partial = any(activity.cost.unpriced for activity in schedule.activities)
    return Table(
        _("Schedule: {stage}", stage=system.stages[schedule.stage - 1].name),
        (*_NAMING_COLUMNS, *columns),
        tuple(rows),
        _("The amounts leave out the items that have no price.") if partial else None,
        bold_rows=totals,
    )


def _amounts(amounts: Iterable[Decimal] | None, months: int) -> Sequence[Cell]:
    return [words.NO_PRICE] * months if amounts is None else [float(each) for each in amounts]


def page_wide(table: Table) -> Iterator[Table]:
    """A schedule's table, cut into as many as fit a page."""
    naming = len(_NAMING_COLUMNS)
    for start in range(naming, len(table.columns), MONTHS_ON_A_PAGE):
        part = slice(start, start + MONTHS_ON_A_PAGE)
        yield replace(
            table,
            title=table.title if start == naming else _("{title} (continued)", title=table.title),
            columns=(*_NAMING_COLUMNS, *table.columns[part]),
            rows=tuple((*row[:naming], *row[part]) for row in table.rows),
        )
