"""Keep a worker running beside the web processes."""

import logging
import os
import subprocess
import sys
import time
from pathlib import Path
from threading import Event, Thread
from typing import Self

from projects.processes import GRACE_S, WATCH_S, end_descendants, start_apart

# The pause before a restart doubles for as long as workers keep dying young.
FIRST_PAUSE_S, LONGEST_PAUSE_S = 1, 30
YOUNG_S = 60

logger = logging.getLogger("soleira.jobs")


class Supervisor(Thread):
    """Within its `with`, a worker that ends is started again."""

    def __init__(self) -> None:
        super().__init__(name="supervisor", daemon=True)
        self.stopped = Event()

    def __enter__(self) -> Self:
        self._start_worker()
        self.start()
        return self

    def __exit__(self, *_exception: object) -> None:
        self.stopped.set()
        self.join(GRACE_S)
        self.worker.terminate()
        try:
            self.worker.wait(GRACE_S)
        except subprocess.TimeoutExpired:
            end_descendants(self.worker.pid)
            self.worker.kill()

    def run(self) -> None:
        pause = 0
        while not self.stopped.wait(WATCH_S):
            if (status := self.worker.poll()) is None:
                continue
            died_young = time.monotonic() - self.started_at < YOUNG_S
            pause = min(2 * pause, LONGEST_PAUSE_S) if pause and died_young else FIRST_PAUSE_S
            logger.error("The worker ended with status %d. Another starts in %d s", status, pause)
            if self.stopped.wait(pause):
                return
            try:
                self._start_worker()
            except OSError as error:  # Such as a lack of memory, which may pass.
                logger.error("No worker could be started: %s", error)

    def _start_worker(self) -> None:
        self.started_at = time.monotonic()
        command = [sys.executable, "-m", "config", "worker", "--parent", str(os.getpid())]
        self.worker = start_apart(command, Path(__file__).resolve().parents[2])
