"""Encrypt a letter that has a secret link, so that it can wait in the database."""

import json
from base64 import urlsafe_b64encode
from datetime import timedelta

from cryptography.fernet import Fernet, InvalidToken
from django.core.mail import EmailMessage
from django.utils.crypto import salted_hmac

# No link that is mailed works for longer.
KEPT_FOR = timedelta(days=7)


def seal(letter: EmailMessage) -> str:
    parts = {"subject": letter.subject, "body": letter.body, "to": letter.to}
    return _cipher().encrypt(json.dumps(parts).encode()).decode()


def unseal(sealed: str) -> EmailMessage | None:
    """None once it is too old, or if the secret key has changed."""
    try:
        parts = _cipher().decrypt(sealed, ttl=int(KEPT_FOR.total_seconds()))
    except InvalidToken:
        return None
    return EmailMessage(**json.loads(parts))


def _cipher() -> Fernet:
    key = salted_hmac("soleira.letters", "", algorithm="sha256").digest()
    return Fernet(urlsafe_b64encode(key))
