"""CSV and TSV."""

import csv
import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from io import StringIO
from itertools import islice
from typing import NoReturn

from hydraulics import InputError
from hydraulics.core.text import _
from projects.importing.formats.decoding import check_lines, decode
from projects.importing.formats.files import File
from projects.importing.headers import SEARCHED_ROWS, header_span, known_columns, table_in
from projects.importing.reading import Reading, refuse
from projects.importing.tables import (
    MAX_COLUMNS,
    MAX_ROWS,
    Row,
    Table,
    check_size,
    count_table,
    filled_width,
    tidy,
)
from reports.exports.marks import LIKE_A_FORMULA

MAX_LINE_CHARACTERS = 1_000_000
SEPARATORS = "\t;,|"
_DECLARED = re.compile(r'"?sep=(.)"?[ \t;,]*(?=[\r\n])', re.I)
_SAMPLE_CHARACTERS = 100_000


# How many known columns a header among these rows names.
HeaderScore = Callable[[Sequence[Row]], int]


def read(file: File, reading: Reading) -> list[Table]:
    rows = rows_in(file, reading, lambda rows: known_columns(rows[slice(*header_span(rows))]))
    table = table_in(file.name, file.name, rows, reading)
    start, end = header_span(rows)
    check_widths(file.name, max(len(row.cells) for row in rows[start:end]), rows[end:], reading)
    return [table]


def rows_in(file: File, reading: Reading, score: HeaderScore) -> list[Row]:
    """Those that are not blank, of which there is at least one."""
    text = decode(file, reading)
    check_lines(text)
    if declared := _DECLARED.match(text):
        text = text[declared.end() :]
    if text.lstrip().startswith("<"):
        refuse(_("It is a web page or XML. Open it in a spreadsheet, and save it as XLSX or CSV."))
    sample = text[:_SAMPLE_CHARACTERS]
    separator = max(SEPARATORS, key=lambda each: _merit(sample, each, score))
    _measure(text, separator, reading)
    if not (rows := list(_rows(text, separator))):
        refuse(_("The file is empty."))
    return rows


def _measure(text: str, separator: str, reading: Reading) -> None:
    """A quick pass that keeps nothing."""
    height = width = 0
    for _number, cells in islice(_records(text, separator), MAX_ROWS + 1):
        height, width = height + 1, max(width, filled_width(cells))
    if height > MAX_ROWS:
        refuse(_("A table takes at most {limit} rows.", limit=MAX_ROWS))
    count_table(height, width, reading)


def _rows(text: str, separator: str) -> Iterator[Row]:
    for number, cells in _records(text, separator):
        if any(
            cell.count("\n") > 1 and cell.count(separator) > 4 for cell in cells if "\n" in cell
        ):
            _refuse_as_unclosed(number)
        if any(tidied := [cell and tidy(_unguarded(cell)) for cell in cells]):
            yield Row(number, tidied)


def _records(text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    """Those that hold anything, with their numbers."""
    records = csv.reader(_lines(text), delimiter=separator, skipinitialspace=True)
    number = 0
    try:
        for number, cells in enumerate(records, start=1):
            if any(cells):
                check_size(0, len(cells) if any(cells[MAX_COLUMNS:]) else 0)
                yield number, cells[:MAX_COLUMNS]
    except csv.Error:
        _refuse_as_unclosed(number + 1)


def _lines(text: str) -> Iterator[str]:
    for line in StringIO(text, newline=""):
        if len(line) > MAX_LINE_CHARACTERS:
            refuse(_("A line has more than {limit} characters.", limit=MAX_LINE_CHARACTERS))
        yield line


def _refuse_as_unclosed(row: int) -> NoReturn:
    refuse(_("Row {row} opens a quotation mark that is not closed.", row=str(row)))


def _unguarded(cell: str) -> str:
    """Without the apostrophe that keeps a spreadsheet from evaluating it."""
    return cell[1:] if cell.startswith("'") and LIKE_A_FORMULA.match(cell) else cell


def _merit(sample: str, separator: str, score: HeaderScore) -> tuple[int, int]:
    """The separator that shows the most known columns, or else that cuts the most rows alike."""
    rows: list[Row] = []
    with suppress(InputError):
        rows.extend(islice(_rows(sample, separator), SEARCHED_ROWS))
    widths = Counter(len(row.cells) for row in rows if len(row.cells) > 1)
    if not widths:
        return 0, 0
    return score(rows), max(widths.values())


def check_widths(place: str, width: int, rows: Sequence[Row], reading: Reading) -> None:
    """A separator inside a value shifts the cells after it, which might still read as numbers."""
    for row in rows:
        if any(row.cells[width:]):
            message = _(
                "Row {row} has more cells than the header. Put quotation marks around values that "
                "hold the separator, or give the last column a name.",
                row=str(row.number),
            )
            reading.fault(message, place)
