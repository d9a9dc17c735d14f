"""The command line, as a program would use it."""

import json
import os
import subprocess
import sys

import pytest
from django.conf import settings
from django.core.management import CommandError, call_command

from tests.cases import flows, paper_project, project


@pytest.fixture
def project_file(tmp_path):
    def write(data):
        path = tmp_path / "project.json"
        path.write_text(json.dumps(data))
        return path

    return write


def soleira(*arguments):
    # A database that cannot be opened shows that these commands need none.
    environment = os.environ | {"DATABASE_URL": "sqlite:////no/such/folder/db"}
    command = [sys.executable, settings.ASSETS_DIR / "manage.py", *arguments]
    return subprocess.run(command, capture_output=True, text=True, env=environment, check=False)


def test_a_failed_check_is_still_a_result(project_file):
    done = soleira("calculate", project_file(paper_project(barrels_mm=[800])))
    assert (done.returncode, done.stderr) == (0, "")
    assert json.loads(done.stdout)["units"]["siphon"]["checks"][0] == {
        "id": "barrel_count",
        "status": "fail",
        "value": 1,
        "relation": "≥",
        "limit": 2,
        "unit": "",
        "source": "Tsutiya and Além Sobrinho",
        "message": "Add a barrel, so that one can be closed for cleaning or repair.",
    }


def test_bad_input_exits_2_and_names_unit_row_and_field(project_file):
    data = paper_project(inflow=flows([8, 9, 9], [8, 7, 9], [9, 9, 9])) | {"language": "pt-br"}
    done = soleira("calculate", project_file(data))
    assert (done.returncode, done.stdout) == (2, "")
    assert "unidade “siphon”, inflow.peak_lps (item 2): A vazão de pico" in done.stderr
    assert "Traceback" not in done.stderr


@pytest.mark.parametrize(
    ("name", "start"), [("m.pdf", b"%PDF"), ("m.docx", b"PK"), ("m.HTML", b"<!doctype")]
)
def test_the_memorial_is_written_by_extension(project_file, tmp_path, name, start):
    call_command("memorial", project_file(project([])), output=tmp_path / name)
    assert (tmp_path / name).read_bytes().startswith(start)


@pytest.mark.parametrize(
    ("source", "output", "words"),
    [
        ("missing.json", "m.pdf", "Cannot read"),
        ("project.json", "m.txt", "must end in"),
        ("project.json", "no/m.html", "Cannot write"),
    ],
)
def test_bad_paths_exit_2(project_file, tmp_path, source, output, words):
    project_file(paper_project())
    with pytest.raises(CommandError, match=words) as caught:
        call_command("memorial", tmp_path / source, output=tmp_path / output, language="en")
    assert caught.value.returncode == 2
