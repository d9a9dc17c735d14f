"""The memorial as a page and as a PDF, and the engineer's own text for its sections."""

from functools import partial
from http import HTTPStatus
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext, override
from django.views.decorators.http import require_POST, require_safe
from pydantic import ValidationError

from hydraulics import InputError
from hydraulics.core.faults import faults_of
from hydraulics.project.authorship import MAX_FIGURES, OwnSection
from projects.background.memorials import checked_section_keys, finished_pdf, is_short, job_for
from projects.forms.model_form import InputsForm
from projects.forms.project import FigureForm, section_form
from projects.models import Project, RemovedFigure, SectionFigure, SectionText
from projects.operations.export_weight import Output, is_heavy
from projects.operations.heavy import perform
from projects.review.history import data_to_print
from projects.storage import own_texts
from projects.storage.project_files import document_of
from projects.views.access import project_for, user_of
from projects.views.deleted import GoneError
from projects.views.editing import Editor
from projects.views.own_text import (
    as_soleira_writes,
    has_section,
    name_of,
    section_url,
    unplaced_among,
)
from projects.views.responses import attachment, not_ready, page_or_part
from reports.document.model import Section as Part
from reports.language.wording import say
from reports.memorial.html import Medium, memorial_body
from reports.memorial.own_text import prose_as_text


def _not_ready(request: HttpRequest, project: Project, error: InputError) -> HttpResponse:
    return not_ready(request, project, error, gettext("The memorial cannot be made yet"))


@require_safe
def page(request: HttpRequest, project_id: int) -> HttpResponse:
    project = project_for(request, project_id)
    data, label = data_to_print(project), gettext("Edit text")
    work = partial(_body, data, project.pk, label if user_of(request).edits_projects else "")
    try:
        body, keys = perform(work, is_heavy=is_heavy(data, Output.PAGE))
    except InputError as error:
        return _not_ready(request, project, error)
    context = {"project": project, "body": body, "unplaced": unplaced_among(keys, project)}
    return render(request, "projects/memorial.html", context)


def _body(data: dict[str, Any], project_id: int, label: str) -> tuple[SafeString, set[str]]:
    """With the keys of its sections. With a `label`, each has a link to its text."""

    def link(section: Part) -> SafeString:
        url = section_url(project_id, section.key)
        return format_html('<a class="edit-section" href="{}">{}</a>', url, label)

    document = document_of(data)
    body = memorial_body(document, Medium(section_link=link if label else None))
    return body, document.section_keys()


@require_safe
def pdf(request: HttpRequest, project_id: int) -> HttpResponse:
    # Imported here, so that all else works on a machine without Pango.
    from reports.memorial.pdf import write_pdf

    project = project_for(request, project_id)
    if done := finished_pdf(project):
        return attachment(done, "application/pdf", project, ".pdf")
    data = data_to_print(project)
    try:
        document = document_of(data) if is_short(data) else None
        keys = document.section_keys() if document else checked_section_keys(data)
    except InputError as error:
        return _not_ready(request, project, error)
    if unplaced_among(keys, project):
        warning = gettext(
            "Some of your text has no section, and is not in the PDF. See “%(page)s”."
        )
        messages.warning(request, warning % {"page": gettext("Read and edit")})
    if document is None:
        return redirect(job_for(project))
    return attachment(write_pdf(document), "application/pdf", project, ".pdf")


@require_safe
def job(request: HttpRequest, project_id: int, job_id: int) -> HttpResponse:
    project = project_for(request, project_id)
    context = {"project": project, "job": get_object_or_404(project.jobs.defer("pdf"), pk=job_id)}
    return render(request, page_or_part(request, "projects/job.html", "state"), context)


class SectionEditor(Editor[SectionText]):
    template = "projects/section.html"

    def form(self, data: dict[str, Any]) -> InputsForm:
        return section_form(data)

    def outcome(self, form: InputsForm) -> dict[str, Any]:
        try:
            OwnSection.model_validate(form.data)
        except ValidationError as error:
            form.show(faults_of(error))
        if self.is_live:
            return {}
        return {"figure_form": FigureForm(), **_about_section(self.project, self.row.key)}


def _about_section(project: Project, key: str) -> dict[str, Any]:
    """Its heading and prose or, if the memorial lacks it, the `places` that its text can go to."""
    if (document := as_soleira_writes(project)) is None:
        return {"title": name_of(key, project), "is_unknown": True}
    with override(document.language):
        places = {part.key: f"{part.number} {say(part.title)}" for part in document.sections()}
        for part in document.sections():
            if part.key == key:
                return {"title": places[key], "anchor": part.anchor, "prose": prose_as_text(part)}
    return {"title": name_of(key, project), "places": places}


def section(request: HttpRequest, project_id: int) -> HttpResponse:
    project, key = project_for(request, project_id), request.GET.get("key", "")
    if not key.isprintable():
        raise Http404
    if not (project.texts.filter(key=key).exists() or has_section(project, key)):
        if request.POST:  # A redirect would be taken for a saved edit.
            told = gettext("The memorial does not have this section at present.")
            raise GoneError(told, reverse("memorial", args=[project.pk]))
        return redirect("memorial", project.pk)
    text, _created = project.texts.get_or_create(key=key)
    editor = SectionEditor(request, project, text)
    if "caption" not in request.POST:
        return editor.respond()
    form = FigureForm(request.POST, request.FILES)
    if text.figures.count() >= MAX_FIGURES:
        form.add_error(None, say(own_texts.TOO_MANY_FIGURES))
    if not form.is_valid():
        return editor.page(HTTPStatus.BAD_REQUEST, figure_form=form)
    text.figures.create(**vars(form.cleaned_data.pop("picture")), **form.cleaned_data)
    project.touch()
    return redirect(section_url(project.pk, key))


@require_POST
def delete_figure(request: HttpRequest, project_id: int, figure_id: int) -> HttpResponse:
    project = project_for(request, project_id)
    # A second click finds it among the removed.
    removed = RemovedFigure.objects.filter(section__project=project, figure_id=figure_id).first()
    figure = removed or get_object_or_404(SectionFigure, section__project=project, pk=figure_id)
    own_texts.remove_figure(project, figure_id)
    return redirect(f"{section_url(project.pk, figure.section.key)}#figures")
