"""A worker: it runs two jobs at a time, each in a process of its own.

So a job gives its memory back, and its death is not the worker's. At most one of the two is large,
so that no huge job holds up the others.
"""

import logging
import os
import sys
import time
from dataclasses import dataclass, field
from multiprocessing.context import ForkServerContext, SpawnContext
from multiprocessing.process import BaseProcess
from typing import TYPE_CHECKING

import django

from projects.operations.disk import DISK_FULL, is_disk_full
from projects.processes import confine, end_with, quickest_context

if TYPE_CHECKING:
    from projects.background.queues import Queue

PLACES = 2
NICENESS = 10  # Pages come first, but a job keeps a tenth of a core however busy they are.
MAX_JOB_S = 3600
MAX_JOB_BYTES = 8 * 2**30
# The exit status of a job that met a full disk, and how long the worker then takes on none.
NO_ROOM = 28
WAIT_FOR_ROOM_S = 60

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
        self.waits_for_room_until = time.monotonic()

    def lacks_room(self) -> bool:
        return time.monotonic() < self.waits_for_room_until

    def look(self) -> None:
        """Clear away the jobs that have ended, and take on others."""
        for job in list(self.running):
            if time.monotonic() - job.started > MAX_JOB_S:
                job.process.kill()
            if not job.process.is_alive():
                self._clear_away(job)
        if not self.lacks_room():
            self._take_on_jobs()

    def stop(self) -> None:
        """End its jobs, and leave them for the next worker."""
        from projects.background import queues

        for job in self.running:
            job.process.kill()
        for job in self.running:
            queues.put_back(job.job_id, job.queue)

    def _clear_away(self, job: Running) -> None:
        from projects.background import queues

        name, status = f"{job.queue.__name__} {job.job_id}", job.process.exitcode
        if status == NO_ROOM:
            self._wait_for_room(job.job_id, job.queue)
        else:
            queues.release(job.job_id, job.queue)
            level, took = (
                logging.WARNING if status else logging.INFO,
                time.monotonic() - job.started,
            )
            logger.log(level, "%s ended after %.1f s, with status %s", name, took, status)
        self.running.remove(job)

    def _wait_for_room(self, job_id: int, queue: "Queue") -> None:
        from projects.background import queues

        queues.put_back(job_id, queue)
        self.waits_for_room_until = time.monotonic() + WAIT_FOR_ROOM_S
        logger.error("%s %d will be tried again. %s", queue.__name__, job_id, DISK_FULL)

    def _take_on_jobs(self) -> None:
        from projects.background import queues
        from projects.background.kinds import JOB_KINDS

        for name in list(self.turns):
            if len(self.running) >= PLACES:
                return
            queue, has_large = JOB_KINDS[name].queue, any(job.is_large for job in self.running)
            if job_id := queues.claim_next(queue, may_be_large=not has_large):
                is_large, arguments = queues.is_large(job_id, queue), [os.getpid(), name, job_id]
                process = _context().Process(target=_in_own_process, args=arguments, daemon=True)
                try:
                    process.start()  # The first needs the temporary folder.
                except OSError as error:
                    if not is_disk_full(error):
                        raise
                    self._wait_for_room(job_id, queue)
                    return
                self.turns.remove(name)
                self.turns.append(name)
                self.running.append(Running(job_id, queue, is_large, process))


def _context() -> ForkServerContext | SpawnContext:
    return quickest_context(preloaded="projects.operations.preloaded")


def _in_own_process(worker: int, kind: str, job_id: int) -> None:
    end_with(worker)
    confine(max_bytes=MAX_JOB_BYTES, niceness=NICENESS)
    django.setup()
    sys.exit(run_job(kind, job_id))


def run_job(kind: str, job_id: int) -> int:
    """Do a claimed job, and give its process's exit status."""
    from projects.background.kinds import JOB_KINDS

    try:
        JOB_KINDS[kind].run(job_id)
    except Exception as error:
        if is_disk_full(error):
            return NO_ROOM
        raise
    return 0
