from contextlib import nullcontext
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandParser
from django.db import connections

from projects.models import Installation
from projects.operations.first_visit import setup_path
from projects.operations.migrating import migrate
from projects.operations.serving import claimed_port, serve
from projects.operations.supervising import Supervisor


class Command(BaseCommand):
    help = "Bring the database up to date, and serve the app with its worker."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--host", default="127.0.0.1")
        parser.add_argument("--port", type=int, default=8000)
        parser.add_argument("--processes", type=int, default=2, help="web processes (default: 2)")
        parser.add_argument("--no-worker", action="store_true", help="workers are run apart")

    def handle(
        self, *args: Any, host: str, port: int, processes: int, no_worker: bool, **options: Any
    ) -> None:
        with claimed_port(host, port):
            migrate()
            self._announce(settings.PUBLIC_URL or f"http://{host}:{port}")
            connections.close_all()
            with nullcontext() if no_worker else Supervisor():
                serve(host, port, processes)

    def _announce(self, address: str) -> None:
        self.stdout.write(f"Soleira: {address}/ (data in {settings.DATA_DIR})")
        if Installation.is_new():
            self.stdout.write(f"Create the administrator at {address}{setup_path()}")
        self.stdout.flush()
