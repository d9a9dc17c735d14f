"""Fifty engineers edit while PDFs render. Then the same, with PostgreSQL crashed halfway."""

import json
import os
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from itertools import cycle, islice
from pathlib import Path
from random import Random
from statistics import quantiles
from tempfile import TemporaryDirectory
from typing import Any

import django
from django.core.management import call_command

from benchmarks.cluster import Answer, Site, Visitor, free_port, site, until
from benchmarks.measuring import show
from benchmarks.postgres import own_postgres
from benchmarks.towns import town

ENGINEERS, PROJECTS, PAUSE_S, DURATION_S, OUTAGE_S = 50, 1000, 5, 60, 5
PROCESSES = 4  # as in docker-compose.yml
# Each engineer works on one of these: the project, the unit's kind, an input and its first value.
TASKS = (
    ("inverted-siphon", "inverted_siphon", "length_m", 40),
    ("sao-joao", "basin", "per_capita_lpd", 110),
    ("sao-joao", "pump_station", "discharge_level_m", 1.58),
    ("sao-joao", "dry_weather_intake", "tailwater_m", 0.5),
    ("neighbourhood", "network", "length_m", 60),
    ("town", "network", "length_m", 60),
)


@dataclass
class Engineer:
    visitor: Visitor
    unit: Any
    key: str
    value: float
    url: str
    row: int | None
    version: str = "1"
    acknowledged: float | None = None
    answers: list[tuple[int, float]] = field(default_factory=list)

    def work(self, seed: int, end: float) -> None:
        random, self.answers = Random(seed), []
        due = time.monotonic() + random.uniform(0, PAUSE_S)
        while due < end:
            time.sleep(max(0, due - time.monotonic()))
            self.value = round(self.value + 0.001, 3)
            if self._timed(self._edit) == 200:
                self.acknowledged = self.value
                if self.row:  # The sheet's page then redraws its profile.
                    self._timed(lambda: self.visitor.send(f"{self.url}profile/"))
            due += random.uniform(0.5, 1.5) * PAUSE_S

    def _timed(self, request: Callable[[], Answer]) -> int:
        start = time.monotonic()
        status = request().status
        self.answers.append((status, time.monotonic() - start))
        return status

    def _edit(self) -> Answer:
        # With a decimal comma and four places, no number can be read in two ways.
        typed = f"{self.value:.4f}".replace(".", ",")
        if self.row:
            cells = {"sections": [[self.row, self.key, typed, ""]]}
            sent = {"command": {"kind": "edit", "cells": cells, "overwrite": True}}
            headers = {"Content-Type": "application/json", "HX-Request": "true"}
            return self.visitor.send(f"{self.url}commands/", json.dumps(sent).encode(), headers)
        answer = self.visitor.post(self.url, {"version": self.version, self.key: typed}, live=True)
        if answer.status in (200, 409):
            self.version = answer.value_of("version" if answer.status == 200 else "overwrite")
        return answer

    def lost_work(self) -> bool:
        from projects.storage.project_files import unit_data

        self.unit.refresh_from_db()
        data = unit_data(self.unit)
        return bool(
            (data["sections"][0] if self.row else data)[self.key] < (self.acknowledged or 0)
        )


def populate(ports: list[int]) -> tuple[list[Engineer], list[tuple[Visitor, Any]]]:
    """The engineers, and projects that nobody edits, each with someone who may print it."""
    from django.test import Client

    from projects.examples import EXAMPLES
    from projects.models import Installation, Organisation, SearchJob, User
    from projects.storage.project_files import store_project

    Installation.objects.create()
    files = {slug: example.data() for slug, example in EXAMPLES.items()} | {"town": town(500)}
    engineers, idle, others = [], [], cycle(EXAMPLES)
    for number, (slug, kind, key, value) in enumerate(islice(cycle(TASKS), ENGINEERS)):
        firm = Organisation.objects.create(name=f"Consultancy {number}")
        user, client = (
            User.objects.create_user(f"{number}@example.com", organisation=firm),
            Client(),
        )
        client.force_login(user)
        visitor = Visitor(ports[number % len(ports)])
        visitor.cookies["sessionid"] = client.cookies["sessionid"].value
        unit = store_project(files[slug], firm, user).units.filter(kind=kind)[0]
        row = unit.sections.all()[0].pk if unit.has_rows else None
        engineers.append(Engineer(visitor, unit, key, value, unit.workplace_url, row))
        for _each in range(PROJECTS // ENGINEERS - 1):
            project = store_project(files[next(others)], firm, user)
        idle.append((visitor, project))
    SearchJob.objects.all().delete()  # which storing the least-cost example asked for
    return engineers, idle


def keep_printing(idle: list[tuple[Visitor, Any]], end: float) -> int:
    """Two PDFs are always waiting or being made. Gives how many were finished."""
    jobs: list[tuple[Visitor, str]] = []
    done = 0
    while time.monotonic() < end:
        while len(jobs) < 2:
            visitor, project = idle.pop()
            if not (job := visitor.send(f"{project.get_absolute_url()}memorial.pdf").location):
                break
            jobs.append((visitor, job))
        time.sleep(1)
        ready = [each for each in jobs if b"It is ready" in each[0].send(each[1]).content]
        jobs, done = [each for each in jobs if each not in ready], done + len(ready)
    return done


def one_run(engineers: list[Engineer], idle: list[tuple[Visitor, Any]]) -> int:
    end = time.monotonic() + DURATION_S
    with ThreadPoolExecutor(len(engineers)) as pool:
        working = [pool.submit(each.work, seed, end) for seed, each in enumerate(engineers)]
        printed = keep_printing(idle, end)
    for each in working:
        each.result()
    return printed


def main() -> None:
    with (
        own_postgres() as postgres,
        TemporaryDirectory() as folder,
        site(Path(folder), postgres.url, SOLEIRA_PDF_IN_BACKGROUND="1") as running,
    ):
        os.environ.update(running.environment, SOLEIRA_DATA_DIR=folder)
        os.environ["DJANGO_SETTINGS_MODULE"] = "config.settings"
        django.setup()
        call_command("migrate", verbosity=0)
        ports = [free_port(), free_port()]
        engineers, idle = populate(ports)
        _start(running, ports, engineers)

        printed = one_run(engineers, idle)
        answers = [answer for each in engineers for answer in each.answers]
        times = quantiles((seconds for _status, seconds in answers), n=100)
        print(f"| Requests | {len(answers)} |  |")
        print(f"| Errors | {_errors(engineers)} | 0 |")
        print(f"| PDFs finished meanwhile | {printed} |  |")
        show("Half are answered within", times[49])
        show("95% within", times[94], "500 ms")
        show("99% within", times[98])

        with ThreadPoolExecutor() as pool:
            second = pool.submit(one_run, engineers, idle)
            time.sleep(DURATION_S / 2)
            postgres.crash()
            time.sleep(OUTAGE_S)
            postgres.start()
            second.result()
        _report_crash(engineers)


def _start(running: Site, ports: list[int], engineers: list[Engineer]) -> None:
    for port in ports:
        running.web(port, PROCESSES // len(ports))
    running.wait_for(*ports)
    running.start("worker")
    until(lambda: any(running.folder.glob("*/worker-alive")))
    for each in engineers:
        assert each.visitor.send(each.url).status == 200


def _errors(engineers: list[Engineer]) -> int:
    return sum(status != 200 for each in engineers for status, _seconds in each.answers)


def _report_crash(engineers: list[Engineer]) -> None:
    from django.db import connection

    from projects.models import MemorialJob

    connection.close()
    print(f"| With a crash of {OUTAGE_S} s: requests refused | {_errors(engineers)} |  |")
    print(f"| Acknowledged edits lost | {sum(each.lost_work() for each in engineers)} | 0 |")
    last_failed = sum(each.answers[-1][0] != 200 for each in engineers)
    print(f"| Engineers whose last request was refused | {last_failed} | 0 |")
    until(lambda: not MemorialJob.objects.filter(state__in=["waiting", "running"]).exists())
    print(f"| Jobs that failed | {MemorialJob.objects.filter(state='failed').count()} | 0 |")


if __name__ == "__main__":
    main()
