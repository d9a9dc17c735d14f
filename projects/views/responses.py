"""Responses that several views give."""

from collections.abc import Sequence
from http import HTTPStatus

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.http import content_disposition_header
from django.utils.text import slugify

from hydraulics import Fault, InputError
from projects.assessment import Pointers, point_to
from projects.models import Project, Unit


def is_live(request: HttpRequest) -> bool:
    """Whether a script sent it, and wants only the part of the page that changes."""
    return "HX-Request" in request.headers


def page_or_part(request: HttpRequest, template: str, partial: str) -> str:
    return f"{template}#{partial}" if is_live(request) else template


def attachment(content: bytes, media_type: str, title: object, suffix: str) -> HttpResponse:
    name = f"{slugify(str(title))[:80] or 'soleira'}{suffix}"
    headers = {"Content-Disposition": content_disposition_header(True, name)}
    return HttpResponse(content, media_type, headers=headers)


def pointers_by_unit(faults: Sequence[Fault], project: Project, units: Sequence[Unit]) -> Pointers:
    """The project's own first, and then each unit's together, in the order of the units."""
    places = {unit.key: place for place, unit in enumerate(units)}
    return point_to(sorted(faults, key=lambda f: places.get(f.unit_id or "", -1)), project, units)


def not_ready(
    request: HttpRequest, project: Project, error: InputError, title: str
) -> HttpResponse:
    pointers = pointers_by_unit(error.faults, project, list(project.units.all()))
    context = {"project": project, "title": title, "pointers": pointers}
    return render(request, "projects/not_ready.html", context, status=HTTPStatus.CONFLICT)
