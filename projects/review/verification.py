"""Tell anyone whether a code or a PDF is that of an approval, and nothing more."""

import secrets
from enum import StrEnum

from django.db.models import Exists, OuterRef, Q, QuerySet

from projects.models import Revision, RevisionFile
from projects.models.revisions import State

# Crockford's base 32, which has no letters that pass for digits. Twenty of them hold 100 bits.
ALPHABET = "0123456789ABCDEFGHJKMNPQRSTVWXYZ"
LENGTH, GROUP = 20, 5
_MISREAD = str.maketrans("OIL", "011")
_PDFS = (RevisionFile.Kind.APPROVED_PDF, RevisionFile.Kind.SUBMITTED_PDF)


class Standing(StrEnum):
    APPROVED = "approved"
    SUPERSEDED = "superseded"
    UNKNOWN = "unknown"


def new_code() -> str:
    return _grouped("".join(secrets.choice(ALPHABET) for _place in range(LENGTH)))


def standing_of_code(typed: str) -> Standing:
    """Case, spaces and dashes do not matter, and O, I and L are read as digits."""
    letters = "".join(filter(str.isalnum, typed)).upper().translate(_MISREAD)
    return standing_of(Revision.objects.filter(approval__code=_grouped(letters)).first())


def standing_of_pdf(sha256: str) -> Standing:
    """Of the final PDF, or of the submitted one that it holds."""
    found = Revision.objects.filter(files__sha256=sha256, files__kind__in=_PDFS)
    return standing_of(found.filter(state=State.APPROVED).first())


def standing_of(revision: Revision | None) -> Standing:
    if revision is None or revision.state != State.APPROVED:
        return Standing.UNKNOWN
    if not hasattr(revision, "is_superseded"):
        revision = with_standing(Revision.objects.all()).get(pk=revision.pk)
    return Standing.SUPERSEDED if vars(revision)["is_superseded"] else Standing.APPROVED


def with_standing(revisions: QuerySet[Revision]) -> QuerySet[Revision]:
    """Each with `is_superseded`: an approval stands until the same utility approves a later one."""
    later = Revision.objects.filter(
        project=OuterRef("project"),
        utility=OuterRef("utility"),
        number__gt=OuterRef("number"),
        state=State.APPROVED,
    )
    return revisions.annotate(is_superseded=Q(Exists(later), state=State.APPROVED))


def _grouped(letters: str) -> str:
    return "-".join(letters[start : start + GROUP] for start in range(0, len(letters), GROUP))
