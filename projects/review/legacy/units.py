"""A frozen unit's files: drawings and models from its results, and tables from its chapter."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from typing import Any

from hydraulics.core.checks import Check, Rule, Status, Subject
from hydraulics.core.record import Table
from hydraulics.core.sources import Source
from hydraulics.core.unit import Outcome, Unit
from hydraulics.project.system import System
from hydraulics.units import network, pump_station, small_bore
from projects.review.digest import UnitDigest
from projects.review.legacy.printed import verbatim
from projects.review.legacy.thawing import thaw
from reports.exports.catalogue import EXPORTS, Export
from reports.exports.network_tables import manholes_table, sections_table
from reports.exports.spreadsheet import csv_bytes, xlsx_bytes
from reports.units import report_on
from reports.units.sewers.report import SewersReport

Data = Mapping[str, Any]

_OF_SEWERS = (
    *("drawings.dxf", "drawings.pdf"),
    *("setting-out.pdf", "setting-out.xlsx", "setting-out.csv"),
    "map.geojson",
)
# The kinds that had more files than their tables: each one's results, and those files.
_DRAWN: dict[str, tuple[type, tuple[str, ...]]] = {
    "network": (network.NetworkResults, (*_OF_SEWERS, "swmm.inp")),
    "small_bore": (small_bore.SmallBoreResults, _OF_SEWERS),
    "pump_station": (pump_station.StationResults, ("epanet.inp",)),
}
_BY_KEY = {export.key: export for export in EXPORTS}


def files_of(
    system: System, unit: Unit, frozen: Data, digest: UnitDigest, printed: Sequence[Table]
) -> Iterator[tuple[Export, Callable[[], bytes]]]:
    """Each export with what writes it. `printed` are the unit's tables, from the memorial."""
    tables, in_csv, others = list(printed), printed, []
    if unit.kind in _DRAWN:
        results, keys = _DRAWN[unit.kind]
        report = report_on(system, unit, _outcome(thaw(results, frozen["results"]), frozen, digest))
        others = [(key, partial(_BY_KEY[key].content, report, draft=False)) for key in keys]
        if isinstance(report, SewersReport):
            report.is_marked = False  # as they were approved
            in_csv = [sections_table(report)]
            tables[:0] = [*in_csv, manholes_table(report)]
    sheets = [
        ("tables.xlsx", partial(xlsx_bytes, tables)),
        ("tables.csv", partial(csv_bytes, *in_csv)),
    ]
    return ((_BY_KEY[key], write) for key, write in (*sheets, *others))


def _outcome(results: object, frozen: Data, digest: UnitDigest) -> Outcome[Any]:
    """With no inflow, steps, tables or curves, which were not frozen."""
    outcome = thaw(Outcome, {"results": results, "outflow": frozen["outflow"], "record": {}})
    return outcome.with_checks(*(_check(check, digest) for check in frozen["checks"]))


def _check(frozen: Data, digest: UnitDigest) -> Check:
    title, source = verbatim(digest.rules[frozen["id"]]), Source(frozen["source"])
    key = frozen.get("subject")
    return Check(
        Rule(frozen["id"], title, frozen["relation"], frozen["unit"], 3, source),
        Status(frozen["status"]),
        frozen["value"],
        frozen["limit"],
        verbatim(frozen["message"]),
        None if key is None else Subject(key, digest.subjects[key]),
    )
