"""Audit a sheet made elsewhere. Nothing is stored, so every request brings the files."""

from collections.abc import Sequence
from functools import partial
from http import HTTPStatus
from pathlib import PurePath
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.template.loader import render_to_string
from django.views.decorators.http import require_http_methods

from hydraulics import InputError
from hydraulics.core.text import _
from hydraulics.units.network.criteria import Criteria
from projects.auditing import audit_files, form, profiles
from projects.importing import Choices, File
from projects.importing.form import choices_from, reading_context
from projects.importing.formats import SUFFIXES, check_limits
from projects.importing.reading import Reading, refuse
from projects.importing.weight import are_heavy
from projects.operations.heavy import perform
from projects.views.access import user_of
from projects.views.importing import LIMITS
from projects.views.responses import attachment, is_live
from reports.audit import UtilityLimits, audit_pdf
from reports.language.wording import say

# Each takes about 6 ms to lay out.
MAX_ROWS_OF_LIGHT_PDF = 200


@require_http_methods(["GET", "HEAD", "POST"])
def page(request: HttpRequest) -> HttpResponse:
    choices, criteria = choices_from(request.POST, results=True), form.criteria_from(request.POST)
    context = reading_context(Reading(choices), [])
    user = user_of(request)
    # A utility's own people start from its criteria.
    offered, chosen = profiles.offered_to(user), str(user.organisation_id)
    if request.method == "POST":
        chosen = request.POST.get("utility", "")
        try:
            context = _outcome(request, choices, criteria, form.utility_from(request.POST, offered))
        except InputError as error:
            context = reading_context(Reading(choices, faults=list(error.faults)), [])
    if "pdf" in context:
        title = _(
            "Audit of {name}", name=PurePath(request.FILES.getlist("files")[0].name or "").stem
        )
        return attachment(context["pdf"], "application/pdf", say(title), ".pdf")
    context |= {
        "accept": ",".join(SUFFIXES),
        "limits": LIMITS,
        "manning_n": request.POST.get("manning_n", ""),
        "presets": [form.preset_select(criteria), *form.utility_selects(offered, chosen)],
        "selects": form.reading_selects(choices),
    }
    if is_live(request):
        return render(request, "audit/page.html#outcome", context)
    status = HTTPStatus.BAD_REQUEST if context["faults"] else HTTPStatus.OK
    return render(request, "audit/page.html", context, status=status)


def _outcome(
    request: HttpRequest, choices: Choices, criteria: Criteria, utility: UtilityLimits | None
) -> dict[str, Any]:
    if not (uploads := request.FILES.getlist("files")):
        refuse(_("Choose a file."))
    check_limits([upload.size or 0 for upload in uploads])
    manning_n = form.read_manning_n(request.POST.get("manning_n", ""))
    files = [File(upload.name or "", upload.read()) for upload in uploads]
    as_pdf = "pdf" in request.POST
    work = partial(_audited, files, choices, criteria, manning_n, utility, as_pdf=as_pdf)
    return perform(work, is_heavy=are_heavy(files))


def _audited(
    files: Sequence[File],
    choices: Choices,
    criteria: Criteria,
    manning_n: float | None,
    utility: UtilityLimits | None,
    *,
    as_pdf: bool,
) -> dict[str, Any]:
    """The PDF, or else what the page shows."""
    audited = audit_files(files, choices, criteria, manning_n, utility)
    if as_pdf and (report := audited.report):
        # A short sheet can have a long report. That of a long sheet is in its own process already.
        is_long = len(report.audit.discrepancies) + len(report.unmet) > MAX_ROWS_OF_LIGHT_PDF
        is_heavy = is_long and not are_heavy(files)
        return {"pdf": perform(partial(audit_pdf, report), is_heavy=is_heavy)}
    shown = audited.report and render_to_string("audit/report.html", {"report": audited.report})
    return reading_context(audited.reading, audited.sheets) | {"report_html": shown}
