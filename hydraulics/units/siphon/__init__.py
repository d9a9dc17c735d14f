"""The true siphon: its flow, head or diameter, and the pressures that it must stand."""

from hydraulics.core.text import _
from hydraulics.units.kind import Kind
from hydraulics.units.siphon.design import design
from hydraulics.units.siphon.inputs import Siphon
from hydraulics.units.siphon.measuring import measure
from hydraulics.units.siphon.results import TrueSiphonResults

KIND = Kind(_("True siphon"), Siphon, design, measure)

__all__ = ["KIND", "Siphon", "TrueSiphonResults", "design"]
