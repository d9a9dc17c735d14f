"""A unit's page, and adding, copying, moving and deleting units."""

from functools import cached_property
from http import HTTPStatus
from typing import Any

from django.contrib import messages
from django.core.exceptions import BadRequest
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext
from django.views.decorators.http import require_POST

from hydraulics.project.kinds import KINDS
from projects.assessment import assess_unit, point_to
from projects.forms.model_form import InputsForm
from projects.models import NetworkCommand, Unit
from projects.storage import restructuring
from projects.storage.own_texts import texts_of
from projects.units import unit_form
from projects.views.access import project_for, unit_for, user_of
from projects.views.editing import Editor


class UnitEditor(Editor[Unit]):
    template = "units/edit.html"

    @cached_property
    def units(self) -> list[Unit]:
        return [self.row if unit == self.row else unit for unit in self.project.units.all()]

    def form(self, data: dict[str, Any]) -> InputsForm:
        return unit_form(self.row, data, self.units)

    def follow_edit(self, data: dict[str, Any]) -> None:
        if "paste" not in self.request.POST:
            restructuring.follow_renamed_connections(self.row, data, self.user)

    def outcome(self, form: InputsForm) -> dict[str, Any]:
        assessment = assess_unit(self.row, self.units)
        form.show(fault for fault in assessment.faults if fault.unit_id == self.row.key)
        return {
            "unit": self.row,
            "report": assessment.reports.get(self.row.key),
            "pointers": point_to(assessment.faults, self.project, self.units),
        }


def edit(request: HttpRequest, project_id: int, unit_id: int) -> HttpResponse:
    unit = unit_for(request, project_id, unit_id)
    return UnitEditor(request, unit.project, unit).respond()


@require_POST
def add(request: HttpRequest, project_id: int) -> HttpResponse:
    project, kind = project_for(request, project_id), request.POST.get("kind", "")
    if kind not in KINDS:
        raise BadRequest("Unknown kind of unit")
    return redirect(restructuring.add_unit(project, kind, user_of(request)).workplace_url)


@require_POST
@transaction.atomic
def duplicate(request: HttpRequest, project_id: int, unit_id: int) -> HttpResponse:
    # Held first, or a unit that is deleted meanwhile would be copied without its rows.
    project_for(request, project_id).touch()
    unit = unit_for(request, project_id, unit_id)
    return redirect(restructuring.add_unit(unit.project, unit.kind, user_of(request), like=unit))


@require_POST
def move_up(request: HttpRequest, project_id: int, unit_id: int) -> HttpResponse:
    unit = unit_for(request, project_id, unit_id)
    restructuring.move_unit_up(unit)
    return redirect(unit.project)


def delete(request: HttpRequest, project_id: int, unit_id: int) -> HttpResponse:
    unit = unit_for(request, project_id, unit_id)
    if request.method != "POST":
        return _ask_to_delete(request, unit, HTTPStatus.OK)
    with transaction.atomic():
        unit.project.touch()
        unit.refresh_from_db()
        if "seen" in request.POST and request.POST["seen"] != _versions_of(unit):
            return _ask_to_delete(request, unit, HTTPStatus.CONFLICT)
        restructuring.delete_unit(unit, user_of(request))
    messages.success(request, gettext("“%(title)s” was deleted.") % {"title": unit})
    return redirect(unit.project)


def _ask_to_delete(request: HttpRequest, unit: Unit, status: HTTPStatus) -> HttpResponse:
    context = {
        "project": unit.project,
        "unit": unit,
        "receivers": restructuring.receivers_of(unit),
        "seen": _versions_of(unit),
        "has_changed": status == HTTPStatus.CONFLICT,
    }
    return render(request, "units/delete.html", context, status=status)


def _versions_of(unit: Unit) -> str:
    """Of all that goes with it: its inputs, its rows, and its chapter's texts and figures."""
    texts = [(text.version, *text.figures.values_list("pk", flat=True)) for text in texts_of(unit)]
    return str([unit.version, NetworkCommand.last_number(unit), *texts])
