"""Read the numbers of one file, by the decimal mark that its own cells show."""

import re
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from hydraulics.core.text import Quantity, _
from projects.importing.meanings import Measure
from projects.importing.reading import Reading
from projects.importing.vocabulary import unit_in
from projects.text.numbers import read_with_mark

MARKS = ",."
_WITH_UNIT = re.compile(r"(?:dn|ø|Ø)?\s*(?P<number>.*?[\d.,])\s*(?P<unit>[^\d\s.,]\S*)?", re.I)
_BRACKETED = re.compile(r"\((\d[\d.,]*)\)")


class Written(NamedTuple):
    """A number as text: its value under each mark that can read it, and the unit after it."""

    values: dict[str, float]
    unit: str | None = None

    @property
    def in_doubt(self) -> bool:
        return len(set(self.values.values())) > 1


def written(text: str, measure: Measure) -> Written:
    if values := _values(text):
        return Written(values)
    if len(text) < 50:
        if match := _BRACKETED.fullmatch(text):  # an accountant's negative
            return Written(_values(f"-{match[1]}"))
        if match := _WITH_UNIT.fullmatch(text):
            unit = unit_in(match["unit"] or "")
            if not match["unit"] or unit in measure.units:
                return Written(_values(match["number"]), unit)
    return Written({})


def _values(text: str) -> dict[str, float]:
    return {mark: n for mark in MARKS if (n := read_with_mark(text, mark)) is not None}


class NumberColumn(NamedTuple):
    """The different texts in a column of numbers."""

    texts: Mapping[str, Written]
    measure: Measure


def marks_of(file: str, columns: list[NumberColumn], reading: Reading) -> list[str]:
    """The mark that reads each column's doubtful numbers, such as 1.234."""
    if reading.choices.decimal_mark:
        return [reading.choices.decimal_mark] * len(columns)
    shown = [_shown(column.texts.values()) for column in columns]
    in_file = set().union(*shown) or set().union(*map(_plausible, columns))
    if len(in_file) > 1:
        reading.note(_("Some numbers have a decimal comma, and some a decimal point."), file)
    marks, doubts = [], []
    for column, in_column in zip(columns, shown, strict=True):
        evidence = in_file if len(in_file) == 1 else in_column or _plausible(column)
        marks.append(min(evidence) if len(evidence) == 1 else ".")
        if len(evidence) != 1:
            doubts += [(text, each) for text, each in column.texts.items() if each.in_doubt]
    if doubts:
        text, each = doubts[0]
        message = _(
            "“{text}” may be {small} or {large}, and the other numbers do not show which. "
            "Choose the decimal mark.",
            text=text,
            small=Quantity(min(each.values.values()), decimals=3),
            large=f"{max(each.values.values()):.0f}",
        )
        reading.fault(message, file, "decimal-mark")
    return marks


def _shown(numbers: Iterable[Written]) -> set[str]:
    return {mark for each in numbers if len(each.values) == 1 for mark in each.values}


def _plausible(column: NumberColumn) -> set[str]:
    """A level of 100.950 is not a hundred kilometres."""
    marks = set()
    for each in column.texts.values():
        fitting = [m for m, n in each.values.items() if abs(n) <= column.measure.greatest]
        if each.in_doubt and len(fitting) == 1:
            marks.add(fitting[0])
    return marks
