"""Ductile-iron pipe of class K9 (TK9JE), from the catalogue in the lecture notes on the siphon."""

from typing import NamedTuple

from hydraulics.physics.materials import Size


class Barrel(NamedTuple):
    outside_mm: float
    wall_mm: float


DUCTILE_IRON: dict[float, Barrel] = {
    50: Barrel(66, 4.9),
    75: Barrel(92, 5.2),
    100: Barrel(118, 5.4),
    150: Barrel(170, 5.9),
    200: Barrel(222, 6.4),
    250: Barrel(274, 6.8),
    300: Barrel(326, 7.2),
    350: Barrel(378, 7.7),
    400: Barrel(429, 8.1),
    500: Barrel(532, 9.0),
    600: Barrel(635, 9.9),
    700: Barrel(738, 10.8),
    800: Barrel(842, 11.7),
    900: Barrel(945, 12.6),
    1000: Barrel(1048, 13.5),
    1200: Barrel(1255, 15.3),
}


def lined_size(nominal_mm: float) -> Size:
    """Illustrative, since the catalogue gives no lining and lacks some sizes.

    The bore is taken as the nominal size. The wall follows the rule of the class, which is the
    catalogue's from DN 250 up.
    """
    return Size(nominal_mm, nominal_mm, round(max(6, 4.5 + 0.009 * nominal_mm), 1))
