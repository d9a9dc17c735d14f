import logging
import os
import time
from contextlib import suppress
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandParser
from django.db import Error, close_old_connections

from projects.background.worker import Worker, give_way_to_pages
from projects.events.outbox import mail_notices

POLL_S = 0.5

logger = logging.getLogger(__name__)


class Command(BaseCommand):
    help = "Run the searches and memorials that wait. `serve` starts one; any number may run."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--parent", type=int, help="stop when this process is gone")

    def handle(self, *args: Any, parent: int | None, **options: Any) -> None:
        give_way_to_pages()
        worker = Worker()
        while parent in (None, os.getppid()):
            try:
                close_old_connections()
                worker.look()
                mail_notices()
                with suppress(OSError):  # for a container's health check
                    (settings.DATA_DIR / "worker-alive").touch()
            except Error as error:
                logger.error("The worker cannot reach the database, and will try again: %s", error)
            time.sleep(POLL_S)
