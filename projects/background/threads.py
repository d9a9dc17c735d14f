"""A thread that runs beside a block of code."""

from threading import Event, Thread
from typing import Self


class Companion(Thread):
    """It starts with a `with` block. The block's end sets `stopped`, and waits for `run` to end."""

    def __init__(self, name: str | None = None) -> None:
        super().__init__(name=name, daemon=True)
        self.stopped = Event()

    def __enter__(self) -> Self:
        self.start()
        return self

    def __exit__(self, *_exception: object) -> None:
        self.stopped.set()
        self.join()
