"""The section in which a treatment unit says whom it serves, and where that comes from."""

from hydraulics.core.checks import Status
from hydraulics.core.text import Quantity, Text, _
from hydraulics.units.contribution import (
    FLOW_AGREEMENT,
    PEOPLE_AGREEMENT,
    Contribution,
    litres_per_day,
)
from reports.document.model import Section, paragraph
from reports.units import UnitReport

_ORIGINS = {
    "typed": _("The number of people is project data."),
    "upstream": _("The people are all those counted in the units upstream."),
    "flow": _("The people are the equivalent population of that flow."),
}


def people_count(served: Contribution) -> Quantity:
    return Quantity(round(served.people, 1 if served.people < 100 else 0))


def contribution_section(report: UnitReport, served: Contribution) -> Section:
    disagrees = any(
        check.rule in (PEOPLE_AGREEMENT, FLOW_AGREEMENT) and check.status is not Status.PASS
        for check in report.checks
    )
    opening = paragraph(
        _(
            "The design is for a population of {people} and a flow of {flow}.",
            people=people_count(served),
            flow=litres_per_day(served.flow_lpd),
        ),
        _received(report) if served.received_lpd else None,
        _ORIGINS[served.people_from],
        _("The data given here differ from what arrives, and the greater values were adopted.")
        if disagrees
        else None,
    )
    return report.section("people", _("Population and flow"), opening, *report.steps("people"))


def _received(report: UnitReport) -> Text:
    if not report.unit.upstream:
        return _("The flow received is the mean flow of the fullest stage.")
    return _(
        "The flow received is the mean flow of the fullest stage, with all that leaves {units}.",
        units=report.senders,
    )
