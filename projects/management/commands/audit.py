from pathlib import Path
from typing import Any

from django.core.management.base import CommandParser

from hydraulics.core.text import _
from hydraulics.units.network.criteria import PRESETS, Criteria
from projects.auditing import audit_files
from projects.auditing.form import read_manning_n
from projects.management.sheet_command import SheetCommand
from reports.audit import audit_json, audit_pdf


class Command(SheetCommand):
    help = "Work a calculation sheet again, and print as JSON what disagrees and what fails."

    def add_arguments(self, parser: CommandParser) -> None:
        add = parser.add_argument
        add("--manning-n", default="", metavar="N", help="for the sections that state none")
        add("--preset", choices=PRESETS, default="nbr_9649", help="the limits (default: nbr_9649)")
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
        )
        problems = self.report_reading(audited.reading, audited.sheets)
        if problems or audited.report is None:
            self.refuse(*problems)
        if output:
            self.write_bytes(output, audit_pdf(audited.report))
        self.stdout.write(audit_json(audited.report))
