"""Import a network from files: upload, preview and confirm."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import timedelta
from functools import partial
from http import HTTPStatus
from typing import Any

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext

from hydraulics import InputError
from hydraulics.core.text import Text, _, metres
from hydraulics.project.project_file import MAX_FILE_MB
from hydraulics.units.sewers.layout import MAX_SECTIONS, Manhole
from projects.editing.service import import_rows
from projects.importing import Choices, File, form, import_network
from projects.importing.choices import SECTION_MODELS
from projects.importing.first_rows import first_rows
from projects.importing.form import SHOWN_FAULTS, reading_context
from projects.importing.formats import SUFFIXES, check_limits
from projects.importing.formats.files import MAX_UNPACKED_MB
from projects.importing.reading import first_faults, refuse
from projects.importing.weight import are_heavy
from projects.models import NetworkCommand, Unit, Upload, UploadPart, User
from projects.operations.heavy import perform
from projects.storage.network_rows import TABLES
from projects.views.access import network_for, user_of
from projects.views.deleted import GoneError
from projects.views.responses import page_or_part
from reports.language.wording import say

KEPT_FOR = timedelta(days=1)
LIMITS = _(
    "Up to {sections} sections and {size} MB, or {unpacked} MB once unpacked.",
    sections=MAX_SECTIONS,
    size=MAX_FILE_MB,
    unpacked=MAX_UNPACKED_MB,
)
NOT_KEPT = _("Those files were already imported, or are no longer kept.")
NETWORK_CHANGED = _(
    "The network changed after this preview was made. Look at its sheet, and choose again "
    "whether to add to it or replace it."
)


def upload(request: HttpRequest, project_id: int, unit_id: int) -> HttpResponse:
    unit, problems = network_for(request, project_id, unit_id), []
    if files := request.FILES.getlist("files"):
        try:
            check_limits([file.size or 0 for file in files])
        except InputError as error:
            problems = [say(fault.message) for fault in error.faults]
        else:
            waiting = _keep(unit, user_of(request), [File(f.name or "", f.read()) for f in files])
            return redirect("network-import-preview", project_id, unit_id, waiting.pk)
    elif request.method == "POST":
        problems = [gettext("Choose a file.")]
    context = {
        "project": unit.project,
        "unit": unit,
        "problems": problems,
        "accept": ",".join(SUFFIXES),
        "limits": LIMITS,
    }
    status = HTTPStatus.BAD_REQUEST if problems else HTTPStatus.OK
    return render(request, "network/import.html", context, status=status)


@transaction.atomic
def _keep(unit: Unit, user: User, files: list[File]) -> Upload:
    Upload.objects.filter(created_at__lt=timezone.now() - KEPT_FOR).delete()
    waiting = Upload.objects.create(unit=unit, user=user)
    for file in files:
        UploadPart.objects.create(upload=waiting, name=file.name, content=file.content)
    return waiting


def preview(request: HttpRequest, project_id: int, unit_id: int, upload_id: int) -> HttpResponse:
    unit, user = network_for(request, project_id, unit_id), user_of(request)
    if not Upload.objects.filter(pk=upload_id).exists():
        if request.method == "POST":
            raise _not_kept(unit)
        messages.info(request, say(NOT_KEPT))
        return redirect("network-sheet", project_id, unit_id)
    waiting = get_object_or_404(unit.uploads, pk=upload_id, user=user)
    files = [File(part.name, bytes(part.content)) for part in waiting.parts.all()]
    choices = form.choices_from(_chosen(request, waiting), len(unit.project.stages))
    system = unit.project.data.get("coordinate_system") or ""
    choices = replace(choices, kind=unit.kind, coordinate_system=system)
    confirmed = request.POST.get("confirm") in ("replace", "add")
    work = partial(_previewed, files, choices, is_confirmed=confirmed)
    context, data = perform(work, is_heavy=are_heavy(files))
    if data:
        try:
            _store(waiting, data, user, request.POST)
        except InputError as error:
            context["faults"] = first_faults(error.faults, SHOWN_FAULTS)
        else:
            del request.session[_choices_key(waiting)]
            count = len(data["sections"])
            messages.success(request, say(_("Sections imported: {count}.", count=count)))
            return redirect("network-sheet", project_id, unit_id)
    status = HTTPStatus.BAD_REQUEST if confirmed else HTTPStatus.OK
    context |= {
        "project": unit.project,
        "unit": unit,
        "seen": str(NetworkCommand.last_number(unit)),
        "present": TABLES["sections"].objects.filter(unit=unit).count(),
        "choices": choices,
        "selects": form.selects(choices),
    }
    template = page_or_part(request, "network/import_preview.html", "preview")
    return render(request, template, context, status=status)


def _choices_key(waiting: Upload) -> str:
    return f"choices for upload {waiting.pk}"


def _chosen(request: HttpRequest, waiting: Upload) -> QueryDict:
    """The last choices wait in the session, for a reload or a change of language."""
    if request.method == "POST":
        request.session[_choices_key(waiting)] = request.POST.urlencode()
    return QueryDict(request.session.get(_choices_key(waiting), ""))


def _not_kept(unit: Unit) -> GoneError:
    return GoneError(say(NOT_KEPT), reverse("network-sheet", args=[unit.project_id, unit.pk]))


@transaction.atomic
def _store(waiting: Upload, data: dict[str, Any], user: User, posted: QueryDict) -> None:
    unit, replaces = waiting.unit, posted["confirm"] == "replace"
    unit.project.touch()
    # Deleted first, so that of two clicks only one imports.
    if not Upload.objects.filter(pk=waiting.pk).delete()[0]:
        raise _not_kept(unit)
    version = str(NetworkCommand.last_number(unit))
    if replaces and posted.get("seen", version) != version:
        refuse(NETWORK_CHANGED)
    import_rows(unit, data, user, replace=replaces)


def _previewed(
    files: Sequence[File], choices: Choices, *, is_confirmed: bool
) -> tuple[dict[str, Any], dict[str, Any] | None]:
    """What the page shows, and the unit if it is to be stored."""
    imported = import_network(files, choices)
    context = reading_context(imported.reading, imported.sheets)
    if data := imported.unit:
        context["headlines"] = _headlines(data)
        context["first_rows"] = [
            (_("First sections"), first_rows(SECTION_MODELS[choices.kind], data["sections"])),
            (_("First manholes"), first_rows(Manhole, data["manholes"])),
        ]
    return context, data if is_confirmed else None


def _headlines(data: dict[str, Any]) -> list[tuple[Text, object]]:
    return [
        (_("Sections"), len(data["sections"])),
        (_("Manholes"), len(data["manholes"])),
        (_("Length"), metres(sum(section["length_m"] for section in data["sections"]))),
        (_("Mode"), _("Verify") if data.get("mode") == "verify" else _("Design")),
    ]
