"""`serve` and its children as real processes: killed, started twice, and without Unix."""

import json
import re
import signal
import socket
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager, suppress
from pathlib import Path

import psutil
import pytest
from django.core.management import CommandError, call_command
from django.db import connection
from django.db.migrations.recorder import MigrationRecorder

from benchmarks.cluster import Visitor, free_port, until
from benchmarks.towns import town
from projects.operations.export_weight import LIGHT_SECTIONS
from projects.operations.serving import claimed_port
from tests.networks import junction

WITHOUT_UNIX = str(Path(__file__).with_name("without_unix"))


def has_ended(process):
    with suppress(psutil.NoSuchProcess):
        return not process.is_running() or process.status() == psutil.STATUS_ZOMBIE
    return True


def running(server, words):
    """The server's descendant whose command has these words, if any."""
    for child in psutil.Process(server.pid).children(recursive=True):
        with suppress(psutil.NoSuchProcess):
            if words in " ".join(child.cmdline()):
                return child
    return None


@contextmanager
def none_outlives(server):
    family = psutil.Process(server.pid).children(recursive=True)
    try:
        yield
        until(lambda: all(map(has_ended, family)), seconds=20)
    finally:
        for process in family:
            with suppress(psutil.NoSuchProcess):
                process.kill()


def started(site):
    port = free_port()
    server = site.start("serve", "--processes", 1, "--port", port)
    until(lambda: Visitor(port).send("/health").status == 200 or server.poll() is not None)
    assert server.poll() is None, site.log.read_text()
    visitor = Visitor(port)
    visitor.found()
    return server, visitor


def worker_of(server, visitor):
    """Once it has shown itself. It is given a usual priority, or other tests would starve it."""
    until(lambda: json.loads(visitor.send("/health").content)["worker"] == "ok")
    worker = running(server, "config worker")
    with suppress(OSError):
        Path(f"/proc/{worker.pid}/autogroup").write_text("0")
    return worker


def upload(visitor, data):
    return visitor.upload("/projects/upload/", "file", "a.json", json.dumps(data).encode()).location


def test_a_dead_worker_is_replaced_and_nothing_outlives_a_killed_server(new_site):
    site = new_site()
    server, visitor = started(site)
    worker_of(server, visitor).terminate()
    until(lambda: "Another starts in 1 s" in site.log.read_text())
    worker_of(server, visitor)
    project = upload(visitor, town(900))
    visitor.send(f"{project}memorial.pdf")
    until(lambda: (starter := running(server, "forkserver")) and starter.children())
    with ThreadPoolExecutor() as pool:
        pool.submit(visitor.send, f"{project}memorial.docx")
        until(lambda: running(server, "operations.heavy"))
        with none_outlives(server):
            server.kill()


def test_all_works_without_what_only_unix_has_and_stops_when_asked(new_site):
    site = new_site(on_sqlite=True, PYTHONPATH=WITHOUT_UNIX, SOLEIRA_PDF_IN_BACKGROUND="1")
    server, visitor = started(site)
    job = visitor.send(f"{upload(visitor, junction())}memorial.pdf").location

    project = upload(visitor, town(LIGHT_SECTIONS[".xlsx"] + 1))
    unit = re.search(rf"{project}units/\d+/", visitor.send(project).text)[0]
    workbook = visitor.send(f"{unit}exports/tables.xlsx").content
    preview = visitor.upload(f"{unit}import/", "files", "a.xlsx", workbook).location
    assert visitor.post(preview, {"confirm": "replace"}).status == 302

    until(lambda: re.search("It is ready|could not be made", visitor.send(job).text))
    assert "It is ready" in visitor.send(job).text, site.log.read_text()
    with none_outlives(server):
        server.send_signal(signal.SIGTERM)
        assert server.wait() == 0
    assert "Traceback" not in site.log.read_text()


@pytest.mark.parametrize(
    ("same_port", "words"), [(True, "already running there"), (False, "Another Soleira")]
)
def test_of_two_that_start_together_on_a_new_database_one_is_refused(new_site, same_port, words):
    site, port = new_site(on_sqlite=True), free_port()
    ports = [port, port if same_port else free_port()]
    # While this holds the new database, neither server can finish setting it up.
    with closing(sqlite3.connect(site.database_url.removeprefix("sqlite:///"))) as holder:
        holder.execute("PRAGMA journal_mode = WAL")
        holder.execute("BEGIN IMMEDIATE")
        servers = [site.web(each) for each in ports]
        refused = until(lambda: [server for server in servers if server.poll()])[0]
    site.wait_for(ports[1 - servers.index(refused)])
    assert refused.returncode == 1
    assert words in site.log.read_text()
    assert "Traceback" not in site.log.read_text()


def test_a_port_that_another_program_has_is_refused():
    with socket.create_server(("127.0.0.1", 0)) as other:
        port = other.getsockname()[1]
        with pytest.raises(CommandError, match="another --port"), claimed_port("127.0.0.1", port):
            pass


@pytest.mark.parametrize("command", ["demo", "backup"])
def test_a_database_of_a_later_release_is_refused(transactional_db, tmp_path, command):
    later = MigrationRecorder(connection).migration_qs.create(app="projects", name="9999_later")
    try:
        with pytest.raises(CommandError, match=r"of a later Soleira.*9999_later"):
            call_command(command, *([tmp_path / "backup"] if command == "backup" else []))
    finally:
        later.delete()
