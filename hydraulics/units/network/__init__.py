"""Gravity sewer networks: designed from the heads down, verified as they are, or both at once."""

from hydraulics.core.text import _
from hydraulics.units.kind import Kind
from hydraulics.units.network.design import design
from hydraulics.units.network.inputs import Network
from hydraulics.units.network.layout import Section
from hydraulics.units.network.measuring import measure
from hydraulics.units.network.results import NetworkResults, SectionResult
from hydraulics.units.sewers.layout import Manhole

KIND = Kind(_("Gravity network"), Network, design, measure)

__all__ = ["KIND", "Manhole", "Network", "NetworkResults", "Section", "SectionResult", "design"]
