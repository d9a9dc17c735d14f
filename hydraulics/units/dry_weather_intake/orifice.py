"""The levels of an intake's box, and the flow through its orifice. All in SI units."""

from math import pi, sqrt
from typing import Annotated

from hydraulics.core.expression import Symbol
from hydraulics.core.formula import formula
from hydraulics.core.quantities import GRAVITY, Flow
from hydraulics.core.sources import GEOMETRY, SAO_JOAO
from hydraulics.core.text import _

DrainInvert = Annotated[float, Symbol("z_g", "m", _("invert of the drain"), 3)]
DrainBore = Annotated[float, Symbol("D_g", "m", _("diameter of the drain"))]
StepDown = Annotated[float, Symbol("d", "m", _("step down to the orifice"))]
OrificeInvert = Annotated[float, Symbol("z_o", "m", _("invert of the orifice"), 3)]
Orifice = Annotated[float, Symbol("D_o", "m", _("diameter of the orifice"))]
Height = Annotated[float, Symbol("h_c", "m", _("height of the crest above the orifice"))]
Crest = Annotated[float, Symbol("z_v", "m", _("level of the weir's crest"), 3)]
Share = Annotated[float, Symbol("r", "", _("share of the drain's diameter"))]
DrainLevel = Annotated[float, Symbol("z", "m", _("level in the drain"), 3)]
Coefficient = Annotated[float, Symbol("C_d", "", _("discharge coefficient"))]
Area = Annotated[float, Symbol("A_o", "m²", _("area of the orifice"))]
Head = Annotated[float, Symbol("h", "m", _("head on the orifice"))]


@formula(GEOMETRY)
def orifice_invert(drain: DrainInvert, step: StepDown) -> OrificeInvert:
    return drain - step


@formula(GEOMETRY)
def weir_crest(invert: OrificeInvert, orifice: Orifice, height: Height) -> Crest:
    return invert + orifice + height


@formula(SAO_JOAO)
def level_in_drain(invert: DrainInvert, share: Share, bore: DrainBore) -> DrainLevel:
    return invert + share * bore


@formula(GEOMETRY)
def orifice_area(orifice: Orifice) -> Area:
    return pi * orifice**2 / 4


@formula(SAO_JOAO)
def orifice_flow(coefficient: Coefficient, area: Area, head: Head) -> Flow:
    return coefficient * area * sqrt(2 * GRAVITY * head)


@formula(SAO_JOAO)
def required_head(flow: Flow, coefficient: Coefficient, area: Area) -> Head:
    return (flow / (coefficient * area)) ** 2 / (2 * GRAVITY)
