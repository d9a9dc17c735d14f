"""A worker: it runs two jobs at a time, each in a process of its own.

So a job gives its memory back, and its death is not the worker's. At most one of the two is large,
so that no huge job holds up the others.
"""

import logging
import os
import resource
import sys
import time
from contextlib import suppress
from dataclasses import dataclass, field
from importlib import import_module
from multiprocessing import get_context
from multiprocessing.context import ForkServerContext, SpawnContext
from multiprocessing.process import BaseProcess
from pathlib import Path
from typing import TYPE_CHECKING

import django

if TYPE_CHECKING:
    from projects.background.queues import Queue

PLACES = 2
NICENESS = 10  # Pages come first, but a job keeps a tenth of a core however busy they are.
MAX_JOB_S = 3600
MAX_JOB_BYTES = 8 * 2**30

logger = logging.getLogger("soleira.jobs")


@dataclass(frozen=True)
class Running:
    job_id: int
    queue: "Queue"
    is_large: bool
    process: BaseProcess
    started: float = field(default_factory=time.monotonic)


class Worker:
    """Models are imported late, because a job's process imports this before Django is set up."""

    def __init__(self) -> None:
        self.running: list[Running] = []
        self.last_served: Queue | None = None

    def look(self) -> None:
        """Clear away the jobs that have ended, and take on others."""
        from projects.background import queues
        from projects.models import MemorialJob, SearchJob

        for job in list(self.running):
            took = time.monotonic() - job.started
            if took > MAX_JOB_S:
                job.process.kill()
            if not job.process.is_alive():
                queues.release(job.job_id, job.queue)
                self.running.remove(job)
                level = logging.WARNING if job.process.exitcode else logging.INFO
                outcome = (job.queue.__name__, job.job_id, took, job.process.exitcode)
                logger.log(level, "%s %d ended after %.1f s, with status %s", *outcome)
        modules: dict[Queue, str] = {
            SearchJob: "projects.background.searches",
            MemorialJob: "projects.background.memorials",
        }
        # The queues take turns, so that a long one does not starve the other.
        for queue in sorted(modules, key=lambda queue: queue is self.last_served):
            if len(self.running) >= PLACES:
                return
            has_large = any(job.is_large for job in self.running)
            if job_id := queues.claim_next(queue, may_be_large=not has_large):
                is_large = queues.is_large(job_id, queue)
                process = _context().Process(
                    target=_run, args=[modules[queue], job_id], daemon=True
                )
                process.start()
                self.last_served = queue
                self.running.append(Running(job_id, queue, is_large, process))


def give_way_to_pages() -> None:
    """Linux shares the cores out by session first, so a job's niceness counts only within its own.

    A session that the worker does not lead, such as a terminal's, is left as it is.
    """
    if os.getsid(0) == os.getpid():
        with suppress(OSError):
            Path("/proc/self/autogroup").write_text(str(NICENESS), encoding="ascii")


def _context() -> ForkServerContext | SpawnContext:
    """Where forking is safe, jobs start from a process that has already loaded what they need."""
    if sys.platform != "linux":
        return get_context("spawn")
    context = get_context("forkserver")
    context.set_forkserver_preload(["projects.operations.preloaded"])
    return context


def _run(module: str, job_id: int) -> None:
    os.nice(NICENESS)
    with suppress(ValueError, OSError):
        resource.setrlimit(resource.RLIMIT_DATA, (MAX_JOB_BYTES, MAX_JOB_BYTES))
    django.setup()
    import_module(module).run(job_id)
