"""Mail goes to real servers, which these tests start on loopback."""

import hmac
import logging
import ssl
from base64 import b64encode
from contextlib import ExitStack
from datetime import timedelta
from email import message_from_bytes

import pytest
import trustme
from aiosmtpd.controller import Controller
from aiosmtpd.smtp import AuthResult
from django.conf import global_settings
from django.utils import timezone

from benchmarks.cluster import free_port
from projects.events import mail, sealing
from projects.events.outbox import WAITS, mail_notices
from projects.models import HeldLetter, Notice
from projects.review import workflow

USER, PASSWORD = "joão@example.com", "coração-ß-密码"
LINK = "https://soleira.example/join/a-secret-link/"

pytestmark = [
    pytest.mark.django_db(transaction=True),
    pytest.mark.filterwarnings("ignore:Session.login_data", "ignore:Requiring AUTH"),
]


class Server:
    """`refusals` has its reply to each command that it refuses."""

    def __init__(self):
        self.letters, self.refusals, self.logins = [], {}, 0

    def authenticate(self, server, session, envelope, mechanism, given):
        self.logins += 1
        if (given.login, given.password) == (USER.encode(), PASSWORD.encode()):
            return AuthResult(success=True)
        return AuthResult(success=False, handled=False, message=f"535 Not {given.password!r}")

    async def auth_CRAM__MD5(self, server, arguments):  # noqa: N802
        answer = await server.challenge_auth(b"<1@example.com>")
        digest = hmac.new(PASSWORD.encode(), b"<1@example.com>", "md5").hexdigest()
        return AuthResult(success=answer == f"{USER} {digest}".encode(), handled=False)

    async def handle_MAIL(self, server, session, envelope, address, options):  # noqa: N802
        envelope.mail_from = address
        return self.refusals.get("MAIL", "250 OK")

    async def handle_RCPT(self, server, session, envelope, address, options):  # noqa: N802
        envelope.rcpt_tos.append(address)
        return self.refusals.get("RCPT", "250 OK")

    async def handle_DATA(self, server, session, envelope):  # noqa: N802
        if "DATA" not in self.refusals:
            self.letters.append(message_from_bytes(envelope.content).get_payload(decode=True))
        return self.refusals.get("DATA", "250 OK")


@pytest.fixture
def serve(settings, tmp_path, monkeypatch):
    """Starts a server that demands TLS and a login, and points the settings at it."""
    monkeypatch.setattr(logging.getLogger("mail.log"), "disabled", True)  # the server's own
    authority, context = trustme.CA(), ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    authority.issue_cert("127.0.0.1").configure_cert(context)
    authority.cert_pem.write_to_path(tmp_path / "authority.pem")
    monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "authority.pem"))

    def start(mechanism="PLAIN", *, starttls=True):
        server, port = Server(), free_port()
        tls = {"tls_context": context, "require_starttls": True}
        controller = Controller(
            server,
            hostname="127.0.0.1",
            port=port,
            ready_timeout=60,
            server_hostname="localhost",
            authenticator=server.authenticate,
            auth_required=True,
            auth_exclude_mechanism={"PLAIN", "LOGIN", "CRAM-MD5"} - {mechanism},
            **(tls if starttls else {"ssl_context": context, "auth_require_tls": False}),
        )
        controller.start()
        stack.callback(controller.stop)
        settings.EMAIL_BACKEND = global_settings.EMAIL_BACKEND
        settings.EMAIL_HOST, settings.EMAIL_PORT = "127.0.0.1", port
        settings.EMAIL_HOST_USER, settings.EMAIL_HOST_PASSWORD = USER, PASSWORD
        settings.EMAIL_USE_TLS, settings.EMAIL_USE_SSL = starttls, not starttls
        settings.DEFAULT_FROM_EMAIL = "soleira@example.com"
        return server

    with ExitStack() as stack:
        yield start


def wait_for_the_postman():
    mail._POSTMAN.submit(lambda: None).result()


def invite():
    mail.post([mail.letter("new@example.com", "Join", LINK)])
    wait_for_the_postman()


def look_later(times=1):
    for _time in range(times):
        for table in (Notice, HeldLetter):
            table.objects.exclude(mail_due_at=None).update(mail_due_at=timezone.now())
        mail_notices()
        wait_for_the_postman()


@pytest.mark.parametrize("starttls", [True, False])
@pytest.mark.parametrize("mechanism", ["PLAIN", "LOGIN", "CRAM-MD5"])
def test_a_login_may_have_any_letters(serve, mechanism, starttls, caplog):
    server = serve(mechanism, starttls=starttls)
    invite()
    assert [letter.strip().decode() for letter in server.letters] == [LINK]
    assert "could not be sent" not in caplog.text


@pytest.mark.parametrize(
    ("setting", "refusal", "told"),
    [
        ({"EMAIL_HOST_PASSWORD": "senha-errada-ç"}, {}, "535 The user or the password was refused"),
        ({"EMAIL_HOST_USER": ""}, {}, "530"),
        ({"EMAIL_USE_TLS": False}, {}, "AUTH"),
        ({"EMAIL_USE_TLS": False, "EMAIL_USE_SSL": True}, {}, "SSL"),
        ({"DEFAULT_FROM_EMAIL": "two@at@signs"}, {}, "Invalid address"),
        ({}, {"MAIL": "553 That is not your address"}, "not your address"),
        ({}, {"RCPT": "554 5.7.1 Access denied"}, "Access denied"),
        ({}, {"RCPT": "550 relay not permitted"}, "relay not permitted"),
        ({}, {"DATA": f"554 {LINK} looks like spam"}, "looks like spam"),
    ],
)
def test_mail_outlasts_a_fault_of_configuration_and_no_secret_is_logged(
    serve, settings, revision, approver, caplog, setting, refusal, told
):
    server = serve()
    sound = {name: getattr(settings, name) for name in setting}
    for name, value in setting.items():
        setattr(settings, name, value)
    server.refusals = refusal
    invite()
    workflow.start(revision, approver)
    look_later(len(WAITS) + 2)
    assert server.letters == []
    assert told in caplog.text
    encoded = b64encode(settings.EMAIL_HOST_PASSWORD.encode()).decode()
    for secret in ("cora", "senha-errada", encoded, "a-secret-link"):
        assert secret not in caplog.text
    assert "a-secret-link" not in str(list(HeldLetter.objects.values()))

    for name, value in sound.items():
        setattr(settings, name, value)
    server.refusals = {}
    look_later(2)
    assert [LINK.encode() in letter for letter in server.letters] == [True, False]
    assert not HeldLetter.objects.exists()


def test_mail_waits_for_a_server_that_is_down_or_not_trusted(serve, settings, monkeypatch, caplog):
    server = serve()
    port, settings.EMAIL_PORT = settings.EMAIL_PORT, free_port()
    invite()
    assert "refused" in caplog.text
    settings.EMAIL_PORT = port
    with monkeypatch.context() as distrust:
        distrust.delenv("SSL_CERT_FILE")
        look_later()
    assert "CERTIFICATE_VERIFY_FAILED" in caplog.text
    assert server.logins == 0
    look_later()
    assert len(server.letters) == 1


def test_a_wrong_password_is_tried_once_for_all_that_waits(serve, settings):
    server = serve()
    settings.EMAIL_HOST_PASSWORD = "wrong"
    for _letter in range(3):
        invite()
    server.logins = 0
    look_later()
    mail_notices()
    wait_for_the_postman()
    assert server.logins == 1


def test_an_unknown_address_is_given_up_at_once(serve, caplog):
    serve().refusals = {"RCPT": "550 5.1.1 No such user"}
    invite()
    assert "No such user" in caplog.text
    assert not HeldLetter.objects.exists()


def test_a_letter_whose_link_has_expired_is_not_sent(serve, monkeypatch, caplog):
    server = serve()
    server.refusals = {"RCPT": "451 Later"}
    invite()
    server.refusals = {}
    monkeypatch.setattr(sealing, "KEPT_FOR", timedelta(seconds=-1))
    look_later()
    assert (server.letters, HeldLetter.objects.count()) == ([], 0)
    assert "has expired" in caplog.text
