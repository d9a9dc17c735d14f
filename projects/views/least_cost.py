"""A network's prices, its search for the least cost, and what that saved."""

from dataclasses import replace
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext
from django.views.decorators.http import require_POST, require_safe

from hydraulics import Fault
from hydraulics.core.text import _
from hydraulics.units.network.comparison import SearchState
from hydraulics.units.network.layout import Section
from hydraulics.units.network.least_cost.costs import missing_prices
from hydraulics.units.network.least_cost.outcome import NOT_CURRENT
from projects.assessment import point_to
from projects.background import searches
from projects.forms.model_form import InputsForm
from projects.forms.prices import PricesForm
from projects.forms.schema import specs_of
from projects.models import SearchJob, Unit
from projects.sheet.state import NetworkState, state_of
from projects.views.access import unit_for, user_of
from projects.views.editing import Editor
from reports.units.network import least_cost

TEMPLATE = "network/least_cost.html"
MAX_CHANGES_SHOWN = 1000


class PricesEditor(Editor[Unit]):
    template = TEMPLATE

    def form(self, data: dict[str, Any]) -> InputsForm:
        return _form(self.row, data)

    def outcome(self, form: InputsForm) -> dict[str, Any]:
        state = state_of(self.row)
        form.show(fault for fault in state.faults if fault.unit_id == self.row.key)
        form.show(
            replace(fault, message=_("The search needs this price.")) for fault in _unpriced(state)
        )
        return _outcome(self.row, state, form)


def _form(unit: Unit, data: dict[str, Any]) -> InputsForm:
    new = (row for row in unit.sections.values_list("data", flat=True) if not row.get("existing"))
    sizes, spec = {row.get("diameter_mm") for row in new}, specs_of(Section)["diameter_mm"]
    return PricesForm(
        data, (s for s in sizes if isinstance(s, int | float) and spec.fits(float(s)))
    )


def _gravity_network(request: HttpRequest, project_id: int, unit_id: int) -> Unit:
    unit = unit_for(request, project_id, unit_id)
    if unit.kind != "network":
        raise Http404
    return unit


def _unpriced(state: NetworkState) -> list[Fault]:
    return list(missing_prices(state.report.unit)) if state.report else []


def _last_search(unit: Unit) -> SearchJob | None:
    return unit.searches.defer("found").order_by("pk").last()


def _outcome(unit: Unit, state: NetworkState, form: InputsForm) -> dict[str, Any]:
    context: dict[str, Any] = {
        "project": unit.project,
        "unit": unit,
        "job": _last_search(unit),
        "report": state.report,
        "outdated": NOT_CURRENT[SearchState.OUTDATED],
        "pointers": point_to(state.faults, unit.project, state.units),
        "unpriced": [form.input_for(fault.path) for fault in _unpriced(state)],
    }
    if state.report and (comparison := least_cost.current(state.report.results)):
        changes = least_cost.changes(state.report.results, comparison)
        context |= {
            "headlines": least_cost.headlines(comparison),
            "remarks": list(least_cost.remarks(comparison)),
            "items": least_cost.by_item(comparison),
            "changes": replace(changes, rows=changes.rows[:MAX_CHANGES_SHOWN]),
            "change_count": len(changes.rows),
        }
    return context


def page(request: HttpRequest, project_id: int, unit_id: int) -> HttpResponse:
    unit = _gravity_network(request, project_id, unit_id)
    return PricesEditor(request, unit.project, unit).respond()


@require_POST
def start(request: HttpRequest, project_id: int, unit_id: int) -> HttpResponse:
    unit = _gravity_network(request, project_id, unit_id)
    state = state_of(unit)
    if state.report is None or _unpriced(state):
        messages.error(
            request, gettext("The search did not start. Complete or correct what is listed.")
        )
    else:
        searches.start(unit, user_of(request))
    return redirect("least-cost", project_id, unit_id)


@require_POST
def cancel(request: HttpRequest, project_id: int, unit_id: int) -> HttpResponse:
    if searches.cancel(_gravity_network(request, project_id, unit_id)):
        messages.success(request, gettext("The search was cancelled. The design is as it was."))
    return redirect("least-cost", project_id, unit_id)


@require_safe
def progress(request: HttpRequest, project_id: int, unit_id: int) -> HttpResponse:
    """The bar alone, which calculates nothing, and at the end the whole outcome in its place."""
    unit = _gravity_network(request, project_id, unit_id)
    if (job := _last_search(unit)) and not job.is_finished:
        return render(request, f"{TEMPLATE}#progress", {"job": job})
    response = render(
        request, f"{TEMPLATE}#outcome", _outcome(unit, state_of(unit), _form(unit, unit.data))
    )
    response["HX-Retarget"] = "#search"
    return response
