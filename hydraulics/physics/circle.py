"""The wetted angle of a circle, solved without a search, for networks of many sections."""

from functools import cached_property
from math import cos, log, pi, sin, sqrt

import numpy as np

_KNOTS = 512


class AngleSolver:
    """Finds θ from A·R^exponent, where A and R are those of a circle of diameter 1.

    An exponent of 2/3 is Manning's formula. A table gives a start, and Newton's method the rest.
    """

    def __init__(self, exponent: float, greatest_angle: float = 2 * pi) -> None:
        self.exponent, self.greatest_angle = exponent, greatest_angle
        self.greatest = self.value(greatest_angle)
        # The value grows as this power of a small angle, and levels off towards the greatest.
        self._root = 1 / (3 + 2 * exponent)

    @cached_property
    def _angles(self) -> list[float]:
        """The table, made on first use: most starts of the program need few solvers, or none."""
        angles = np.linspace(0, self.greatest_angle, 16 * _KNOTS)[1:]
        places = [self._place(self.value(angle)) for angle in angles.tolist()]
        table: list[float] = np.interp(
            np.linspace(0, 1 + 1 / _KNOTS, _KNOTS + 2), [0, *places], [0, *angles]
        ).tolist()
        return table

    def value(self, angle: float) -> float:
        area = (angle - sin(angle)) / 8
        return float(area * (2 * area / angle) ** self.exponent)

    def angle(self, value: float) -> float | None:
        """The lesser angle that gives this value, or None if none does."""
        if value >= self.greatest:
            return None
        knot = self._place(value) * _KNOTS
        index = int(knot)
        angle = self._angles[index]
        angle += (self._angles[index + 1] - angle) * (knot - index)
        if angle < 1e-3:  # where the table is exact, and θ − sin θ is all rounding error
            return angle
        exponent, target = self.exponent, log(value)
        for _attempt in range(60):
            segment = angle - sin(angle)
            error = (1 + exponent) * log(segment / 8) - exponent * log(angle / 2) - target
            if -1e-12 < error < 1e-12:
                break
            step = error / ((1 + exponent) * (1 - cos(angle)) / segment - exponent / angle)
            if -1e-5 < step < 1e-5:
                return angle - step
            angle = min(angle - step, (angle + self.greatest_angle) / 2)
        return angle

    def _place(self, value: float) -> float:
        """From 0 to 1, and nearly straight in the angle at both ends."""
        return 1 - sqrt(abs(1 - (value / self.greatest) ** self._root))
