"""Hand one letter to the mail server, and tell whose fault it is if that fails."""

import hmac
import logging
import re
import smtplib
from base64 import b64decode, b64encode
from collections.abc import Callable
from contextlib import suppress
from enum import Enum, auto
from typing import Any

from django.conf import global_settings, settings
from django.core.mail import EmailMessage, get_connection
from django.core.mail.backends import smtp
from django.core.mail.message import sanitize_address

# How servers refuse to relay, with codes that they also use for an unknown address.
_RELAY_REFUSED = re.compile(rb"5\.7\.\d|relay|authenticat|sender", re.IGNORECASE)
_ADDRESS_CODES = {501, 550, 551, 552, 553}
_CHALLENGE, _LOGGED_IN = 334, (235, 503)

logger = logging.getLogger(__name__)


class Delivery(Enum):
    SENT = auto()
    # The recipient's address is malformed or unknown.
    UNDELIVERABLE = auto()
    # The server asked for another try, or fell silent.
    DEFERRED = auto()
    # The server is not reached, or refuses this installation: the settings may be wrong.
    BARRED = auto()


class _UnusableServerError(OSError):
    """Connecting, TLS or the login failed."""


class _Utf8Login(smtplib.SMTP):
    """smtplib logs in with ASCII alone, where the protocol has UTF-8 (RFC 4616)."""

    def auth(self, mechanism: str, authobject: Any, **_options: Any) -> tuple[int, bytes]:
        user, password = map(_as_bytes, (self.user, self.password))
        answers: dict[str, list[Callable[[bytes], bytes]]] = {
            "PLAIN": [lambda _prompt: b"\0" + user + b"\0" + password],
            "LOGIN": [lambda _prompt: user, lambda _prompt: password],
            "CRAM-MD5": [lambda prompt: user + b" " + _digest(password, b64decode(prompt))],
        }
        code, reply = self.docmd("AUTH", mechanism)
        for answer in answers[mechanism]:
            if code == _CHALLENGE:
                code, reply = self.docmd(b64encode(answer(reply)).decode())
        if code not in _LOGGED_IN:
            # Without the server's words, which may repeat what it was sent.
            raise smtplib.SMTPAuthenticationError(code, "The user or the password was refused")
        return code, reply


class _Utf8LoginOverTls(_Utf8Login, smtplib.SMTP_SSL):
    pass


class _Backend(smtp.EmailBackend):
    @property
    def connection_class(self) -> type[smtplib.SMTP]:
        return _Utf8LoginOverTls if self.use_ssl else _Utf8Login

    def open(self) -> bool | None:
        try:
            return super().open()
        except (OSError, ValueError) as error:
            self.close()
            raise _UnusableServerError(_reason(error)) from None

    def close(self) -> None:
        with suppress(OSError):  # A letter that was taken is sent, however the talk ends.
            super().close()


def is_in_use() -> bool:
    """False where Django's mail goes elsewhere, as in tests."""
    return settings.EMAIL_BACKEND == global_settings.EMAIL_BACKEND


def send(message: EmailMessage) -> Delivery:
    try:
        (_Backend() if is_in_use() else get_connection()).send_messages([message])
    except (OSError, ValueError) as error:
        delivery = _meaning_of(error, message)
        advice = " It is kept. Check the mail settings." if delivery is Delivery.BARRED else ""
        logger.error("E-mail to %s could not be sent: %s.%s", message.to[0], _reason(error), advice)
        return delivery
    return Delivery.SENT


def _meaning_of(error: OSError | ValueError, message: EmailMessage) -> Delivery:
    if isinstance(error, _UnusableServerError):
        return Delivery.BARRED
    if isinstance(error, ValueError):
        return Delivery.UNDELIVERABLE if _is_address(message.from_email) else Delivery.BARRED
    code, words = _reply_in(error)
    if code < 500:
        return Delivery.DEFERRED
    is_of_address = isinstance(error, smtplib.SMTPRecipientsRefused) and code in _ADDRESS_CODES
    is_unknown = is_of_address and not _RELAY_REFUSED.search(words)
    return Delivery.UNDELIVERABLE if is_unknown else Delivery.BARRED


def _reply_in(error: Exception) -> tuple[int, bytes]:
    """The server's code and words, or 0 if it gave none."""
    if isinstance(error, smtplib.SMTPRecipientsRefused):
        return next(iter(error.recipients.values()))
    if isinstance(error, smtplib.SMTPResponseException):
        words = error.smtp_error
        return error.smtp_code, words.encode() if isinstance(words, str) else words
    return 0, b""


def _reason(error: Exception) -> str:
    """Never the error's `repr`, which holds all the text that could not be encoded."""
    code, words = _reply_in(error)
    reason = f"{code} {words.decode(errors='replace')}" if code else str(error)
    # A spam filter may quote the letter's link.
    return " ".join(re.sub(r"https?://\S+", "[a link]", reason).split()) or type(error).__name__


def _is_address(text: str) -> bool:
    try:
        return sanitize_address(text, settings.DEFAULT_CHARSET).isascii()
    except ValueError:
        return False


def _as_bytes(text: str) -> bytes:
    """A variable that was not written in UTF-8 keeps its own bytes."""
    return text.encode(errors="surrogateescape")


def _digest(password: bytes, challenge: bytes) -> bytes:
    return hmac.new(password, challenge, "md5").hexdigest().encode()
