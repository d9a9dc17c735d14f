"""A pump station: its wet well, its pumps and its force main."""

from hydraulics.core.text import _
from hydraulics.units.kind import Kind
from hydraulics.units.pump_station.design import design
from hydraulics.units.pump_station.inputs import PumpStation
from hydraulics.units.pump_station.measuring import measure
from hydraulics.units.pump_station.results import StationResults

KIND = Kind(_("Pump station"), PumpStation, design, measure)

__all__ = ["KIND", "PumpStation", "StationResults", "design"]
