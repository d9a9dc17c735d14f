"""A network's sheet, plan and profile."""

from http import HTTPStatus
from itertools import pairwise
from typing import Any

from django.contrib import messages
from django.core.exceptions import BadRequest
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.utils.translation import gettext
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe
from pydantic import ValidationError
from pydantic_core import to_json

from projects.assessment import point_to
from projects.models import Unit
from projects.review.sheet_marks import mark_comments
from projects.sheet.content import sheet_content
from projects.sheet.edits import Batch, RefusedBatchError, save_batch
from projects.sheet.state import state_of
from projects.storage import network_rows
from projects.views.access import network_for, user_of
from reports.charts.canvas import WIDTH_MM
from reports.language.wording import say
from reports.units.sewers.profile import manhole_positions

MAX_PROBLEMS_TOLD = 200


@require_safe
def sheet(request: HttpRequest, project_id: int, unit_id: int) -> HttpResponse:
    unit = network_for(request, project_id, unit_id)
    return render(request, "network/sheet.html", {"project": unit.project, "unit": unit})


@never_cache
def content(request: HttpRequest, project_id: int, unit_id: int) -> HttpResponse:
    """Gives all that the page shows, after saving a batch of edits if one is posted."""
    unit, status = network_for(request, project_id, unit_id), HTTPStatus.OK
    answer: dict[str, Any] = {}
    if request.method == "POST":
        try:
            answer["created"] = save_batch(
                unit, Batch.model_validate_json(request.body), user_of(request)
            )
        except ValidationError as error:
            raise BadRequest("This is not a batch of edits") from error
        except RefusedBatchError as refusal:
            told = [say(problem) for problem in refusal.problems[:MAX_PROBLEMS_TOLD]]
            answer["refused"] = {"problems": told, "canOverwrite": refusal.can_overwrite}
            status = HTTPStatus.CONFLICT
    return HttpResponse(to_json(answer | _content(unit)), "application/json", status)


def _content(unit: Unit) -> dict[str, Any]:
    state = state_of(unit)
    context = {
        "project": unit.project,
        "unit": unit,
        "report": state.report,
        "has_no_flow": state.report is not None and not any(state.report.outflow.max_lps),
        "is_empty": not state.rows["sections"],
        "pointers": point_to(state.faults, unit.project, state.units),
    }
    summary = render_to_string("network/sheet.html#summary", context)
    shown = sheet_content(state, unit)
    mark_comments(shown["tables"]["sections"], state, unit)
    return {"summary": summary, **shown}


@require_safe
@never_cache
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
    with transaction.atomic():
        unit.project.touch()
        unit.refresh_from_db()
        if report := state_of(unit).report:
            network_rows.renumber(unit, *report.usual_names(), user_of(request))
            unit.project.touch()
            messages.success(request, gettext("Collectors and manholes were numbered."))
        else:
            messages.error(
                request, gettext("Correct the faults first: numbering follows the flow.")
            )
    return redirect("network-sheet", project_id, unit_id)
