"""E-mail, where a server is set up. Nothing depends on its arriving."""

import logging
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from functools import partial

from django.conf import settings
from django.core.mail import EmailMessage
from django.db import connections, transaction
from django.http import HttpRequest
from django.utils import timezone

from projects.events import smtp
from projects.events.sealing import seal
from projects.events.smtp import Delivery
from projects.events.smtp import send as send
from projects.models import HeldLetter

FIRST_WAIT = timedelta(minutes=1)

logger = logging.getLogger(__name__)
# A process that ends in good order first lets it finish.
_POSTMAN = ThreadPoolExecutor(max_workers=1, thread_name_prefix="mail")


def is_set_up() -> bool:
    return bool(settings.EMAIL_HOST)


def public_url(path: str, request: HttpRequest) -> str:
    return settings.PUBLIC_URL + path if settings.PUBLIC_URL else request.build_absolute_uri(path)


def letter(to: str, subject: str, *paragraphs: str) -> EmailMessage:
    # A line break in a project's title must not start a header.
    subject = " ".join(f"[Soleira] {subject}".split())
    return EmailMessage(subject, "\n\n".join(filter(None, paragraphs)), to=[to])


def post(letters: Sequence[EmailMessage]) -> None:
    """Send them. They may hold a secret link, so one that must wait is stored sealed."""
    for each in letters:
        in_background(partial(_send_or_hold, each))


def _send_or_hold(message: EmailMessage) -> None:
    if send(message) in (Delivery.DEFERRED, Delivery.BARRED):
        due_at = timezone.now() + FIRST_WAIT
        HeldLetter.objects.create(sealed=seal(message), mail_due_at=due_at, mail_attempts=1)


def in_background(task: Callable[[], object]) -> None:
    """Run a task that sends mail once the transaction has committed, without waiting for it."""
    if not is_set_up():
        return
    if smtp.is_in_use():
        transaction.on_commit(lambda: _POSTMAN.submit(_run, task))
    else:
        transaction.on_commit(task)  # Only SMTP can keep anyone waiting.


def _run(task: Callable[[], object]) -> None:
    try:
        task()
    except Exception:
        logger.exception("E-mail could not be sent")
    finally:
        connections.close_all()
