"""Find the table in a sheet that was laid out for people: under titles, with a tall header."""

from collections.abc import Sequence

from hydraulics.core.text import _
from projects.importing.reading import Reading, every
from projects.importing.tables import Row, Table, as_text, check_size, filled_width, told_apart
from projects.importing.vocabulary import needs_the_cell_above, recognise
from projects.text.folding import fold
from projects.text.numbers import readings

SEARCHED_ROWS = 60
TALLEST_HEADER = 3


def table_in(file: str, name: str, rows: list[Row], reading: Reading) -> Table:
    """`rows` are the sheet's rows that are not blank, and there is at least one."""
    width = max(filled_width(row.cells) for row in rows)
    check_size(len(rows), width)
    start, end = header_span(rows)
    if start:
        reading.note(
            _(
                "Left out, above the header in row {row}: {titles}.",
                row=str(rows[start].number),
                titles=every(_first_text(row) for row in rows[:start]),
            ),
            name,
        )
    headers = _headers(rows[start:end])
    headers = (headers + [""] * width)[:width]
    # A printed sheet repeats its header, and often its titles, on each page.
    heading = {_outline(row) for row in rows[:end] if not _has_numbers(row)}
    openings = {outline[0] for outline in heading}
    body, repeats = [], []
    for row in rows[end:]:
        if fold(_first_text(row)) in openings and _outline(row) in heading:
            repeats.append(str(row.number))
        else:
            body.append(Row(row.number, [*row.cells[:width], *[""] * (width - len(row.cells))]))
    if repeats:
        reading.note(
            _("Left out, as repeated headers: rows {rows}.", rows=", ".join(repeats)), name
        )
    return Table(file, name, told_apart(headers), body)


def header_span(rows: Sequence[Row]) -> tuple[int, int]:
    """The rows that together name the most known columns, or else the first full row."""
    top = rows[:SEARCHED_ROWS]
    wordy = [not _has_numbers(row) for row in top]
    spans = [
        (start, start + height)
        for height in range(1, TALLEST_HEADER + 1)
        for start in range(len(top) - height + 1)
        if height == 1 or all(wordy[start : start + height])
    ]
    start, end = max(spans, key=lambda span: known_columns(top[span[0] : span[1]]))
    known = known_columns(top[start:end])
    if known < 2:
        filled = [sum(cell != "" for cell in row.cells) for row in top]
        start = next(i for i, count in enumerate(filled) if count > 0.6 * max(filled))
        end, known = start + 1, 0
    # A further row of units or of ends may add no known column, and is still part of the header.
    while end < len(top) and wordy[end] and known_columns(top[start : end + 1]) >= known:
        if not any(cell and needs_the_cell_above(as_text(cell)) for cell in top[end].cells):
            break
        end += 1
    return start, end


def known_columns(header_rows: Sequence[Row]) -> int:
    return len({found.meaning for h in _headers(header_rows) if (found := recognise(h))})


def _headers(rows: Sequence[Row]) -> list[str]:
    width = max(len(row.cells) for row in rows)
    grid = [[*map(as_text, row.cells), *[""] * (width - len(row.cells))] for row in rows]
    headers, spanning = [], [""] * len(rows)
    for cells in zip(*grid, strict=True):
        # A merged cell is stored in its first column only, and spans until another one starts.
        first = next((level for level, cell in enumerate(cells) if cell), len(cells))
        spanning = [*spanning[:first], *cells[first:]] if any(cells) else list(cells)
        headers.append(_best_wording([part for part in dict.fromkeys(spanning) if part]))
    return headers


def _best_wording(parts: list[str]) -> str:
    """Without the upper cells, if they are only the title of a group of columns."""
    for start in range(len(parts)):
        wording = " ".join(parts[start:])
        if recognise(wording) and not (start and needs_the_cell_above(wording)):
            return wording
    return " ".join(parts)


def _has_numbers(row: Row) -> bool:
    return any(isinstance(cell, float) or readings(cell) for cell in row.cells)


def _first_text(row: Row) -> str:
    return next(as_text(cell) for cell in row.cells if cell != "")


def _outline(row: Row) -> tuple[str, ...]:
    return tuple(fold(as_text(cell)) for cell in row.cells if cell != "")
