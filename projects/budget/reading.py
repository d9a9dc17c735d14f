"""From a spreadsheet to the lines of a price list."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from hydraulics import InputError
from hydraulics.core.fields import UNPRINTABLE
from hydraulics.core.text import Listing, Text, _
from hydraulics.project.budget_inputs import MAX_DESCRIPTION, MAX_PRICE
from projects.budget.layout import Layout, base_date_in, layout_of, month_in
from projects.importing.decimal_marks import NumberColumn, marks_of, written
from projects.importing.formats import File, check_limits, delimited, reader_of, workbooks
from projects.importing.meanings import Measure
from projects.importing.reading import Reading, every, placed, refuse, some
from projects.importing.tables import Cell, Row, as_text

SUFFIXES = (".xlsx", ".xlsm", ".xls", ".ods", ".csv", ".tsv", ".txt")
MAX_LINES = 100_000
_TOO_LONG = _("A price list takes at most {limit} lines.", limit=MAX_LINES)
_MONEY = Measure({}, MAX_PRICE)
_NO_PRICE = re.compile(r"[-–—]*|n/?d|n/a|s/? ?preço|sem (preço|custo)", re.I)
# A program took the code for a number. Short ones, such as 1.0, number the groups of a list.
_AS_A_FLOAT = re.compile(r"(?<=\d{3})[.,]0$")
_COLUMN_NAMES = {
    "code": _("Code"),
    "description": _("Description"),
    "unit": _("Unit"),
    "price": _("Price"),
}


class Entry(NamedTuple):
    code: str
    description: str
    unit: str
    price: float | None
    base_date: str


class Sheet(NamedTuple):
    name: str
    rows: list[Row]
    layout: Layout


@dataclass
class ListReading(Reading):
    """`price_column` and `base_date` are the engineer's. `price_columns` are those on offer."""

    price_column: str = ""
    base_date: str = ""
    price_columns: list[str] = field(default_factory=list)


def read_price_list(file: File, reading: ListReading) -> list[Entry]:
    """Good only if `reading` is left with no faults."""
    entries: dict[str, Entry] = {}
    try:
        for sheet in _chosen(_sheets(file, reading), reading):
            for number, entry in _entries(sheet, reading):
                if entries.setdefault(entry.code, entry) != entry:
                    reading.fault(_repeated(number, entry.code), sheet.name)
    except InputError as error:
        reading.faults += error.faults
    unpriced = [code for code, entry in entries.items() if entry.price is None]
    if len(entries) > MAX_LINES:
        reading.fault(_TOO_LONG)
    elif len(unpriced) == len(entries) and not reading.faults:
        reading.fault(_("No line under the header has a price."))
    elif unpriced:
        reading.note(_("Listed without a price: {codes}.", codes=some(unpriced)))
    return list(entries.values())


def _sheets(file: File, reading: Reading) -> list[Sheet]:
    check_limits([len(file.content)])
    if file.suffix not in ("", *SUFFIXES):
        refuse(_("This kind of file is not read. Use one of: {kinds}.", kinds=" ".join(SUFFIXES)))
    if reader_of(file) == "workbooks":
        # A reading of its own, so that only those sheets which are lists are offered.
        found = list(workbooks.rows_by_sheet(file, whole := Reading()))
        reading.faults += whole.faults
    else:
        found = [
            ("", delimited.rows_in(file, reading, lambda rows: 4 - len(layout_of(rows).missing)))
        ]
    sheets = [Sheet(name, rows, layout_of(rows)) for name, rows in found]
    missing = min((sheet.layout.missing for sheet in sheets), key=len, default=[*_COLUMN_NAMES])
    if missing:
        message = _(
            "No header names these columns: {columns}. A price list needs a code, a description, "
            "a unit and a price.",
            columns=every(_COLUMN_NAMES[key] for key in missing),
        )
        refuse(message)
    return [sheet for sheet in sheets if not sheet.layout.missing]


def _chosen(sheets: list[Sheet], reading: ListReading) -> list[Sheet]:
    """Which taxes and which state apply is never guessed."""
    offered = (name for s in sheets if len(s.layout.prices) > 1 for name in s.layout.prices)
    reading.price_columns = list(dict.fromkeys(offered))
    if len(sheets) > 1:
        sheets = [sheet for sheet in sheets if reading.uses(sheet.name, by_default=False)]
    if not sheets:
        reading.fault(_("Several sheets hold prices. Choose which to import."), choice="sheet")
    if reading.price_columns and not reading.price_column:
        refuse(_("Several columns hold prices. Choose which to import."), "price-column")
    return sheets


def _entries(sheet: Sheet, reading: ListReading) -> Iterator[tuple[int, Entry]]:
    layout, rows = sheet.layout, sheet.rows
    at = layout.columns | {"price": _price_column(sheet, reading)}
    header = rows[layout.header].cells
    lines = []
    for row in rows[layout.header + 1 :]:
        cells = {key: row.cells[i] if i < len(row.cells) else "" for key, i in at.items()}
        # Headings of groups, totals and repeated headers are no lines.
        is_line = cells["unit"] != "" or "" not in (cells["code"], cells["price"])
        if is_line and cells["unit"] != header[at["unit"]]:
            lines.append((row, cells))
    if len(lines) > MAX_LINES:
        refuse(_TOO_LONG)
    if not sheet.name:
        delimited.check_widths("", len(header), [row for row, _cells in lines], reading)
    prices = _prices([cells["price"] for _row, cells in lines], sheet.name, reading)
    usual_date = base_date_in(rows[: layout.header]) or reading.base_date
    if not usual_date and "base_date" not in at:
        refuse(_("The file does not give its base date. Type it."), "base-date")
    if reading.base_date and usual_date != reading.base_date:
        reading.note(_("The file gives its own base date, and that one is kept."), sheet.name)
    for row, cells in lines:
        dated = cells.get("base_date", "")
        base_date = usual_date if dated == "" else month_in(dated)
        texts = (
            UNPRINTABLE.sub("", as_text(cells[key])).strip()
            for key in ("code", "description", "unit")
        )
        code, description, unit = texts
        code = _AS_A_FLOAT.sub("", code)
        entry = Entry(
            code, description[:MAX_DESCRIPTION], unit, prices.get(cells["price"]), base_date or ""
        )
        if problem := _problem(entry, cells, is_read=cells["price"] in prices):
            place = _("Row {row}, “{name}”", row=str(row.number), name=(code or description)[:40])
            reading.fault(problem, placed(sheet.name, place))
        else:
            yield row.number, entry


def _price_column(sheet: Sheet, reading: ListReading) -> int:
    prices = sheet.layout.prices
    if len(prices) > 1 and reading.price_column not in prices:
        message = _(
            "“{sheet}” has no column “{name}”.", sheet=sheet.name, name=reading.price_column
        )
        refuse(message, "price-column")
    return prices.get(reading.price_column, next(iter(prices.values())))


def _prices(cells: Sequence[Cell], place: str, reading: Reading) -> dict[Cell, float | None]:
    """By cell, for those that can be read. A zero is how lists write that they have no price."""
    texts = {cell: cell.replace("R$", "").strip() for cell in cells if isinstance(cell, str)}
    numbers = {cell: written(text, _MONEY) for cell, text in texts.items()}
    (mark,) = marks_of(place, [NumberColumn(numbers, _MONEY)], reading)
    prices: dict[Cell, float | None] = {c: c or None for c in cells if isinstance(c, float)}
    for cell, (values, _unit) in numbers.items():
        if _NO_PRICE.fullmatch(texts[cell]):
            prices[cell] = None
        elif mark in values or (values and not reading.choices.decimal_mark):
            prices[cell] = values.get(mark, next(iter(values.values()))) or None
    return prices


def _problem(entry: Entry, cells: dict[str, Cell], *, is_read: bool) -> Text | None:
    if blank := [name for key, name in _COLUMN_NAMES.items() if getattr(entry, key) == ""]:
        return _("These cells are blank: {columns}.", columns=Listing(tuple(blank)))
    if max(len(entry.code), len(entry.unit)) > 200:
        return _("Must have at most {limit} characters.", limit=200)
    if not is_read or not 0 <= (entry.price or 0) <= MAX_PRICE:
        return _("“{given}” is not a price.", given=as_text(cells["price"])[:40])
    if not entry.base_date:
        given = as_text(cells["base_date"])[:40]
        return _("“{given}” is not a base date. Write it as MM/YYYY.", given=given)
    return None


def _repeated(row: int, code: str) -> Text:
    if code == "0":
        refuse(
            _(
                "The codes are formulas that were saved without their values. Open the file in a "
                "spreadsheet, recalculate it and save it again."
            )
        )
    return _(
        "Row {row} repeats code “{code}”, with another description or price.",
        row=str(row),
        code=code,
    )
