"""Links that let one person in, once: to join an organisation, or to set a new password."""

import secrets
from datetime import timedelta
from hashlib import sha256

from django.db import transaction
from django.urls import reverse
from django.utils import timezone
from django.utils.http import urlsafe_base64_encode

from projects.events.trail import record
from projects.models import Event, Invitation, Organisation, User
from projects.people.password_tokens import PasswordTokens

VALID_FOR = timedelta(days=7)


class SpentInvitationError(Exception):
    """It was used or cancelled meanwhile."""


@transaction.atomic
def invite(
    organisation: Organisation, email: str, role: str, by: User, secret: str | None = None
) -> str:
    """The path of the link, which replaces any earlier one for this address."""
    secret = secret or secrets.token_urlsafe(32)
    organisation.invitations.filter(email__iexact=email).delete()
    invitation = organisation.invitations.create(
        email=email,
        role=role,
        secret_sha256=_hash(secret),
        expires_at=timezone.now() + VALID_FOR,
        # It lasts as long as the right that it was made by, if it was made by one.
        invited_by=by if by.manages_members_of(organisation.pk) else None,
    )
    record(organisation, by, Event.Action.INVITED, email, invitation.get_role_display())
    return reverse("invitation", args=[secret])


def invitation_with(secret: str) -> Invitation | None:
    invitation = Invitation.objects.filter(secret_sha256=_hash(secret)).first()
    return invitation if invitation and invitation.is_valid else None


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


def reset_path(user: User, by: User | None = None) -> str:
    """`by` is the administrator who makes it, unless the user asked for it."""
    who = urlsafe_base64_encode(str(user.pk).encode())
    return reverse("password-set", args=[who, PasswordTokens(by).make_token(user)])


def _hash(secret: str) -> str:
    return sha256(secret.encode()).hexdigest()
