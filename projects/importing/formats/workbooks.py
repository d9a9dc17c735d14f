"""XLSX, XLS and ODS: a table for each sheet."""

import json
import subprocess
from collections.abc import Iterator
from typing import Any

from django.conf import settings
from django.utils import translation

from hydraulics.core.text import _
from projects.importing.formats import workbook_process
from projects.importing.formats.files import File, is_zip, opened
from projects.importing.headers import table_in
from projects.importing.reading import Reading, refuse
from projects.importing.tables import (
    MAX_CELLS,
    MAX_COLUMNS,
    MAX_ROWS,
    Row,
    Table,
    as_cell,
    count_table,
    filled_width,
)
from projects.processes import confined_command
from reports.exports.marks import APPLICATION, MANHOLES_TITLE, SECTIONS_TITLE
from reports.language.wording import say

TIME_LIMIT_S = 120
_PROPERTIES = "docProps/core.xml"
_UNREADABLE = _(
    "It cannot be read as a spreadsheet. It may be damaged, have a password, or have "
    "cells very far from its table. Copy the table to a new file."
)
_BY_STATUS = {
    workbook_process.TOO_MANY_SHEETS: _(
        "A workbook takes at most {limit} sheets.", limit=workbook_process.MAX_SHEETS
    ),
    workbook_process.TOO_MUCH_TEXT: _(
        "A workbook takes at most {limit} characters of text.",
        limit=workbook_process.MAX_CHARACTERS,
    ),
}


def read(file: File, reading: Reading) -> list[Table]:
    tables = []
    for name, rows in rows_by_sheet(file, reading):
        tables.append(table_in(file.name, f"{file.name} [{name}]", rows, reading))
        tables[-1].from_workbook = True
    return tables


def rows_by_sheet(file: File, reading: Reading) -> Iterator[tuple[str, list[Row]]]:
    """The name of each sheet in use, and those of its rows that are not blank."""
    is_own = is_zip(file) and _is_soleiras(file, reading)
    sheets = _sheets(file)
    # Its summaries name sections and manholes too, and must not be taken for more of them.
    own = _own_titles().intersection(sheet[0] for sheet in sheets) if is_own else set()
    for name, visible, height, width, cells in sheets:
        wanted = name in own if own else visible
        if (height, width) == (1, 1) or not reading.uses(name, by_default=wanted):
            continue
        place = f"{file.name} [{name}]"
        if not cells:
            message = _(
                "It goes beyond {rows} rows or {columns} columns, or its workbook beyond {cells} "
                "cells. Delete the cells far from the table, or copy it to a new file.",
                rows=MAX_ROWS,
                columns=MAX_COLUMNS,
                cells=MAX_CELLS,
            )
            reading.fault(message, place, "sheet")
        numbered = (Row(n, [*map(as_cell, row)]) for n, row in enumerate(cells, start=1))
        if rows := [row for row in numbered if any(cell != "" for cell in row.cells)]:
            count_table(len(rows), max(filled_width(row.cells) for row in rows), reading)
            yield name, rows


def _is_soleiras(file: File, reading: Reading) -> bool:
    with opened(file, reading) as archive:
        if _PROPERTIES not in archive.namelist():
            return False
        with archive.open(_PROPERTIES) as properties:
            return f">{APPLICATION}</dc:creator>".encode() in properties.read(10_000)


def _own_titles() -> set[str]:
    titles: set[str] = set()
    for language, _name in settings.LANGUAGES:
        with translation.override(language):
            titles |= {say(SECTIONS_TITLE), say(MANHOLES_TITLE)}
    return titles


def _sheets(file: File) -> Any:
    limits = map(str, (MAX_ROWS, MAX_COLUMNS, MAX_CELLS))
    script, max_bytes = workbook_process.__file__, workbook_process.MAX_MEMORY_BYTES
    command = [*confined_command(script, max_bytes=max_bytes, max_seconds=TIME_LIMIT_S), *limits]
    try:
        done = subprocess.run(  # noqa: S603 (the file is its input, and no part of the command)
            command, input=file.content, capture_output=True, check=False, timeout=TIME_LIMIT_S
        )
    except subprocess.TimeoutExpired:
        refuse(_UNREADABLE)
    if done.returncode:
        refuse(_BY_STATUS.get(done.returncode, _UNREADABLE))
    return json.loads(done.stdout)
