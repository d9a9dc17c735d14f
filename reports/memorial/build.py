"""Put the memorial together from a calculated project."""

from django.utils import timezone, translation

from hydraulics.core.text import _
from hydraulics.project.authorship import RevisionEntry
from hydraulics.project.calculation import Outcomes
from hydraulics.project.system import System
from reports.budget.chapters import budget_chapters
from reports.document.model import Document
from reports.language.wording import say
from reports.memorial import general, scope
from reports.memorial.execution import execution_chapters
from reports.memorial.justifications import with_justifications
from reports.memorial.numbering import number_chapters
from reports.memorial.own_text import read_picture, with_own_text
from reports.units import report_on


def build_memorial(system: System, outcomes: Outcomes) -> Document:
    """Raises `InputError` for a damaged picture."""
    units = [report_on(system, unit, outcomes[unit.id]) for unit in system.units]
    body = [
        general.criteria(system, units),
        *([scope.solution(system, units)] if units else []),
        *(unit.chapter() for unit in units),
        with_justifications(general.summary_of_checks(units), units),
        *execution_chapters(units),
        *budget_chapters(system, outcomes),
    ]
    sources = general.publications_in(body)
    chapters = [
        scope.introduction(system, units),
        scope.objectives(system, units),
        scope.study_area(system, units),
        general.standards(sources),
        *body,
        general.references(sources),
        general.responsibility(),
    ]
    return Document(
        title=system.title,
        language=system.language,
        details=system.details,
        logo=read_picture(system.logo, ("logo",)) if system.logo else None,
        revisions=revisions_of(system),
        chapters=number_chapters(with_own_text(chapters, system.memorial)),
    )


def revisions_of(system: System) -> tuple[RevisionEntry, ...]:
    return system.revisions or (_first_issue(system),)


def _first_issue(system: System) -> RevisionEntry:
    with translation.override(system.language):
        description = say(_("First issue"))
    return RevisionEntry(
        code="0", date=timezone.localdate(), description=description, author=system.details.engineer
    )
