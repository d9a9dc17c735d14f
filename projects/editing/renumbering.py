"""Give a network's rows the trade's usual names, and put them in that order."""

from dataclasses import dataclass

from hydraulics.core.text import _
from hydraulics.units.network.design_basis import Study
from hydraulics.units.network.inputs import Network
from hydraulics.units.network.least_cost.keeping import (
    choices_that_still_fit,
    design_digest,
    digest,
)
from projects.editing.changes import POSITION
from projects.editing.commands import Question, RefusedError
from projects.editing.working import WorkingNetwork, holders
from projects.models import SearchJob, Unit
from projects.sheet.state import state_of
from reports.units.sewers.report import AnySewersReport


@dataclass(frozen=True)
class Numbering:
    """Each row's new name by its key, in the new order, for the network at `version`.

    `digests` has the digest to put in place of one that holds names, which would be outdated.
    """

    names: dict[str, dict[int, str]]
    version: int
    digests: dict[str, str]


def usual_numbering(unit: Unit) -> Numbering:
    state = state_of(unit)
    if state.report is None:
        raise RefusedError(Question(_("Correct the faults first: numbering follows the flow.")))
    names = {}
    for table, by_old in zip(("sections", "manholes"), state.report.usual_names(), strict=True):
        keys = holders(state.rows[table])
        names[table] = {keys[old]: new for old, new in by_old.items()}
    return Numbering(names, state.version, _nameless_digests(state.report))


def _nameless_digests(report: AnySewersReport) -> dict[str, str]:
    """For a least-cost design that release 0.2.0 kept, and that is still current."""
    network = report.unit
    if not (isinstance(network, Network) and network.found and network.found.sections):
        return {}
    study = Study(network, report.inflow)
    choices = choices_that_still_fit(study, network.found)
    if network.found.digest != digest(study) or not all(choices):
        return {}
    return {network.found.digest: design_digest(study, choices)}


def renumber(network: WorkingNetwork, numbering: Numbering) -> None:
    for table, names in numbering.names.items():
        rows = network.rows[table]
        for position, (key, name) in enumerate(names.items()):
            rows[key] = rows[key] | {"id": name, POSITION: position}
    for old, new in numbering.digests.items():
        SearchJob.replace_digest(network.unit, old, new)
