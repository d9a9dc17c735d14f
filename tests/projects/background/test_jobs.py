from datetime import timedelta
from unittest.mock import Mock

import pytest
from django.db import OperationalError
from django.utils import timezone

from projects.background import memorials, queues, worker
from projects.background.kinds import JOB_KINDS, JobKind
from projects.models import MemorialJob, SearchJob
from projects.models.jobs import Job
from reports.memorial import pdf
from tests.cases import paper_project
from tests.networks import junction


@pytest.fixture
def project(store, monkeypatch):
    monkeypatch.setattr(memorials, "MAX_SECTIONS_AT_ONCE", 2)
    return store(junction())


def test_a_large_memorial_is_made_once_in_the_background(transactional_db, app, project):
    url = f"{project.get_absolute_url()}memorial.pdf"
    page = app.get(url).url
    assert app.get(url).url == page
    assert "Waiting for its turn" in app.get(page).text
    job_id = queues.claim_next(MemorialJob)
    assert queues.claim_next(MemorialJob) is None
    assert "<progress" in app.get(page).text
    memorials.run(job_id)
    assert "It is ready" in app.get(page).text
    assert app.get(url).content.startswith(b"%PDF")

    project.touch()
    assert app.get(url).url != page
    assert MemorialJob.objects.get().state == "waiting"


def test_a_job_whose_worker_died_is_tried_once_more_and_then_fails(project):
    job = memorials.job_for(project)
    for claimed in (job.pk, job.pk, None):
        assert queues.claim_next(MemorialJob) == claimed
        MemorialJob.objects.update(heard_at=timezone.now() - timedelta(minutes=5))
    assert MemorialJob.objects.get().state == "failed"
    assert memorials.job_for(project).state == "waiting"


def test_a_crash_fails_the_job(transactional_db, app, project, monkeypatch):
    monkeypatch.setattr(pdf, "write_pdf", lambda document, advance: 1 / 0)
    job = memorials.job_for(project)
    memorials.run(queues.claim_next(MemorialJob))
    assert "could not be made" in app.get(job.get_absolute_url()).text


@pytest.fixture
def process(monkeypatch):
    """Stands in for every job's process."""
    process = Mock(exitcode=0)
    monkeypatch.setattr(worker, "_context", lambda: Mock(Process=lambda **_: process))
    return process


def test_searches_and_memorials_take_turns(store, process, monkeypatch):
    monkeypatch.setattr(worker, "PLACES", 1)
    for _each in range(3):
        project = store(junction())
        project.units.get().searches.create()
        memorials.job_for(project)
    process.is_alive.return_value = False
    looking, served = worker.Worker(), []
    for _look in range(4):
        looking.look()
        served += (job.queue is MemorialJob for job in looking.running)
    assert served == [False, True, False, True]


def test_a_registered_kind_gets_its_turn_among_busy_ones(db, process, monkeypatch):
    """With three kinds, it is not enough to pass over the one that was served last."""
    third = Mock(__name__="LayoutJob")
    monkeypatch.setitem(JOB_KINDS, "layout", JobKind(third, Mock()))
    monkeypatch.setattr(worker, "PLACES", 1)
    monkeypatch.setattr(queues, "claim_next", lambda queue, may_be_large: 1)
    monkeypatch.setattr(queues, "is_large", lambda job_id, queue: False)
    monkeypatch.setattr(queues, "release", lambda job_id, queue: None)
    process.is_alive.return_value = False
    looking, served = worker.Worker(), []
    for _look in range(6):
        looking.look()
        served += (job.queue for job in looking.running)
    assert served == [SearchJob, MemorialJob, third] * 2


def test_every_table_of_jobs_is_registered():
    assert {kind.queue for kind in JOB_KINDS.values()} == set(Job.__subclasses__())


def test_a_small_job_passes_large_ones_while_one_of_them_runs(store, process, monkeypatch):
    monkeypatch.setattr(queues, "MAX_SECTIONS_OF_SMALL_JOB", 2)
    first, second = (memorials.job_for(store(junction())).pk for _ in range(2))
    small = memorials.job_for(store(paper_project())).pk
    looking = worker.Worker()
    for _look in range(3):
        looking.look()
    assert [job.job_id for job in looking.running] == [first, small]
    MemorialJob.objects.exclude(pk=second).update(state="done")
    process.is_alive.return_value = False
    looking.look()
    assert [job.job_id for job in looking.running] == [second]


def test_a_job_that_loses_the_database_is_not_failed(transactional_db, project, monkeypatch):
    monkeypatch.setattr(pdf, "write_pdf", Mock(side_effect=OperationalError))
    job_id = memorials.job_for(project).pk
    with pytest.raises(OperationalError):
        memorials.run(queues.claim_next(MemorialJob))
    queues.release(job_id, MemorialJob)
    assert queues.claim_next(MemorialJob) == job_id
