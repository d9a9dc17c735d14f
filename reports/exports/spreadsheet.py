"""Tables as XLSX and CSV, in the active language. Numbers stay numbers, and text stays text."""

import csv
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from io import BytesIO, StringIO
from math import ceil
from textwrap import wrap

from openpyxl import Workbook
from openpyxl.cell.cell import Cell as SheetCell
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from hydraulics.core.record import Cell, Column, Table
from hydraulics.core.text import Listing, Quantity, Span, _
from reports.exports.marks import APPLICATION, LIKE_A_FORMULA
from reports.language.numbers import decimal_mark, format_for_input
from reports.language.wording import say, say_cell, say_heading

Value = float | str | None
_Filled = tuple[Column, Sequence[Cell]]

_LONGEST_SHEET_NAME = 31
_NOT_IN_SHEET_NAMES = re.compile(r"[\[\]:*?/\\'\s]+")
_WIDEST_COLUMN, _LINE_PT = 60, 15
# How many characters can still be read across A4 upright, A4 on its side, and A3.
_PORTRAIT_WIDTH, _LANDSCAPE_WIDTH, _A3_WIDTH = 110, 200, 330

_BOLD = Font("Calibri", 11, bold=True)
_HEADING_FILL = PatternFill("solid", fgColor="E8EDF2")
_HEADING_RULE = Border(bottom=Side(style="thin"))
_WRAPPED = Alignment(wrap_text=True, vertical="top")


def xlsx_bytes(tables: Sequence[Table]) -> bytes:
    """A workbook with a sheet for each table, whose first row is its header."""
    book = Workbook()
    book.properties.creator = APPLICATION
    for index, (table, name) in enumerate(zip(tables, _sheet_names(tables), strict=True)):
        sheet = book.create_sheet() if index else book.worksheets[0]
        sheet.title = name
        _fill(sheet, _with_spans_apart(table))
    stream = BytesIO()
    book.save(stream)
    return stream.getvalue()


def csv_bytes(*tables: Table) -> bytes:
    """As a spreadsheet in this language expects: with decimal commas, semicolons part the cells.

    Of several tables, each stands under its title and above a blank line.
    """
    mark, stream = decimal_mark(), StringIO()
    writer = csv.writer(stream, delimiter=";" if mark == "," else ",")
    for table in map(_with_units_apart, map(_with_spans_apart, tables)):
        rows: list[Sequence[Value]] = [[*map(say_heading, table.columns)], *_values(table)]
        if len(tables) > 1:
            rows = [[say(table.title)], *rows, []]
        writer.writerows([_csv_text(value, mark) for value in row] for row in rows)
    # Without the byte-order mark, Excel garbles accents.
    return stream.getvalue().encode("utf-8-sig")


def _with_spans_apart(table: Table) -> Table:
    """A range is no number, so its column becomes one for each end."""

    def parts(column: Column, cells: Sequence[Cell]) -> list[_Filled]:
        if not any(isinstance(cell, Span) for cell in cells):
            return [(column, cells)]
        low = replace(column, heading=_("{heading}, least", heading=column.heading))
        high = replace(column, heading=_("{heading}, greatest", heading=column.heading))
        return [
            (low, [cell.low if isinstance(cell, Span) else cell for cell in cells]),
            (high, [cell.high if isinstance(cell, Span) else cell for cell in cells]),
        ]

    return _split(table, parts)


def _with_units_apart(table: Table) -> Table:
    """A CSV has no formats, so quantities with units of their own get a column for them."""

    def parts(column: Column, cells: Sequence[Cell]) -> list[_Filled]:
        units = [cell.unit if isinstance(cell, Quantity) else "" for cell in cells]
        has_own = not set(units) <= {"", column.unit}
        return [(column, cells), *([(Column(_("Unit of measure")), units)] if has_own else [])]

    return _split(table, parts)


def _split(table: Table, parts: Callable[[Column, Sequence[Cell]], list[_Filled]]) -> Table:
    if not table.rows:
        return table
    by_column = zip(table.columns, zip(*table.rows, strict=True), strict=True)
    columns, cells = zip(*(part for pair in by_column for part in parts(*pair)), strict=True)
    return replace(table, columns=columns, rows=tuple(zip(*cells, strict=True)))


def _values(table: Table) -> Iterator[list[Value]]:
    for row in table.rows:
        yield [_value(cell, column) for cell, column in zip(row, table.columns, strict=True)]


def _value(cell: Cell, column: Column) -> Value:
    match cell:
        case None:
            return None
        case Quantity(number):
            return _value(number, column)
        case int() | float():
            # Short of the noise of binary fractions, and enough to keep a design on its limits.
            return float(f"{cell:.14g}")
        case _:
            return say_cell(cell, column) or None


def _csv_text(value: Value, mark: str) -> str:
    if isinstance(value, str):
        return f"'{value}" if LIKE_A_FORMULA.match(value) else value
    return "" if value is None else format_for_input(value, mark)


def _sheet_names(tables: Sequence[Table]) -> Iterator[str]:
    taken = {"history"}  # Excel keeps this one for itself
    for table in tables:
        title = _NOT_IN_SHEET_NAMES.sub(" ", say(table.title)).strip() or "-"
        name, copy = title[:_LONGEST_SHEET_NAME].strip(), 1
        while name.casefold() in taken:
            copy += 1
            name = f"{title[: _LONGEST_SHEET_NAME - len(str(copy)) - 1].strip()} {copy}"
        taken.add(name.casefold())
        yield name


def _fill(sheet: Worksheet, table: Table) -> None:
    rows = list(_values(table))
    widths = [_width(column, [row[i] for row in rows]) for i, column in enumerate(table.columns)]
    for index, (column, width) in enumerate(zip(table.columns, widths, strict=True), start=1):
        sheet.column_dimensions[get_column_letter(index)].width = width
        cell = _put(sheet, 1, index, say_heading(column))
        cell.font, cell.fill, cell.border = _BOLD, _HEADING_FILL, _HEADING_RULE
        side = "left" if column.decimals is None else "right"
        cell.alignment = Alignment(horizontal=side, vertical="center", wrap_text=True)
    for number, (values, cells) in enumerate(zip(rows, table.rows, strict=True), start=2):
        for index, value in enumerate(values):
            if value is None:
                continue
            cell = _put(sheet, number, index + 1, value)
            if number - 2 in table.bold_rows:
                cell.font = _BOLD
            if not isinstance(value, str):
                cell.number_format = _number_format(cells[index], table.columns[index])
            elif len(value) > widths[index]:
                cell.alignment = _WRAPPED
    _add_notes(sheet, table, sum(widths))
    headings = zip(map(say_heading, table.columns), widths, strict=True)
    sheet.row_dimensions[1].height = 4 + _LINE_PT * max(len(wrap(h, w - 2)) for h, w in headings)
    sheet.freeze_panes = "B2"
    _set_up_printing(sheet, say(table.title), sum(widths))


def _put(sheet: Worksheet, row: int, column: int, value: float | str) -> SheetCell:
    cell = sheet.cell(row, column, value)
    if isinstance(value, str):
        # openpyxl takes "=…" for a formula and "#N/A" for an error.
        cell.data_type = "s"
        if LIKE_A_FORMULA.match(value):
            cell.quotePrefix = True
    return cell


def _number_format(cell: Cell, column: Column) -> str:
    """A quantity's own unit is shown by the format, so that the cell is still a number."""
    decimals, unit = column.decimals, ""
    if isinstance(cell, Quantity):
        decimals, unit = cell.decimals, cell.unit.replace('"', "")
    digits = "General"
    if decimals is not None:
        digits = f"#,##0.{'0' * decimals}" if decimals else "0"
    return f'{digits}" {unit}"' if unit else digits


def _width(column: Column, values: Sequence[Value]) -> int:
    texts = (v if isinstance(v, str) else f"{v:,.{column.decimals or 3}f}" for v in values if v)
    words = say_heading(column).split()
    longest = max((len(text) for text in (*texts, *words)), default=0)
    return min(_WIDEST_COLUMN, max(longest, len(say_heading(column)) // 3) + 3)


def _add_notes(sheet: Worksheet, table: Table, width: int) -> None:
    notes = [say(table.note)] if table.note else []
    if table.sources:
        notes.append(f"{say(_('Source'))}: {say(Listing(table.sources, '; '))}.")
    for row, note in enumerate(notes, start=len(table.rows) + 3):
        cell = _put(sheet, row, 1, note)
        cell.font, cell.alignment = Font("Calibri", 10, italic=True), _WRAPPED
        sheet.merge_cells(start_row=row, end_row=row, start_column=1, end_column=len(table.columns))
        # No spreadsheet fits the height of merged cells by itself.
        sheet.row_dimensions[row].height = _LINE_PT * (len(note) // width + 1)


def _set_up_printing(sheet: Worksheet, title: str, width: int) -> None:
    page = sheet.page_setup
    page.paperSize = sheet.PAPERSIZE_A3 if width > _LANDSCAPE_WIDTH else sheet.PAPERSIZE_A4
    page.orientation = "landscape" if width > _PORTRAIT_WIDTH else "portrait"
    page.fitToWidth, page.fitToHeight = ceil(width / _A3_WIDTH), 0
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    sheet.page_margins.left = sheet.page_margins.right = 0.5
    sheet.print_title_rows, sheet.print_title_cols = "1:1", "A:A"
    sheet.print_options.gridLines = True
    if sheet.oddHeader is not None and sheet.oddFooter is not None:
        # A header holds 255 characters, and an ampersand starts a code.
        sheet.oddHeader.left.text = title[:120].replace("&", "&&")
        sheet.oddFooter.right.text = "&P / &N"
