"""Whoever waits for a job is told when no worker runs."""

from datetime import timedelta
from unittest.mock import Mock
from uuid import uuid4

import pytest
from django.utils import timezone

from benchmarks.cluster import until
from projects.background import memorials, worker
from projects.background.pulse import Pulse
from projects.models import MemorialJob, WorkerPulse
from projects.review.submitting import submit
from tests.networks import junction
from tests.projects.pages import LIVE
from tests.reviews import justify

NONE = "No worker is running"


@pytest.fixture
def waiting_pages(store, sewer, engineer, utility):
    """Each page, and the part of it that the browser asks for again."""
    project = store(junction())
    job, unit = memorials.job_for(project).get_absolute_url(), project.units.get()
    unit.searches.create()
    justify(sewer, engineer)
    revision = submit(sewer, utility, engineer, "", uuid4()).get_absolute_url()
    search = f"{unit.get_absolute_url()}least-cost/"
    return [(job, job), (search, f"{search}progress/"), (revision, f"{revision}progress/")]


def test_every_waiting_page_and_health_tell(app, waiting_pages, monkeypatch):
    def told():
        answers = [(app.get(page), app.get(part, headers=LIVE)) for page, part in waiting_pages]
        health = app.get("/health")
        assert health.status_code == 200
        return {NONE in each.text for pair in answers for each in pair}, health.json()["worker"]

    assert told() == ({True}, "none")
    Pulse(lambda: False).beat()
    assert told() == ({False}, "ok")
    later = timezone.now() + timedelta(seconds=31)
    monkeypatch.setattr(timezone, "now", lambda: later)
    assert told() == ({True}, "none")


def test_a_worker_that_stops_is_missed_at_once_unless_another_runs(transactional_db, client):
    with Pulse(lambda: False):
        with Pulse(lambda: False):
            until(lambda: WorkerPulse.objects.count() == 2)
        assert client.get("/health").json()["worker"] == "ok"
    assert client.get("/health").json()["worker"] == "none"


def test_a_worker_that_stops_leaves_its_job_all_its_tries(store, monkeypatch):
    process = Mock()
    monkeypatch.setattr(worker, "_context", lambda: Mock(Process=lambda **_: process))
    memorials.job_for(store(junction()))
    stopping = worker.Worker()
    stopping.look()
    stopping.stop()
    process.kill.assert_called_once()
    assert MemorialJob.objects.values_list("state", "attempts").get() == ("waiting", 0)
