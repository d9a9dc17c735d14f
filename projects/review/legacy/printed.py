"""Words and numbers that were frozen as they were printed, in the active language."""

import re
from collections.abc import Sequence
from dataclasses import replace

from hydraulics.core.record import Cell, Column, Table
from hydraulics.core.text import Quantity, Span, Text
from reports.language.numbers import decimal_mark

NO_VALUE = "—"
_TO = "\N{NO-BREAK SPACE}–\N{NO-BREAK SPACE}"
_WHOLE = re.compile(r"-?([0-9]+|[0-9]{1,3}([.,][0-9]{3})+)")
_QUANTITY = re.compile(r"(−?[0-9][0-9.,]*)(?:\xa0([^\xa0]+)|([%°]))?")


def verbatim(words: str) -> Text:
    """A text that is neither translated nor searched for gaps."""
    return Text("{words}", {"words": words})


def quantity_in(text: str) -> Quantity | None:
    """None unless the text is one number, alone or with its unit."""
    if not (found := _QUANTITY.fullmatch(text)):
        return None
    whole, _mark, fraction = found[1].replace("−", "-").partition(decimal_mark())
    if not (_WHOLE.fullmatch(whole) and (fraction.isdigit() or not fraction)):
        return None
    value = float(f"{re.sub('[.,]', '', whole)}.{fraction}")
    return Quantity(value, found[2] or found[3] or "", len(fraction))


def with_numbers(table: Table) -> Table:
    """A table of printed cells with its numbers as numbers, for a spreadsheet."""
    by_column = zip(table.columns, zip(*table.rows, strict=True), strict=False)
    read = [_column(column, list(map(str, cells))) for column, cells in by_column]
    columns, cells = zip(*read, strict=True)
    return replace(table, columns=columns, rows=tuple(zip(*cells, strict=True)))


def _column(column: Column, texts: Sequence[str]) -> tuple[Column, list[Cell]]:
    """Among words, digits are a name, unless that column also has quantities with units."""
    numbers = [each for text in texts for part in text.split(_TO) if (each := quantity_in(part))]
    if column.decimals is None and not any(number.unit for number in numbers):
        return column, [None if text == NO_VALUE else text for text in texts]
    if column.decimals is not None:
        column = replace(column, decimals=max((n.decimals or 0 for n in numbers), default=0))
    return column, list(map(_cell, texts))


def _cell(text: str) -> Cell:
    match [quantity_in(part) for part in text.split(_TO)]:
        case [Quantity() as number]:
            return number
        case [Quantity(low, ""), Quantity(high, "")]:
            return Span(low, high)
    return None if text == NO_VALUE else text
