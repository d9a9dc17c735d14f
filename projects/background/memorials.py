"""The jobs that make a draft's PDF, or a revision's files."""

import logging
from collections.abc import Callable
from functools import partial
from typing import Any

from django.conf import settings
from pydantic_core import from_json

from hydraulics import InputError
from projects.background.queues import DATABASE_LOST, Heartbeat, State, claim
from projects.models import MemorialJob, Project, Revision, RevisionFile
from projects.operations.disk import is_disk_full
from projects.operations.export_weight import Output, is_heavy, is_slow_to_calculate, sections_in
from projects.operations.heavy import perform
from projects.review.history import data_to_print
from projects.review.workflow import print_revision
from projects.storage.project_files import document_of

# The memorial of more sections is made in the background, whatever else it holds.
MAX_SECTIONS_AT_ONCE = 60

logger = logging.getLogger(__name__)


def job_for(project: Project) -> MemorialJob:
    """The job for the project as it stands. Asking again after a failure tries again."""
    jobs = project.jobs.filter(revision=None).defer("pdf")
    jobs.filter(as_of__lt=project.worked_on_at).exclude(state=State.RUNNING).delete()
    jobs.filter(state=State.FAILED).delete()
    return jobs.get_or_create(project=project, as_of=project.worked_on_at)[0]


def checked_job_for(project: Project, data: dict[str, Any]) -> MemorialJob:
    """As `job_for`. Raises `InputError` for the faults in its `data`, which a job cannot tell."""
    checked_section_keys(data)
    return job_for(project)


def checked_section_keys(data: dict[str, Any]) -> set[str]:
    """Of the memorial of a project's `data`. Raises `InputError` for its faults."""
    return perform(partial(_section_keys, data), is_heavy=is_slow_to_calculate(data))


def _section_keys(data: dict[str, Any]) -> set[str]:
    return document_of(data).section_keys()


def finished_pdf(project: Project) -> bytes | None:
    """That of the project as it stands, if a job has made it."""
    done = project.jobs.filter(revision=None, as_of=project.worked_on_at, state=State.DONE).first()
    return bytes(done.pdf) if done and done.pdf else None


def see_to(revision: Revision) -> None:
    """Print a revision now if that is quick, or else leave it to a worker. Retries a failure."""
    job = MemorialJob.objects.filter(revision=revision)
    job.filter(state=State.FAILED).update(state=State.WAITING, attempts=0, percent=0)
    job_id = job.values_list("pk", flat=True).get()
    data = from_json(revision.read(RevisionFile.Kind.PROJECT))
    if is_short(data, Output.EXPORTS) and claim(job_id, MemorialJob):
        _make(job_id, lambda share: None)


def is_short(data: dict[str, Any], *others: Output) -> bool:
    """Whether a project file's PDF, with these other outputs, is made while the request waits."""
    if settings.PDF_IN_BACKGROUND or sections_in(data) > MAX_SECTIONS_AT_ONCE:
        return False
    return not is_heavy(data, Output.PDF, *others)


def run(job_id: int) -> None:
    with Heartbeat(job_id, MemorialJob) as heartbeat:
        _make(job_id, heartbeat.advance)


def _make(job_id: int, advance: Callable[[float], None]) -> None:
    job, pdf = MemorialJob.objects.filter(pk=job_id), None
    try:
        # Imported here, so that all else works on a machine without Pango.
        from reports.memorial.pdf import write_pdf

        if revision := Revision.objects.filter(job=job_id).first():
            print_revision(revision, advance)
        else:
            pdf = write_pdf(document_of(data_to_print(Project.objects.get(jobs=job_id))), advance)
        job.update(pdf=pdf, state=State.DONE, percent=100)
    except (InputError, Project.DoesNotExist):
        job.update(state=State.FAILED)
    except DATABASE_LOST:
        raise  # It stays running, and so is tried again.
    except Exception as error:
        if is_disk_full(error):
            raise
        logger.exception("Memorial job %s failed", job_id)
        job.update(state=State.FAILED)
