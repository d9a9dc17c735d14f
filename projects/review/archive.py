"""An approved revision's ZIP, from the files that were frozen with it."""

from contextlib import suppress
from functools import partial

from django.db import IntegrityError, transaction
from django.utils import timezone
from pydantic import TypeAdapter

from projects.models import Revision, RevisionFile
from projects.operations.heavy import perform
from reports.document.model import Submission
from reports.exports.bundle import Bundle, Contents

Kind = RevisionFile.Kind
_CONTENTS = TypeAdapter(Contents)
# With more frozen results and memorial than this, an earlier release's exports take some seconds.
LIGHT_BYTES = 800_000


def as_files(bundle: Bundle) -> dict[Kind, bytes]:
    return {Kind.EXPORTS: bundle.archive, Kind.CONTENTS: _CONTENTS.dump_json(bundle.contents)}


def submission_of(revision: Revision) -> bytes:
    """Its exports around its approved PDF, in the same bytes every time."""
    if not revision.files.filter(kind=Kind.EXPORTS).exists():
        _freeze_legacy_exports(revision)
    contents = _CONTENTS.validate_json(revision.read(Kind.CONTENTS))
    bundle = Bundle(revision.read(Kind.EXPORTS), contents)
    approved_at = timezone.localtime(revision.closed_at)
    return bundle.with_memorial(revision.read(Kind.APPROVED_PDF), approved_at)


def _freeze_legacy_exports(revision: Revision) -> None:
    """Those of a revision that 0.1.0 or 0.2.0 made. Of two requests at once, the first's stay."""
    from projects.review.legacy.bundling import SOURCES, bundle_from  # slow to load

    sources = {kind: revision.read(kind) for kind in SOURCES}
    submission = Submission(revision.utility.name, revision.number)
    work = partial(bundle_from, sources, revision.language, submission, revision.program_version)
    size = len(sources[Kind.RESULTS]) + len(sources[Kind.MEMORIAL])
    files = as_files(perform(work, is_heavy=size > LIGHT_BYTES))
    with suppress(IntegrityError), transaction.atomic():
        for kind, content in files.items():
            revision.files.create(kind=kind, content=content)
