"""The page on which a utility keeps its own criteria."""

from http import HTTPStatus
from typing import Any

from django.contrib import admin, messages
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import path
from django.utils.translation import gettext

from projects.events.trail import record
from projects.forms.criteria import CriteriaForm
from projects.models import CriteriaProfile, Event, StaleEditError, User
from projects.views.access import organisation_of, user_of


@admin.register(CriteriaProfile)
class CriteriaAdmin(admin.ModelAdmin[CriteriaProfile]):
    def get_urls(self) -> list[Any]:
        return [path("", self.admin_site.admin_view(self.edit), name="criteria")]

    def has_module_permission(self, request: HttpRequest) -> bool:
        return False  # It has one page, which the bar at the top leads to.

    def edit(self, request: HttpRequest) -> HttpResponse:
        user, is_post = user_of(request), request.method == "POST"
        if not (user.manages_review if is_post else user.sees_queue):
            raise PermissionDenied
        profile, _created = CriteriaProfile.objects.get_or_create(utility=organisation_of(request))
        form, problem = CriteriaForm(profile.limits, request.POST.dict()), ""
        if is_post and not (problem := _save(profile, form, request.POST.get("version"), user)):
            messages.success(request, gettext("The criteria were saved."))
            return redirect("admin:criteria")
        context = {"profile": profile, "form": form, "problem": problem}
        status = HTTPStatus.CONFLICT if problem else HTTPStatus.OK
        return render(request, "admin/criteria.html", context, status=status)


@transaction.atomic
def _save(profile: CriteriaProfile, form: CriteriaForm, seen: str | None, user: User) -> str:
    """What stopped it, if anything did."""
    if not form.is_valid():
        return gettext("Correct the fields that are marked below.")
    if form.limits == profile.limits:
        return ""
    changes = "; ".join(form.changes_from(profile.limits))
    try:
        if seen != str(profile.version):
            raise StaleEditError
        profile.save_over(profile.version, user, limits=form.limits)
    except StaleEditError:
        message = gettext(
            "Not saved: someone changed the criteria after you opened this page. Saving again "
            "makes these changes to theirs: %(changes)s."
        )
        return message % {"changes": changes}
    record(profile.utility, user, Event.Action.CHANGED_CRITERIA, text=changes)
    return ""
