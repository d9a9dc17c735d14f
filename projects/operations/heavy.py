"""Heavy work that a request waits for, done in a process of its own.

There it cannot hold the interpreter's lock against other people's edits, it yields the processor to
them, and it gives its memory back. Run as a program, this module is that process.
"""

import logging
import os
import pickle
import subprocess
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path
from threading import BoundedSemaphore
from typing import TypeVar, cast

import django
from django.utils import translation

from hydraulics import InputError
from hydraulics.core.text import Text, _
from projects.operations.disk import is_disk_full
from projects.processes import confine, end_with, has_crashed

# Of a web process's four threads, so that two are always left for pages.
PLACES = 2
MAX_MINUTES = 10
MAX_GB = 4
NICENESS = 5  # Pages come first, and jobs that nobody waits for last.
_OUT_OF_MEMORY = 3  # An exit status.

Result = TypeVar("Result")

logger = logging.getLogger("soleira.heavy")
_places = BoundedSemaphore(PLACES)


class NotDoneError(Exception):
    """Any view may let it through: `limits.WithinLimits` then tells the user."""

    def __init__(self, message: Text, *, is_passing: bool = False) -> None:
        self.message, self.is_passing = message, is_passing
        super().__init__(message.template)


def perform(work: "partial[Result]", *, is_heavy: bool) -> Result:
    """What `work` returns, or the `InputError` or the full disk's error that it raises.

    It must use no database, and both it and its result must pickle.
    """
    if not is_heavy:
        return work()
    if not _places.acquire(blocking=False):
        busy = _("Soleira is busy with other large files. Try again in a minute.")
        raise NotDoneError(busy, is_passing=True)
    try:
        outcome = _in_a_process(work)
    finally:
        _places.release()
    if isinstance(outcome, InputError | OSError):
        raise outcome
    return cast("Result", outcome)


def _in_a_process(work: Callable[[], object]) -> object:
    numbers = map(str, (os.getpid(), MAX_MINUTES * 60, int(MAX_GB * 2**30)))
    try:
        done = subprocess.run(  # noqa: S603 (the work is its input, and no part of the command)
            [sys.executable, "-m", __name__, translation.get_language() or "", *numbers],
            input=pickle.dumps(work),
            stdout=subprocess.PIPE,
            cwd=Path(__file__).resolve().parents[2],
            # Each of NumPy's threads would reserve memory.
            env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
            timeout=MAX_MINUTES * 60,
            check=False,
        )
    except subprocess.TimeoutExpired:
        logger.warning("Heavy work was stopped after %d minutes", MAX_MINUTES)
        raise _too_heavy() from None
    if done.returncode == _OUT_OF_MEMORY or has_crashed(done.returncode):
        logger.warning("Heavy work ended with status %d", done.returncode)
        raise _too_heavy()
    done.check_returncode()  # It has written its own traceback to the log.
    return pickle.loads(done.stdout)  # noqa: S301 (from our own process)


def _too_heavy() -> NotDoneError:
    message = _(
        "This needs more than the {minutes} minutes or the {size} GB of memory that a request may "
        "take. Split the network or the file into smaller parts.",
        minutes=MAX_MINUTES,
        size=MAX_GB,
    )
    return NotDoneError(message)


def _main(language: str, parent: str, max_seconds: str, max_bytes: str) -> None:
    end_with(int(parent))
    confine(max_bytes=int(max_bytes), max_seconds=int(max_seconds), niceness=NICENESS)
    # Whatever a library prints must not get into the result.
    results = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    django.setup()
    translation.activate(language)
    try:
        outcome = pickle.load(sys.stdin.buffer)()  # noqa: S301 (from our own process)
    except InputError as error:
        outcome = error
    except MemoryError:
        os._exit(_OUT_OF_MEMORY)
    except OSError as error:
        if not is_disk_full(error):
            raise
        outcome = error
    with results:
        pickle.dump(outcome, results)


if __name__ == "__main__":
    _main(*sys.argv[1:])
