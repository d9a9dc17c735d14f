"""Make a revision's figures, memorial, PDFs and exports, from its frozen project file."""

from collections.abc import Callable
from dataclasses import replace
from datetime import datetime
from functools import cache

from django.utils import translation
from pydantic_core import from_json, to_json

from hydraulics import Fault, InputError, System, calculate, validate_system
from hydraulics.core.text import _
from hydraulics.project.calculation import Outcomes
from projects.models import Revision, RevisionFile, User
from projects.review.agreement import agrees
from projects.review.archive import as_files
from projects.review.history import entries_up_to, revision_table
from reports.document.model import Document, Figure, Section, Submission
from reports.exports.submission import bundle_of
from reports.language.wording import say
from reports.memorial.approval import ApprovalSheet, with_approval_sheet
from reports.memorial.build import build_memorial
from reports.memorial.html import Medium, memorial_body
from reports.memorial.pdf import write_pdf

Kind = RevisionFile.Kind
# Of the time that a revision's files take.
PDF_SHARE = 0.6


def printed_files(revision: Revision, advance: Callable[[float], None]) -> dict[Kind, bytes]:
    """All that an approval will cover, so that nothing need ever be calculated again.

    Raises `InputError` if an upgrade since its submission has changed its results.
    """
    project_file = revision.read(Kind.PROJECT)
    with translation.override(revision.language):
        system, outcomes, document = _recalculated(revision, project_file)
        pdf = write_pdf(document, lambda share: advance(PDF_SHARE * share), project_file)
        return {
            Kind.SUBMITTED_PDF: pdf,
            Kind.MEMORIAL: memorial_body(document, Medium()).encode(),
            Kind.FIGURES: _figures(document),
            **as_files(bundle_of(system, outcomes, document)),
        }


def _recalculated(revision: Revision, project_file: bytes) -> tuple[System, Outcomes, Document]:
    system = validate_system(from_json(project_file))
    outcomes = calculate(system)
    if not agrees(revision.read(Kind.RESULTS), system, outcomes):
        raise InputError([Fault((), _("The results are not those that were submitted."))])
    # So that covers and title blocks give this revision and its date, and not today's.
    entries = revision_table(system.revisions, entries_up_to(revision))
    system = system.model_copy(update={"revisions": entries})
    document = build_memorial(system, outcomes)
    chapters = tuple(map(_drawn_once, document.chapters))
    submission = Submission(revision.utility.name, revision.number)
    return system, outcomes, replace(document, chapters=chapters, submission=submission)


def _drawn_once(section: Section) -> Section:
    blocks = tuple(
        replace(block, picture=cache(block.picture))
        if isinstance(block, Figure) and callable(block.picture)
        else block
        for block in section.blocks
    )
    return replace(section, blocks=blocks, children=tuple(map(_drawn_once, section.children)))


def _figures(document: Document) -> bytes:
    return to_json(
        [
            {"chapter": say(chapter.title), "caption": say(block.caption), "svg": block.picture()}
            for chapter in document.chapters
            for section in chapter.walk()
            for block in section.blocks
            if isinstance(block, Figure) and callable(block.picture)
        ]
    )


def approved_pdf(
    revision: Revision, approver: User, at: datetime, remarks: str, code: str, url: str
) -> bytes:
    submitted = revision.files.get(kind=Kind.SUBMITTED_PDF)
    sheet = ApprovalSheet(
        language=revision.language,
        title=revision.title,
        number=revision.number,
        consultancy=revision.consultancy.name,
        submitter=str(revision.submitted_by),
        submitted_at=revision.submitted_at,
        utility=revision.utility.name,
        approver=str(approver),
        approved_at=at,
        remarks=remarks,
        submitted_sha256=submitted.sha256,
        submitted_bytes=len(submitted.content),
        code=code,
        url=url,
    )
    return with_approval_sheet(bytes(submitted.content), sheet)
