from pathlib import Path
from typing import Any

from django.core.management.base import CommandParser

from hydraulics import System, calculate
from hydraulics.core.text import _
from hydraulics.core.unit import Unit
from hydraulics.project.calculation import Outcomes
from reports.exports.catalogue import SETTING_OUT, caution, exports_of
from reports.exports.spreadsheet import csv_bytes, xlsx_bytes
from reports.exports.submission import project_workbooks, submission_bytes
from reports.language.wording import say
from reports.management.project_command import ProjectCommand
from reports.units import report_on


class Command(ProjectCommand):
    help = "Export a unit, or the whole submission. The output's extension chooses the format."

    def add_arguments(self, parser: CommandParser) -> None:
        super().add_arguments(parser)
        add = parser.add_argument
        add("--unit", metavar="ID", help="the unit to export; needless if there is only one")
        add("--setting-out", action="store_true", help="a network's setting-out notes")
        add(
            "-o",
            "--output",
            type=Path,
            required=True,
            help="OUT.xlsx, .csv, .dxf, .pdf, .geojson or .inp; OUT.zip for the whole submission",
        )

    def handle(self, *args: Any, **options: Any) -> None:
        system, output, key = self.read_project(options), options["output"], options["unit"]
        outcomes, suffix = calculate(system), output.suffix.lower()
        if suffix == ".zip":
            if key is not None or options["setting_out"]:
                self.refuse(_("A ZIP holds the whole submission. Leave out the other options."))
            content = submission_bytes(system, outcomes, self.memorial_of(system, outcomes))
        elif key is None and len(system.units) == 1:
            content = self._of_unit(system, outcomes, system.units[0], suffix, options)
        elif unit := next((unit for unit in system.units if unit.id == key), None):
            content = self._of_unit(system, outcomes, unit, suffix, options)
        else:
            content = self._of_project(system, outcomes, key, suffix)
        self.write_bytes(output, content)

    def _of_unit(
        self, system: System, outcomes: Outcomes, unit: Unit, suffix: str, options: dict[str, Any]
    ) -> bytes:
        offered = {
            export.suffix: export
            for export in exports_of(unit.kind)
            if (export.subject == SETTING_OUT) == options["setting_out"]
        }
        if not offered:
            self.refuse(_("Only a network has setting-out notes, and “{id}” is none.", id=unit.id))
        if suffix not in offered:
            message = _(
                "For unit “{id}”, the output's name must end in one of: {choices}.",
                id=unit.id,
                choices=", ".join(offered),
            )
            self.refuse(message)
        content = offered[suffix].content(report_on(system, unit, outcomes[unit.id]))
        if told := caution(offered[suffix], system.coordinate_system):
            self.stderr.write(say(told), style_func=str)
        return content

    def _of_project(
        self, system: System, outcomes: Outcomes, key: str | None, suffix: str
    ) -> bytes:
        workbooks = project_workbooks(system, outcomes)
        if key not in workbooks:
            choices = ", ".join([*outcomes, *workbooks])
            missing = [] if key is None else [_("There is no unit “{id}”.", id=key)]
            self.refuse(*missing, _("Give --unit one of: {choices}.", choices=choices))
        if suffix not in (".xlsx", ".csv"):
            self.refuse(
                _("The output's name must end in one of: {choices}.", choices=".xlsx, .csv")
            )
        _title, tables = workbooks[key]
        return xlsx_bytes(tables) if suffix == ".xlsx" else csv_bytes(tables[0])
