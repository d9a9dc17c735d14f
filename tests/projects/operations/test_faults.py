"""Two web processes and two workers share a database, and are killed at the worst moments."""

import json
import re
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import psycopg

from benchmarks.cluster import Visitor, free_port, kill, until
from benchmarks.towns import town

SECTIONS = 8000
FORGET_THE_WORKERS = """from projects.models import MemorialJob
MemorialJob.objects.update(heard_at="2000-01-01T00:00Z")"""


def is_importing(database_url):
    """Whether an open transaction has begun to write."""
    if database_url.startswith("sqlite"):
        with closing(sqlite3.connect(database_url.removeprefix("sqlite:///"), timeout=0)) as db:
            try:
                db.execute("BEGIN IMMEDIATE")
            except sqlite3.OperationalError:
                return True
            return False
    with psycopg.connect(database_url) as db:
        writers = "pg_stat_activity WHERE datname = current_database() AND backend_xid IS NOT NULL"
        return db.execute(f"SELECT 1 FROM {writers}").fetchone()


def sections_of(visitor, project):
    return len(json.loads(visitor.send(f"{project}project.json").content)["units"][0]["sections"])


def test_nothing_is_lost_or_half_saved_when_processes_die(new_site):
    site, ports = new_site(), [free_port(), free_port()]
    if site.database_url.startswith("sqlite"):
        assert site.run("migrate") == 0  # only on PostgreSQL may several migrate at once
    webs = [site.web(port) for port in ports]
    site.wait_for(*ports)
    workers = [site.start("worker") for _ in range(2)]
    first = Visitor(ports[0])
    first.found()
    second = Visitor(ports[1], first.cookies)
    project = first.upload("/projects/upload/", "file", "a.json", json.dumps(town(70)).encode())
    project = project.location

    job = second.send(f"{project}memorial.pdf").location
    until(lambda: "Laying out" in first.send(job).text)
    for worker in workers:
        kill(worker)
    assert "It is ready" not in second.send(job).text
    assert site.run("shell", "-c", FORGET_THE_WORKERS) == 0
    site.start("worker")
    until(lambda: "It is ready" in second.send(job).text)
    assert first.send(f"{project}memorial.pdf").content.startswith(b"%PDF")

    unit = re.search(rf"{project}units/\d+/", first.send(project).text)[0]
    rows = (f"T{n};P{n};P{n + 1};50;{900 - n / 10};{900 - (n + 1) / 10}" for n in range(SECTIONS))
    sheet = "\n".join(["Trecho;PVM;PVJ;Extensão;CTM;CTJ", *rows]).encode()
    preview = first.upload(f"{unit}import/", "files", "a.csv", sheet).location
    with ThreadPoolExecutor() as pool:
        answer = pool.submit(first.post, preview, {"confirm": "replace"})
        until(lambda: is_importing(site.database_url))
        kill(webs[0])
    assert answer.result().status == 0
    assert sections_of(second, project) == 70
    assert second.post(preview, {"confirm": "replace"}).status == 302
    assert sections_of(second, project) == SECTIONS
