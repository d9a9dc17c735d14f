"""A project's budget: its page, its assumptions and its spreadsheets."""

from collections.abc import Callable
from dataclasses import replace
from functools import wraps
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils import translation
from django.utils.text import slugify
from django.utils.translation import gettext
from django.views.decorators.http import require_safe

from hydraulics import InputError, System, calculate, validate_system
from hydraulics.budget.estimate import estimate
from hydraulics.core.text import _
from hydraulics.project.calculation import Outcomes
from projects.assessment import budget_faults
from projects.budget.renaming import follow_descriptions, without_row
from projects.forms.budget import BudgetForm
from projects.forms.model_form import InputsForm
from projects.models import Budget, Project
from projects.storage.project_files import project_data
from projects.views.access import project_for
from projects.views.deleted import GoneError
from projects.views.editing import Editor, whole_number
from projects.views.responses import attachment, not_ready
from reports.budget import budget_tables, tables, words
from reports.budget.progress import progress_figure
from reports.budget.schedule import schedule_table
from reports.exports.spreadsheet import csv_bytes, xlsx_bytes

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
CalculatedView = Callable[[HttpRequest, Project, System, Outcomes], HttpResponse]


def once_calculated(view: CalculatedView) -> Callable[[HttpRequest, int], HttpResponse]:
    """A budget of only those units that can be calculated would pass for the whole."""

    @wraps(view)
    def respond(request: HttpRequest, project_id: int) -> HttpResponse:
        project = project_for(request, project_id)
        try:
            system = validate_system(project_data(project))
            outcomes = calculate(system)
        except InputError as error:
            return not_ready(request, project, error, gettext("The budget cannot be made yet"))
        return view(request, project, system, outcomes)

    return respond


@require_safe
@once_calculated
def page(
    request: HttpRequest, project: Project, system: System, outcomes: Outcomes
) -> HttpResponse:
    made = estimate(system, outcomes)
    cost, titles = made.cost, words.unit_titles(system)
    shown = [tables.stage_budget(system, s.stage, made.in_stage(s.stage)) for s in made.schedules]
    if cost.total is not None:
        shown += (schedule_table(system, schedule) for schedule in made.schedules)
        shown += map(tables.cost_comparison, made.comparisons.values())
    context = {
        "project": project,
        "cost": cost,
        "headlines": [
            (_("Direct cost"), words.reais(cost.direct)),
            (_("BDI"), words.reais(cost.bdi)),
            (words.total_label(_("Total"), cost), words.reais(cost.total)),
        ],
        "price_notes": words.price_notes(made.used_prices),
        "notes": [(titles[key], words.run_on(notes)) for key, notes in made.notes.items() if notes],
        "tables": [tables.summary(system, made), *shown] if len(made.schedules) > 1 else shown,
        "figures": [f for each in made.schedules if (f := progress_figure(system, each))],
    }
    return render(request, "budget/page.html", context)


def _download(suffix: str) -> CalculatedView:
    def view(
        request: HttpRequest, project: Project, system: System, outcomes: Outcomes
    ) -> HttpResponse:
        if not (sheets := budget_tables(system, outcomes)):
            told = gettext(
                "There is nothing to build yet. Add a unit, and its quantities appear here."
            )
            raise GoneError(told, reverse("budget", args=[project.pk]))
        with translation.override(system.language):
            name = "-" + slugify(gettext("Budget")) + suffix
            if suffix == ".csv":
                return attachment(csv_bytes(sheets[0]), "text/csv; charset=utf-8", project, name)
            return attachment(xlsx_bytes(sheets), XLSX, project, name)

    return view


xlsx = require_safe(once_calculated(_download(".xlsx")))
csv = require_safe(once_calculated(_download(".csv")))


class BudgetEditor(Editor[Budget]):
    template = "budget/assumptions.html"

    def form(self, data: dict[str, Any]) -> InputsForm:
        return BudgetForm(data, list(self.project.units.all()))

    def outcome(self, form: InputsForm) -> dict[str, Any]:
        faults = budget_faults(self.project, form.data)
        form.show(replace(fault, path=fault.path[1:]) for fault in faults)
        return {}

    def follow_edit(self, data: dict[str, Any]) -> None:
        budget, posted = self.row, self.request.POST
        if data == budget.data:
            return
        if "paste" in posted:  # Pasted rows are other items, and not these retyped.
            budget.claims = []
        else:
            typed = self.form(budget.data).read(posted).get("extras", [])
            budget.claims = follow_descriptions(budget.data, typed, data, budget.claims)
            if len(data.get("extras", ())) < len(typed):
                index = whole_number(posted.get("remove", "").partition(":")[2])
                budget.claims = without_row(typed, budget.claims, index)
        budget.save(update_fields=["claims"])


def assumptions(request: HttpRequest, project_id: int) -> HttpResponse:
    project = project_for(request, project_id)
    budget = Budget.stored(project) if request.method == "POST" else Budget.of(project)
    return BudgetEditor(request, project, budget).respond()
