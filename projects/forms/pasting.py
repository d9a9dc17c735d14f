"""Cells pasted into a form's table. Whatever has to be inferred about them is told."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from itertools import zip_longest

from django.http import QueryDict
from django.utils.translation import get_language

from hydraulics.core.faults import Path, RefusedValueError
from hydraulics.core.text import Listing, Text, _
from projects.forms.headings import Heading, HeadingReader
from projects.forms.model_form import InputsForm
from projects.forms.parts import Grid
from projects.forms.schema import Spec
from projects.text.folding import fold
from projects.text.numbers import read_typed, readings
from reports.language.numbers import format_for_input
from reports.language.wording import say

MAX_PASTED_ROWS = 200
TALLEST_HEADER = 2
_STARTS_AS_NUMBER = re.compile(r"[+\-−]?[.,]?[0-9]")
_NO_VALUE = re.compile(r"\W*(n\W?[ad]\W*)?")
_DAY_FIRST = re.compile(r"([0-9]{1,2})/([0-9]{1,2})/([0-9]{4})")

Line = list[str]


@dataclass(frozen=True)
class Block:
    """Pasted cells as form entries, and the rows that the list at `path` needs to hold them.

    `path` is None for a table whose rows are fixed.
    """

    path: Path | None
    row_count: int
    entries: QueryDict
    notes: Sequence[Text]


def place_block(form: InputsForm, at: str, text: str) -> Block:
    """From the input named `at`, to the right and down. Raises `RefusedValueError` to say why not.

    Under headings that name them, the columns may come in any order.
    """
    grid, first_row, first_column = _cell_at(form, at)
    ahead = grid.columns[first_column:]
    headings, lines = _split(_lines_of(text), HeadingReader(grid.columns), ahead)
    room = MAX_PASTED_ROWS if grid.list_name else len(grid.rows) - first_row
    if len(lines) > room:
        message = _(
            "It has {count} rows, and there is room for {room}.", count=len(lines), room=room
        )
        raise RefusedValueError(message)
    entries, notes = QueryDict(mutable=True), list[Text]()
    targets = _targets(headings, ahead, max(map(len, lines)))
    for place, (column, heading) in enumerate(zip_longest(targets, headings)):
        if heading and heading.text:
            notes.append(_reading_of(heading, column))
        cells = {row: line[place] for row, line in enumerate(lines, first_row) if place < len(line)}
        if column:
            texts = _in_its_unit([*cells.values()], column, heading, notes)
            for row, cell in zip(cells, texts, strict=True):
                entries[grid.name_at(row, column)] = _as_typed(cell, column)
    if grid.list_name and not first_row and len(lines) < len(grid.rows):
        notes.append(_("The rows below the pasted ones are as they were. Remove any not wanted."))
    return Block(form.list_at(grid.list_name), first_row + len(lines), entries, notes)


def _cell_at(form: InputsForm, name: str) -> tuple[Grid, int, int]:
    for grid in form.grids:
        for row, (_heading, cells) in enumerate(grid.rows):
            for column, control in enumerate(cells):
                if control.name == name:
                    return grid, row, column
    raise RefusedValueError(_("The table no longer has that cell."))


def _lines_of(text: str) -> list[Line]:
    rows = text.rstrip().splitlines()
    # Semicolons part the cells of a Brazilian CSV file, and there they are on every line.
    mark = ";" if "\t" not in text and len(rows) > 1 and all(";" in r for r in rows) else "\t"
    if not rows:
        raise RefusedValueError(_("It holds no values."))
    return [[cell.strip() for cell in row.split(mark)] for row in text.splitlines()[: len(rows)]]


def _split(
    lines: list[Line], read: HeadingReader, ahead: Sequence[Spec]
) -> tuple[list[Heading], list[Line]]:
    """The headings, if there are any, and the lines under them. Units may have a line to theirs."""
    height = 0
    while height < min(len(lines), TALLEST_HEADER) and _is_header(lines[height], read, ahead):
        height += 1
    if height == len(lines):
        raise RefusedValueError(_("It holds no values."))
    stacked = zip_longest(*lines[:height], fillvalue="")
    return [read(" ".join(filter(None, cells))) for cells in stacked], lines[height:]


def _is_header(line: Line, read: HeadingReader, ahead: Sequence[Spec]) -> bool:
    """One unknown word is more likely a bad value, and dropping it would shift those below."""
    if any(map(_STARTS_AS_NUMBER.match, line)) or not any(line):
        return False
    if all(read(cell).is_plain for cell in line if cell):
        return True
    out_of_place = [
        cell
        for cell, column in zip(line, ahead, strict=False)
        if column.is_numeric and not _NO_VALUE.fullmatch(fold(cell))
    ]
    return len(out_of_place) > 1 or any(read(cell).column for cell in out_of_place)


def _targets(headings: Sequence[Heading], ahead: Sequence[Spec], width: int) -> list[Spec | None]:
    """The table's column for each pasted one, or None to leave it out."""
    named = [heading.column for heading in headings if heading.column]
    for column in named:
        if named.count(column) > 1:
            message = _("Two of its columns could be “{column}”.", column=column.about.label)
            raise RefusedValueError(message)
    if named and width > len(headings):
        raise RefusedValueError(_("It has more columns than headings."))
    if named:
        return [heading.column for heading in headings]
    if (width := max(width, len(headings))) > len(ahead):
        message = _(
            "It has {count} columns, and from this cell on the table has only these: {columns}.",
            count=width,
            columns=Listing(tuple(column.about.label for column in ahead)),
        )
        raise RefusedValueError(message)
    return [*ahead[:width]]


def _reading_of(heading: Heading, column: Spec | None) -> Text:
    if column is None:
        return _("“{heading}” names no column here, and was left out.", heading=heading.text)
    label = f"{say(column.about.label)} ({column.unit})" if column.unit else column.about.label
    if column.unit and heading.factor_for(column) != 1:
        return _("“{heading}” was converted to {column}.", heading=heading.text, column=label)
    return _("“{heading}” was read as {column}.", heading=heading.text, column=label)


def _in_its_unit(cells: Line, column: Spec, heading: Heading | None, notes: list[Text]) -> Line:
    factor = heading.factor_for(column) if heading else 1
    if factor is None:
        message = _(
            "The unit of “{heading}” cannot be converted to that of “{column}”.",
            heading=heading.text if heading else "",
            column=column.about.label,
        )
        raise RefusedValueError(message)
    if column.is_share:
        return _as_shares(cells, column, notes, says_per_cent=factor != 1)
    return cells if factor == 1 else [*_converted(cells, factor)]


def _converted(cells: Line, factor: float) -> Iterator[str]:
    for cell in cells:
        if (number := read_typed(cell)) is not None:
            yield format_for_input(round(number * factor, 6))
        elif readings(cell):
            message = _("“{given}” can be read in two ways, so it cannot be converted.", given=cell)
            raise RefusedValueError(message)
        else:
            yield cell


def _as_shares(cells: Line, column: Spec, notes: list[Text], *, says_per_cent: bool) -> Line:
    """Bare numbers are per cent if the heading says so, or if none of them can be a fraction."""
    numbers = [number for cell in cells if (number := read_typed(cell))]
    too_great = [n for n in numbers if not column.fits(n) and column.fits(n / 100) and n >= 2]
    label = column.about.label
    if says_per_cent and numbers and max(numbers) <= 1:
        message = _(
            "The heading of “{column}” says per cent, but its values look like fractions. "
            "Correct one or the other.",
            column=label,
        )
        raise RefusedValueError(message)
    if numbers and (says_per_cent or too_great == numbers):
        notes.append(_("The values of “{column}” were read as per cent.", column=label))
        return [f"{cell}%" if readings(cell) else cell for cell in cells]
    if too_great:
        message = _(
            "“{column}” seems to mix fractions and per cent, and was left as pasted. Check each "
            "value.",
            column=label,
        )
        notes.append(message)
    return cells


def _as_typed(cell: str, column: Spec) -> str:
    """A choice by its words, and a date as Brazilians write it. All else is read as if typed."""
    for key, words in (column.about.choices or {}).items():
        if fold(cell) == fold(say(words)):
            return key
    if column.is_date and get_language() == "pt-br" and (found := _DAY_FIRST.fullmatch(cell)):
        with suppress(ValueError):
            return date(*map(int, reversed(found.groups()))).isoformat()
    return cell
