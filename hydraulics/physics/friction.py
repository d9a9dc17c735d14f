"""Velocity and head loss in a circular pipe that runs full. All in SI units."""

from math import log10, pi, pow, sqrt
from typing import Annotated

from hydraulics.core.expression import Symbol
from hydraulics.core.formula import Step, equation, formula
from hydraulics.core.quantities import GRAVITY, Bore, Flow, Length, ManningN, Velocity, Viscosity
from hydraulics.core.sources import CONTINUITY, ENERGY_BALANCE, MANNING, TSUTIYA, Source
from hydraulics.core.text import _

LAMINAR_REYNOLDS = 2000

Reynolds = Annotated[float, Symbol("Re", "", _("Reynolds number"), decimals=0)]
Roughness = Annotated[float, Symbol("K", "m", _("equivalent roughness"))]
FrictionFactor = Annotated[float, Symbol("f", "", _("friction factor"))]
HazenWilliamsC = Annotated[float, Symbol("C", "", _("Hazen-Williams coefficient"))]
LocalK = Annotated[float, Symbol("ΣK_s", "", _("sum of the local loss coefficients"))]
FrictionLoss = Annotated[float, Symbol("h_f", "m", _("friction loss"))]
LocalLoss = Annotated[float, Symbol("h_s", "m", _("local loss"))]
TotalLoss = Annotated[float, Symbol("h", "m", _("total head loss"))]


@formula(CONTINUITY)
def full_velocity(flow: Flow, bore: Bore) -> Velocity:
    return 4 * flow / (pi * bore**2)


@formula(Source(_("definition of the Reynolds number")))
def reynolds_number(velocity: Velocity, bore: Bore, viscosity: Viscosity) -> Reynolds:
    return velocity * bore / viscosity


@equation(Source(_("Colebrook-White equation")))
def colebrook(
    factor: FrictionFactor, roughness: Roughness, bore: Bore, reynolds: Reynolds
) -> tuple[float, float]:
    return 1 / sqrt(factor), -2 * log10(roughness / (3.7 * bore) + 2.51 / (reynolds * sqrt(factor)))


@formula(Source(_("Hagen-Poiseuille law")))
def laminar_factor(reynolds: Reynolds) -> FrictionFactor:
    return 64 / reynolds


def friction_factor(roughness: float, bore: float, reynolds: float) -> float:
    """Darcy's factor: laminar below a Reynolds number of 2,000, and Colebrook-White above."""
    if reynolds < LAMINAR_REYNOLDS:
        return laminar_factor(reynolds)
    # Repeated substitution contracts by a factor of five or more in all turbulent flow.
    factor = 0.03
    for _attempt in range(50):
        left, right = colebrook.function(factor, roughness, bore, reynolds)
        factor = right**-2
        if abs(left - right) < 1e-11:
            return factor
    raise ArithmeticError("Colebrook-White did not converge")


def factor_step(roughness: float, bore: float, reynolds: float) -> Step:
    """`friction_factor`, as the step that prints it."""
    caption = _("Friction factor")
    if reynolds < LAMINAR_REYNOLDS:
        return laminar_factor.step(caption, reynolds)
    factor = friction_factor(roughness, bore, reynolds)
    return colebrook.step(caption, factor, roughness, bore, reynolds)


@formula(Source(_("Darcy-Weisbach (universal) formula")))
def darcy_weisbach_loss(
    factor: FrictionFactor, length: Length, bore: Bore, velocity: Velocity
) -> FrictionLoss:
    return factor * (length / bore) * (velocity**2 / (2 * GRAVITY))


def darcy_loss(
    roughness: float, length: float, bore: float, velocity: float, viscosity: float
) -> float:
    """Darcy-Weisbach with its friction factor, for a velocity above zero."""
    factor = friction_factor(roughness, bore, reynolds_number(velocity, bore, viscosity))
    return darcy_weisbach_loss(factor, length, bore, velocity)


def darcy_steps(
    roughness: float, length: float, bore: float, velocity: float, viscosity: float
) -> tuple[Step, Step, Step]:
    """`darcy_loss`, as the steps that print it: the Reynolds number, the factor and the loss."""
    reynolds = reynolds_number.step(_("Reynolds number"), velocity, bore, viscosity)
    factor = factor_step(roughness, bore, reynolds.value)
    loss = darcy_weisbach_loss.step(_("Friction loss"), factor.value, length, bore, velocity)
    return reynolds, factor, loss


@formula(Source(_("Hazen-Williams formula")))
def hazen_williams_loss(
    flow: Flow, coefficient: HazenWilliamsC, length: Length, bore: Bore
) -> FrictionLoss:
    return 10.67 * length * pow(flow, 1.852) / (pow(coefficient, 1.852) * pow(bore, 4.87))


@formula(MANNING)
def manning_loss(velocity: Velocity, n: ManningN, length: Length, bore: Bore) -> FrictionLoss:
    return n**2 * velocity**2 * length / pow(bore / 4, 4 / 3)


@formula(TSUTIYA)
def local_loss(local_k: LocalK, velocity: Velocity) -> LocalLoss:
    return local_k * (velocity**2 / (2 * GRAVITY))


@formula(ENERGY_BALANCE)
def total_loss(friction: FrictionLoss, local: LocalLoss) -> TotalLoss:
    return friction + local
