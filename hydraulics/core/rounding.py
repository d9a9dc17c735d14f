"""From a calculated value to one that can be bought or built."""

import math
from collections.abc import Iterable

# Masonry is set out to the nearest 5 cm.
BUILDING_STEP_M = 0.05


def nearest_size(required: float, sizes: Iterable[float]) -> float:
    """The closest size; halfway between two, the larger."""
    return min(sizes, key=lambda size: (abs(size - required), -size))


def round_up(value: float, step: float) -> float:
    # Rounded twice, so that 0.30000000000000004 neither becomes 0.35 nor is the answer.
    return round(math.ceil(round(value / step, 9)) * step, 9)


def round_down(value: float, step: float) -> float:
    return -round_up(-value, step)


def round_step(at_least: float) -> float:
    """The next of 1, 2, 5, 10, 20, 50 and so on, for a table or an axis."""
    decade = 10.0 ** math.floor(math.log10(at_least))
    return next(decade * digit for digit in (1, 2, 5, 10) if decade * digit >= at_least)
