from pathlib import Path
from typing import Any

from django.core.management.base import CommandParser
from django.db import DatabaseError

from hydraulics.core.text import Listing, _
from hydraulics.units.network.criteria import PRESETS, Criteria
from projects.auditing import audit_files, profiles
from projects.auditing.form import read_manning_n
from projects.management.sheet_command import SheetCommand
from projects.text.folding import fold
from reports.audit import UtilityLimits, audit_json, audit_pdf
from reports.language.wording import NO_VALUE


class Command(SheetCommand):
    help = "Work a calculation sheet again, and print as JSON what disagrees and what fails."

    def add_arguments(self, parser: CommandParser) -> None:
        add = parser.add_argument
        add("--manning-n", default="", metavar="N", help="for the sections that state none")
        add("--preset", choices=PRESETS, default="nbr_9649", help="the limits (default: nbr_9649)")
        add(
            "--utility", metavar="NAME", help="use its criteria, from the database, over the preset"
        )
        add("-o", "--output", type=Path, metavar="OUT.pdf", help="also write the report as a PDF")
        super().add_arguments(parser)

    def handle(self, *args: Any, **options: Any) -> None:
        output = options["output"]
        if output and output.suffix.lower() != ".pdf":
            self.refuse(_("The output's name must end in one of: {choices}.", choices=".pdf"))
        audited = audit_files(
            self.files_in(options),
            self.choices_in(options),
            Criteria(preset=options["preset"]),
            read_manning_n(str(options["manning_n"])),
            self._limits_of(options["utility"]) if options["utility"] else None,
        )
        problems = self.report_reading(audited.reading, audited.sheets)
        if problems or audited.report is None:
            self.refuse(*problems)
        if output:
            self.write_bytes(output, audit_pdf(audited.report))
        self.stdout.write(audit_json(audited.report))

    def _limits_of(self, name: str) -> UtilityLimits:
        try:
            offered = profiles.on_networks(profiles.every_profile()).values()
        except DatabaseError:
            self.refuse(_("A utility's criteria are in the database, which could not be read."))
        named = [each for each in offered if fold(each.name) == fold(name)]
        if len(named) != 1:
            message = _(
                "“{name}” does not name one utility with criteria for networks. There are: {all}.",
                name=name,
                all=Listing(tuple(each.name for each in offered) or (NO_VALUE,)),
            )
            self.refuse(message)
        return named[0]
