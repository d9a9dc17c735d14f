"""Links that let one person in, once: to join an organisation, or to set a new password."""

import secrets
from datetime import timedelta
from hashlib import sha256

from django.contrib.auth.tokens import default_token_generator
from django.db import transaction
from django.urls import reverse
from django.utils import timezone
from django.utils.http import urlsafe_base64_encode

from projects.events.trail import record
from projects.models import Event, Invitation, Organisation, User

VALID_FOR = timedelta(days=7)


class SpentInvitationError(Exception):
    """It was used or cancelled meanwhile."""


@transaction.atomic
def invite(organisation: Organisation, email: str, role: str, by: User) -> str:
    """The path of the link, which replaces any earlier one for this address."""
    secret = secrets.token_urlsafe(32)
    organisation.invitations.filter(email__iexact=email).delete()
    invitation = organisation.invitations.create(
        email=email, role=role, secret_sha256=_hash(secret), expires_at=timezone.now() + VALID_FOR
    )
    record(organisation, by, Event.Action.INVITED, email, invitation.get_role_display())
    return reverse("invitation", args=[secret])


def invitation_with(secret: str) -> Invitation | None:
    valid = Invitation.objects.filter(expires_at__gt=timezone.now())
    return valid.filter(secret_sha256=_hash(secret)).first()


@transaction.atomic
def accept(invitation: Invitation, user: User) -> None:
    """Save the new `user` as the member that was invited."""
    deleted, _by_model = Invitation.objects.filter(pk=invitation.pk).delete()
    if not deleted:
        raise SpentInvitationError
    user.email, user.role = invitation.email, invitation.role
    user.organisation = invitation.organisation
    user.save()
    record(invitation.organisation, user, Event.Action.JOINED)


def reset_path(user: User) -> str:
    """Django's token, which lapses once the password is changed or the user signs in."""
    who = urlsafe_base64_encode(str(user.pk).encode())
    return reverse("password-set", args=[who, default_token_generator.make_token(user)])


def _hash(secret: str) -> str:
    return sha256(secret.encode()).hexdigest()
