"""Uniform flow in a circular pipe that runs part full, by Manning. All in SI units."""

from math import cos, pow, sin, sqrt
from typing import Annotated

from hydraulics.core.expression import Symbol
from hydraulics.core.formula import equation, formula
from hydraulics.core.quantities import GRAVITY, UNIT_WEIGHT, Bore, Flow, ManningN, Slope, Velocity
from hydraulics.core.sources import CONTINUITY, GEOMETRY, MANNING, NBR_9649
from hydraulics.core.text import _
from hydraulics.physics.circle import AngleSolver

# The flow peaks here, at y/D = 0.938: the root of 3θ − 5θ·cos θ + 2·sin θ.
ANGLE_OF_GREATEST_FLOW = 5.278107
BY_MANNING = AngleSolver(2 / 3, ANGLE_OF_GREATEST_FLOW)

Angle = Annotated[float, Symbol("θ", "rad", _("central angle of the wetted section"))]
Depth = Annotated[float, Symbol("y", "m", _("depth of flow"))]
Area = Annotated[float, Symbol("A", "m²", _("wetted area"))]
Radius = Annotated[float, Symbol("R_h", "m", _("hydraulic radius"))]
Stress = Annotated[float, Symbol("σ", "Pa", _("mean tractive stress"))]
CriticalVelocity = Annotated[float, Symbol("V_c", "m/s", _("critical velocity"))]


@equation(MANNING)
def uniform_flow(
    angle: Angle, flow: Flow, bore: Bore, slope: Slope, n: ManningN
) -> tuple[float, float]:
    return (
        n * flow / sqrt(slope),
        pow(bore**2 * (angle - sin(angle)) / 8, 5 / 3) / pow(bore * angle / 2, 2 / 3),
    )


@formula(GEOMETRY)
def depth_at_angle(angle: Angle, bore: Bore) -> Depth:
    return bore / 2 * (1 - cos(angle / 2))


@formula(GEOMETRY)
def wetted_area(angle: Angle, bore: Bore) -> Area:
    return bore**2 * (angle - sin(angle)) / 8


@formula(GEOMETRY)
def hydraulic_radius(area: Area, angle: Angle, bore: Bore) -> Radius:
    return 2 * area / (angle * bore)


@formula(CONTINUITY)
def mean_velocity(flow: Flow, area: Area) -> Velocity:
    return flow / area


@formula(NBR_9649.at("5.1.4"))
def tractive_stress(radius: Radius, slope: Slope) -> Stress:
    return UNIT_WEIGHT * radius * slope


@formula(NBR_9649.at("5.1.5.1"))
def critical_velocity(radius: Radius) -> CriticalVelocity:
    return 6 * sqrt(GRAVITY * radius)


def greatest_flow(bore: float, slope: float, n: float) -> float:
    """The most that the pipe carries with a free surface: 7.6% above its full-bore flow."""
    return BY_MANNING.greatest * pow(bore, 8 / 3) * sqrt(slope) / n


def normal_angle(flow: float, bore: float, slope: float, n: float) -> float | None:
    """The wetted angle in uniform flow, or None when the pipe cannot carry the flow."""
    return BY_MANNING.angle(n * flow / (pow(bore, 8 / 3) * sqrt(slope)))


def normal_depth(flow: float, bore: float, slope: float, n: float) -> float | None:
    angle = normal_angle(flow, bore, slope, n)
    return None if angle is None else depth_at_angle(angle, bore)
