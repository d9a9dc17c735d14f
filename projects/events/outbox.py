"""Send the mail that is due: notices, which are stored with their steps, and held letters."""

import logging
from collections.abc import Callable
from datetime import datetime, timedelta
from typing import Any

from django.conf import settings
from django.core.mail import EmailMessage
from django.db.models import QuerySet
from django.utils import timezone, translation

from projects.events import mail
from projects.events.sealing import unseal
from projects.events.smtp import Delivery
from projects.models import HeldLetter, Notice

# After each deferral in turn. The try that follows the last wait is the last.
WAITS = [timedelta(minutes=minutes) for minutes in (1, 5, 30, 120, 360, 1440)]
# While the server cannot be used. Such tries are not counted, so nothing is given up for them.
WAIT_WHILE_BARRED = timedelta(minutes=5)
# Longer than the slowest server can take, with `EMAIL_TIMEOUT` for each of its answers.
SENDING = timedelta(minutes=10)

Table = type[HeldLetter] | type[Notice]

logger = logging.getLogger(__name__)


def mail_notices() -> None:
    """It returns at once. Any number of processes may call it, as often as they like."""
    if mail.is_set_up() and (_due(HeldLetter).exists() or _due(Notice).exists()):
        mail.in_background(_send_due)


def _due(table: Table) -> QuerySet[Any]:
    return table.objects.filter(mail_due_at__lte=timezone.now()).order_by("mail_due_at", "pk")


def _send_due() -> None:
    _send_each(_due(HeldLetter), _held_letter)
    HeldLetter.objects.filter(mail_due_at=None).delete()
    _send_each(_due(Notice).select_related("user", "event__revision"), _notice_letter)


def _send_each(due: QuerySet[Any], letter_of: Callable[[Any], EmailMessage | None]) -> None:
    """Until one fails: the next would wait as long for the same server."""
    for each in due:
        tries, row = each.mail_attempts, due.model.objects.filter(pk=each.pk)
        # Put off before it is sent, so that one process sends it, and another if this one dies.
        unclaimed = row.filter(mail_attempts=tries, mail_due_at=each.mail_due_at)
        if tries > len(WAITS):  # Its sender died at the last try.
            unclaimed.update(mail_due_at=None)
        elif unclaimed.update(mail_attempts=tries + 1, mail_due_at=_in(SENDING)):
            letter = letter_of(each)
            if not _settle(row, tries, mail.send(letter) if letter else Delivery.UNDELIVERABLE):
                return


def _settle(row: QuerySet[Any], tries: int, delivery: Delivery) -> bool:
    """Note when it is next due, if ever, and tell whether the server will take others."""
    if delivery is Delivery.BARRED:
        # All wait, as many refused logins may lock the account. This one goes last, in case it
        # alone is refused.
        _due(row.model).update(mail_due_at=_in(WAIT_WHILE_BARRED))
        row.update(mail_attempts=tries, mail_due_at=_in(WAIT_WHILE_BARRED))
    elif delivery is Delivery.DEFERRED and tries < len(WAITS):
        row.update(mail_due_at=_in(WAITS[tries]))
    else:
        if delivery is Delivery.DEFERRED:
            logger.error("Gave up that e-mail, after %d tries", tries + 1)
        row.update(mail_due_at=None)
    return delivery in (Delivery.SENT, Delivery.UNDELIVERABLE)


def _in(wait: timedelta) -> datetime:
    return timezone.now() + wait


def _held_letter(held: HeldLetter) -> EmailMessage | None:
    if (letter := unseal(held.sealed)) is None:
        logger.error("Gave up a letter whose link has expired, or that another secret key sealed")
    return letter


def _notice_letter(notice: Notice) -> EmailMessage | None:
    user, event = notice.user, notice.event
    if not Notice.objects.filter(pk=notice.pk).readable_by(user).exists():
        return None
    with translation.override(user.language):
        link = settings.PUBLIC_URL + notice.get_absolute_url()
        return mail.letter(user.email, f"{event.revision}: {event}", f"{event}.", event.text, link)
