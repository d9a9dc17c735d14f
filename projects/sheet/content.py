"""All that the sheet and the plan show, as the data that static/js/network/ reads.

Tables go column by column, as text: the browser neither calculates nor formats a number.
"""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import Any

from hydraulics.core.checks import Status, worst_status
from hydraulics.core.record import Column
from hydraulics.core.text import _
from hydraulics.units.sewers.reasons import REASON_WORDS
from projects.forms.sheet_column import GROUND_OF, SheetColumn
from projects.models import Unit
from projects.sheet.state import NetworkState
from projects.storage.network_rows import Row
from projects.units.columns import COLUMNS, column_of_rule
from reports.language.numbers import decimal_mark, format_for_input, format_number, formatter
from reports.language.wording import Phrasebook, say, say_both_sides, say_column
from reports.units.sewers.report import AnySewersReport

# These columns widen to fit their longest name.
NAMES, MAX_NAME_LETTERS = ("id", "from", "to"), 36
# A step is shown as the difference of the two inverts beside it, as they are shown.
PRINTED_AS = {"step_m": "printed_step_m"}

# A row's index, a column's key, a status and what to tell.
Note = tuple[int, str, Status, str]


def sheet_content(state: NetworkState, unit: Unit) -> dict[str, Any]:
    report = state.report
    grounds = {row.get("id"): row.get("ground_m") for row in state.rows["manholes"].values()}
    tables = {}
    for table, columns in COLUMNS[unit.kind].items():
        rows = list(state.rows[table].values())
        results = getattr(report.results, table) if report else {}
        found = [results.get(row.get("id")) for row in rows]
        notes = list(_check_notes(report) if report and table == "sections" else ())
        notes += _fault_notes(state, unit, table, rows)
        tables[table] = {
            "keys": list(state.rows[table]),
            "columns": [
                _column(column, _stored(column, rows, grounds), found)
                for column in columns.values()
            ],
            "notes": _by_row(notes),
        }
    return {"tables": tables, "plan": _plan(report) if report else None}


def _stored(column: SheetColumn, rows: Sequence[Row], grounds: Mapping[Any, Any]) -> list[Any]:
    if column.key in GROUND_OF:
        end = GROUND_OF[column.key]
        return [grounds.get(row[end]) if end in row else None for row in rows]
    return [row.get(column.key) for row in rows] if column.spec else []


def _column(column: SheetColumn, stored: Sequence[Any], found: Sequence[object]) -> dict[str, Any]:
    """`typed` is what a cell's editor starts with, and `shown` what the cell displays."""
    choices, mark, spec = column.choices, decimal_mark(), column.spec
    number = cache(format_number) if column.is_size else formatter(column.decimals or 0)

    def as_typed(value: Any) -> str:
        if value is None or isinstance(value, str):
            return choices.get(value, value or "")
        return choices[value] if choices else format_for_input(value, mark)

    is_blank = stored.count(None) == len(stored)  # as most columns are
    typed = [as_typed(None)] * len(stored) if is_blank else [as_typed(value) for value in stored]
    default = "" if spec is None or spec.default in (0, False) else as_typed(spec.default)
    blank = _results(column, found) if spec is None or column.designed else [default] * len(stored)
    if spec is None or not any(typed):
        shown = blank
    else:
        is_figure = column.decimals is not None and spec.holds is float
        shown = [
            number(value) if is_figure and isinstance(value, (int, float)) else text or otherwise
            for value, text, otherwise in zip(stored, typed, blank, strict=True)
        ]
    letters = column.letters
    if column.key in NAMES:
        letters = min(max([letters, *(len(name) + 1 for name in shown)]), MAX_NAME_LETTERS)
    return {
        "key": column.key,
        "label": say(column.label),
        "unit": column.unit,
        "help": say(spec.about.help) if spec and spec.about.help else "",
        "letters": letters,
        "numeric": column.decimals is not None,
        "designed": column.designed,
        "choices": list(choices.values()),
        "typed": typed if spec else None,
        "shown": shown,
    }


def _results(column: SheetColumn, found: Sequence[object]) -> list[str]:
    if not any(found):
        return [""] * len(found)
    key = PRINTED_AS.get(column.key, column.key)
    values = [getattr(result, key, "") for result in found]
    if column.is_size:
        return list(map(cache(say), values))
    if column.decimals is not None:
        return say_column(values, Column(column.label, decimals=column.decimals))
    words: dict[Any, str] = {key: say(text) for key, text in REASON_WORDS.items()}
    words |= {True: say(_("yes")), False: "", None: "", **column.choices}
    return [words.get(value, value) for value in values]


def _check_notes(report: AnySewersReport) -> Iterator[Note]:
    """Of those that are unmet, and those that pass only by the rounding of what was typed."""
    words, unmet, close = Phrasebook(), report.unmet_by_section, report.within_rounding_by_section
    for row, (name, result) in enumerate(report.results.sections.items()):
        for check in (*unmet.get(name, ()), *close.get(name, ())):
            value, limit = say_both_sides(check)
            told = f"{words.say(check.rule.title)}: {value} ({limit}). {words.say(check.message)}"
            yield row, column_of_rule(report.unit.kind, check.rule.id, result), check.status, told


def _fault_notes(
    state: NetworkState, unit: Unit, table: str, rows: Sequence[Row]
) -> Iterator[Note]:
    for fault in state.faults:
        match fault.path:
            case (str(name), int(row), str(key)) if name == table and fault.unit_id == unit.key:
                column = COLUMNS[unit.kind][table][key]
                yield (
                    row,
                    key,
                    Status.FAIL,
                    f"{say(column.label)}: {column.say_fault(rows[row], fault)}",
                )


def _by_row(notes: Sequence[Note]) -> dict[int, dict[str, Any]]:
    by_row: dict[int, dict[str, Any]] = {}
    for row, key, status, told in notes:
        entry = by_row.setdefault(row, {"status": status, "cells": {}, "told": []})
        entry["status"] = worst_status([entry["status"], status])
        entry["cells"][key] = worst_status([entry["cells"].get(key, status), status])
        entry["told"].append(told)
    return by_row


def _plan(report: AnySewersReport) -> dict[str, Any]:
    return {
        "lines": report.layout.lines,
        "schematic": report.layout.is_schematic,
        "colourings": {
            key: {
                "legend": [(colour, say(words)) for colour, words in colouring.legend],
                "classes": colouring.classes,
            }
            for key, colouring in report.colourings.items()
        },
    }
