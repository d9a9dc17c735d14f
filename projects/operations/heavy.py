"""Heavy work that a request waits for, done in a process of its own.

There it cannot hold the interpreter's lock against other people's edits, it yields the processor to
them, and it gives its memory back. Run as a program, this module is that process.
"""

import logging
import os
import pickle
import resource
import subprocess
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path
from threading import BoundedSemaphore
from typing import TypeVar, cast

import django
from django.utils import translation

from hydraulics import InputError
from hydraulics.core.text import Text, _

# Of a web process's four threads, so that two are always left for pages.
PLACES = 2
MAX_MINUTES = 10
MAX_GB = 4

Result = TypeVar("Result")

logger = logging.getLogger("soleira.heavy")
_places = BoundedSemaphore(PLACES)


class NotDoneError(Exception):
    """Any view may let it through: `limits.WithinLimits` then tells the user."""

    def __init__(self, message: Text, *, is_passing: bool = False) -> None:
        self.message, self.is_passing = message, is_passing
        super().__init__(message.template)


def perform(work: "partial[Result]", *, is_heavy: bool) -> Result:
    """What `work` returns, or the `InputError` that it raises.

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
    if isinstance(outcome, InputError):
        raise outcome
    return cast("Result", outcome)


def _in_a_process(work: Callable[[], object]) -> object:
    limits = (str(MAX_MINUTES * 60), str(int(MAX_GB * 2**30)))
    try:
        done = subprocess.run(  # noqa: S603 (the work is its input, and no part of the command)
            [sys.executable, "-m", __name__, translation.get_language() or "", *limits],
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
    if done.returncode < 0:
        logger.warning("Heavy work ended on signal %d", -done.returncode)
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


def _main(language: str, max_seconds: str, max_bytes: str) -> None:
    os.nice(5)  # Pages come first, and jobs that nobody waits for last.
    # The limit on processor time ends it even if its web process has died.
    limits = {resource.RLIMIT_CPU: int(max_seconds), resource.RLIMIT_DATA: int(max_bytes)}
    for kind, limit in (limits | {resource.RLIMIT_CORE: 0}).items():
        with suppress(ValueError, OSError):
            resource.setrlimit(kind, (limit, limit))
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
        os.abort()  # As a library in C or Rust does.
    with results:
        pickle.dump(outcome, results)


if __name__ == "__main__":
    _main(*sys.argv[1:])
