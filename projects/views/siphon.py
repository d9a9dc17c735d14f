"""The inverted siphon's own tool: "Suggest barrels"."""

import json

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from hydraulics.units.inverted_siphon import Suggestion, suggest_barrels
from hydraulics.units.inverted_siphon.weir_suggestions import behind_weirs
from projects.assessment import assess_unit
from projects.views.access import unit_for
from reports.language.numbers import format_for_input
from reports.templatetags.wording import said_rows
from reports.units.inverted_siphon.suggestions import suggestions_table
from reports.units.inverted_siphon.weir_suggestions import weir_suggestions_table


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
        if report.unit.control == "side_weirs":
            found = behind_weirs(found, report.unit, report.inflow, head_m)
            table = weir_suggestions_table(found, head_m)
        # A proposed head would move with the barrels, and the table's figures with it.
        fixed = {} if report.unit.max_head_loss_m else {"max_head_loss_m": format_for_input(head_m)}
        entries = (json.dumps({"barrels_mm": _sizes(each)} | fixed) for each in found)
        rows = list(zip(said_rows(table), entries, strict=True))
        context |= {"table": table, "rows": rows, "fixes_head": bool(fixed)}
    return render(request, "units/suggest_barrels.html#found", context)


def _sizes(suggestion: Suggestion) -> str:
    return " + ".join(map(format_for_input, suggestion.barrels_mm))
