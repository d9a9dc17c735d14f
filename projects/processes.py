"""What differs between operating systems in starting, limiting and ending a process.

No other module uses anything that only Unix has. Where that is missing, as on Windows, a process
runs without its limits. This file imports nothing of Soleira, so that it can run as a program:
see `confined_command`.
"""

import math
import os
import runpy
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from threading import Thread
from typing import TYPE_CHECKING

import psutil

if TYPE_CHECKING:
    from multiprocessing.context import ForkServerContext, SpawnContext

WATCH_S = 0.25
# How long a process whose parent is gone may take to put its work in order.
GRACE_S = 5
# Windows reports a crash by an exit status from here up, and Unix by a negative one.
_FIRST_WINDOWS_CRASH = 0xC0000000


def end_with(pid: int, warn: Callable[[], object] | None = None) -> None:
    """End this process once that one is gone, however it went. `warn` may end it first."""

    def watch() -> None:
        with suppress(psutil.NoSuchProcess):
            other = psutil.Process(pid)
            while other.is_running() and other.status() != psutil.STATUS_ZOMBIE:
                time.sleep(WATCH_S)
        if warn:
            warn()
            time.sleep(GRACE_S)
        end_descendants(os.getpid())
        os._exit(1)

    Thread(target=watch, name="end_with", daemon=True).start()


def end_descendants(pid: int) -> None:
    """Each would end by itself, but one of low priority may be slow to notice that it should."""
    with suppress(psutil.Error):
        for descendant in psutil.Process(pid).children(recursive=True):
            with suppress(psutil.Error):
                descendant.kill()


def confine(*, max_bytes: int, max_seconds: int | None = None, niceness: int = 0) -> None:
    """Limit this process's memory and processor time, and lower its priority."""
    if hasattr(os, "nice"):
        os.nice(niceness)
    elif niceness and (low := getattr(psutil, "BELOW_NORMAL_PRIORITY_CLASS", None)):
        psutil.Process().nice(low)
    try:
        import resource
    except ImportError:
        return
    limits = {resource.RLIMIT_DATA: max_bytes, resource.RLIMIT_CORE: 0}
    if max_seconds:
        limits[resource.RLIMIT_CPU] = max_seconds
    for kind, limit in limits.items():
        with suppress(ValueError, OSError):
            resource.setrlimit(kind, (limit, limit))


def confined_command(script: str, *, max_bytes: int, max_seconds: int) -> list[str]:
    """The command that runs a Python script within these limits, and ends it with this process."""
    return [
        sys.executable,
        "-P",
        __file__,
        *map(str, (os.getpid(), max_bytes, max_seconds)),
        script,
    ]


def max_file_bytes() -> float:
    """The size beyond which this process may write no file."""
    try:
        import resource
    except ImportError:
        return math.inf
    limit, _highest = resource.getrlimit(resource.RLIMIT_FSIZE)
    return math.inf if limit == resource.RLIM_INFINITY else limit


def has_crashed(status: int) -> bool:
    """Whether the system ended the process, as it does one that passes a limit."""
    return not 0 <= status < _FIRST_WINDOWS_CRASH


def start_apart(command: Sequence[str], folder: Path) -> "subprocess.Popen[bytes]":
    """Start it in a session of its own, where there are sessions. See `lower_own_session`."""
    return subprocess.Popen(command, cwd=folder, start_new_session=hasattr(os, "setsid"))  # noqa: S603


def lower_own_session(niceness: int) -> None:
    """Linux shares the cores out by session first, so niceness counts only within a session.

    One that this process does not lead, such as a terminal's, is left as it is.
    """
    if hasattr(os, "getsid") and os.getsid(0) == os.getpid():
        with suppress(OSError):
            Path("/proc/self/autogroup").write_text(str(niceness), encoding="ascii")


def quickest_context(preloaded: str) -> "ForkServerContext | SpawnContext":
    """Where forking is safe, processes start from one that has already imported this module."""
    from multiprocessing import get_context

    if sys.platform != "linux" or not hasattr(os, "fork"):
        return get_context("spawn")
    context = get_context("forkserver")
    context.set_forkserver_preload([preloaded])
    return context


def _run_confined(parent: str, max_bytes: str, max_seconds: str, *command: str) -> None:
    end_with(int(parent))
    confine(max_bytes=int(max_bytes), max_seconds=int(max_seconds))
    sys.argv = list(command)
    runpy.run_path(command[0], run_name="__main__")


if __name__ == "__main__":
    _run_confined(*sys.argv[1:])
