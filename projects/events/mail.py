"""E-mail, where a server is set up. Nothing depends on its arriving."""

import logging
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from smtplib import SMTPRecipientsRefused

from django.conf import global_settings, settings
from django.core.mail import EmailMessage
from django.db import connections, transaction
from django.http import HttpRequest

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
    """Try once to send them. They may hold a secret link, so they are never stored."""
    for each in letters:
        in_background(partial(send, each))


def in_background(task: Callable[[], object]) -> None:
    """Run a task that sends mail once the transaction has committed, without waiting for it."""
    if not is_set_up():
        return
    if settings.EMAIL_BACKEND == global_settings.EMAIL_BACKEND:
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


def send(message: EmailMessage) -> bool:
    """Whether it is done with: sent, or of no use to try again."""
    try:
        message.send()
    except (OSError, ValueError) as error:
        logger.error("E-mail to %s could not be sent: %r", message.to[0], error)
        return _is_final(error)
    return True


def _is_final(error: Exception) -> bool:
    """An address that is malformed or unknown. A code of 4xx asks for another try."""
    if isinstance(error, SMTPRecipientsRefused):
        return all(code >= 500 for code, _reason in error.recipients.values())
    return not isinstance(error, OSError)
