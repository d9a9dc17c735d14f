"""The revision table of a project that keeps none of its own: a line for each submission."""

from collections.abc import Iterable
from typing import Any

from django.utils import timezone, translation
from django.utils.text import Truncator
from django.utils.translation import gettext

from hydraulics.project.authorship import RevisionEntry
from hydraulics.project.system import DEFAULT_LANGUAGE, MAX_REVISIONS
from projects.models import Project, Revision, Unit
from projects.storage.project_files import project_data
from projects.storage.snapshots import snapshot


def entries_up_to(revision: Revision) -> tuple[RevisionEntry, ...]:
    return tuple(map(_entry, [*revision.earlier.reverse(), revision]))


@snapshot()
def data_to_print(project: Project, units: Iterable[Unit] | None = None) -> dict[str, Any]:
    """As `project_data`. After a submission, a draft must not call itself the first issue."""
    data, latest = project_data(project, units), project.submitted.first()
    if latest is None or data.get("revisions"):
        return data
    with translation.override(data.get("language", DEFAULT_LANGUAGE)):
        draft = RevisionEntry(
            code=str(latest.number + 1),
            date=timezone.localdate(),
            description=gettext("Not yet submitted"),
        )
        entries = (*entries_up_to(latest), draft)[-MAX_REVISIONS:]
    return data | {"revisions": [entry.model_dump(mode="json") for entry in entries]}


def _entry(revision: Revision) -> RevisionEntry:
    description = " ".join(revision.note.split()) or gettext("Issued for review")
    return RevisionEntry(
        code=str(revision.number),
        date=timezone.localdate(revision.submitted_at),
        description=Truncator(description).chars(200)[:200],
        author=str(revision.submitted_by)[:200],
    )
