"""A septic tank, by Cynamon's method or by the standard's."""

from hydraulics.core.text import _
from hydraulics.units.kind import Kind
from hydraulics.units.septic_tank.design import design
from hydraulics.units.septic_tank.inputs import SepticTank
from hydraulics.units.septic_tank.measuring import measure
from hydraulics.units.septic_tank.results import TankResults

KIND = Kind(_("Septic tank"), SepticTank, design, measure)

__all__ = ["KIND", "SepticTank", "TankResults", "design"]
