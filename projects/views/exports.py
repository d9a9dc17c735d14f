"""Download the files of a submission: one at a time, or all in a ZIP."""

from dataclasses import dataclass
from functools import partial
from itertools import groupby
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext, override
from django.views.decorators.http import require_safe

from hydraulics import InputError, calculate, validate_system
from hydraulics.core.text import Text
from hydraulics.project.system import DEFAULT_LANGUAGE
from projects.assessment import bearing_on
from projects.background.memorials import checked_job_for, finished_pdf, is_short
from projects.models import Project, Unit
from projects.operations.export_weight import (
    Output,
    has_many_sections,
    is_heavy,
    is_slow_to_calculate,
)
from projects.operations.heavy import perform
from projects.review.history import data_to_print
from projects.storage.project_files import document_of
from projects.views.access import project_for, unit_for
from projects.views.responses import attachment, not_ready
from reports.exports.catalogue import MEDIA_TYPES, SUBJECTS, Export, caution, exports_of
from reports.language.wording import say
from reports.memorial.build import build_memorial
from reports.units import report_on


@dataclass(frozen=True)
class Offer:
    """One subject of a unit, in each of its formats."""

    title: Text
    description: Text
    caution: Text | None
    exports: list[Export]


@require_safe
def page(request: HttpRequest, project_id: int) -> HttpResponse:
    project = project_for(request, project_id)
    cards = [(unit, _offers(project, unit)) for unit in project.units.all()]
    return render(request, "projects/exports.html", {"project": project, "cards": cards})


def _offers(project: Project, unit: Unit) -> list[Offer]:
    system, offers = project.data.get("coordinate_system"), []
    for subject, group in groupby(exports_of(unit.kind), lambda export: export.subject):
        exports = list(group)
        offers.append(Offer(*SUBJECTS[subject], caution(exports[0], system), exports))
    return offers


@require_safe
def unit_file(request: HttpRequest, project_id: int, unit_id: int, key: str) -> HttpResponse:
    unit = unit_for(request, project_id, unit_id)
    project, export = unit.project, next((e for e in exports_of(unit.kind) if e.key == key), None)
    if export is None:
        raise Http404
    # A fault in a unit that does not feed this one stops nothing.
    data = data_to_print(project, bearing_on(unit, list(project.units.all())))
    try:
        work = partial(_unit_file, data, unit.key, export)
        is_large = has_many_sections(data, export.suffix) or is_slow_to_calculate(data)
        content = perform(work, is_heavy=is_large)
    except InputError as error:
        return _not_ready(request, project, error)
    with override(project.data.get("language", DEFAULT_LANGUAGE)):
        name = f"{str(unit)[:50]} {say(export.title)}"
    return attachment(content, MEDIA_TYPES[export.suffix], name, export.suffix)


def _unit_file(data: dict[str, Any], unit_key: str, export: Export) -> bytes:
    system = validate_system(data)
    own = next(each for each in system.units if each.id == unit_key)
    return export.content(report_on(system, own, calculate(system)[unit_key]))


@require_safe
def memorial_docx(request: HttpRequest, project_id: int) -> HttpResponse:
    project = project_for(request, project_id)
    data = data_to_print(project)
    try:
        content = perform(partial(_docx, data), is_heavy=is_heavy(data, Output.DOCX))
    except InputError as error:
        return _not_ready(request, project, error)
    return attachment(content, MEDIA_TYPES[".docx"], project, ".docx")


def _docx(data: dict[str, Any]) -> bytes:
    # Imported here, so that its libraries do not slow the start of every process.
    from reports.memorial.docx import write_docx

    return write_docx(document_of(data))


@require_safe
def submission(request: HttpRequest, project_id: int) -> HttpResponse:
    """A large project's PDF is made in the background first."""
    project = project_for(request, project_id)
    data, pdf = data_to_print(project), finished_pdf(project)
    try:
        if pdf is None and not is_short(data):
            return redirect(f"{checked_job_for(project, data).get_absolute_url()}?then=zip")
        outputs = [Output.EXPORTS] if pdf else [Output.EXPORTS, Output.PDF]
        content = perform(partial(_zip, data, pdf), is_heavy=is_heavy(data, *outputs))
    except InputError as error:
        return _not_ready(request, project, error)
    return attachment(content, MEDIA_TYPES[".zip"], project, ".zip")


def _zip(data: dict[str, Any], pdf: bytes | None) -> bytes:
    from reports.exports.submission import submission_bytes  # slow to load

    system = validate_system(data)
    outcomes = calculate(system)
    return submission_bytes(system, outcomes, build_memorial(system, outcomes), pdf)


def _not_ready(request: HttpRequest, project: Project, error: InputError) -> HttpResponse:
    return not_ready(request, project, error, gettext("This file cannot be made yet"))
