"""Make a revision's figures, memorial and PDFs, from its frozen project file."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import datetime
from functools import cache, partial

from django.utils import translation
from pydantic_core import from_json, to_json

from hydraulics import Fault, InputError, System, calculate, validate_system
from hydraulics.core.text import _
from hydraulics.project.authorship import RevisionEntry
from hydraulics.project.calculation import Outcomes
from hydraulics.version import __version__
from projects.models import Revision, RevisionFile, User
from projects.operations.export_weight import has_long_memorial
from projects.operations.heavy import NotDoneError, perform
from projects.review.agreement import agrees
from projects.review.history import entries_up_to, revision_table
from reports.document.model import Document, Figure, Section, Submission
from reports.language.wording import say
from reports.memorial.approval import ApprovalSheet, with_approval_sheet
from reports.memorial.build import build_memorial
from reports.memorial.html import Medium, memorial_body
from reports.memorial.pdf import write_pdf

Kind = RevisionFile.Kind
_NO_LONGER_AGREES = _(
    "This version of Soleira does not give exactly the results that were frozen with the revision, "
    "so it makes no drawings for it. The approved PDF still holds. For new drawings, submit a new "
    "revision."
)


@dataclass(frozen=True)
class _Frozen:
    """All that a revision is printed from, so that a process with no database can print it."""

    project_file: bytes
    results: bytes
    language: str
    entries: tuple[RevisionEntry, ...]
    submission: Submission

    @classmethod
    def of(cls, revision: Revision) -> "_Frozen":
        with translation.override(revision.language):
            entries = entries_up_to(revision)
        files = (revision.read(Kind.PROJECT), revision.read(Kind.RESULTS))
        submission = Submission(revision.utility.name, revision.number)
        return cls(*files, revision.language, entries, submission)

    def recalculated(self, *, compare: bool = True) -> tuple[System, Outcomes, Document]:
        """Raises `InputError` if the results are not those that were frozen."""
        system = validate_system(from_json(self.project_file))
        outcomes = calculate(system)
        if compare and not agrees(self.results, system, outcomes):
            raise InputError([Fault((), _NO_LONGER_AGREES)])
        # So that covers and title blocks give this revision and its date, and not today's.
        entries = revision_table(system.revisions, self.entries)
        system = system.model_copy(update={"revisions": entries})
        document = build_memorial(system, outcomes)
        chapters = tuple(map(_drawn_once, document.chapters))
        return system, outcomes, replace(document, chapters=chapters, submission=self.submission)


def printed_files(revision: Revision, advance: Callable[[float], None]) -> dict[Kind, bytes]:
    frozen = _Frozen.of(revision)
    with translation.override(revision.language):
        was_upgraded = revision.program_version != __version__
        _system, _outcomes, document = frozen.recalculated(compare=was_upgraded)
        return {
            Kind.SUBMITTED_PDF: write_pdf(document, advance, frozen.project_file),
            Kind.MEMORIAL: memorial_body(document, Medium()).encode(),
            Kind.FIGURES: _figures(document),
        }


def submission_of(revision: Revision) -> bytes:
    """The ZIP of an approved revision, around its approved PDF.

    Its drawings carry no draft stamp, so they must be of what was approved. Else `NotDoneError`.
    """
    frozen = _Frozen.of(revision)
    work = partial(_zipped, frozen, revision.read(Kind.APPROVED_PDF))
    try:
        return perform(work, is_heavy=has_long_memorial(from_json(frozen.project_file), ".zip"))
    except InputError:
        raise NotDoneError(_NO_LONGER_AGREES) from None


def _zipped(frozen: _Frozen, approved: bytes) -> bytes:
    from reports.exports.submission import submission_bytes  # slow to load

    with translation.override(frozen.language):
        return submission_bytes(*frozen.recalculated(), approved)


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
