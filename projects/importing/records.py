"""Read the cells of recognised columns as names, words and numbers in Soleira's units."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from statistics import median
from typing import Any

from hydraulics.core.text import Text, _
from hydraulics.units.sewers.layout import MAX_SECTIONS
from projects.importing.columns import Sheet
from projects.importing.decimal_marks import NumberColumn, marks_of, written
from projects.importing.meanings import DIAMETER, MEANINGS, NAMES, SLOPE, Measure
from projects.importing.reading import Reading, every, some
from projects.importing.tables import Cell, Point, Row, as_text, refuse_too_many_sections
from projects.importing.vocabulary import unit_in
from projects.text.folding import fold

_NO_NAME = frozenset({"", "null", "-", "–", "—"})
_NO_VALUE = _NO_NAME | {"--", "n/a", "n/d", "na", "nan", "none", "\\n"}
_TOTAL = re.compile(r"\b((sub-?)?tota(l|is|ls)|soma|somatorio|sum)\b")
_DATE = re.compile(r"\d{4}-\d\d-\d\d( 00:00:00)?")
_WHOLE = re.compile(r"\d+[.,]0")
_SUMMED = {"length_m", "point_initial_lps", "point_final_lps", "flow_initial_lps", "flow_final_lps"}
_WIDEST_PIPE_M = 5


@dataclass(slots=True, eq=False)
class Record:
    """A section or a manhole as a file gives it. `values` are by meaning, without the blanks.

    `unreadable` are the meanings whose fault has been told. A slope whose cell names no unit is
    kept as written, under "written_slope", until the inverts can show its unit.
    """

    sheet: Sheet
    row: int
    shape: Sequence[Point]
    values: dict[str, Any] = field(default_factory=dict)
    unreadable: tuple[str, ...] = ()

    @property
    def name(self) -> str:
        return str(self.values.get("id", ""))

    @property
    def place(self) -> Text:
        table, row = self.sheet.table.name, str(self.row)
        if name := self.name or self.values.get("collector"):
            return _("{table}, row {row}, “{id}”", table=table, row=row, id=name[:200])
        return _("{table}, row {row}", table=table, row=row)

    def refuse(self, meaning: str, message: Text, reading: Reading) -> None:
        self.values.pop(meaning, None)
        self.unreadable += (meaning,)
        label = MEANINGS[meaning].label
        reading.fault(_("{field}: {message}", field=label, message=message), self.place)


def read_records(sheets: Sequence[Sheet], reading: Reading) -> list[Record]:
    bodies = [(sheet, _body(sheet, reading)) for sheet in sheets if sheet.role != "unknown"]
    if sum(len(rows) for sheet, rows in bodies if sheet.role == "sections") > MAX_SECTIONS:
        refuse_too_many_sections()
    records: list[Record] = []
    numbers: dict[str, list[tuple[str, list[Record], list[Cell]]]] = {}
    for sheet, rows in bodies:
        own = [Record(sheet, row.number, row.shape) for row in rows]
        records += own
        for meaning, index in sorted(sheet.columns.items(), key=lambda item: item[0] != "id"):
            cells = [row.cells[index] for row in rows]
            if not MEANINGS[meaning].measure:
                _read_texts(meaning, own, cells, reading)
            elif own:
                numbers.setdefault(sheet.table.file, []).append((meaning, own, cells))
    for file, columns in numbers.items():
        texts = [_number_column(meaning, cells) for meaning, _own, cells in columns]
        for each in zip(columns, texts, marks_of(file, texts, reading), strict=True):
            _read_numbers(*each[0], each[1], each[2], reading)
    return records


def _body(sheet: Sheet, reading: Reading) -> list[Row]:
    """The rows that are sections or manholes, and not totals, subtitles or footnotes."""
    kept, left_out = [], []
    for row in sheet.table.rows:
        first = next((as_text(cell) for cell in row.cells if cell != ""), "")
        if row.shape or not _is_remark(row, first, sheet):
            kept.append(row)
        else:
            left_out.append(_("row {row} (“{text}”)", row=str(row.number), text=first[:40]))
    if left_out:
        message = _("Left out, as totals or remarks: {rows}.", rows=every(left_out))
        reading.note(message, sheet.table.name)
    return kept


def _is_remark(row: Row, first: str, sheet: Sheet) -> bool:
    filled = {m: row.cells[i] for m, i in sheet.columns.items() if row.cells[i] not in _NO_NAME}
    if "from" in filled and "to" in filled:
        # A careless total adds up numbered manholes too.
        return first.lower().rstrip(":") in ("total", "subtotal", "total geral")
    names = [as_text(filled[meaning]) for meaning in NAMES if meaning in filled]
    if any(_TOTAL.search(fold(text)) for text in (first, *names)):
        return True
    if not names and filled.keys() <= _SUMMED:
        return True
    return len(filled) == 1 and (sheet.role != "manholes" or " " in first)


def _read_texts(meaning: str, records: list[Record], cells: list[Cell], reading: Reading) -> None:
    is_name = meaning in NAMES
    blanks = _NO_NAME if is_name else _NO_VALUE
    # Data tools write a column of whole numbers as 1.0, 2.0 once it has a gap.
    if all(_WHOLE.fullmatch(as_text(cell)) for cell in cells if cell != ""):
        cells = [as_text(cell)[:-2] for cell in cells]
    for record, cell in zip(records, cells, strict=True):
        text = as_text(cell)
        if is_name and _DATE.fullmatch(text):
            message = _(
                "The spreadsheet turned this name into the date {date}. "
                "Format the column as text, and type it again.",
                date=text,
            )
            record.refuse(meaning, message, reading)
        elif text.lower() not in blanks:
            record.values[meaning] = text
    if is_name and (decimals := [as_text(c) for c in cells if isinstance(c, float) and c % 1]):
        message = _(
            "These names are stored as numbers, in which 1.1 and 1.10 are the same: {names}.",
            names=some(dict.fromkeys(decimals)),
        )
        reading.note(message, records[0].sheet.table.name)


def _number_column(meaning: str, cells: list[Cell]) -> NumberColumn:
    measure = MEANINGS[meaning].measure or SLOPE
    texts = (c for c in dict.fromkeys(cells) if isinstance(c, str) and c.lower() not in _NO_VALUE)
    return NumberColumn({text: written(text, measure) for text in texts}, measure)


def _read_numbers(
    meaning: str,
    records: list[Record],
    cells: list[Cell],
    column: NumberColumn,
    mark: str,
    reading: Reading,
) -> None:
    without_unit: dict[Record, float] = {}
    for record, cell in zip(records, cells, strict=True):
        number: float | None
        if isinstance(cell, float):
            number, unit = cell if math.isfinite(cell) else None, None
        elif cell in column.texts:
            values, unit = column.texts[cell]
            other = None if reading.choices.decimal_mark else next(iter(values.values()), None)
            number = values.get(mark, other)
        else:
            continue
        if number is None:
            record.refuse(meaning, _("“{given}” is not a number.", given=str(cell)[:40]), reading)
        elif unit:
            record.values[meaning] = _scaled(number, column.measure.units[unit])
        else:
            without_unit[record] = number
    if without_unit:
        _apply_header_unit(meaning, column.measure, without_unit, reading)


def _apply_header_unit(
    meaning: str, measure: Measure, numbers: dict[Record, float], reading: Reading
) -> None:
    sheet = next(iter(numbers)).sheet
    header = sheet.table.headers[sheet.columns[meaning]]
    unit, factor = unit_in(header), 1.0
    if measure is SLOPE:
        meaning = "written_slope"
    elif unit in measure.units:
        factor = measure.units[unit]
    elif unit and measure.units:
        message = _("The unit of column “{header}” does not suit its meaning.", header=header)
        reading.fault(message, sheet.table.name, "column")
    elif (
        measure is DIAMETER
        and 0 < median(numbers.values()) <= max(numbers.values()) <= _WIDEST_PIPE_M
    ):
        factor = measure.units["m"]
        message = _("Column “{header}” names no unit. Its values are metres.", header=header)
        reading.note(message, sheet.table.name)
    for record, number in numbers.items():
        record.values[meaning] = _scaled(number, factor)


def _scaled(number: float, factor: float) -> float:
    return number if factor == 1 else round(number * factor, 9)
