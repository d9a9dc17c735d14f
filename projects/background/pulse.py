"""A worker's sign of life, by which pages on any machine know that it runs."""

from collections.abc import Callable
from contextlib import suppress
from uuid import uuid4

from django.db import Error, connection

from projects.background.threads import Companion
from projects.models import WorkerPulse

EVERY_S = 5


class Pulse(Companion):
    """A thread, since on a busy machine a worker may wait long for a job's process to start."""

    def __init__(self, lacks_room: Callable[[], bool]) -> None:
        super().__init__(name="pulse")
        self.id, self.lacks_room = uuid4(), lacks_room

    def beat(self) -> None:
        WorkerPulse(id=self.id, lacks_room=self.lacks_room()).save()
        WorkerPulse.objects.silent().delete()

    def run(self) -> None:
        while not self.stopped.is_set():
            try:
                self.beat()
            except Error:  # The worker meets the same fault, and logs it.
                connection.close()
            self.stopped.wait(EVERY_S)
        with suppress(Error):
            WorkerPulse.objects.filter(pk=self.id).delete()
        connection.close()
