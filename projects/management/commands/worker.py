import logging
import os
import signal
import time
from contextlib import suppress
from threading import Event
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandParser
from django.db import Error, close_old_connections

from projects.background.pulse import Pulse
from projects.background.worker import NICENESS, Worker
from projects.events.outbox import mail_notices
from projects.operations.disk import reason_for
from projects.operations.migrating import refuse_later_database
from projects.processes import end_descendants, end_with, lower_own_session

POLL_S = 0.5

logger = logging.getLogger(__name__)


class Command(BaseCommand):
    help = "Run the searches and memorials that wait. `serve` starts one; any number may run."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--parent", type=int, help="stop when this process is gone")

    def handle(self, *args: Any, parent: int | None, **options: Any) -> None:
        stopping = Event()
        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, lambda *_details: stopping.set())
        if parent:
            end_with(parent, warn=stopping.set)
        lower_own_session(NICENESS)
        with suppress(Error):  # The database may come up later.
            refuse_later_database()
        worker = Worker()
        with Pulse(worker.lacks_room):
            _work(worker, stopping)
            with suppress(Error):  # Then its jobs are tried again once their silence is noticed.
                worker.stop()
        end_descendants(os.getpid())


def _work(worker: Worker, stopping: Event) -> None:
    last_trouble = ""
    while not stopping.is_set():
        trouble = _look(worker)
        if trouble and trouble != last_trouble:
            logger.error("The worker cannot use the database, and will keep trying: %s", trouble)
        last_trouble = trouble
        time.sleep(POLL_S)


def _look(worker: Worker) -> str:
    """What stood in its way, if anything."""
    try:
        close_old_connections()
        worker.look()
        mail_notices()
    except Error as error:
        return reason_for(error)
    with suppress(OSError):  # for a container's health check
        (settings.DATA_DIR / "worker-alive").touch()
    return ""
