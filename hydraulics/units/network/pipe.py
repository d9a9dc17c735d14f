"""A pipe of one size and roughness in uniform flow. Flows are in m³/s, and lengths in metres."""

from dataclasses import dataclass, field
from math import acos, cos, sin, sqrt

from hydraulics.core.quantities import UNIT_WEIGHT
from hydraulics.physics.circle import AngleSolver
from hydraulics.physics.materials import Size
from hydraulics.physics.part_full import ANGLE_OF_GREATEST_FLOW, BY_MANNING, critical_velocity

# With the slope put as τ/(γ·R), Manning's formula fixes A·R^(1/6); with a velocity, it fixes A.
_BY_STRESS = AngleSolver(1 / 6, ANGLE_OF_GREATEST_FLOW)
_BY_AREA = AngleSolver(0, ANGLE_OF_GREATEST_FLOW)
# The critical velocity goes with √R, and so fixes A·R^(1/2).
_BY_CRITICAL = AngleSolver(1 / 2, ANGLE_OF_GREATEST_FLOW)
# Puts a design on the safe side of its limit, by more than the solvers' error.
_MARGIN = 1e-8


@dataclass(slots=True)
class Stream:
    depth_ratio: float
    radius_m: float
    velocity_mps: float
    critical_mps: float


@dataclass(slots=True, eq=False)
class Pipe:
    size: Size
    manning_n: float
    material: str | None
    bore_m: float = field(init=False)
    height_m: float = field(init=False)  # from the invert to the top of the wall
    _conveyance: float = field(init=False)

    def __post_init__(self) -> None:
        self.bore_m = self.size.bore_mm / 1000
        self.height_m = self.bore_m + self.size.wall_mm / 1000
        self._conveyance = self.bore_m ** (8 / 3) / self.manning_n

    def stream(self, flow: float, slope: float) -> Stream | None:
        """None where there is no uniform flow: the pipe is flat, adverse or surcharged."""
        if slope <= 0:
            return None
        angle = BY_MANNING.angle(flow / (self._conveyance * sqrt(slope)))
        if angle is None:
            return None
        segment = angle - sin(angle)
        if segment <= 0:
            return Stream(0.0, 0.0, 0.0, 0.0)
        bore = self.bore_m
        radius = bore * segment / (4 * angle)
        velocity = 8 * flow / (bore * bore * segment)
        return Stream(
            (1 - cos(angle / 2)) / 2, radius, velocity, critical_velocity.function(radius)
        )

    def slope_for_stress(self, flow: float, stress_pa: float) -> float:
        fall_m = stress_pa / UNIT_WEIGHT  # the product R·I
        angle = _BY_STRESS.angle(flow * self.manning_n / (sqrt(fall_m) * self.bore_m ** (13 / 6)))
        angle = angle or ANGLE_OF_GREATEST_FLOW
        return fall_m * 4 * angle / (self.bore_m * (angle - sin(angle))) * (1 + _MARGIN)

    def slope_for_velocity(self, flow: float, velocity_mps: float) -> float:
        """Zero if the pipe is too small to carry the flow this slowly at any slope."""
        angle = _BY_AREA.angle(flow / velocity_mps / self.bore_m**2)
        return self._slope_at(flow, angle) * (1 - _MARGIN) if angle else 0

    def critical_slope(self, flow: float) -> float:
        """Up to which the flow is below the critical velocity. Zero if it is at none."""
        angle = _BY_CRITICAL.angle(flow / critical_velocity.function(self.bore_m) / self.bore_m**2)
        return self._slope_at(flow, angle) * (1 - _MARGIN) if angle else 0

    def slope_for_depth(self, flow: float, depth_ratio: float) -> float:
        return self._slope_at(flow, 2 * acos(1 - 2 * depth_ratio)) * (1 + _MARGIN)

    def telling_slopes(self, steepest: float, flattest: float, flow: float) -> list[float]:
        """Those of a range that suit some rule best: its ends, and the critical slope."""
        critical = self.critical_slope(flow) if flow else 0
        return [steepest, flattest, *([critical] if flattest < critical < steepest else ())]

    def _slope_at(self, flow: float, angle: float) -> float:
        return (flow / (self._conveyance * BY_MANNING.value(angle))) ** 2
