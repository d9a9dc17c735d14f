"""What the section that a comment is about is called in the draft, or in a later revision.

The name is blank once the section is gone, since another may come to bear it.
"""

from collections.abc import Iterable
from functools import cache

from pydantic_core import from_json

from projects.models import Comment, Revision, RevisionFile
from projects.storage.network_rows import TABLES, rows_of
from projects.storage.renumbering import Names, Row, sure_sections


def name_in_draft(revision: Revision, unit_key: str, subject: str) -> str:
    """The engineer may have renumbered since submitting."""
    unit = revision.project.units.filter(key=unit_key).first()
    if not (subject and unit and unit.has_rows):
        return subject
    draft = {table: list(rows_of(unit, table).values()) for table in TABLES}
    return _sections(_networks(revision).get(unit_key), draft).get(subject, subject)


def names_in(revision: Revision, threads: Iterable[Comment]) -> dict[int, str]:
    """Each thread's subject as this revision calls it, by the thread's id."""
    networks = cache(_networks)

    @cache
    def sections(earlier: Revision, unit_key: str) -> Names:
        return _sections(networks(earlier).get(unit_key), networks(revision).get(unit_key))

    def name(thread: Comment) -> str:
        subject = thread.frozen_subject
        if not subject or thread.revision == revision:
            return subject
        return sections(thread.revision, thread.unit_key).get(subject, subject)

    return {thread.pk: name(thread) for thread in threads}


def _networks(revision: Revision) -> dict[str, Row]:
    units = from_json(revision.read(RevisionFile.Kind.PROJECT))["units"]
    return {unit["id"]: unit for unit in units if "sections" in unit}


def _sections(earlier: Row | None, later: Row | None) -> Names:
    return sure_sections(earlier, later) if earlier and later else {}
