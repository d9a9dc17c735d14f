"""A project's overview, its own data, and what is done to it as a whole."""

from http import HTTPStatus
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext
from django.views.decorators.http import require_POST, require_safe

from hydraulics import InputError, validate_system
from hydraulics.core.faults import Path
from hydraulics.project.system import FORMAT
from projects.assessment import assess
from projects.forms.model_form import InputsForm
from projects.forms.project import PictureForm, project_form
from projects.models import Logo, Project
from projects.storage.project_files import file_as_it_stands, unit_data
from projects.storage.restructuring import copy_project
from projects.storage.snapshots import snapshot
from projects.views.access import project_for, user_of
from projects.views.editing import Editor
from projects.views.responses import attachment, pointers_by_unit
from projects.views.stages import StagePanel
from projects.web.addresses import show_as
from reports.project.diagram import diagram


@require_safe
@snapshot()
def overview(request: HttpRequest, project_id: int) -> HttpResponse:
    project = project_for(request, project_id)
    units = list(project.units.all())
    assessment = assess(project, [unit_data(unit) for unit in units])
    reports = list(assessment.reports.values())
    context = {
        "project": project,
        "diagram": diagram(reports),
        "cards": [(unit, assessment.reports.get(unit.key)) for unit in units],
        "pointers": pointers_by_unit(assessment.faults, project, units),
    }
    return render(request, "projects/overview.html", context)


class ProjectEditor(Editor[Project]):
    template = "projects/data.html"

    @property
    def stages(self) -> StagePanel:
        return StagePanel(self.request, self.row, self.notes)

    def follow_edit(self, data: dict[str, Any]) -> None:
        self.stages.follow_edit(data)

    def form(self, data: dict[str, Any]) -> InputsForm:
        return project_form(data)

    def outcome(self, form: InputsForm) -> dict[str, Any]:
        context = {
            "logo": Logo.objects.filter(project=self.row).first(),
            "logo_form": PictureForm(),
        }
        try:
            validate_system({"format": FORMAT, **form.data, "units": []})
        except InputError as error:
            form.show(error.faults)
        return context | self.stages.context()

    def add_item(self, path: Path, items: list[Any]) -> None:
        if path == ("stages",):
            self.stages.append(items)
        elif path == ("revisions",):
            items.append({"code": str(len(items)), "date": timezone.localdate().isoformat()})
        else:
            super().add_item(path, items)

    def remove_item(self, path: Path, items: list[Any], index: int) -> None:
        if path != ("stages",):
            del items[index]
        else:
            self.stages.remove(items, index)


def edit(request: HttpRequest, project_id: int) -> HttpResponse:
    project = project_for(request, project_id)
    return ProjectEditor(request, project, project).respond()


@require_POST
def logo(request: HttpRequest, project_id: int) -> HttpResponse:
    project, form = project_for(request, project_id), PictureForm(request.POST, request.FILES)
    if "remove" in request.POST:
        Logo.objects.filter(project=project).delete()
    elif form.is_valid():
        Logo.objects.update_or_create(project=project, defaults=vars(form.cleaned_data["picture"]))
    else:
        show_as(request, reverse("project-data", args=[project.pk]))
        return ProjectEditor(request, project, project).page(HTTPStatus.BAD_REQUEST, logo_form=form)
    project.touch()
    return redirect("project-data", project.pk)


@require_POST
def duplicate(request: HttpRequest, project_id: int) -> HttpResponse:
    project = project_for(request, project_id)
    messages.success(request, gettext("This is the copy. The original is unchanged."))
    return redirect(copy_project(project, user_of(request)))


@require_POST
def archive(request: HttpRequest, project_id: int) -> HttpResponse:
    project, archived = project_for(request, project_id), "restore" not in request.POST
    Project.objects.filter(pk=project.pk).update(archived=archived)
    if not archived:
        return redirect(project)
    messages.success(request, gettext("“%(title)s” was archived.") % {"title": project})
    return redirect("projects")


@require_safe
def download(request: HttpRequest, project_id: int) -> HttpResponse:
    project = project_for(request, project_id)
    return attachment(file_as_it_stands(project), "application/json", project, ".json")
