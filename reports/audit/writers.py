"""An audit's report as JSON and as a PDF."""

from django.template.loader import render_to_string
from django.utils import timezone
from pydantic_core import to_json

from hydraulics.version import __version__
from reports.audit.report import AuditReport
from reports.language.wording import say
from reports.memorial.html import stylesheet
from reports.project.results import checks_data


def audit_json(report: AuditReport) -> str:
    audit = report.audit
    data = {
        "sections": audit.sections,
        "compared": audit.compared,
        "discrepancies": [
            {
                "section": found.section,
                "figure": found.figure,
                "stated": found.stated.value,
                "computed": found.computed.value,
                "low": found.computed.low,
                "high": found.computed.high,
            }
            for found in audit.discrepancies
        ],
        "checks": list(checks_data(audit.checks)),
        "unchecked": [
            {
                "figures": gap.figures,
                "rules": [rule.id for rule in gap.rules],
                "reason": say(gap.reason),
                "sections": gap.sections,
            }
            for gap in audit.gaps
        ],
        "notes": [say(note) for note in (*report.cautions, *report.method)],
    }
    return to_json(data, indent=1).decode()


def audit_pdf(report: AuditReport) -> bytes:
    # WeasyPrint takes a second to load, which the JSON need not wait for.
    from reports.memorial.pdf import plain_pdf

    css = stylesheet("fonts.css", "memorial.css", "paper.css", "audit.css")
    context = {"report": report, "css": css, "today": timezone.localdate(), "version": __version__}
    return plain_pdf(render_to_string("audit/paper.html", context))
