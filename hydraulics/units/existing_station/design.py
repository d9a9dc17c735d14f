"""An existing station's capacity, checked against its inflow."""

from dataclasses import dataclass

from hydraulics.core.checks import Rule
from hydraulics.core.flows import Inflow
from hydraulics.core.record import Record
from hydraulics.core.sources import CONTINUITY
from hydraulics.core.text import _, litres_per_second
from hydraulics.core.unit import Outcome
from hydraulics.units.existing_station.inputs import ExistingStation

INSTALLED_CAPACITY = Rule("installed_capacity", _("Installed capacity"), "≥", "L/s", 2, CONTINUITY)


@dataclass(frozen=True)
class ExistingResults:
    """An existing pump station's installed capacity, against the flow that reaches it."""

    design_flow_lps: float
    """The flow that the station must lift: the greatest maximum inflow of any stage."""
    spare_capacity_lps: float
    """The installed capacity less the design flow. Negative if the station falls short."""
    pumped_flow_lps: float
    """The installed capacity, which is passed on as the peak and the maximum of every stage."""


def verify(station: ExistingStation, inflow: Inflow) -> Outcome[ExistingResults]:
    capacity = station.installed_capacity_lps
    spare = capacity - inflow.design_lps
    remedy = _("The station needs {flow} more capacity.", flow=litres_per_second(-spare))
    record = Record(checks=(INSTALLED_CAPACITY.check(capacity, inflow.design_lps, remedy=remedy),))
    results = ExistingResults(inflow.design_lps, spare, capacity)
    outflow = inflow.flows.pumped_at(capacity)
    return Outcome(results, record, inflow, outflow, spare_lps=spare, storm_lps=capacity)
