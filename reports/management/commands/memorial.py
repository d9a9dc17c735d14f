from pathlib import Path
from typing import Any

from django.core.management.base import CommandParser
from django.utils.module_loading import import_string

from hydraulics import calculate
from hydraulics.core.text import _
from reports.management.project_command import ProjectCommand

# Imported on use, so that HTML can be written on a machine without Pango.
WRITERS = {
    ".pdf": "reports.memorial.pdf.write_pdf",
    ".html": "reports.memorial.html.write_html",
    ".docx": "reports.memorial.docx.write_docx",
}


class Command(ProjectCommand):
    help = "Write a project's memorial. The output's extension chooses its format."

    def add_arguments(self, parser: CommandParser) -> None:
        super().add_arguments(parser)
        parser.add_argument(
            "-o", "--output", type=Path, required=True, help="OUT.pdf, OUT.docx or OUT.html"
        )

    def handle(self, *args: Any, **options: Any) -> None:
        output: Path = options["output"]
        if output.suffix.lower() not in WRITERS:
            self.refuse(
                _("The output's name must end in one of: {choices}.", choices=", ".join(WRITERS))
            )
        system = self.read_project(options)
        document = self.memorial_of(system, calculate(system))
        self.write_bytes(output, import_string(WRITERS[output.suffix.lower()])(document))
