"""What the benchmarks share: a throwaway installation, a clock and a table."""

import os
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from time import perf_counter
from typing import TYPE_CHECKING, Any

import django
from django.core.management import call_command

if TYPE_CHECKING:
    from django.test import Client

    from projects.models import Project

MANAGE = Path(__file__).resolve().parent.parent / "manage.py"


@contextmanager
def installation() -> Iterator[Path]:
    """Django on a new SQLite database, in a folder that is also there for scratch files."""
    with TemporaryDirectory() as folder:
        os.environ.pop("DATABASE_URL", None)
        os.environ.update(
            DJANGO_SETTINGS_MODULE="config.settings",
            SOLEIRA_DATA_DIR=folder,
            SOLEIRA_ALLOWED_HOSTS="testserver",
        )
        django.setup()
        call_command("migrate", verbosity=0)
        yield Path(folder)


def stored(data: dict[str, Any]) -> tuple["Client", "Project"]:
    """A project, and a client that is signed in as its engineer."""
    from django.test import Client

    from projects.models import Organisation, User
    from projects.storage.project_files import store_project

    organisation = Organisation.objects.create(name="Benchmark")
    user = User.objects.create_user(f"{organisation.pk}@example.com", organisation=organisation)
    client = Client(headers={"HX-Request": "true"})
    client.force_login(user)
    return client, store_project(data, organisation, user)


def seconds(action: Callable[[], object], runs: int) -> float:
    """The median time, after one run to warm up."""
    times = []
    for _run in range(runs + 1):
        start = perf_counter()
        action()
        times.append(perf_counter() - start)
    return median(times[1:])


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float


# A child's peak memory starts from its parent's, so a small process stands between.
_LAUNCHER = """import resource, subprocess, sys
subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, check=True)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"""


def command(*arguments: object, runs: int = 3) -> Cost:
    """The median time and the peak memory of a command in a new process, start-up included."""
    line = [sys.executable, "-c", _LAUNCHER, sys.executable, str(MANAGE), *map(str, arguments)]
    peaks: list[int] = []
    time = seconds(lambda: peaks.append(int(subprocess.check_output(line))), runs)
    return Cost(time, max(peaks) / (2**20 if sys.platform == "darwin" else 2**10))


def show(what: str, time: float | Cost, target: str = "") -> None:
    took = time.seconds if isinstance(time, Cost) else time
    figure = f"{took * 1000:.0f} ms" if took < 1 else f"{took:.1f} s"
    if isinstance(time, Cost):
        figure += f", {time.megabytes:.0f} MB"
    print(f"| {what} | {figure} | {target} |", flush=True)
