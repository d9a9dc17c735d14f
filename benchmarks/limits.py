"""What it costs to refuse each of `oversized`'s files, in a process whose memory is capped.

Times are processor times, and memory is the whole process's. Words on the command line choose the
cases that hold them, and `--quick` leaves out the slow ones. It exits 1 if a refusal is wrong.
"""

import logging
import os
import resource
import sys
from collections.abc import Callable
from multiprocessing import get_context
from multiprocessing.connection import Connection

from django.db import connections
from django.urls import reverse
from django.utils import translation

from benchmarks.measuring import Cost, installation, show
from benchmarks.oversized import CASES, MB, Case

CAP_MB = 1536
QUICK_CAP_MB = 768
MAX_PROCESSOR_S = 60

Reader = Callable[[str, bytes], str]


def _try(read: Reader, name: str, content: bytes, cap_mb: int, answers: Connection) -> None:
    resource.setrlimit(resource.RLIMIT_DATA, (cap_mb * MB, cap_mb * MB))
    resource.setrlimit(resource.RLIMIT_CPU, (MAX_PROCESSOR_S, MAX_PROCESSOR_S))
    words = read(name, content)
    used = [resource.getrusage(who) for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN)]
    peak = max(each.ru_maxrss for each in used) / (MB if sys.platform == "darwin" else 2**10)
    answers.send((words, Cost(sum(each.ru_utime + each.ru_stime for each in used), peak)))


def is_refused(case: Case, read: Reader, cap_mb: int) -> bool:
    forking, what = get_context("fork"), f"{case.reader}, `{case.name}`: {case.what}"
    answer, answers = forking.Pipe(duplex=False)
    process = forking.Process(target=_try, args=(read, case.name, case.content(), cap_mb, answers))
    process.start()
    answers.close()
    try:
        words, cost = answer.recv()
    except EOFError:
        print(f"| {what} | WRONG: its process died | |", flush=True)
        return False
    finally:
        process.join()
    show(what, cost, "" if case.words in words else f"WRONG: {words[:200] or 'accepted'}")
    return case.words in words


def main(arguments: list[str]) -> int:
    is_quick, words = "--quick" in arguments, [a for a in arguments if a != "--quick"]
    cases = [
        case
        for case in CASES
        if not (is_quick and case.is_slow)
        and (not words or any(word in f"{case.reader} {case.name} {case.what}" for word in words))
    ]
    # NumPy's threads would each reserve memory, by the number of cores.
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    with installation(), translation.override("en"):
        from benchmarks.refusals import READERS  # once Django is set up

        logging.disable()
        reverse("verify")  # It loads the views, as a web process has them.
        connections.close_all()
        cap_mb = QUICK_CAP_MB if is_quick else CAP_MB
        wrong = [case for case in cases if not is_refused(case, READERS[case.reader], cap_mb)]
    return 1 if wrong else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
