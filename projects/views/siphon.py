"""The inverted siphon's own tool: "Suggest barrels"."""

import json

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from hydraulics.units.inverted_siphon import Suggestion, suggest_barrels
from projects.assessment import assess_unit
from projects.views.access import unit_for
from reports.language.numbers import format_for_input
from reports.templatetags.wording import said_rows
from reports.units.inverted_siphon.suggestions import suggestions_table


@require_safe
def suggest(request: HttpRequest, project_id: int, unit_id: int) -> HttpResponse:
    unit = unit_for(request, project_id, unit_id)
    if unit.kind != "inverted_siphon":
        raise Http404
    report = assess_unit(unit, list(unit.project.units.all())).reports.get(unit.key)
    context: dict[str, object] = {"report": report}
    if report:
        head_m = report.results.max_head_loss_m
        found = suggest_barrels(report.unit, report.inflow, head_m)
        table = suggestions_table(found, head_m)
        entries = (_entries(suggestion, head_m) for suggestion in found)
        context |= {"table": table, "rows": list(zip(said_rows(table), entries, strict=True))}
    return render(request, "units/suggest_barrels.html#found", context)


def _entries(suggestion: Suggestion, head_m: float) -> str:
    """What adopting it types into the form. A proposed head would move with the barrels."""
    sizes = " + ".join(map(format_for_input, suggestion.barrels_mm))
    head = format_for_input(head_m)
    return json.dumps({"barrels_mm": sizes, "max_head_loss_m": head, "control": "stop_logs"})
