"""Freeze a project as its next revision."""

from collections import Counter
from dataclasses import dataclass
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
from projects.review.digest import write_digests
from projects.review.justifying import require_justifications
from projects.review.workflow import RefusedStepError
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
        system = validate_system(project_data(project))
        outcomes = calculate(system)
        return cls(system, outcomes, [report_on(system, u, outcomes[u.id]) for u in system.units])


def hold(project: Project) -> None:
    """Make the project's other writers wait for this transaction, and read it afresh."""
    project.refresh_from_db(from_queryset=Project.objects.select_for_update())


@transaction.atomic
def submit(
    project: Project, utility: Organisation, user: User, note: str, ticket: UUID
) -> Revision:
    """The revision is left being prepared, with a job that prints and delivers it."""
    hold(project)
    if same_click := project.submitted.filter(ticket=ticket).first():
        return same_click
    latest, draft = project.submitted.first(), Draft.of(project)
    _refuse_unless_ready(latest, draft)
    # A memorial that cannot be put together is refused now, and not after it is frozen.
    memorial = build_memorial(draft.system, draft.outcomes)
    counts = Counter(check.status for report in draft.reports for check in report.checks)
    revision = project.submitted.create(
        number=latest.number + 1 if latest else 1,
        utility=utility,
        consultancy=project.organisation,
        title=draft.system.title,
        language=draft.system.language,
        search_text=f"{project.search_text} {fold(project.organisation.name)}",
        note=note,
        program_version=__version__,
        failed_checks=counts[Status.FAIL],
        warned_checks=counts[Status.WARN],
        submitted_by=user,
        ticket=ticket,
    )
    with translation.override(revision.language):
        results = results_json(draft.outcomes, draft.system).encode()
    revision.files.create(kind=Kind.PROJECT, content=project_file(draft.system))
    revision.files.create(kind=Kind.RESULTS, content=results)
    made = estimate(draft.system, draft.outcomes)
    digests = write_digests(draft.system, draft.reports, made, memorial)
    revision.files.create(kind=Kind.DIGEST, content=digests)
    record(revision, user, Event.Action.FROZE)
    # A PDF that is kept of the draft bears the number that this revision has now taken.
    project.jobs.filter(revision=None, state=MemorialJob.State.DONE).delete()
    MemorialJob.objects.create(project=project, revision=revision, as_of=timezone.now())
    return revision


def _refuse_unless_ready(latest: Revision | None, draft: Draft) -> None:
    if latest and latest.state in OPEN:
        message = gettext(
            "Revision %(number)d is still open. Withdraw it, or wait for the decision."
        )
        raise RefusedStepError(message % {"number": latest.number})
    if not draft.reports:
        raise RefusedStepError(gettext("The project has no units yet."))
    require_justifications(draft.reports)
