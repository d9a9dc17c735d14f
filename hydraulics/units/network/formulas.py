"""A network's own formulas. Those of part-full flow are in `hydraulics.physics.part_full`."""

from math import pow
from typing import Annotated

from hydraulics.core.expression import Symbol
from hydraulics.core.formula import formula
from hydraulics.core.quantities import Bore, Length, Slope
from hydraulics.core.sources import CONTINUITY, GEOMETRY, NBR_9649
from hydraulics.core.text import _
from hydraulics.physics.part_full import Depth

Spread = Annotated[float, Symbol("Q_r", "L/s", _("flow that is spread along the network"))]
Contributing = Annotated[
    float, Symbol("L_c", "m", _("contributing length, a section with one side counting half"))
]
Rate = Annotated[float, Symbol("T", "L/s·m", _("contribution per metre"))]
Seepage = Annotated[float, Symbol("T_inf", "L/s·km", _("infiltration rate"))]
Sides = Annotated[float, Symbol("N", "", _("number of contributing sides"))]
Arriving = Annotated[float, Symbol("Q_m", "L/s", _("flow from the sections upstream"))]
Point = Annotated[float, Symbol("Q_c", "L/s", _("point flow"))]
SectionFlow = Annotated[float, Symbol("Q_j", "L/s", _("flow at the downstream end"))]
Coefficient = Annotated[float, Symbol("k", "", _("coefficient of the least slope"))]
InitialFlow = Annotated[float, Symbol("Q_i", "L/s", _("initial design flow"))]
LeastSlope = Annotated[float, Symbol("I_min", "m/m", _("least slope"))]
InvertUp = Annotated[float, Symbol("z_m", "m", _("upstream invert level"), 3)]
InvertDown = Annotated[float, Symbol("z_j", "m", _("downstream invert level"), 3)]
DepthRatio = Annotated[float, Symbol("y/D", "", _("depth ratio"))]


@formula(CONTINUITY)
def linear_rate(flow: Spread, length: Contributing) -> Rate:
    return flow / length


@formula(CONTINUITY)
def section_flow(
    arriving: Arriving, point: Point, rate: Rate, sides: Sides, seepage: Seepage, length: Length
) -> SectionFlow:
    return arriving + point + (rate * (sides / 2) + seepage / 1000) * length


@formula(NBR_9649.at("5.1.4"))
def formula_slope(coefficient: Coefficient, flow: InitialFlow) -> LeastSlope:
    return coefficient * pow(flow, -0.47)


@formula(GEOMETRY)
def invert_down(up: InvertUp, slope: Slope, length: Length) -> InvertDown:
    return up - slope * length


@formula(GEOMETRY)
def depth_ratio(depth: Depth, bore: Bore) -> DepthRatio:
    return depth / bore
