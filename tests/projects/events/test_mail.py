import logging
from datetime import timedelta
from smtplib import SMTPRecipientsRefused
from threading import Event

import pytest
from django.conf import global_settings
from django.core.mail.backends import locmem, smtp
from django.utils import timezone

from projects.events import mail
from projects.events.outbox import WAITS, mail_notices
from projects.models import Notice
from projects.models.revisions import State
from projects.review import workflow


@pytest.fixture
def failures(revision, outbox, monkeypatch):
    """The mail server raises these in turn, and then works."""
    errors, send = [], locmem.EmailBackend.send_messages

    def attempt(backend, letters):
        if errors:
            raise errors.pop(0)
        return send(backend, letters)

    monkeypatch.setattr(locmem.EmailBackend, "send_messages", attempt)
    return errors


@pytest.fixture
def later(committing):
    def wait_and_look():
        Notice.objects.exclude(mail_due_at=None).update(mail_due_at=timezone.now())
        with committing():
            mail_notices()

    return wait_and_look


def test_a_notice_is_mailed_once_when_the_server_is_back(
    revision, engineer, approver, failures, outbox, committing, later, caplog
):
    failures += [ConnectionRefusedError(), SMTPRecipientsRefused({"a": (450, b"Later")})]
    with committing():
        workflow.start(revision, approver)
        mail_notices()
    assert (len(failures), outbox) == (1, [])
    assert f"E-mail to {engineer.email} could not be sent" in caplog.text
    for _time in range(3):
        later()
    assert [letter.to for letter in outbox] == [[engineer.email]]


@pytest.mark.parametrize(
    ("error", "tries"),
    [(TimeoutError(), len(WAITS) + 1), (SMTPRecipientsRefused({"a": (550, b"Unknown")}), 1)],
)
def test_it_is_given_up_in_the_end(revision, approver, failures, later, caplog, error, tries):
    failures += [error] * 10
    workflow.start(revision, approver)
    for _time in range(10):
        later()
    assert len(failures) == 10 - tries
    assert sum(record.levelno == logging.ERROR for record in caplog.records) >= tries


def test_nobody_waits_for_a_slow_server(outbox, committing, settings, monkeypatch):
    answered, sent = Event(), Event()

    def slowly(backend, letters):
        answered.wait(30)
        sent.set()

    settings.EMAIL_BACKEND = global_settings.EMAIL_BACKEND
    monkeypatch.setattr(smtp.EmailBackend, "send_messages", slowly)
    with committing():
        mail.post([mail.letter("someone@example.com", "Hello")])
    assert not sent.is_set()
    answered.set()
    assert sent.wait(30)


def test_a_letter_that_is_slow_to_go_is_not_sent_by_another_process(
    revision, approver, outbox, committing, monkeypatch
):
    """Two minutes into each letter, another process looks at the outbox."""
    send, now = mail.send, timezone.now

    def slowly(letter):
        with monkeypatch.context() as meanwhile, committing():
            meanwhile.setattr(timezone, "now", lambda: now() + timedelta(minutes=2))
            meanwhile.setattr(mail, "send", send)
            mail_notices()
        return send(letter)

    workflow.start(revision, approver)
    workflow.send_back(revision, approver, State.REJECTED, "No.")
    monkeypatch.setattr(mail, "send", slowly)
    with committing():
        mail_notices()
    assert sorted(letter.body.split(".")[0] for letter in outbox) == [
        "Approver iniciou a análise",
        "Approver reprovou a revisão",
    ]
