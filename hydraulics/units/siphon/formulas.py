"""The energy balance of a siphon of one diameter. All in SI units."""

from math import pi, pow, sqrt
from typing import Annotated

from hydraulics.core.expression import Symbol
from hydraulics.core.formula import formula
from hydraulics.core.quantities import GRAVITY, Bore, Flow, Length
from hydraulics.core.sources import SIPHON_LECTURE
from hydraulics.core.text import _
from hydraulics.physics.friction import FrictionFactor, LocalK
from hydraulics.physics.water import AirHead, VapourHead
from hydraulics.units.siphonage.pressures import (
    CrestHeight,
    Head,
    Kinetic,
    RisingEquivalent,
    RisingK,
    RisingLength,
    RisingLoss,
)

Equivalent = Annotated[float, Symbol("ΣL_eq", "m", _("equivalent length of the fittings"))]
Resistance = Annotated[float, Symbol("K_t", "", _("loss coefficient of the whole siphon"))]
PipeLoss = Annotated[float, Symbol("h", "m", _("head lost before the outlet"))]
HighestCrest = Annotated[float, Symbol("H_1,max", "m", _("greatest height of the crest"))]
Fall = Annotated[float, Symbol("H_2", "m", _("fall of the descending leg"))]
FallingLoss = Annotated[float, Symbol("h_2", "m", _("head loss in the descending leg"))]
GreatestFall = Annotated[float, Symbol("H_2,max", "m", _("greatest fall of the descending leg"))]


@formula(SIPHON_LECTURE)
def resistance_by_k(
    local_k: LocalK, factor: FrictionFactor, length: Length, bore: Bore
) -> Resistance:
    return local_k + factor * (length / bore)


@formula(SIPHON_LECTURE)
def resistance_by_length(
    equivalent: Equivalent, factor: FrictionFactor, length: Length, bore: Bore
) -> Resistance:
    return 1 + factor * ((length + equivalent) / bore)


@formula(SIPHON_LECTURE)
def flow_under(head: Head, resistance: Resistance, bore: Bore) -> Flow:
    return pi * bore**2 / 4 * sqrt(2 * GRAVITY * head / resistance)


@formula(SIPHON_LECTURE)
def head_for(resistance: Resistance, kinetic: Kinetic) -> Head:
    return resistance * kinetic


@formula(SIPHON_LECTURE)
def bore_for(flow: Flow, head: Head, resistance: Resistance) -> Bore:
    return pow(8 * resistance * flow**2 / (pi**2 * GRAVITY * head), 1 / 4)


@formula(SIPHON_LECTURE)
def pipe_loss(resistance: Resistance, kinetic: Kinetic) -> PipeLoss:
    return (resistance - 1) * kinetic


@formula(SIPHON_LECTURE)
def rising_loss_by_k(
    local_k: RisingK, factor: FrictionFactor, length: RisingLength, bore: Bore, kinetic: Kinetic
) -> RisingLoss:
    return (local_k + factor * (length / bore)) * kinetic


@formula(SIPHON_LECTURE)
def rising_loss_by_length(
    equivalent: RisingEquivalent,
    factor: FrictionFactor,
    length: RisingLength,
    bore: Bore,
    kinetic: Kinetic,
) -> RisingLoss:
    return factor * ((length + equivalent) / bore) * kinetic


@formula(SIPHON_LECTURE)
def highest_crest(
    air: AirHead, vapour: VapourHead, kinetic: Kinetic, loss: RisingLoss
) -> HighestCrest:
    return air - (vapour + kinetic + loss)


@formula(SIPHON_LECTURE)
def fall(head: Head, height: CrestHeight) -> Fall:
    return head + height


@formula(SIPHON_LECTURE)
def falling_loss(total: PipeLoss, rising: RisingLoss) -> FallingLoss:
    return total - rising


@formula(SIPHON_LECTURE)
def greatest_fall(air: AirHead, vapour: VapourHead, loss: FallingLoss) -> GreatestFall:
    return air - vapour + loss
