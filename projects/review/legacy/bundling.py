"""All the files of an earlier release's revision, as a `Bundle`."""

from collections.abc import Mapping
from typing import Any

from django.utils import translation
from pydantic_core import from_json

from hydraulics.core.record import Table
from hydraulics.core.text import _
from hydraulics.project.kinds import KINDS
from hydraulics.project.system import System
from projects.models import RevisionFile
from projects.review.digest import Digest, read_digests
from projects.review.legacy.budget import FrozenBudget
from projects.review.legacy.memorial import read_memorial
from projects.review.legacy.tables import assumptions, tables_by_unit
from projects.review.legacy.thawing import thaw
from projects.review.legacy.units import files_of
from reports.document.model import Document, Submission
from reports.exports.bundle import Bundle, Packer
from reports.exports.project_file import as_json
from reports.language.wording import say
from reports.memorial.docx import write_docx

Kind = RevisionFile.Kind
SOURCES = (Kind.PROJECT, Kind.RESULTS, Kind.DIGEST, Kind.MEMORIAL)


def bundle_from(
    files: Mapping[Kind, bytes], language: str, submission: Submission, version: str
) -> Bundle:
    """`files` are the revision's `SOURCES`, which Soleira `version` froze."""
    project, results = from_json(files[Kind.PROJECT]), from_json(files[Kind.RESULTS])
    digest = read_digests(files[Kind.DIGEST])[language]
    units = tuple(thaw(KINDS[unit["kind"]].model, unit) for unit in project["units"])
    titles = [digest.units[unit.id].title for unit in units]
    system = thaw(System, project | {"units": (), "language": language})
    with translation.override(language):
        document = read_memorial(files[Kind.MEMORIAL].decode(), system.details, submission)
        system = system.model_copy(update={"units": units, "revisions": document.revisions})
        packer = Packer(system.title, system.coordinate_system)
        packer.remark(
            _(
                "These files were written from the results and the memorial that Soleira {version} "
                "froze with this revision. Nothing was calculated again. Tables that come from "
                "the memorial have its rounding.",
                version=version,
            )
        )
        packer.add(_("Memorial"), ".docx", write_docx(document))
        entries = [entry.model_dump(mode="json", exclude_unset=True) for entry in system.revisions]
        packer.add(
            _("Project"),
            ".json",
            as_json(project | {"revisions": project.get("revisions") or entries}),
        )
        if budget := _budget(system, results["budget"], digest, document):
            packer.add_workbook(_("Budget"), budget)
        for unit, title, tables in zip(
            units, titles, tables_by_unit(document, titles), strict=True
        ):
            own = files_of(system, unit, results["units"][unit.id], digest.units[unit.id], tables)
            packer.add_unit(title, own)
        return packer.bundle()


def _budget(system: System, frozen: Any, digest: Digest, document: Document) -> list[Table]:
    tables = FrozenBudget(system, frozen, digest.budget.items if digest.budget else {}).tables()
    title = say(_("Assumptions of the quantities"))
    printed = assumptions(document, len(system.units), title)
    return [table for table in (*tables, *printed) if table.rows]
