"""The whole submission: the memorial, the project file, and every export of every unit."""

from collections.abc import Iterator
from hashlib import sha256
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from django.utils import timezone, translation
from django.utils.text import slugify

from hydraulics import InputError, System
from hydraulics.core.record import Table
from hydraulics.core.text import Text, _
from hydraulics.project.calculation import Outcomes
from reports.budget import budget_tables
from reports.document.model import Document
from reports.exports.catalogue import caution, exports_of
from reports.exports.project_file import project_file
from reports.exports.spreadsheet import csv_bytes, xlsx_bytes
from reports.language.wording import say, say_fault
from reports.memorial.docx import write_docx
from reports.units import UnitReport, report_on

File = tuple[str, bytes]

_READABLE_BY_ALL = 0o644 << 16


def project_workbooks(system: System, outcomes: Outcomes) -> dict[str, tuple[Text, list[Table]]]:
    """Titled tables that are of the whole project and of no one unit, by a key.

    Each goes into the ZIP, and `export --unit KEY` writes it. Its CSV holds its first table.
    """
    tables = budget_tables(system, outcomes)
    return {"budget": (_("Budget"), tables)} if tables else {}


def submission_bytes(
    system: System, outcomes: Outcomes, document: Document, pdf: bytes | None = None
) -> bytes:
    """`document` is the memorial, and `pdf` its PDF if that has been made already."""
    with translation.override(system.language):
        remarks: list[str] = []
        if pdf is None:
            # Imported here, so that all else works on a machine without Pango.
            from reports.memorial.pdf import write_pdf

            pdf = write_pdf(document)
        files = [
            (_name(_("Memorial"), ".pdf"), pdf),
            (_name(_("Memorial"), ".docx"), write_docx(document)),
            (_name(_("Project"), ".json"), project_file(system)),
        ]
        for title, tables in project_workbooks(system, outcomes).values():
            files.append((_name(title, ".xlsx"), xlsx_bytes(tables)))
            files.append((_name(title, ".csv"), csv_bytes(tables[0])))
        for number, unit in enumerate(system.units, start=1):
            report = report_on(system, unit, outcomes[unit.id])
            folder = _name(f"{number:02}-{say(report.title)}", "/")
            files += _unit_files(report, folder, remarks, draft=document.draft)
        files.append((_name(_("Read me"), ".txt"), _manifest(system, files, remarks)))
    stream = BytesIO()
    with ZipFile(stream, "w") as archive:
        for name, content in files:
            member = ZipInfo(name, timezone.localtime().timetuple()[:6])
            member.external_attr = _READABLE_BY_ALL
            archive.writestr(member, content, ZIP_DEFLATED)
    return stream.getvalue()


def _name(title: Text | str, ending: str) -> str:
    return slugify(say(title))[:50] + ending


def _unit_files(
    report: UnitReport, folder: str, remarks: list[str], *, draft: bool
) -> Iterator[File]:
    """A file that cannot be made stops no other. `remarks` gets the reason."""
    for export in exports_of(report.unit.kind):
        name = folder + _name(export.title, export.suffix)
        try:
            yield name, export.content(report, draft=draft)
        except InputError as error:
            remarks += (
                say(_("{file} is left out: {why}", file=name, why=say_fault(f)))
                for f in error.faults
            )
        else:
            if told := caution(export, report.system.coordinate_system):
                remarks.append(f"{name}: {say(told)}")


def _manifest(system: System, files: list[File], remarks: list[str]) -> bytes:
    sums = (f"{sha256(content).hexdigest()}  {name}" for name, content in files)
    lines = [
        system.title,
        "",
        *remarks,
        *[""] * bool(remarks),
        say(_("The files, after their SHA-256 sums:")),
        *sums,
        "",
    ]
    return "\r\n".join(lines).encode("utf-8-sig")
