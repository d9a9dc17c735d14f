"""Work that is too long to wait for, such as a large memorial."""

from typing import Any, ClassVar, Self

from django.db import models
from django.urls import reverse

from projects.models.project import Project
from projects.models.revisions import Revision


class Job(models.Model):
    """Each kind has a table, which is also its queue."""

    # The lookup from a `Section` to such a job. Its sections tell how large a job is.
    sections_lookup: ClassVar[str]
    objects: ClassVar[models.Manager[Self]]

    class State(models.TextChoices):
        WAITING = "waiting"
        RUNNING = "running"
        DONE = "done"
        FAILED = "failed"

    state = models.CharField(max_length=10, choices=State, default=State.WAITING, db_index=True)
    percent = models.PositiveSmallIntegerField(default=0)
    attempts = models.PositiveSmallIntegerField(default=0)
    heard_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        abstract = True

    @property
    def is_finished(self) -> bool:
        return self.state in (self.State.DONE, self.State.FAILED)

    def give_up(self, **fields: Any) -> bool:
        """Mark it as failed. False if it is no longer running, as when it was cancelled."""
        running = type(self).objects.filter(pk=self.pk, state=self.State.RUNNING)
        return bool(running.update(state=self.State.FAILED, **fields))


class MemorialJob(Job):
    """`as_of` is when the project was last worked on, so one job serves until it changes."""

    sections_lookup = "unit__project__jobs"

    project = models.ForeignKey(Project, models.CASCADE, related_name="jobs")
    # With one, the job makes that revision's files, and not a draft's PDF.
    revision = models.OneToOneField(Revision, models.CASCADE, null=True, related_name="job")
    as_of = models.DateTimeField()
    pdf = models.BinaryField(null=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["project", "as_of"], name="one_job_per_state")
        ]

    def __str__(self) -> str:
        return f"Memorial of {self.project}"

    def get_absolute_url(self) -> str:
        return reverse("memorial-job", args=[self.project_id, self.pk])
