"""What every format is read into: named columns over numbered rows."""

import unicodedata
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, NoReturn

from hydraulics.core.text import _
from hydraulics.units.sewers.layout import MAX_MANHOLES, MAX_SECTIONS
from projects.importing.reading import Reading, refuse

MAX_COLUMNS = 256
# The longest table is that of manholes, with its titles and repeated headers.
MAX_ROWS = MAX_MANHOLES + 10_000
# Of all the tables of one reading. A vertex counts as two cells.
MAX_CELLS, MAX_COLUMNS_IN_ALL = 8_000_000, 3000

# A float is a number that the file stores as one, so no decimal mark is in doubt.
Cell = str | float
Point = tuple[float, float]

_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u2060\x1a\x00"))


class Row(NamedTuple):
    """`shape` is the row's geometry: one point for a manhole, and more for a section."""

    number: int
    cells: Sequence[Cell]
    shape: Sequence[Point] = ()


@dataclass
class Table:
    """Every row has a cell for each header.

    `suggested` holds meanings, by header, for columns that a format made up. Those that stand for
    ground levels count only where nothing else gives any.
    """

    file: str
    name: str
    headers: list[str]
    rows: list[Row]
    suggested: Mapping[str, str] = field(default_factory=dict)
    from_workbook: bool = False


def tidy(text: str) -> str:
    """Without what cannot be seen, or what keeps a spreadsheet from taking it for a number."""
    if not text.isascii() or not text.isprintable():
        text = " ".join(unicodedata.normalize("NFC", text).translate(_INVISIBLE).split())
    text = text.strip()
    if text.startswith('="') and text.endswith('"'):
        return text[2:-1]
    return text[1:] if text.startswith("'") and text[1:2].isdigit() else text


def as_cell(value: object) -> Cell:
    match value:
        case None:
            return ""
        case str():
            return tidy(value)
        case float():
            return value
        case int() if not isinstance(value, bool) and abs(value) < 2**53:
            return float(value)
    return str(value)


def as_text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else f"{cell:.15g}"


def filled_width(cells: Sequence[Cell]) -> int:
    """Up to the last that is not blank."""
    end = len(cells)
    while end and cells[end - 1] == "":
        end -= 1
    return end


def told_apart(headers: Iterable[str]) -> list[str]:
    """A header that is blank or repeated gets its column's number, so that it can be named."""
    names = list(headers)
    uses = Counter(names)
    return [
        name if name and uses[name] == 1 else f"{name} #{number}".strip()
        for number, name in enumerate(names, start=1)
    ]


def refuse_too_many_sections() -> NoReturn:
    refuse(_("A network takes at most {limit} sections.", limit=MAX_SECTIONS))


def check_size(rows: int, columns: int = 0) -> None:
    if rows > MAX_ROWS:
        refuse_too_many_sections()
    if columns > MAX_COLUMNS:
        refuse(_("A table takes at most {limit} columns.", limit=MAX_COLUMNS))


def check_cells(count: int) -> None:
    if count > MAX_CELLS:
        refuse(_("The tables take at most {limit} cells together.", limit=MAX_CELLS))


def count_cells(count: int, reading: Reading) -> None:
    reading.cells += count
    check_cells(reading.cells)


def count_table(rows: int, columns: int, reading: Reading) -> None:
    """Before it is laid out, since a small file can describe a vast table."""
    check_size(rows, columns)
    count_cells(rows * columns, reading)
    reading.columns += columns
    if reading.columns > MAX_COLUMNS_IN_ALL:
        refuse(_("The tables take at most {limit} columns together.", limit=MAX_COLUMNS_IN_ALL))
