"""Freeze a project as its next revision."""

from collections import Counter
from dataclasses import dataclass
from functools import partial
from typing import Any
from uuid import UUID

from django.db import transaction
from django.utils import timezone, translation
from django.utils.translation import gettext

from hydraulics import System, calculate, validate_system
from hydraulics.budget.estimate import estimate
from hydraulics.core.checks import Status
from hydraulics.project.calculation import Outcomes
from hydraulics.version import __version__
from projects.events.trail import record
from projects.models import Event, MemorialJob, Organisation, Project, Revision, RevisionFile, User
from projects.models.revisions import OPEN
from projects.operations.export_weight import is_slow_to_calculate
from projects.operations.heavy import perform
from projects.review.digest import write_digests
from projects.review.justifying import missing_justification
from projects.review.workflow import RefusedStepError
from projects.storage.justifications import save_justifications
from projects.storage.project_files import project_data, project_file
from projects.text.folding import fold
from reports.memorial.build import build_memorial
from reports.project.results import results_json
from reports.units import UnitReport, report_on

Kind = RevisionFile.Kind


@dataclass(frozen=True)
class Draft:
    """A project as it stands, calculated."""

    system: System
    outcomes: Outcomes
    reports: list[UnitReport]

    @classmethod
    def of(cls, project: Project) -> "Draft":
        """Raises `InputError` while the project has faults."""
        return cls.from_data(project_data(project))

    @classmethod
    def from_data(cls, data: dict[str, Any]) -> "Draft":
        system = validate_system(data)
        outcomes = calculate(system)
        return cls(system, outcomes, [report_on(system, u, outcomes[u.id]) for u in system.units])


@dataclass(frozen=True)
class _Contents:
    """What is frozen of a project, made before anything is locked."""

    title: str
    language: str
    statuses: Counter[Status]
    files: dict[Kind, bytes]
    # Why it may not be submitted, or "".
    objection: str


def hold(project: Project) -> None:
    """Make the project's other writers wait for this transaction, and read it afresh."""
    project.refresh_from_db(from_queryset=Project.objects.select_for_update())


def require_unchanged(project: Project, seen: str) -> None:
    """`seen` is its `worked_on_at` in ISO format, which every edit of any part of it changes."""
    if project.worked_on_at.isoformat() != seen:
        raise RefusedStepError(
            gettext(
                "The project changed after you opened this page. Read it over, and send it again."
            )
        )


def submit(
    project: Project,
    utility: Organisation,
    user: User,
    note: str,
    ticket: UUID,
    *,
    seen: str | None = None,
    justifications: list[dict[str, Any]] | None = None,
) -> Revision:
    """The revision is left being prepared, with a job that prints and delivers it.

    It is calculated before the project is locked, and refused if anyone has edited that since it
    was `seen`, or else since this call. `justifications` replace the project's, with the revision
    or not at all, so that a second click finds either nothing changed or its revision.
    """
    project.refresh_from_db()
    if same_click := project.submitted.filter(ticket=ticket).first():
        return same_click
    seen, data = seen or project.worked_on_at.isoformat(), project_data(project)
    if justifications is not None and justifications != data.get("justifications", []):
        data["justifications"] = justifications
    contents = perform(partial(_contents, data), is_heavy=is_slow_to_calculate(data))
    with transaction.atomic():
        hold(project)
        if same_click := project.submitted.filter(ticket=ticket).first():
            return same_click
        require_unchanged(project, seen)
        latest = project.submitted.first()
        _refuse_unless_ready(latest, contents)
        save_justifications(project, data.get("justifications", []), user)
        revision = project.submitted.create(
            number=latest.number + 1 if latest else 1,
            utility=utility,
            consultancy=project.organisation,
            title=contents.title,
            language=contents.language,
            search_text=f"{project.search_text} {fold(project.organisation.name)}",
            note=note,
            program_version=__version__,
            failed_checks=contents.statuses[Status.FAIL],
            warned_checks=contents.statuses[Status.WARN],
            submitted_by=user,
            ticket=ticket,
        )
        for kind, content in contents.files.items():
            revision.files.create(kind=kind, content=content)
        record(revision, user, Event.Action.FROZE)
        # A PDF that is kept of the draft bears the number that this revision has now taken.
        project.jobs.filter(revision=None, state=MemorialJob.State.DONE).delete()
        MemorialJob.objects.create(project=project, revision=revision, as_of=timezone.now())
    return revision


def _contents(data: dict[str, Any]) -> _Contents:
    draft = Draft.from_data(data)
    system, outcomes = draft.system, draft.outcomes
    # A memorial that cannot be put together is refused now, and not after it is frozen.
    memorial = build_memorial(system, outcomes)
    with translation.override(system.language):
        results = results_json(outcomes, system).encode()
    files = {
        Kind.PROJECT: project_file(system),
        Kind.RESULTS: results,
        Kind.DIGEST: write_digests(system, draft.reports, estimate(system, outcomes), memorial),
    }
    statuses = Counter(check.status for report in draft.reports for check in report.checks)
    return _Contents(system.title, system.language, statuses, files, _objection_to(draft))


def _objection_to(draft: Draft) -> str:
    if not draft.reports:
        return gettext("The project has no units yet.")
    return missing_justification(draft.reports)


def _refuse_unless_ready(latest: Revision | None, contents: _Contents) -> None:
    if latest and latest.state in OPEN:
        message = gettext(
            "Revision %(number)d is still open. Withdraw it, or wait for the decision."
        )
        raise RefusedStepError(message % {"number": latest.number})
    if contents.objection:
        raise RefusedStepError(contents.objection)
