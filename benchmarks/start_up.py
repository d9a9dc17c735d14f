"""How long a process takes to be of use: `./run bench start_up [OTHER_CHECKOUT]`.

The other checkout, such as a release's, is the baseline. It runs on this one's libraries, and the
two take turns to go first, so that a change in the machine's speed falls on both.
"""

import os
import subprocess
import sys
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from time import perf_counter

from benchmarks.measuring import MANAGE

RUNS = 31
STARTS = {
    "`import hydraulics`": ["-c", "import hydraulics"],
    "`calculate` on the São João example": [
        "manage.py",
        "calculate",
        "projects/examples/sao-joao.json",
    ],
    "`check`, which loads every page's code": ["manage.py", "check"],
    "A web process, until it can answer": ["-c", "import config.wsgi"],
}


def seconds_of(arguments: list[str], checkout: Path, data_folder: str) -> float:
    environment = os.environ | {"SOLEIRA_DATA_DIR": data_folder}
    start = perf_counter()
    line = [sys.executable, *arguments]
    subprocess.run(line, cwd=checkout, env=environment, stdout=subprocess.DEVNULL, check=True)
    return perf_counter() - start


def main() -> None:
    checkouts = [MANAGE.parent, *map(Path, sys.argv[1:])]
    with TemporaryDirectory() as folder:
        for what, arguments in STARTS.items():
            times: dict[Path, list[float]] = {checkout: [] for checkout in checkouts}
            for run in range(RUNS + 1):
                for checkout in reversed(checkouts) if run % 2 else checkouts:
                    times[checkout].append(seconds_of(arguments, checkout, folder))
            # The first run compiles the modules.
            medians = (f"{median(each[1:]):.2f} s" for each in times.values())
            print(f"| {what} | {' | '.join(medians)} |", flush=True)


if __name__ == "__main__":
    main()
