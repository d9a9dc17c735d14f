"""Small-bore networks of the Cynamon system, which carry settled sewage in pipes from 38 mm."""

from hydraulics.core.text import _
from hydraulics.units.kind import Kind
from hydraulics.units.small_bore.design import design
from hydraulics.units.small_bore.inputs import SmallBore
from hydraulics.units.small_bore.layout import Section
from hydraulics.units.small_bore.measuring import measure
from hydraulics.units.small_bore.results import SectionResult, SmallBoreResults

KIND = Kind(_("Small-bore network"), SmallBore, design, measure)

__all__ = ["KIND", "Section", "SectionResult", "SmallBore", "SmallBoreResults", "design"]
