"""The whole submission: the memorial, the project file, and every export of every unit."""

from functools import partial

from django.utils import timezone, translation

from hydraulics import System
from hydraulics.core.record import Table
from hydraulics.core.text import Text, _
from hydraulics.project.calculation import Outcomes
from hydraulics.project.kinds import KINDS
from reports.budget import budget_tables
from reports.document.model import Document
from reports.exports.bundle import Bundle, Packer
from reports.exports.catalogue import exports_of
from reports.exports.project_file import project_file
from reports.memorial.docx import write_docx
from reports.units import report_on

File = tuple[str, bytes]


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
    if pdf is None:
        # Imported here, so that all else works on a machine without Pango.
        from reports.memorial.pdf import write_pdf

        with translation.override(system.language):
            pdf = write_pdf(document)
    return bundle_of(system, outcomes, document).with_memorial(pdf, timezone.localtime())


def bundle_of(system: System, outcomes: Outcomes, document: Document) -> Bundle:
    """All but the memorial's PDF. The drawings are stamped as drafts if `document` is one."""
    with translation.override(system.language):
        packer = Packer(system.title, system.coordinate_system)
        packer.add(_("Memorial"), ".docx", write_docx(document))
        packer.add(_("Project"), ".json", project_file(system))
        for title, tables in project_workbooks(system, outcomes).values():
            packer.add_workbook(title, tables)
        for unit in system.units:
            report = report_on(system, unit, outcomes[unit.id])
            files = (
                (export, partial(export.content, report, draft=document.draft))
                for export in exports_of(unit.kind)
            )
            packer.add_unit(unit.name.strip() or KINDS[unit.kind].title, files)
        return packer.bundle()
