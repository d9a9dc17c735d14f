"""A pump station that is already built, and of which only the capacity is known."""

from hydraulics.core.text import _
from hydraulics.units.existing_station.design import INSTALLED_CAPACITY, ExistingResults, verify
from hydraulics.units.existing_station.inputs import ExistingStation
from hydraulics.units.kind import Kind

KIND = Kind(_("Existing pump station"), ExistingStation, verify)

__all__ = ["INSTALLED_CAPACITY", "KIND", "ExistingResults", "ExistingStation", "verify"]
