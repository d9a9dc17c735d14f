"""Hazen-Williams with DAEE's own constants, on a pipe and its fittings. All in SI units."""

from dataclasses import dataclass
from math import exp, log, pow
from typing import Annotated

from hydraulics.core.expression import Symbol
from hydraulics.core.formula import equation, formula
from hydraulics.core.quantities import Bore, Flow, Length
from hydraulics.core.sources import DAEE, ENERGY_BALANCE
from hydraulics.core.text import _
from hydraulics.physics.friction import HazenWilliamsC
from hydraulics.physics.roots import find_root
from hydraulics.units.dam_outlet.catalogue import OutletFittings
from hydraulics.units.siphonage.pressures import (
    Head,
    Kinetic,
    RisingEquivalent,
    RisingK,
    RisingLength,
    RisingLoss,
)

Fixed = Annotated[float, Symbol("Σa", "m", _("fixed parts of the equivalent lengths"))]
Diameters = Annotated[float, Symbol("Σb", "", _("parts of the equivalent lengths, in diameters"))]
TotalLength = Annotated[float, Symbol("L_t", "m", _("length of the pipe and its fittings"))]
Gradient = Annotated[float, Symbol("J", "m/m", _("head loss per metre"))]

_WIDEST_SEARCH = (log(1e-6), log(1e4))


@equation(DAEE)
def head_balance(
    bore: Bore,
    head: Head,
    flow: Flow,
    c: HazenWilliamsC,
    length: Length,
    fixed: Fixed,
    diameters: Diameters,
) -> tuple[float, float]:
    return head, 10.65 * pow(flow, 1.85) / (pow(c, 1.85) * pow(bore, 4.87)) * (
        length + fixed + diameters * bore
    )


@formula(DAEE)
def total_length(length: Length, fixed: Fixed, diameters: Diameters, bore: Bore) -> TotalLength:
    return length + fixed + diameters * bore


@formula(DAEE)
def gradient_under(head: Head, length: TotalLength) -> Gradient:
    return head / length


@formula(DAEE)
def flow_at(gradient: Gradient, c: HazenWilliamsC, bore: Bore) -> Flow:
    return c * pow(gradient * pow(bore, 4.87) / 10.65, 1 / 1.85)


@formula(DAEE)
def equivalent_length(fixed: Fixed, diameters: Diameters, bore: Bore) -> RisingEquivalent:
    return fixed + diameters * bore


@formula(DAEE)
def rising_loss_by_length(
    gradient: Gradient, length: RisingLength, equivalent: RisingEquivalent
) -> RisingLoss:
    return gradient * (length + equivalent)


@formula(ENERGY_BALANCE)
def rising_loss_by_k(
    gradient: Gradient, length: RisingLength, local_k: RisingK, kinetic: Kinetic
) -> RisingLoss:
    return gradient * length + local_k * kinetic


@dataclass(frozen=True)
class Pipe:
    """A pipe whose bore is still to be chosen."""

    c: float
    length: float
    fixed: float
    diameters: float

    @classmethod
    def of(cls, c: float, length: float, fittings: OutletFittings) -> "Pipe":
        return cls(c, length, fittings.fixed_m, fittings.diameters)

    def total_length(self, bore: float) -> float:
        return total_length(self.length, self.fixed, self.diameters, bore)

    def flow(self, bore: float, head: float) -> float:
        return flow_at(gradient_under(head, self.total_length(bore)), self.c, bore)

    def head(self, bore: float, flow: float) -> float:
        return head_balance(bore, 0, flow, self.c, self.length, self.fixed, self.diameters)[1]

    def bore(self, flow: float, head: float) -> float:
        def excess(log_bore: float) -> float:
            return log(self.head(exp(log_bore), flow) / head)

        return exp(find_root(excess, *_WIDEST_SEARCH, xtol=1e-12))
