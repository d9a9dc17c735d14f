"""What the commands that read other tools' files share."""

from argparse import ArgumentTypeError
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from django.core.management.base import CommandParser

from hydraulics import Fault
from hydraulics.core.text import Text, _
from projects.importing import Choices, File, choices
from projects.importing.columns import Sheet, column_key
from projects.importing.meanings import MEANINGS
from projects.importing.reading import Reading, every
from projects.text.folding import fold
from reports.language.wording import say
from reports.management.project_command import FileCommand


def _column(text: str) -> tuple[str, str]:
    header, _equals, meaning = text.rpartition("=")
    if not header or meaning not in (*MEANINGS, choices.IGNORE):
        meanings = ", ".join([*MEANINGS, choices.IGNORE])
        raise ArgumentTypeError(f"write HEADER=MEANING, with one of: {meanings}")
    return header, meaning


def _encoding(name: str) -> str:
    try:
        "a".encode(name)
    except (LookupError, ValueError):
        raise ArgumentTypeError(f"unknown encoding; try {', '.join(choices.ENCODINGS)}") from None
    return name


class SheetCommand(FileCommand):
    def add_arguments(self, parser: CommandParser) -> None:
        add = parser.add_argument
        add("files", nargs="+", type=Path, metavar="FILE")
        add("--encoding", type=_encoding, help="of text files, such as utf-8 or cp1252")
        add("--decimal-mark", choices=choices.DECIMAL_MARKS, metavar="MARK", help="',' or '.'")
        add("--slope-unit", choices=choices.SLOPE_UNITS, metavar="UNIT", help="m/m, %% or m/km")
        add(
            "--column",
            action="append",
            type=_column,
            metavar="HEADER=MEANING",
            help="what a column means, such as Dist=length_m or Obs=ignore; may be repeated",
        )
        add(
            "--sheet",
            "--layer",
            action="append",
            metavar="NAME",
            help="read only this sheet or layer; may be repeated",
        )
        super().add_arguments(parser)

    def files_in(self, options: dict[str, Any]) -> list[File]:
        return [File(path.name, self.read_bytes(path)) for path in options["files"]]

    def choices_in(self, options: dict[str, Any]) -> Choices:
        named: dict[str, Any] = {name: options.get(name) or "" for name in choices.BY_NAME}
        return Choices(
            **named,
            columns=dict(options["column"] or ()),
            parts=frozenset(options["sheet"]) if options["sheet"] else None,
        )

    def report_reading(self, reading: Reading, sheets: Sequence[Sheet]) -> list[str]:
        """Print the notes, and give what keeps the files from being used."""
        for note in reading.notes:
            self.stderr.write(say(note), style_func=str)
        return [*map(say, _unmatched(reading, sheets)), *map(_with_option, reading.faults)]


def _with_option(fault: Fault) -> str:
    return " ".join([say(fault.message), *(f"(--{choice})" for choice in fault.path)])


def _unmatched(reading: Reading, sheets: Sequence[Sheet]) -> list[Text]:
    """A misspelt option would otherwise do nothing."""
    headers = {
        fold(name)
        for sheet in sheets
        for header in sheet.table.headers
        for name in (header, column_key(sheet.table, header))
    }
    problems = []
    if columns := [name for name in reading.choices.columns if fold(name) not in headers]:
        problems.append(_("There is no column {names}.", names=every(columns)))
    if parts := sorted(set(reading.choices.parts or ()) - set(reading.parts)):
        problems.append(_("There is no sheet or layer {names}.", names=every(parts)))
    return problems
