"""The coordinate systems that a project may be in: the UTM zones of SIRGAS 2000."""

import math
from dataclasses import dataclass
from typing import Self

from hydraulics.core.text import Text, _

Point = tuple[float, float]

EARTH_RADIUS_M = 6_378_137
_FLATTENING = 1 / 298.257222101
# Krüger's series, in the third flattening. Three terms are good to a tenth of a millimetre.
_N = _FLATTENING / (2 - _FLATTENING)
_TERMS = (
    _N / 2 - 2 * _N**2 / 3 + 5 * _N**3 / 16,
    13 * _N**2 / 48 - 3 * _N**3 / 5,
    61 * _N**3 / 240,
)
_ECCENTRICITY = 2 * math.sqrt(_N) / (1 + _N)
_SCALE_M = 0.9996 * EARTH_RADIUS_M / (1 + _N) * (1 + _N**2 / 4 + _N**4 / 64)
_FALSE_EAST_M, _FALSE_NORTH_M = 500_000, 10_000_000
# A town may straddle the edge of its zone, or the equator.
_HALF_WIDTH_M, _NORTHINGS_M = 400_000, (-700_000, 7_000_000)


@dataclass(frozen=True)
class UtmZone:
    number: int
    south: bool

    @classmethod
    def around(cls, place: Point) -> Self:
        return cls(int((place[0] + 180) // 6) % 60 + 1, place[1] < 0)

    def __str__(self) -> str:
        return f"{self.number}{'S' if self.south else 'N'}"

    @property
    def title(self) -> Text:
        return _("SIRGAS 2000 / UTM {zone}", zone=str(self))

    @property
    def _meridian(self) -> float:
        return 6 * self.number - 183

    @property
    def _equator_m(self) -> float:
        return _FALSE_NORTH_M if self.south else 0

    def holds(self, point: Point) -> bool:
        poleward_m = (point[1] - self._equator_m) * (-1 if self.south else 1)
        in_latitude = _NORTHINGS_M[0] <= poleward_m <= _NORTHINGS_M[1]
        return in_latitude and abs(point[0] - _FALSE_EAST_M) <= _HALF_WIDTH_M

    def project(self, place: Point) -> Point:
        """East and north, from longitude and latitude."""
        longitude = math.radians(place[0] - self._meridian)
        sine = math.sin(math.radians(place[1]))
        t = math.sinh(math.atanh(sine) - _ECCENTRICITY * math.atanh(_ECCENTRICITY * sine))
        north = math.atan2(t, math.cos(longitude))
        east = math.asinh(math.sin(longitude) / math.hypot(t, math.cos(longitude)))
        x, y = east, north
        for order, term in zip((2, 4, 6), _TERMS, strict=True):
            x += term * math.cos(order * north) * math.sinh(order * east)
            y += term * math.sin(order * north) * math.cosh(order * east)
        return _FALSE_EAST_M + _SCALE_M * x, self._equator_m + _SCALE_M * y

    def unproject(self, point: Point) -> Point:
        """Longitude and latitude, by correcting a guess with the sphere's inverse."""
        target = longitude, latitude = self._on_sphere(point)
        for _pass in range(5):  # each gains two digits
            reached = self._on_sphere(self.project((longitude, latitude)))
            longitude += target[0] - reached[0]
            latitude += target[1] - reached[1]
        return longitude, latitude

    def _on_sphere(self, point: Point) -> Point:
        east, north = (point[0] - _FALSE_EAST_M) / _SCALE_M, (point[1] - self._equator_m) / _SCALE_M
        longitude = math.degrees(math.atan2(math.sinh(east), math.cos(north)))
        return self._meridian + longitude, math.degrees(
            math.asin(math.sin(north) / math.cosh(east))
        )


# By their codes in the EPSG registry.
ZONES = {f"EPSG:{31960 + number}": UtmZone(number, south=True) for number in range(17, 26)} | {
    f"EPSG:{31954 + number}": UtmZone(number, south=False) for number in range(17, 23)
}
ZONE_NAMES = {code: zone.title for code, zone in ZONES.items()}
