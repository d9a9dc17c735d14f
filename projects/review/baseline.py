"""The earlier revision that a revision is compared with, unless its reader chooses another."""

from collections.abc import Sequence

from projects.models import Revision
from projects.models.revisions import State

DECIDED = (State.CHANGES_REQUESTED, State.APPROVED, State.REJECTED)


def baseline_among(earlier: Sequence[Revision]) -> Revision | None:
    """Of those that the utility received, the latest first: the last one that it decided on.

    It may never have read one that was withdrawn. If all were, the first hides the least.
    """
    decided = (revision for revision in earlier if revision.state in DECIDED)
    return next(decided, earlier[-1] if earlier else None)
