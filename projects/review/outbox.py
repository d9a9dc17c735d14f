"""Mail the notices that are due. Each is stored with its step, so no outage loses one."""

import logging
from datetime import timedelta

from django.conf import settings
from django.core.mail import EmailMessage
from django.db.models import QuerySet
from django.utils import timezone, translation

from projects.models import Notice
from projects.people import mail

# After each failure in turn. The try that follows the last wait is the last.
WAITS = [timedelta(minutes=minutes) for minutes in (1, 5, 30, 120, 360, 1440)]

logger = logging.getLogger(__name__)


def mail_notices() -> None:
    """It returns at once. Any number of processes may call it, as often as they like."""
    if mail.is_set_up() and _due().exists():
        mail.in_background(_send_due)


def _due() -> QuerySet[Notice]:
    return Notice.objects.filter(mail_due_at__lte=timezone.now())


def _send_due() -> None:
    """Until one fails: the next would wait as long for the same server."""
    for notice in _due().select_related("user", "event__revision").order_by("pk"):
        tries, row = notice.mail_attempts, Notice.objects.filter(pk=notice.pk)
        again_at = timezone.now() + WAITS[tries] if tries < len(WAITS) else None
        # Put off before it is sent, so that one process sends it, and another if this one dies.
        if not row.filter(mail_attempts=tries).update(
            mail_attempts=tries + 1, mail_due_at=again_at
        ):
            continue
        if notice.user.is_active and not mail.send(_letter(notice)):
            if again_at is None:
                logger.error("Gave up mailing notice %d to %s", notice.pk, notice.user.email)
            return
        row.update(mail_due_at=None)


def _letter(notice: Notice) -> EmailMessage:
    user, event = notice.user, notice.event
    with translation.override(user.language):
        link = settings.PUBLIC_URL + notice.get_absolute_url()
        return mail.letter(user.email, f"{event.revision}: {event}", f"{event}.", event.text, link)
