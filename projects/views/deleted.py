"""Say what has gone since a page was opened, at whatever point a view finds it missing."""

from collections.abc import Callable
from http import HTTPStatus

from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render

from projects.views.access import project_for


class GoneError(Http404):
    """Its page gives the `reason`, and a link to `way_on`."""

    def __init__(self, reason: str, way_on: str) -> None:
        super().__init__(reason)
        self.reason, self.way_on = reason, way_on


class DeletedUnitMiddleware:
    """A unit may go between any two of a view's queries, and the error is then of any kind."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        return self.get_response(request)

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if isinstance(error, GoneError):
            return render(request, "gone.html", {"gone": error}, status=HTTPStatus.NOT_FOUND)
        ids = request.resolver_match.kwargs if request.resolver_match else {}
        if "unit_id" not in ids:
            return None
        try:
            project = project_for(request, ids["project_id"])
        except PermissionDenied:
            return None
        except Http404:
            return render(request, "404.html", status=HTTPStatus.NOT_FOUND)
        if project.units.filter(pk=ids["unit_id"]).exists():
            return None
        return render(request, "units/gone.html", {"project": project}, status=HTTPStatus.NOT_FOUND)
