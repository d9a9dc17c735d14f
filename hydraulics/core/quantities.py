"""The quantities and constants that many formulas share."""

from typing import Annotated

from hydraulics.core.expression import Constant, Symbol
from hydraulics.core.text import _

GRAVITY = Constant(9.81, Symbol("g", "m/s²", _("acceleration of gravity")))
UNIT_WEIGHT = Constant(10_000, Symbol("γ", "N/m³", _("unit weight of sewage")))
WATER_DENSITY = Constant(1000, Symbol("ρ", "kg/m³", _("density of water")))
# Where no temperature is given.
VISCOSITY = 1e-6

Viscosity = Annotated[float, Symbol("ν", "m²/s", _("kinematic viscosity"))]
Flow = Annotated[float, Symbol("Q", "m³/s", _("flow"))]
Velocity = Annotated[float, Symbol("V", "m/s", _("mean velocity"))]
Bore = Annotated[float, Symbol("D", "m", _("inside diameter"))]
Length = Annotated[float, Symbol("L", "m", _("length of the pipe"))]
Slope = Annotated[float, Symbol("I", "m/m", _("slope"))]
ManningN = Annotated[float, Symbol("n", "", _("Manning's coefficient"))]
