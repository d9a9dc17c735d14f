"""The steps of a revision's life. Each holds the revision's row, so two cannot both win."""

from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager, suppress
from datetime import datetime

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext

from projects.events.trail import record
from projects.models import Approval, Event, Revision, RevisionFile, User
from projects.models.revisions import OPEN, WITH_UTILITY, State
from projects.review.verification import new_code

Action, Kind = Event.Action, RevisionFile.Kind


class RefusedStepError(Exception):
    """The step cannot be taken as things stand. The message tells its user why."""


@contextmanager
def holding(revision: Revision, states: Collection[State]) -> Iterator[None]:
    """Lock the revision and read it afresh, or refuse if it is in none of these states."""
    with transaction.atomic():
        revision.refresh_from_db(from_queryset=Revision.objects.select_for_update(no_key=True))
        if revision.state not in states:
            message = gettext("Nothing was changed: the revision's state is now “%(state)s”.")
            raise RefusedStepError(message % {"state": revision.get_state_display()})
        yield


def is_approver(user: User, revision: Revision) -> bool:
    """Nobody reviews what they submitted."""
    in_utility = user.approves and user.organisation_id == revision.utility_id
    return in_utility and user.pk != revision.submitted_by_id


def is_engineer(user: User, revision: Revision) -> bool:
    return user.edits_projects and user.organisation_id == revision.consultancy_id


def require_approver(user: User, revision: Revision) -> None:
    if not is_approver(user, revision):
        raise PermissionDenied(
            gettext("Only an approver of the utility may do this, and never the one who submitted.")
        )


def can_export(revision: Revision) -> bool:
    return revision.files.filter(kind=Kind.APPROVED_PDF).exists()


def print_revision(revision: Revision, advance: Callable[[float], None]) -> None:
    """Make a submitted revision's files, and deliver it with them."""
    # Imported here, so that all else works on a machine without Pango.
    from projects.review.printing import printed_files

    if revision.is_open:
        files = printed_files(revision, advance)
        with suppress(RefusedStepError):  # It was withdrawn meanwhile.
            deliver(revision, files)


def deliver(revision: Revision, files: dict[RevisionFile.Kind, bytes]) -> None:
    """With its printed files the revision is whole, and the utility may see it."""
    with holding(revision, [State.PREPARING]):
        for kind, content in files.items():
            revision.files.create(kind=kind, content=content)
        _save(revision, state=State.SUBMITTED, delivered=True)
        record(revision, revision.submitted_by, Action.SUBMITTED, text=revision.note)


def assign(revision: Revision, user: User, assignee: User | None) -> None:
    if not (user.manages_review and user.organisation_id == revision.utility_id):
        raise PermissionDenied
    if assignee is None or not is_approver(assignee, revision):
        raise RefusedStepError(gettext("Choose an approver who did not submit this revision."))
    with holding(revision, WITH_UTILITY):
        if revision.assignee_id != assignee.pk:
            _save(revision, assignee=assignee)
            record(revision, user, Action.ASSIGNED, str(assignee))


def start(revision: Revision, user: User) -> None:
    """It falls to this approver if it has no assignee. Starting again changes nothing."""
    require_approver(user, revision)
    with holding(revision, WITH_UTILITY):
        if revision.state == State.SUBMITTED:
            _save(revision, state=State.UNDER_REVIEW, assignee=revision.assignee or user)
            record(revision, user, Action.STARTED)


def send_back(revision: Revision, user: User, state: State, remarks: str) -> None:
    """Request changes, or reject."""
    require_approver(user, revision)
    if not remarks:
        raise RefusedStepError(gettext("Write the reason in the remarks, for the engineer."))
    with holding(revision, [State.UNDER_REVIEW]):
        _close(revision, user, state, remarks)


def approve(revision: Revision, user: User, remarks: str, url_of: Callable[[str], str]) -> None:
    """The approval and its PDF are stored together. `url_of` gives a code's public address."""
    # Imported here, so that all else works on a machine without Pango.
    from projects.review.printing import approved_pdf

    require_approver(user, revision)
    # Made first, so that other writers do not wait for it.
    code, now = new_code(), timezone.now()
    pdf = approved_pdf(revision, user, now, remarks, code, url_of(code))
    with holding(revision, [State.UNDER_REVIEW]):
        Approval.objects.create(revision=revision, code=code)
        revision.files.create(kind=Kind.APPROVED_PDF, content=pdf)
        _close(revision, user, State.APPROVED, remarks, now)


def withdraw(revision: Revision, user: User, remarks: str) -> None:
    if not is_engineer(user, revision):
        raise PermissionDenied
    with holding(revision, OPEN):
        _close(revision, user, State.WITHDRAWN, remarks)


def _close(
    revision: Revision, user: User, state: State, remarks: str, at: datetime | None = None
) -> None:
    _save(revision, state=state, closed_by=user, closed_at=at or timezone.now(), remarks=remarks)
    record(revision, user, Action(state.value), text=remarks)


def _save(revision: Revision, **fields: object) -> None:
    for name, value in fields.items():
        setattr(revision, name, value)
    revision.save(update_fields=list(fields))
