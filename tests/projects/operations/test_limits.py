"""Files past the limits are refused in words, in a process whose memory is capped."""

import json
import subprocess
import sys

import pytest
from django.core.management import CommandError, call_command

from benchmarks.measuring import MANAGE
from benchmarks.oversized import CASES, networks
from benchmarks.towns import town
from hydraulics import read_system
from hydraulics.project import fault_count, project_file


def test_each_oversized_file_is_refused_under_the_cap():
    command = [sys.executable, "-m", "benchmarks.limits", "--quick"]
    done = subprocess.run(command, cwd=MANAGE.parent, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    assert len(done.stdout.splitlines()) == sum(not case.is_slow for case in CASES)


def test_a_sound_file_is_read_whole_after_it_is_screened_in_parts(monkeypatch):
    monkeypatch.setattr(project_file, "_FAULTS_THAT_FIT", 0)
    monkeypatch.setattr(fault_count, "_VALUES_IN_A_PART", 1000)
    monkeypatch.setattr(fault_count, "MAX_FAULTS", 200)
    assert len(read_system(json.dumps(town(2000)).encode()).units[0].sections) == 2000


def test_a_command_tells_only_the_first_of_very_many_faults(tmp_path):
    (file := tmp_path / "a.json").write_bytes(networks(1, [{}] * 80_000))
    with pytest.raises(CommandError, match="more than 20,000 faults") as refusal:
        call_command("calculate", file, "--language", "en")
    assert len(str(refusal.value).splitlines()) < 50
