"""The parts of a network's chapter that hold its plan and its profiles."""

from hydraulics.core.text import Text, _
from reports.document.model import Section, figure_ref, paragraph
from reports.units.sewers.report import AnySewersReport

# A drawing of one short section takes as much paper as one of several.
LEAST_SECTIONS_PER_DRAWING = 4


def plan(report: AnySewersReport) -> Section:
    figures = report.figures()
    lead = paragraph(
        _("{figure} shows the layout and its diameters.", figure=figure_ref("plan")),
        _("{figure} shows where checks are not met.", figure=figure_ref("plan_checks"))
        if "plan_checks" in figures
        else None,
    )
    plans = (figure for key, figure in figures.items() if key.startswith("plan"))
    return report.section("plan", _("Plan"), lead, *plans)


def profiles(report: AnySewersReport, how_to_read: Text) -> Section:
    room, drawn = report.unit.profiled_sections, []
    for stretch in report.stretches:
        if room <= 0:
            break
        drawn.append(stretch)
        room -= max(len(stretch.ids), LEAST_SECTIONS_PER_DRAWING)
    count, total = sum(len(stretch.ids) for stretch in drawn), len(report.sections)
    lead = paragraph(
        how_to_read if drawn else None,
        _(
            "A check that is not met is marked with × if it fails, or ▲ if it is a warning, and "
            "with a letter that the foot of its profile explains."
        )
        if any(report.marks(stretch).letters for stretch in drawn)
        else None,
        _(
            "{count} of the {total} sections are drawn here. The calculation sheet gives the "
            "levels of all.",
            count=count,
            total=total,
        )
        if count < total
        else None,
    )
    return report.section("profiles", _("Profiles"), lead, *map(report.profile, drawn))
