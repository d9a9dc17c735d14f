"""Mail the notices that are due. Each is stored with its step, so no outage loses one."""

import logging
from datetime import datetime, timedelta

from django.conf import settings
from django.core.mail import EmailMessage
from django.db.models import QuerySet
from django.utils import timezone, translation

from projects.events import mail
from projects.models import Notice

# After each failure in turn. The try that follows the last wait is the last.
WAITS = [timedelta(minutes=minutes) for minutes in (1, 5, 30, 120, 360, 1440)]
# Longer than the slowest server can take, with `EMAIL_TIMEOUT` for each of its answers.
SENDING = timedelta(minutes=10)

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
        is_last = tries >= len(WAITS)
        # Put off before it is sent, so that one process sends it, and another if this one dies.
        claim = {"mail_attempts": tries + 1, "mail_due_at": None if is_last else _in(SENDING)}
        if not row.filter(mail_attempts=tries).update(**claim):
            continue
        if not row.readable_by(notice.user).exists() or mail.send(_letter(notice)):
            row.update(mail_due_at=None)
            continue
        if is_last:
            logger.error("Gave up mailing notice %d to %s", notice.pk, notice.user.email)
        else:
            row.update(mail_due_at=_in(WAITS[tries]))
        return


def _in(wait: timedelta) -> datetime:
    return timezone.now() + wait


def _letter(notice: Notice) -> EmailMessage:
    user, event = notice.user, notice.event
    with translation.override(user.language):
        link = settings.PUBLIC_URL + notice.get_absolute_url()
        return mail.letter(user.email, f"{event.revision}: {event}", f"{event}.", event.text, link)
