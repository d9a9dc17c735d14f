"""Uniform flow where the flow, the slope and n are known only as ranges."""

from itertools import product
from math import acos, cos, pi, sin, sqrt
from typing import NamedTuple

from hydraulics.audit.ranges import Range
from hydraulics.core.quantities import UNIT_WEIGHT
from hydraulics.physics.part_full import ANGLE_OF_GREATEST_FLOW, critical_velocity, normal_angle

_LEAST_SLOPE, _LEAST_ANGLE = 1e-9, 1e-3


class Stream(NamedTuple):
    ratio: Range
    velocity_mps: Range
    stress_pa: Range
    critical_mps: Range


def stream_within(
    flow: Range, bore: float, slope: Range, n: Range, ratio_margin: float = 0
) -> Stream | None:
    """In SI units, for a slope above zero. None if the pipe is too small at face value.

    Each figure rises or falls steadily with each input, so its extremes are at their extremes.
    `ratio_margin` is how far y/D may have been rounded before the rest was worked from it.
    """
    angle = normal_angle(flow.value, bore, slope.value, n.value)
    if angle is None:
        return None
    face = _figures(angle, flow.value, bore, slope.value)
    corners = []
    for q, i, roughness in product(
        {flow.low, flow.high}, {max(slope.low, _LEAST_SLOPE), slope.high}, {n.low, n.high}
    ):
        angle = normal_angle(q, bore, i, roughness)
        angles = [ANGLE_OF_GREATEST_FLOW, 2 * pi] if angle is None else [angle]
        corners += [_figures(each, q, bore, i) for each in angles]
        if ratio_margin and angle:
            corners += _from_rounded_ratio(angle, ratio_margin, q, bore, i, roughness)
    return Stream(*(Range(v[0], min(v), max(v)) for v in zip(face, *corners, strict=True)))


def _figures(angle: float, flow: float, bore: float, slope: float) -> tuple[float, ...]:
    angle = max(angle, _LEAST_ANGLE)
    area = bore * bore * (angle - sin(angle)) / 8
    radius = 2 * area / (angle * bore)
    ratio = (1 - cos(angle / 2)) / 2
    return ratio, flow / area, UNIT_WEIGHT * radius * slope, critical_velocity.function(radius)


def _from_rounded_ratio(
    angle: float, margin: float, flow: float, bore: float, slope: float, n: float
) -> list[tuple[float, ...]]:
    """The velocity is then by continuity or by Manning, which no longer give the same."""
    ratio = (1 - cos(angle / 2)) / 2
    corners: list[tuple[float, ...]] = []
    for rounded in (max(ratio - margin, ratio / 2), min(ratio + margin, 1)):
        _ratio, velocity, stress, critical = _figures(2 * acos(1 - 2 * rounded), flow, bore, slope)
        by_manning = (stress / (UNIT_WEIGHT * slope)) ** (2 / 3) * sqrt(slope) / n
        corners += [(ratio, each, stress, critical) for each in (velocity, by_manning)]
    return corners
