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
        from projects.background.kinds import JOB_KINDS

        self.running: list[Running] = []
        # The kind that was served longest ago comes first, so that no long queue starves another.
        self.turns = list(JOB_KINDS)

    def look(self) -> None:
        """Clear away the jobs that have ended, and take on others."""
        from projects.background import queues
        from projects.background.kinds import JOB_KINDS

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
        for name in list(self.turns):
            if len(self.running) >= PLACES:
                return
            queue, has_large = JOB_KINDS[name].queue, any(job.is_large for job in self.running)
            if job_id := queues.claim_next(queue, may_be_large=not has_large):
                is_large = queues.is_large(job_id, queue)
                process = _context().Process(target=_run, args=[name, job_id], daemon=True)
                process.start()
                self.turns.remove(name)
                self.turns.append(name)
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


def _run(kind: str, job_id: int) -> None:
    os.nice(NICENESS)
    with suppress(ValueError, OSError):
        resource.setrlimit(resource.RLIMIT_DATA, (MAX_JOB_BYTES, MAX_JOB_BYTES))
    django.setup()
    from projects.background.kinds import JOB_KINDS

    JOB_KINDS[kind].run(job_id)
