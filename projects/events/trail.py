"""Write the audit trail, and tell both sides of each step."""

from django.db.models import Q

from projects.events import mail
from projects.events.outbox import mail_notices
from projects.models import Event, Notice, Organisation, Revision, Role, User

Action = Event.Action


def record(
    about: Revision | Organisation, actor: User, action: str, what: str = "", text: str = ""
) -> None:
    revision = about if isinstance(about, Revision) else None
    event = Event.objects.create(
        organisation=about.utility if isinstance(about, Revision) else about,
        revision=revision,
        actor=actor,
        action=action,
        who=str(actor),
        what=what,
        text=text,
    )
    if revision and revision.delivered:
        # The submitter may have left the page while the PDF was made.
        told = {u for u in _concerned(revision) if u != actor or action == Action.SUBMITTED}
        due_at = event.at if mail.is_set_up() else None
        Notice.objects.bulk_create(Notice(user=u, event=event, mail_due_at=due_at) for u in told)
        mail_notices()


def mark_read(user: User, revision: Revision) -> None:
    """The user's notices of this revision and of those before it."""
    unread = user.notices.filter(event__revision__in=revision.so_far, is_read=False)
    if unread.exists():  # so that a page seldom waits for SQLite's one writer
        unread.update(is_read=True)


def _concerned(revision: Revision) -> list[User]:
    """Those who have taken part. On a side that has none left, all who could."""
    authors = revision.comments.values("author")
    involved = Q(pk__in=[revision.submitted_by_id, revision.assignee_id]) | Q(pk__in=authors)
    engineers = revision.consultancy.users.filter(
        is_active=True, role__in=[Role.ENGINEER, Role.ADMINISTRATOR]
    )
    # With no approver, the revision would wait unseen.
    administrators = revision.utility.users.filter(is_active=True, role=Role.ADMINISTRATOR)
    sides = (engineers, revision.utility.approvers or administrators)
    return [user for side in sides for user in side.filter(involved) or side]
