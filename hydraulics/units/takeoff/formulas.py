"""The geometry of a trench with upright walls."""

from math import pi
from typing import Annotated

from hydraulics.core.expression import Symbol
from hydraulics.core.formula import formula
from hydraulics.core.sources import GEOMETRY, PROJECT_CRITERION
from hydraulics.core.text import _

Diameter = Annotated[float, Symbol("D", "m", _("nominal diameter"))]
Length = Annotated[float, Symbol("L", "m", _("length of the trench"), 2)]
Width = Annotated[float, Symbol("B", "m", _("width of the trench"), 2)]
LeastWidth = Annotated[float, Symbol("B_min", "m", _("least width"), 2)]
Room = Annotated[float, Symbol("f", "m", _("working room"), 2)]
Depth = Annotated[float, Symbol("H", "m", _("mean depth, to the underside of the bedding"), 3)]
Thickness = Annotated[float, Symbol("e", "m", _("thickness of the bedding"), 2)]
Overcut = Annotated[float, Symbol("s", "m", _("paving cut beyond each side"), 2)]
Dug = Annotated[float, Symbol("V_e", "m³", _("volume of excavation"), 2)]
Bedding = Annotated[float, Symbol("V_l", "m³", _("volume of bedding"), 2)]
Backfill = Annotated[float, Symbol("V_r", "m³", _("volume of backfill"), 2)]
Paved = Annotated[float, Symbol("A_p", "m²", _("area of paving"), 2)]
ShoredLength = Annotated[float, Symbol("L_s", "m", _("length that is shored"), 2)]
ShoredDepth = Annotated[float, Symbol("H_s", "m", _("mean depth of that length"), 3)]
Shored = Annotated[float, Symbol("A_s", "m²", _("area of shoring"), 2)]


@formula(PROJECT_CRITERION)
def trench_width(least: LeastWidth, diameter: Diameter, room: Room) -> Width:
    return max(least, diameter + room)


@formula(GEOMETRY)
def excavation(length: Length, width: Width, depth: Depth) -> Dug:
    return length * width * depth


@formula(GEOMETRY)
def shoring(length: ShoredLength, depth: ShoredDepth) -> Shored:
    return 2 * length * depth


@formula(GEOMETRY)
def bedding(length: Length, width: Width, thickness: Thickness) -> Bedding:
    return length * width * thickness


@formula(GEOMETRY)
def backfill(dug: Dug, bed: Bedding, diameter: Diameter, length: Length) -> Backfill:
    return dug - bed - pi * diameter**2 / 4 * length


@formula(GEOMETRY)
def paving(length: Length, width: Width, overcut: Overcut) -> Paved:
    return length * (width + 2 * overcut)
