"""The queues of work that is done in the background: claiming a job, and keeping it alive."""

from collections.abc import Iterable
from datetime import timedelta

from django.db import InterfaceError, OperationalError, connection
from django.db.models import F
from django.utils import timezone

from projects.background.threads import Companion
from projects.models import MemorialJob, Section
from projects.models.jobs import Job

# A kind's table. Where it is an argument, its default is kept for released programs alone.
Queue = type[Job]
State = Job.State
HEARTBEAT_S = 1
# A running job that is silent for this long has lost its worker.
SILENCE = timedelta(seconds=45)
MAX_ATTEMPTS = 2
DATABASE_LOST = (OperationalError, InterfaceError)
# A worker always keeps a place free of jobs that are larger.
MAX_SECTIONS_OF_SMALL_JOB = 1000


def claim_next(queue: Queue = MemorialJob, *, may_be_large: bool = True) -> int | None:
    """The id of the job that has waited longest. Of several workers, only one gets it."""
    lost = queue.objects.filter(state=State.RUNNING, heard_at__lt=timezone.now() - SILENCE)
    waiting = queue.objects.filter(state=State.WAITING)
    for job_id in lost.values_list("pk", flat=True):
        release(job_id, queue)
    candidates: Iterable[int] = waiting.order_by("pk").values_list("pk", flat=True)
    if not may_be_large:
        candidates = (job_id for job_id in candidates if not is_large(job_id, queue))
    return next((job_id for job_id in candidates if claim(job_id, queue)), None)


def claim(job_id: int, queue: Queue = MemorialJob) -> bool:
    job = queue.objects.filter(pk=job_id, state=State.WAITING)
    return bool(
        job.update(state=State.RUNNING, heard_at=timezone.now(), attempts=F("attempts") + 1)
    )


def is_large(job_id: int, queue: Queue) -> bool:
    sections = Section.objects.filter(**{queue.sections_lookup: job_id})
    return sections.count() > MAX_SECTIONS_OF_SMALL_JOB


def release(job_id: int, queue: Queue = MemorialJob) -> None:
    """Give a job whose process has died another try, or else fail it."""
    job = queue.objects.filter(pk=job_id, state=State.RUNNING)
    job.filter(attempts__lt=MAX_ATTEMPTS).update(state=State.WAITING, percent=0)
    for each in job.only("pk"):
        each.give_up()


def put_back(job_id: int, queue: Queue) -> None:
    """Let a job that was stopped through no fault of its own wait again, with all its tries."""
    job = queue.objects.filter(pk=job_id, state=State.RUNNING, attempts__gt=0)
    job.update(state=State.WAITING, percent=0, attempts=F("attempts") - 1)


class Heartbeat(Companion):
    """Tells the page how far the job is, and other workers that it is alive.

    `is_orphan` once the job is no longer running, as when it was cancelled.
    """

    def __init__(self, job_id: int, queue: Queue = MemorialJob) -> None:
        super().__init__()
        self.job = queue.objects.filter(pk=job_id, state=State.RUNNING)
        self.share, self.is_orphan = 0.0, False

    def advance(self, share: float) -> None:
        self.share = max(self.share, share)

    def run(self) -> None:
        while not self.stopped.wait(HEARTBEAT_S):
            try:
                percent = int(self.share * 99)
                self.is_orphan = not self.job.update(heard_at=timezone.now(), percent=percent)
            except DATABASE_LOST:
                connection.close()
        connection.close()
