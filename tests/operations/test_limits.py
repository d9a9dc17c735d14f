"""Files past the limits are refused in words, in a process whose memory is capped."""

import json
import subprocess
import sys

from benchmarks.measuring import MANAGE
from benchmarks.oversized import CASES
from benchmarks.towns import town
from hydraulics import read_system, screening


def test_each_oversized_file_is_refused_under_the_cap():
    command = [sys.executable, "-m", "benchmarks.limits", "--quick"]
    done = subprocess.run(command, cwd=MANAGE.parent, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    assert len(done.stdout.splitlines()) == sum(not case.is_slow for case in CASES)


def test_a_sound_file_is_read_whole_after_it_is_screened_in_parts(monkeypatch):
    monkeypatch.setattr(screening, "_VALUES_IN_A_PART", 1000)
    monkeypatch.setattr(screening, "MAX_FAULTS", 200)
    assert len(read_system(json.dumps(town(2000)).encode()).units[0].sections) == 2000
