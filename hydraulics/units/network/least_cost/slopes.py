"""The slopes at which a pipe meets the rules of flow, and its depth of flow at any of them."""

from math import inf

import numpy as np

from hydraulics.physics.part_full import ANGLE_OF_GREATEST_FLOW
from hydraulics.units.network.criteria import Criteria
from hydraulics.units.network.least_cost.problem import Floats
from hydraulics.units.network.pipe import Pipe

# Manning's A·R^(2/3) in a circle of diameter 1. Its root is nearly straight in y/D.
_ROOT = 6 / 13
_ANGLES = np.linspace(1e-3, ANGLE_OF_GREATEST_FLOW, 20_000)
_AREAS = (_ANGLES - np.sin(_ANGLES)) / 8
_FACTORS = (_AREAS * (2 * _AREAS / _ANGLES) ** (2 / 3)) ** _ROOT
_RATIOS = (1 - np.cos(_ANGLES / 2)) / 2


def flow_depths(flow: float, bore_m: Floats, manning_n: float, slope: Floats) -> Floats:
    """Many at once, to a ten-thousandth of a millimetre. NaN where there is no uniform flow."""
    falling = np.where(slope > 0, slope, np.nan)
    factor = flow * manning_n / (bore_m ** (8 / 3) * np.sqrt(falling))
    depths: Floats = bore_m * np.interp(factor**_ROOT, _FACTORS, _RATIOS, right=np.nan)
    return depths


def slope_ranges(
    pipe: Pipe, initial: float, final: float, criteria: Criteria
) -> list[tuple[float, float]]:
    """Up to two: a pipe may be full and slow, or fast and half empty, but not in between."""
    greatest = max(initial, final)
    least = max(
        pipe.slope_for_stress(initial, criteria.min_tractive_pa),
        pipe.slope_for_depth(greatest, criteria.max_depth_ratio),
    )
    steepest = pipe.slope_for_velocity(final, criteria.max_velocity_mps) if final else inf
    half_empty = pipe.slope_for_depth(greatest, criteria.fast_depth_ratio)
    ranges = [(least, steepest)]
    if final and least < half_empty and (critical := pipe.critical_slope(final)) < half_empty:
        ranges = [(least, min(critical, steepest)), (half_empty, steepest)]
    return [(low, high) for low, high in ranges if low <= high]
