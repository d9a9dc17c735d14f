"""The register of the kinds of job."""

from collections.abc import Callable
from dataclasses import dataclass

from projects.background import memorials, searches
from projects.background.queues import Queue
from projects.models import MemorialJob, SearchJob


@dataclass(frozen=True)
class JobKind:
    """`run` does the claimed job that has this id in `queue`, and records how it ended."""

    queue: Queue
    run: Callable[[int], None]


# Workers serve them in turn, in this order.
JOB_KINDS = {
    "search": JobKind(SearchJob, searches.run),
    "memorial": JobKind(MemorialJob, memorials.run),
}
