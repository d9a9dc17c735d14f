"""Small changes to a table, which several chapters make."""

from dataclasses import replace

from hydraulics.core.record import Table


def with_total(table: Table) -> Table:
    """Its last row is its total."""
    return replace(table, bold_rows=table.bold_rows | {len(table.rows) - 1})


def without_empty_columns(table: Table) -> Table:
    """For a table in which a column of dashes would tell the reader nothing."""
    columns = range(len(table.columns))
    kept = [at for at in columns if any(row[at] not in (None, "") for row in table.rows)]
    rows = tuple(tuple(row[at] for at in kept) for row in table.rows)
    return replace(table, columns=tuple(table.columns[at] for at in kept), rows=rows)
