"""The hydraulics again, by other means than Soleira's: textbook forms, and bisection on depth."""

from math import acos, sqrt

# A side of the book's street: 5 people use 100 L a day, in 80% of lots of 10 m.
RATE = 5 * 100 * 0.8 / 10 / 86400


def loss(flow_lps, diameter_mm, length_m, c=140):
    """Hazen-Williams in SI units. The book's constant is equivalent to 10.647."""
    return 10.647 * length_m * (flow_lps / 1000 / c) ** 1.852 / (diameter_mm / 1000) ** 4.87


def bazin(ratio, diameter_mm, slope, n=0.16):
    """The flow in L/s and the velocity."""
    r = diameter_mm / 2000
    y = 2 * r * ratio
    area = r * r * acos(1 - y / r) - (r - y) * sqrt(y * (2 * r - y))
    radius = area / (2 * r * acos(1 - y / r))
    velocity = 87 / (1 + n / sqrt(radius)) * sqrt(radius * slope)
    return 1000 * area * velocity, velocity


def depth_ratio(flow_lps, diameter_mm, slope, n=0.16):
    low, high = 0, 0.9
    for _ in range(45):
        middle = (low + high) / 2
        low, high = (
            (middle, high) if bazin(middle, diameter_mm, slope, n)[0] < flow_lps else (low, middle)
        )
    return low
