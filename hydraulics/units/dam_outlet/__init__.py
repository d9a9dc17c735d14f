"""The siphon that carries a stream's least flow over a small dam, by the method of DAEE."""

from hydraulics.core.text import _
from hydraulics.units.dam_outlet.design import design
from hydraulics.units.dam_outlet.inputs import DamOutlet
from hydraulics.units.dam_outlet.measuring import measure
from hydraulics.units.dam_outlet.results import DamOutletResults
from hydraulics.units.kind import Kind

KIND = Kind(_("Dam outlet"), DamOutlet, design, measure)

__all__ = ["KIND", "DamOutlet", "DamOutletResults", "design"]
