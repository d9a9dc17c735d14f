"""Fetch what a request asks for, if its user may have it."""

from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext

from projects.models import Organisation, Project, Revision, Unit, User


def user_of(request: HttpRequest) -> User:
    if not isinstance(request.user, User):
        raise PermissionDenied
    return request.user


def organisation_of(request: HttpRequest) -> Organisation:
    if organisation := user_of(request).organisation:
        return organisation
    raise PermissionDenied(gettext("You belong to no organisation. Ask an administrator for one."))


def workplace_of(request: HttpRequest) -> Organisation:
    """The organisation whose projects this user may read, and change if the request would."""
    organisation, user = organisation_of(request), user_of(request)
    if not user.sees_projects:
        raise PermissionDenied(gettext("An approver sees only the revisions that were submitted."))
    _refuse_viewers_writes(request)
    return organisation


def _refuse_viewers_writes(request: HttpRequest) -> None:
    if request.method not in ("GET", "HEAD") and not user_of(request).edits_projects:
        raise PermissionDenied(gettext("Your role lets you read, and change nothing."))


def project_for(request: HttpRequest, project_id: int) -> Project:
    """To an outsider, and to any approver, a project does not exist."""
    projects = organisation_of(request).projects
    visible = projects.all() if user_of(request).sees_projects else projects.none()
    project = get_object_or_404(visible, pk=project_id)
    _refuse_viewers_writes(request)
    return project


def in_admin(request: HttpRequest) -> bool:
    return request.resolver_match is not None and request.resolver_match.namespace == "admin"


def revision_for(request: HttpRequest, revision_id: int) -> Revision:
    """In the admin, one that the user's utility received. Elsewhere, one of their own projects."""
    user, visible = user_of(request), Revision.objects.none()
    if in_admin(request) and user.sees_queue:
        visible = Revision.objects.received_by(user.organisation_id)
    elif not in_admin(request) and user.sees_projects:
        visible = Revision.objects.filter(consultancy=organisation_of(request))
    people = ("utility", "consultancy", "submitted_by", "assignee", "closed_by")
    return get_object_or_404(visible.select_related(*people), pk=revision_id)


def administered(request: HttpRequest, organisation_id: int) -> Organisation:
    """One whose members this user may manage: their own, or any for a superuser."""
    user = user_of(request)
    if not user.is_superuser and user.organisation_id != organisation_id:
        raise Http404
    if not user.manages_members_of(organisation_id):
        raise PermissionDenied(gettext("Only an administrator may manage the members."))
    return get_object_or_404(Organisation, pk=organisation_id)


def unit_for(request: HttpRequest, project_id: int, unit_id: int) -> Unit:
    return get_object_or_404(project_for(request, project_id).units, pk=unit_id)


def network_for(request: HttpRequest, project_id: int, unit_id: int) -> Unit:
    unit = unit_for(request, project_id, unit_id)
    if not unit.has_rows:
        raise Http404
    return unit
