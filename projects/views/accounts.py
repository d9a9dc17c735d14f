"""The first visit, joining, signing in, and passwords."""

from contextlib import suppress
from http import HTTPStatus
from typing import Any

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth import views as auth
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.forms import PasswordResetForm
from django.contrib.messages.views import SuccessMessageMixin
from django.core.exceptions import PermissionDenied
from django.db import IntegrityError, transaction
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.urls import reverse_lazy
from django.utils.translation import get_language, gettext, gettext_lazy, override
from django.views import i18n

from projects.events import mail
from projects.examples import EXAMPLES
from projects.forms.accounts import JoiningForm, SetupForm, SignInForm
from projects.models import Installation, Organisation, Role, User
from projects.operations.first_visit import may_set_up
from projects.people import invitations, lockout
from projects.people.password_tokens import PasswordTokens
from projects.storage.project_files import store_project

BACKEND = "django.contrib.auth.backends.ModelBackend"


@login_not_required
def setup(request: HttpRequest) -> HttpResponse:
    if not Installation.is_new():
        return redirect("login")
    if not may_set_up(request):
        raise PermissionDenied(
            gettext_lazy(
                "This installation has not been set up. To do so, open the link that the server "
                "wrote to its log when it started."
            )
        )
    form = SetupForm(request.POST or None)
    if not form.is_valid():
        return render(request, "accounts/setup.html", {"form": form})
    try:
        login(request, _found(form), BACKEND)
    except IntegrityError:
        return redirect("login")
    messages.success(
        request, gettext("To invite others, choose People in the menu under your name.")
    )
    return redirect("projects")


@transaction.atomic
def _found(form: SetupForm) -> User:
    Installation.objects.create()
    organisation = Organisation(name=form.cleaned_data["consultancy"])
    if form.cleaned_data["is_utility"]:
        organisation.kind = Organisation.Kind.UTILITY
    organisation.save()
    form.instance.organisation = organisation
    form.instance.role, form.instance.is_superuser = Role.ADMINISTRATOR, True
    user = form.save()
    if form.cleaned_data["examples"]:
        for example in reversed(EXAMPLES.values()):
            store_project(example.data(), organisation, user)
    return user


@login_not_required
def sign_in(request: HttpRequest) -> HttpResponseBase:
    if Installation.is_new():
        return redirect("setup")
    view = auth.LoginView.as_view(
        template_name="accounts/login.html", form_class=SignInForm, redirect_authenticated_user=True
    )
    return view(request)


class ChangePassword(SuccessMessageMixin, auth.PasswordChangeView):  # type: ignore[type-arg]
    template_name = "accounts/password.html"
    success_url = reverse_lazy("projects")
    success_message = gettext_lazy("Your password was changed.")


@login_not_required
def join(request: HttpRequest, secret: str) -> HttpResponse:
    if invitation := invitations.invitation_with(secret):
        form = JoiningForm(
            request.POST or None, instance=User(language=get_language() or settings.LANGUAGE_CODE)
        )
        if not form.is_valid():
            return render(request, "accounts/join.html", {"form": form, "invitation": invitation})
        user = form.save(commit=False)
        # It fails if the link was used meanwhile, or another has made an account for the address.
        with suppress(invitations.SpentInvitationError, IntegrityError):
            invitations.accept(invitation, user)
            login(request, user, BACKEND)
            return _first_page(user)
    return render(request, "accounts/spent.html", status=HTTPStatus.GONE)


def _first_page(user: User) -> HttpResponse:
    """A utility's people come for what it receives, and its administrator must invite the rest."""
    if not user.sees_queue:
        return redirect("projects")
    if user.administers:
        return redirect("people", user.organisation_id)
    return redirect("admin:projects_revision_changelist")


@login_not_required
def forgot_password(request: HttpRequest) -> HttpResponse:
    """Its answer is the same whether or not the address has an account."""
    form = PasswordResetForm(request.POST or None)
    if is_sent := mail.is_set_up() and form.is_valid():
        for user in User.objects.filter(email__iexact=form.cleaned_data["email"], is_active=True):
            link = mail.public_url(invitations.reset_path(user), request)
            with override(user.language):
                advice = gettext("If you did not ask for a new password, ignore this message.")
                mail.post([mail.letter(user.email, gettext("Set a new password"), link, advice)])
    context = {"form": form, "has_mail": mail.is_set_up(), "is_sent": is_sent}
    return render(request, "accounts/forgot.html", context)


class SetPassword(SuccessMessageMixin, auth.PasswordResetConfirmView):  # type: ignore[type-arg]
    template_name = "accounts/set_password.html"
    token_generator = PasswordTokens()
    success_url = reverse_lazy("login")
    success_message = gettext_lazy("Your password was changed.")

    def form_valid(self, form: Any) -> HttpResponse:
        lockout.unlock(form.user)
        return super().form_valid(form)


@login_not_required
def choose_language(request: HttpRequest) -> HttpResponse:
    language = request.POST.get("language", "")
    if request.user.is_authenticated and language in dict(settings.LANGUAGES):
        User.objects.filter(pk=request.user.pk).update(language=language)
    return i18n.set_language(request)
