"""A full disk is named. None is filled: the database, or a process, is told that it has no room."""

import errno
import json
import os
import resource
import sqlite3
import subprocess
import sys
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from unittest.mock import Mock

import pytest
from django.core.files import uploadhandler
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError, call_command
from django.db import OperationalError, connection

from benchmarks.measuring import MANAGE
from projects.background import memorials, queues, worker
from projects.background.pulse import Pulse
from projects.models import MemorialJob, Project
from projects.operations import disk, heavy
from reports.memorial import pdf
from tests.cases import paper_project
from tests.networks import junction
from tests.projects.pages import text_of, type_in

FULL = "server's disk is full"
NO_SPACE = OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
LONG = 2**21
EXAMPLE = Path(MANAGE).parent / "projects/examples/inverted-siphon.json"
# PostgreSQL cannot be given a limit, so it raises its own error of a full disk at any large row.
REFUSING = """CREATE FUNCTION no_room() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
IF length(NEW::text) > 10000 THEN RAISE disk_full; END IF; RETURN NEW; END $$"""
TRIGGER = (
    "CREATE TRIGGER no_room BEFORE INSERT OR UPDATE ON {} FOR EACH ROW EXECUTE FUNCTION no_room()"
)


@contextmanager
def full_database():
    execute = connection.cursor().execute
    if connection.vendor == "sqlite":
        execute("VACUUM")
        execute("PRAGMA max_page_count = 1")  # It takes the present size instead.
        undo = f"PRAGMA max_page_count = {2**30}"
    else:
        execute(REFUSING)
        for table in ("project", "unit", "memorialjob"):
            execute(TRIGGER.format(f"projects_{table}"))
        undo = "DROP FUNCTION no_room CASCADE"
    try:
        yield
    finally:
        connection.cursor().execute(undo)


def test_a_save_says_so_and_goes_through_once_there_is_room(transactional_db, app, project):
    url, entry = f"{project.get_absolute_url()}data/", {"title": "a" * 50_000}
    with full_database():
        live, plain = type_in(app, url, entry), type_in(app, url, entry, headers={})
        assert app.get(project.get_absolute_url()).status_code == 200
    assert (live.status_code, plain.status_code) == (507, 507)
    assert FULL in text_of(live)
    assert FULL in text_of(plain)
    assert Project.objects.get().data == project.data
    assert type_in(app, url, entry).status_code == 200


def test_an_upload_that_fills_the_temporary_folder_says_so(app, monkeypatch):
    monkeypatch.setattr(uploadhandler, "TemporaryUploadedFile", Mock(side_effect=NO_SPACE))
    app.get("/projects/upload/")
    app.handler.enforce_csrf_checks, app.raise_request_exception = True, False
    response = app.post("/projects/upload/", {"file": SimpleUploadedFile("a", bytes(2 * LONG))})
    assert (response.status_code, FULL in text_of(response)) == (507, True)


def test_heavy_work_passes_it_on():
    with pytest.raises(OSError, match="No space") as raised:
        heavy.perform(partial(Path("/dev/full").write_bytes, bytes(LONG)), is_heavy=True)
    assert disk.is_disk_full(raised.value)


@pytest.mark.parametrize("where", ["database", "temporary folder"])
def test_a_job_waits_for_room_and_its_page_says_so(
    transactional_db, app, store, monkeypatch, caplog, where
):
    def in_this_process(target, args, daemon):
        return Mock(exitcode=worker.run_job(*args[1:]), **{"is_alive.return_value": False})

    monkeypatch.setattr(worker, "_context", lambda: Mock(Process=in_this_process))
    writing = Mock(return_value=bytes(LONG), side_effect=None if where == "database" else NO_SPACE)
    monkeypatch.setattr(pdf, "write_pdf", writing)
    page, looking = memorials.job_for(store(junction())).get_absolute_url(), worker.Worker()
    with full_database():
        for _time in range(queues.MAX_ATTEMPTS + 1):
            looking.waits_for_room_until = 0
            for _look in range(3):
                looking.look()
    (pulse := Pulse(looking.lacks_room)).beat()
    assert writing.call_count == queues.MAX_ATTEMPTS + 1
    assert FULL in text_of(app.get(page))
    assert app.get("/health").json()["disk"] == "full"
    assert "The disk is full" in caplog.text

    writing.side_effect, looking.waits_for_room_until = None, 0
    looking.look()
    pulse.beat()
    assert MemorialJob.objects.get().state == "done"
    assert app.get("/health").json()["disk"] == "ok"


def test_a_job_whose_process_finds_no_room_to_start_waits(store, monkeypatch):
    process = Mock(**{"start.side_effect": NO_SPACE})
    monkeypatch.setattr(worker, "_context", lambda: Mock(Process=lambda **_: process))
    memorials.job_for(store(junction()))
    (looking := worker.Worker()).look()
    assert looking.lacks_room()
    assert MemorialJob.objects.values_list("state", "attempts").get() == ("waiting", 0)


def test_where_no_worker_can_write_the_page_blames_the_disk(app, store, monkeypatch):
    monkeypatch.setattr(disk, "TemporaryFile", Mock(side_effect=NO_SPACE))
    text = text_of(app.get(memorials.job_for(store(junction())).get_absolute_url()))
    assert (FULL in text, "No worker" in text) == (True, False)


def test_other_faults_are_not_taken_for_it(tmp_path):
    with pytest.raises(sqlite3.OperationalError) as cannot_open:
        sqlite3.connect(tmp_path / "missing/database")
    others = [cannot_open.value, OperationalError("gone"), PermissionError(errno.EACCES, "no")]
    assert not any(map(disk.is_disk_full, others))


def test_a_file_that_does_not_fit_is_not_blamed_on_the_input(tmp_path):
    (tmp_path / "project.json").write_text(json.dumps(paper_project()))
    (tmp_path / "out.csv").symlink_to("/dev/full")
    with pytest.raises(CommandError, match=r"^Cannot write .*: the disk is full\.$"):
        call_command(
            "export", tmp_path / "project.json", output=tmp_path / "out.csv", language="en"
        )


def run_within(max_bytes, folder, *arguments, **options):
    """The exit status and standard error of a command that may write no larger file."""
    inherited = {k: v for k, v in os.environ.items() if not k.startswith(("DJANGO", "DATABASE"))}
    done = subprocess.run(
        [sys.executable, "-B", "-u", MANAGE, *arguments],
        env=inherited | {"SOLEIRA_DATA_DIR": str(folder)},
        preexec_fn=partial(resource.setrlimit, resource.RLIMIT_FSIZE, (max_bytes, max_bytes)),
        stderr=subprocess.PIPE,
        text=True,
        **options,
    )
    return done.returncode, done.stderr


def test_commands_say_so_in_one_line(tmp_path):
    told = "The disk is full. Free some space on it.\n"
    refusal = f"CommandError: Cannot open the database: {told}"
    assert run_within(100_000, tmp_path, "demo") == (1, refusal)
    with (tmp_path / "results.json").open("w") as results:
        assert run_within(100, tmp_path, "calculate", EXAMPLE, stdout=results) == (1, told)


def test_a_backup_that_does_not_fit_leaves_the_one_before(project, tmp_path, monkeypatch):
    (tmp_path / "backup").write_bytes(b"before")
    monkeypatch.setattr(os, "fsync", Mock(side_effect=NO_SPACE))
    with pytest.raises(CommandError, match=r"No backup was made\. The disk is full"):
        call_command("backup", tmp_path / "backup")
    assert [file.read_bytes() for file in tmp_path.iterdir()] == [b"before"]
