"""Search for least-cost designs in the background, so that no page ever waits for one."""

import logging
from typing import Any

from django.db import transaction
from django.utils import translation

from hydraulics import InputError
from hydraulics.units.network.design_basis import Study
from hydraulics.units.network.least_cost.finding import find
from projects.background.queues import DATABASE_LOST, Heartbeat
from projects.models import SearchJob, Unit, User
from projects.sheet.state import state_of
from reports.language.wording import say

State = SearchJob.State
UNFINISHED = (State.WAITING, State.RUNNING)
MAX_PROBLEMS_TOLD = 200

logger = logging.getLogger(__name__)


class _CancelledError(Exception):
    pass


@transaction.atomic
def start(unit: Unit, user: User) -> None:
    """Put the network in least-cost mode. A search that is under way gives place to this one."""
    unit.project.touch()
    unit.refresh_from_db()
    if unit.data.get("mode") != "least_cost":
        unit.save_over(unit.version, user, data=unit.data | {"mode": "least_cost"})
    unit.searches.exclude(state=State.DONE).delete()
    unit.searches.create()


def cancel(unit: Unit) -> bool:
    """False if it had already finished."""
    return bool(unit.searches.filter(state__in=UNFINISHED).delete()[0])


def run(job_id: int) -> None:
    job = SearchJob.objects.select_related("unit__project").filter(pk=job_id).first()
    if job is None:
        return
    try:
        with Heartbeat(job_id, SearchJob) as heartbeat:
            _finish(job, State.DONE, found=_search(job.unit, heartbeat), percent=100)
    except _CancelledError:
        pass
    except InputError as error:
        with translation.override(job.language):
            problems = [say(fault.message) for fault in error.faults[:MAX_PROBLEMS_TOLD]]
        _finish(job, State.FAILED, problems=problems)
    except DATABASE_LOST:
        raise  # It stays running, and so is tried again.
    except Exception:
        logger.exception("Search %s failed", job_id)
        _finish(job, State.FAILED)


def _search(unit: Unit, heartbeat: Heartbeat) -> dict[str, Any]:
    def progress(share: float) -> None:
        if heartbeat.is_orphan:
            raise _CancelledError
        heartbeat.advance(share)

    state = state_of(unit)
    if state.report is None:
        raise InputError(state.faults)
    return find(Study(state.report.unit, state.report.inflow), progress).model_dump(mode="json")


@transaction.atomic
def _finish(job: SearchJob, state: SearchJob.State, **fields: Any) -> None:
    """Only a success takes the place of the design before."""
    if state is State.DONE:
        job.unit.project.touch()
    still_wanted = SearchJob.objects.filter(pk=job.pk, state=State.RUNNING)
    if still_wanted.update(state=state, **fields) and state is State.DONE:
        job.unit.searches.filter(pk__lt=job.pk).delete()
