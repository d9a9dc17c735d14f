"""Search for least-cost designs in the background, so that no page ever waits for one."""

import logging
from collections.abc import Mapping
from typing import Any

from django.db import transaction
from django.utils import translation

from hydraulics import InputError
from hydraulics.units.network.design_basis import Study
from hydraulics.units.network.least_cost.finding import find
from projects.background.queues import DATABASE_LOST, Heartbeat
from projects.models import SearchJob, Unit, User
from projects.models.searches import LEAST_COST, renamed
from projects.sheet.state import NetworkState, state_of
from projects.storage.network_rows import Row, rows_of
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
    mode_before = unit.data.get("mode", "design")
    if mode_before == LEAST_COST:
        under_way = unit.searches.filter(state__in=UNFINISHED)
        mode_before = under_way.values_list("mode_before", flat=True).first() or ""
    else:
        unit.save_over(unit.version, user, data=unit.data | {"mode": LEAST_COST})
    unit.searches.exclude(state=State.DONE).delete()
    unit.searches.create(mode_before=mode_before)


@transaction.atomic
def cancel(unit: Unit) -> bool:
    """False if it had already finished."""
    unit.project.touch()
    job = unit.searches.filter(state__in=UNFINISHED).first()
    if job:
        job.restore_mode()
        job.delete()
    return job is not None


def run(job_id: int) -> None:
    job = SearchJob.objects.select_related("unit__project").filter(pk=job_id).first()
    if job is None:
        return
    try:
        with Heartbeat(job_id, SearchJob) as heartbeat:
            state = state_of(job.unit)
            _keep(job, _search(state, heartbeat), state.rows["sections"])
    except _CancelledError:
        pass
    except InputError as error:
        with translation.override(job.language):
            problems = [say(fault.message) for fault in error.faults[:MAX_PROBLEMS_TOLD]]
        job.give_up(problems=problems)
    except DATABASE_LOST:
        raise  # It stays running, and so is tried again.
    except Exception:
        logger.exception("Search %s failed", job_id)
        job.give_up()


def _search(state: NetworkState, heartbeat: Heartbeat) -> dict[str, Any]:
    def progress(share: float) -> None:
        if heartbeat.is_orphan:
            raise _CancelledError
        heartbeat.advance(share)

    if state.report is None:
        raise InputError(state.faults)
    return find(Study(state.report.unit, state.report.inflow), progress).model_dump(mode="json")


@transaction.atomic
def _keep(job: SearchJob, found: dict[str, Any], searched: Mapping[int, Row]) -> None:
    """It takes the place of the design before, under the names that its sections have by now."""
    job.unit.project.touch()
    rows = rows_of(job.unit, "sections")
    names = {row["id"]: rows[k]["id"] for k, row in searched.items() if "id" in rows.get(k, {})}
    still_wanted = SearchJob.objects.filter(pk=job.pk, state=State.RUNNING)
    if still_wanted.update(state=State.DONE, found=renamed(found, names), percent=100):
        job.unit.searches.filter(pk__lt=job.pk).delete()
