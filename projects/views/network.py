"""A network's sheet, plan and profile."""

from http import HTTPStatus
from itertools import pairwise
from typing import Annotated, Any

from django.contrib import messages
from django.core.exceptions import BadRequest
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.utils.translation import gettext
from django.views.decorators.http import require_POST, require_safe
from pydantic import Field, ValidationError
from pydantic_core import to_json

from projects.assessment import point_to
from projects.editing import journal
from projects.editing.batches import Batch, RefusedBatchError, save_batch
from projects.editing.commands import Edit, Envelope, RefusedError, Renumber, Reverse
from projects.editing.receipts import refusal_of
from projects.editing.service import perform
from projects.forms.inputs import cleaned
from projects.models import Unit
from projects.review.sheet_marks import mark_comments
from projects.sheet.content import sheet_content
from projects.sheet.marks import with_marks
from projects.sheet.state import NetworkState, state_of
from projects.views.access import network_for, user_of
from projects.views.editing import whole_number
from reports.charts.canvas import WIDTH_MM
from reports.language.wording import say
from reports.units.sewers.profile import manhole_positions

MAX_PROBLEMS_TOLD = 200


@require_safe
def sheet(request: HttpRequest, project_id: int, unit_id: int) -> HttpResponse:
    unit = network_for(request, project_id, unit_id)
    return render(request, "network/sheet.html", {"project": unit.project, "unit": unit})


class Sent(Envelope):
    command: Annotated[Edit | Renumber | Reverse, Field(discriminator="kind")]


@require_POST
def commands(request: HttpRequest, project_id: int, unit_id: int) -> HttpResponse:
    """Carries out one command, and gives its receipt with what the page is then to show."""
    unit = network_for(request, project_id, unit_id)
    try:
        sent = Sent.model_validate_json(request.body)
    except ValidationError as error:
        raise BadRequest("This is not a command") from error
    try:
        receipt = perform(unit, user_of(request), sent.command, sent)
    except RefusedError as refusal:
        receipt = refusal_of(refusal.questions)
    return _answer(request, unit, {"receipt": receipt})


def content(request: HttpRequest, project_id: int, unit_id: int) -> HttpResponse:
    """Gives all that the page shows, after saving a batch of edits if one is posted."""
    unit = network_for(request, project_id, unit_id)
    if request.method != "POST":
        is_current = request.GET.get("as_of") == unit.project.worked_on_at.isoformat()
        return HttpResponse(status=HTTPStatus.NO_CONTENT) if is_current else _answer(request, unit)
    try:
        created = save_batch(unit, Batch.model_validate_json(request.body), user_of(request))
    except ValidationError as error:
        raise BadRequest("This is not a batch of edits") from error
    except RefusedBatchError as refusal:
        told = [say(problem) for problem in refusal.problems[:MAX_PROBLEMS_TOLD]]
        refused = {"problems": told, "canOverwrite": refusal.can_overwrite}
        return _answer(request, unit, {"refused": refused}, HTTPStatus.CONFLICT)
    return _answer(request, unit, {"created": created})


def _answer(
    request: HttpRequest,
    unit: Unit,
    outcome: dict[str, Any] | None = None,
    status: HTTPStatus = HTTPStatus.OK,
) -> HttpResponse:
    """The query may say which `page` asks, the version that it has `seen`, and what it `holds`."""
    state, query = state_of(unit), request.GET
    shown = sheet_content(state, unit)
    mark_comments(shown["tables"]["sections"], state, unit)
    seen, page = whole_number(query.get("seen")), cleaned(query.get("page", ""))
    answer = {
        **(outcome or {}),
        **with_marks(shown, set(query.get("holds", "").split("."))),
        "summary": _summary(unit, state),
        "version": state.version,
        "asOf": state.worked_on_at.isoformat(),
        "history": journal.history(unit, user_of(request)),
        "renamedBy": journal.renamer_since(unit, seen, page) if seen >= 0 else None,
    }
    return HttpResponse(to_json(answer), "application/json", status)


def _summary(unit: Unit, state: NetworkState) -> str:
    context = {
        "project": unit.project,
        "unit": unit,
        "report": state.report,
        "has_no_flow": state.report is not None and not any(state.report.outflow.max_lps),
        "is_empty": not state.rows["sections"],
        "pointers": point_to(state.faults, unit.project, state.units),
    }
    return render_to_string("network/sheet.html#summary", context)


@require_safe
def profile(request: HttpRequest, project_id: int, unit_id: int) -> HttpResponse:
    """The stretch of a collector that holds `section`, or else the start of `collector`."""
    report = state_of(network_for(request, project_id, unit_id)).report
    if report is None:
        return HttpResponse(status=HTTPStatus.NO_CONTENT)
    stretches, name, number = (
        report.stretches,
        request.GET.get("section"),
        request.GET.get("collector"),
    )
    at = next(
        (i for i, s in enumerate(stretches) if name in s.ids or str(s.collector) == number), 0
    )
    stretch = stretches[at]
    xs = manhole_positions([report.results.sections[each].length_m for each in stretch.ids])
    context = {
        "figure": report.profile(stretch),
        "stretch": stretch,
        "collectors": len(report.results.collectors),
        "before": stretches[at - 1].ids[-1] if at else None,
        "after": stretches[at + 1].ids[0] if stretches[at + 1 :] else None,
        "spans": [
            (each, f"{start / WIDTH_MM:.2%}", f"{(end - start) / WIDTH_MM:.2%}")
            for each, (start, end) in zip(stretch.ids, pairwise(xs), strict=True)
        ],
    }
    return render(request, "network/sheet.html#profile", context)


@require_POST
def renumber(request: HttpRequest, project_id: int, unit_id: int) -> HttpResponse:
    unit = network_for(request, project_id, unit_id)
    try:
        perform(unit, user_of(request), Renumber())
    except RefusedError as refusal:
        messages.error(request, say(refusal.questions[0].text))
    else:
        messages.success(request, gettext("Collectors and manholes were numbered."))
    return redirect("network-sheet", project_id, unit_id)
