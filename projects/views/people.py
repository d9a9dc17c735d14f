"""An organisation's members and invitations, for its administrators."""

from http import HTTPStatus
from typing import Any

from django.contrib import messages
from django.core.exceptions import BadRequest, PermissionDenied
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext
from django.views.decorators.http import require_POST

from projects.events import mail
from projects.events.trail import record
from projects.forms.accounts import InvitationForm, MemberForm
from projects.models import Event, Organisation, User
from projects.people import invitations
from projects.views.access import administered, user_of
from projects.web import once
from projects.web.addresses import show_as

EVENTS_SHOWN = 30


def _page(request: HttpRequest, organisation: Organisation, **context: Any) -> HttpResponse:
    show_as(request, reverse("people", args=[organisation.pk]))
    common = {
        "organisation": organisation,
        "members": organisation.users.order_by("-is_active", "name"),
        "events": organisation.events.filter(revision=None)[:EVENTS_SHOWN],
        "form": InvitationForm(organisation),
        "invitations": organisation.invitations.select_related("invited_by"),
    }
    is_refused = "form" in context and context["form"].errors
    status = HTTPStatus.CONFLICT if is_refused else HTTPStatus.OK
    return render(request, "accounts/people.html", common | context, status=status)


def members(request: HttpRequest, organisation_id: int) -> HttpResponse:
    """Posting invites someone. The link is shown only in answer, since only its hash is kept."""
    organisation, user = administered(request, organisation_id), user_of(request)
    form = InvitationForm(organisation, request.POST or None)
    if not form.is_valid():
        return _page(request, organisation, form=form)
    email, role = form.cleaned_data["email"], form.cleaned_data["role"]
    secret, validity = once.secret_of(request), gettext("The link works once, for 7 days.")
    if not (secret and once.is_repeat(request)):
        link = mail.public_url(invitations.invite(organisation, email, role, user, secret), request)
        names = {"who": user, "what": organisation}
        subject = gettext("%(who)s invites you to join %(what)s") % names
        mail.post([mail.letter(email, subject, f"{subject}.", link, validity)])
    elif invitations.invitation_with(secret):
        link = mail.public_url(reverse("invitation", args=[secret]), request)
    else:
        return redirect("people", organisation.pk)
    handover = {"link": link, "link_for": email, "validity": validity}
    return _page(request, organisation, is_mailed=mail.is_set_up(), **handover)


def _member(request: HttpRequest, organisation: Organisation, user_id: int) -> User:
    """Not oneself, so that an administrator remains; nor a superuser, who could be impersonated."""
    member, user = get_object_or_404(organisation.users, pk=user_id), user_of(request)
    if member == user or (member.is_superuser and not user.is_superuser):
        raise PermissionDenied(gettext("Another administrator must change this account."))
    return member


@require_POST
@transaction.atomic
def change(request: HttpRequest, organisation_id: int, user_id: int) -> HttpResponse:
    organisation = administered(request, organisation_id)
    member = _member(request, organisation, user_id)
    form = MemberForm(organisation, request.POST, member)
    if not form.is_valid():
        raise BadRequest("Unknown role")
    pending = member.invitations_made.count()
    member.role, member.is_active = form.cleaned_data["role"], form.cleaned_data["is_active"]
    member.save(update_fields=["role", "is_active"])
    access = member.get_role_display() if member.is_active else gettext("No access")
    record(organisation, user_of(request), Event.Action.CHANGED_MEMBER, str(member), access)
    told = f"{member}: {access}."
    if member.invitations_made.count() < pending:
        told += " " + gettext("The invitations that they had made were cancelled.")
    messages.success(request, told)
    return redirect("people", organisation.pk)


@require_POST
def password_link(request: HttpRequest, organisation_id: int, user_id: int) -> HttpResponse:
    organisation = administered(request, organisation_id)
    member = _member(request, organisation, user_id)
    if not member.is_active:
        told = gettext("%(name)s has no access. Make the account active first.")
        messages.error(request, told % {"name": member})
        return redirect("people", organisation.pk)
    if not once.is_repeat(request):
        record(organisation, user_of(request), Event.Action.GAVE_RESET, str(member))
    link = mail.public_url(invitations.reset_path(member, user_of(request)), request)
    validity = gettext(
        "The link sets a new password and lifts a lock-out. It works once, for a day."
    )
    return _page(request, organisation, link=link, link_for=member.email, validity=validity)


@require_POST
@transaction.atomic
def cancel(request: HttpRequest, organisation_id: int, invitation_id: int) -> HttpResponse:
    organisation = administered(request, organisation_id)
    if invitation := organisation.invitations.filter(pk=invitation_id).first():
        invitation.delete()
        record(organisation, user_of(request), Event.Action.REVOKED, invitation.email)
    else:
        told = gettext(
            "Nothing was cancelled: that invitation had been used, replaced or cancelled. See in "
            "the list who has access."
        )
        messages.error(request, told)
    return redirect("people", organisation.pk)
