"""A network as it is stored, with its results. The last few are kept, for picking profiles."""

from dataclasses import dataclass
from datetime import datetime
from functools import lru_cache
from typing import cast

from hydraulics import Fault
from projects.assessment import assess, with_upstream
from projects.models import NetworkCommand, Project, Unit
from projects.storage.network_rows import TABLES, Row, rows_of
from projects.storage.project_files import unit_data
from projects.storage.snapshots import snapshot
from reports.units.sewers.report import AnySewersReport


@dataclass(frozen=True)
class NetworkState:
    """`report` is None while there are `faults`. Its sections are in the order of the rows.

    `version` is the number of the last command that the rows have been through, and
    `worked_on_at` is the project's.
    """

    units: list[Unit]
    rows: dict[str, dict[int, Row]]
    report: AnySewersReport | None
    faults: list[Fault]
    version: int
    worked_on_at: datetime


def state_of(unit: Unit) -> NetworkState:
    # Every change to a project moves this time, in whichever process it is made.
    worked_on_at = Project.objects.values_list("worked_on_at", flat=True).get(pk=unit.project_id)
    return _state(unit.project_id, unit.pk, worked_on_at)


@lru_cache(maxsize=2)
@snapshot()
def _state(project_id: int, unit_id: int, _worked_on_at: datetime) -> NetworkState:
    project = Project.objects.get(pk=project_id)
    units = list(project.units.all())
    if (unit := next((each for each in units if each.pk == unit_id), None)) is None:
        raise Unit.DoesNotExist
    version = NetworkCommand.last_number(unit)
    rows = {table: rows_of(unit, table) for table in TABLES}
    data = [unit_data(each, rows if each is unit else None) for each in with_upstream(unit, units)]
    assessment = assess(project, data)
    report = cast("AnySewersReport | None", assessment.reports.get(unit.key))
    faults = list(assessment.faults)
    return NetworkState(units, rows, report, faults, version, project.worked_on_at)
