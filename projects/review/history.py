"""The revision table of a project that has been submitted.

The review gives each issue its number, whatever the project's own table says, so that the cover,
the running header, the title blocks and the approval sheet all bear the same one.
"""

from collections.abc import Iterable, Sequence
from typing import Any

from django.utils import timezone, translation
from django.utils.text import Truncator
from django.utils.translation import gettext
from pydantic import TypeAdapter, ValidationError

from hydraulics.project.authorship import RevisionEntry
from hydraulics.project.system import DEFAULT_LANGUAGE, MAX_REVISIONS
from projects.models import Project, Revision, Unit
from projects.storage.justifications import with_unrecorded_values_in_doubt
from projects.storage.project_files import project_data
from projects.storage.snapshots import snapshot
from reports.language.wording import NO_VALUE

Entries = Sequence[RevisionEntry]
_TABLE = TypeAdapter(tuple[RevisionEntry, ...])
_MAX_LETTERS = 200


def entries_up_to(revision: Revision) -> tuple[RevisionEntry, ...]:
    return tuple(map(_entry, [*revision.earlier.reverse(), revision]))


def revision_table(typed: Entries, submissions: Entries) -> tuple[RevisionEntry, ...]:
    """The project's own rows, and then the submissions that they do not tell of.

    Rows that follow a numbering of their own lose their place in the first column.
    """
    last = _last_in_step(typed, submissions)
    if last is None:
        rows = [*map(_as_own_issue, typed), *submissions]
    else:
        rows = [*typed[:-1], typed[-1].model_copy(update={"code": str(last)})]
        rows += (entry for entry in submissions if int(entry.code) > last)
    return tuple(rows[-MAX_REVISIONS:])


@snapshot()
def data_to_print(project: Project, units: Iterable[Unit] | None = None) -> dict[str, Any]:
    """As `project_data`. After a submission, a draft bears the number that it would be given."""
    data = with_unrecorded_values_in_doubt(project_data(project, units))
    if (latest := project.submitted.first()) is None or (typed := _typed_in(data)) is None:
        return data
    with translation.override(data.get("language", DEFAULT_LANGUAGE)):
        entries = revision_table(typed, _with_draft(latest))
    return data | {"revisions": [entry.model_dump(mode="json") for entry in entries]}


def overruled_code(project: Project) -> str:
    """The last code of the project's own table, if its next submission will bear another."""
    typed, submissions = _typed_in(project.data), _with_draft(project.submitted.first())
    if not typed or _last_in_step(typed, submissions) == int(submissions[-1].code):
        return ""
    return typed[-1].code


def _typed_in(data: dict[str, Any]) -> Entries | None:
    """None while the table has faults, which validating the project will tell."""
    try:
        return _TABLE.validate_python(data.get("revisions", ()))
    except ValidationError:
        return None


def _with_draft(latest: Revision | None) -> Entries:
    draft = RevisionEntry(
        code=str(latest.number + 1 if latest else 1),
        date=timezone.localdate(),
        description=gettext("Not yet submitted"),
    )
    return (*(entries_up_to(latest) if latest else ()), draft)


def _last_in_step(typed: Entries, submissions: Entries) -> int | None:
    """The number at which the project's own table ends, if it counts as the review does."""
    if not typed or not (code := typed[-1].code.strip()).isdecimal():
        return None
    number = int(code)
    # A row that is older than the submission before it tells of another issue with that number.
    is_older = any(int(s.code) < number and s.date > typed[-1].date for s in submissions)
    return None if is_older or number > int(submissions[-1].code) else number


def _as_own_issue(entry: RevisionEntry) -> RevisionEntry:
    name = gettext("Designer's issue “%(code)s”") % {"code": entry.code}
    description = _line(": ".join(filter(None, [name, entry.description])))
    return entry.model_copy(update={"code": NO_VALUE, "description": description})


def _entry(revision: Revision) -> RevisionEntry:
    return RevisionEntry(
        code=str(revision.number),
        date=timezone.localdate(revision.submitted_at),
        description=_line(" ".join(revision.note.split()) or gettext("Issued for review")),
        author=str(revision.submitted_by)[:_MAX_LETTERS],
    )


def _line(text: str) -> str:
    return Truncator(text).chars(_MAX_LETTERS)[:_MAX_LETTERS]
