"""The engineer's text that has lost its section: told of, moved or deleted. And a figure's undo."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.utils.translation import gettext
from django.views.decorators.http import require_POST

from hydraulics import InputError
from hydraulics.core.faults import RefusedValueError
from hydraulics.core.text import _
from projects.models import Project, SectionText, StaleEditError
from projects.storage import own_texts
from projects.storage.project_files import document_of, project_data
from projects.views.access import project_for, user_of
from projects.views.editing import whole_number
from reports.document.model import Document
from reports.language.wording import say
from reports.memorial.section_names import section_name

Unplaced = list[tuple[str, SectionText]]


def name_of(key: str, project: Project) -> str:
    return say(section_name(key, {unit.key: str(unit) for unit in project.units.all()}))


def unplaced_among(section_keys: set[str], project: Project) -> Unplaced:
    """Each text with the name of its section."""
    texts = own_texts.unplaced_texts(project, section_keys)
    return [(name_of(text.key, project), text) for text in texts]


def section_url(project_id: int, key: str) -> str:
    return reverse("section", args=[project_id], query={"key": key})


def as_soleira_writes(project: Project) -> Document | None:
    try:
        return document_of(project_data(project) | {"memorial": {}})
    except InputError:
        return None


def has_section(project: Project, key: str) -> bool:
    document = as_soleira_writes(project)
    return document is not None and key in document.section_keys()


def _text_for(request: HttpRequest, project_id: int, text_id: int) -> SectionText:
    return get_object_or_404(project_for(request, project_id).texts, pk=text_id)


@require_POST
def restore_figure(request: HttpRequest, project_id: int, text_id: int) -> HttpResponse:
    text = _text_for(request, project_id, text_id)
    try:
        own_texts.restore_figure(text, whole_number(request.POST.get("removed")))
    except RefusedValueError as refusal:
        messages.error(request, say(refusal.message))
    return redirect(f"{section_url(project_id, text.key)}#figures")


@require_POST
def move_text(request: HttpRequest, project_id: int, text_id: int) -> HttpResponse:
    text, key = _text_for(request, project_id, text_id), request.POST.get("to", "")
    try:
        if key == text.key or not has_section(text.project, key):
            raise RefusedValueError(_("Choose one of the sections that the memorial has now."))
        own_texts.move_text(text, key, user_of(request))
    except RefusedValueError as refusal:
        messages.error(request, say(refusal.message))
        return redirect(section_url(project_id, text.key))
    messages.success(request, gettext("The text and its figures were moved to this section."))
    return redirect(section_url(project_id, key))


@require_POST
def delete_text(request: HttpRequest, project_id: int, text_id: int) -> HttpResponse:
    text = _text_for(request, project_id, text_id)
    try:
        own_texts.clear_text(text, whole_number(request.POST.get("version")), user_of(request))
    except StaleEditError:
        messages.error(request, gettext("The text changed after you opened it. Read it again."))
        return redirect(section_url(project_id, text.key))
    messages.success(request, gettext("The text and its figures were deleted."))
    return redirect("memorial", project_id)
