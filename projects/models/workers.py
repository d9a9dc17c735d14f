"""The workers that are running, on whichever machines."""

from datetime import timedelta

from django.db import models
from django.utils import timezone

# A worker that is silent for this long is gone.
SILENCE = timedelta(seconds=30)


class WorkerPulseQuerySet(models.QuerySet["WorkerPulse"]):
    def alive(self) -> "WorkerPulseQuerySet":
        return self.filter(heard_at__gte=timezone.now() - SILENCE)

    def silent(self) -> "WorkerPulseQuerySet":
        return self.filter(heard_at__lt=timezone.now() - SILENCE)


class WorkerPulse(models.Model):
    """Each worker renews its own row every few seconds, and deletes it when it stops."""

    id = models.UUIDField(primary_key=True)
    heard_at = models.DateTimeField(default=timezone.now)
    lacks_room = models.BooleanField(default=False)

    objects = WorkerPulseQuerySet.as_manager()

    def __str__(self) -> str:
        return f"Worker heard at {self.heard_at}"
