"""What the commands that read a project file share."""

import errno
from pathlib import Path
from typing import Any, NoReturn

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.utils import translation

from hydraulics import InputError, System, validate_system
from hydraulics.core.text import Listing, Text, _
from hydraulics.project.calculation import Outcomes
from hydraulics.project.project_file import MAX_FILE_BYTES, read_json
from reports.document.model import Document
from reports.language.wording import say, say_fault
from reports.memorial.attached import project_file_in
from reports.memorial.build import build_memorial
from reports.memorial.own_text import unplaced_keys

BAD_INPUT = 2


class FileCommand(BaseCommand):
    """A command that needs no database, and exits with 2 on bad input."""

    requires_system_checks: list[str] = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "--language",
            choices=dict(settings.LANGUAGES),
            help="the language of all words (default: the project's, or else pt-br)",
        )

    def execute(self, *args: Any, **options: Any) -> Any:
        with translation.override(options["language"] or settings.LANGUAGE_CODE):
            try:
                return super().execute(*args, **options)
            except InputError as error:
                self.refuse(*map(say_fault, error.faults))

    def refuse(self, *lines: Text | str) -> NoReturn:
        heading = say(_("The input cannot be used."))
        raise CommandError("\n  ".join([heading, *map(say, lines)]), returncode=BAD_INPUT)

    def read_bytes(self, path: Path) -> bytes:
        try:
            with path.open("rb") as file:
                return file.read(MAX_FILE_BYTES + 1)
        except OSError as error:
            self.refuse(_("Cannot read {path}: {why}.", path=str(path), why=error.strerror or ""))

    def write_bytes(self, path: Path, content: bytes) -> None:
        try:
            path.write_bytes(content)
        except OSError as error:
            is_full = error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
            why = _("the disk is full") if is_full else error.strerror or ""
            message = _("Cannot write {path}: {why}.", path=str(path), why=why)
            raise CommandError(say(message), returncode=BAD_INPUT) from None


class ProjectCommand(FileCommand):
    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("project", type=Path, help="a project file (JSON), or a submitted PDF")
        super().add_arguments(parser)

    def read_project(self, options: dict[str, Any]) -> System:
        """Read the file, and go on in its language even if the rest of it is faulty."""
        data = read_json(project_file_in(self.read_bytes(options["project"])))
        if isinstance(data, dict):
            if options["language"]:
                data["language"] = options["language"]
            if data.get("language") in [code for code, _name in settings.LANGUAGES]:
                translation.activate(data["language"])
        return validate_system(data)

    def memorial_of(self, system: System, outcomes: Outcomes) -> Document:
        """Warns of the engineer's text that it has no place for."""
        document = build_memorial(system, outcomes)
        if unplaced := unplaced_keys(document, system.memorial):
            warning = _(
                "The text of {keys} is left out, since the memorial has no such section. "
                "It has: {sections}.",
                keys=Listing(tuple(f"memorial.{key}" for key in unplaced)),
                sections=", ".join(section.key for section in document.sections()),
            )
            self.stderr.write(say(warning), style_func=str)
        return document
