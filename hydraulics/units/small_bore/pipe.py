"""A small pipe, full by Hazen-Williams or part full by Chézy-Bazin. Flows are in L/s."""

from math import acos, cos, exp, log, pi, sin, sqrt
from typing import NamedTuple

from hydraulics.physics.part_full import BY_MANNING, hydraulic_radius, wetted_area
from hydraulics.physics.roots import find_root
from hydraulics.units.small_bore import formulas
from hydraulics.units.small_bore.inputs import SmallBore

# The flow peaks a little above this depth, whatever the roughness. A fuller pipe is surcharged.
FULLEST_RATIO = 0.9
DRY_BELOW_LPS = 1e-6


class Wetted(NamedTuple):
    """The wetted section at one depth."""

    angle: float
    area_m2: float
    radius_m: float
    chezy: float

    @property
    def conveyance(self) -> float:
        """The flow in L/s at a slope of 1."""
        return 1000 * self.area_m2 * formulas.chezy_velocity(self.chezy, self.radius_m, 1)


class Stream(NamedTuple):
    angle: float
    depth_ratio: float
    velocity_mps: float


class Pipe:
    """`max_slope` gives the greatest velocity at the greatest y/D, as in the book's Tables II."""

    def __init__(self, diameter_mm: float, network: SmallBore) -> None:
        self.diameter_mm, self.bore_m = float(diameter_mm), diameter_mm / 1000
        self.bazin_n, self._max_velocity_mps = network.bazin_n, network.max_velocity_mps
        self.tourasse = formulas.tourasse_coefficient(network.hazen_williams_c, self.bore_m)
        self.at_limit = limit = self.wetted(network.criteria.max_depth_ratio)
        self.max_slope = formulas.greatest_slope(
            network.max_velocity_mps, limit.chezy, limit.radius_m
        )
        self._allowed, self._fullest = limit.conveyance, self.wetted(FULLEST_RATIO).conveyance

    def loss_m(self, flow_lps: float, length_m: float) -> float:
        return formulas.full_loss.function(self.tourasse, flow_lps, length_m)

    def full_velocity(self, flow_lps: float) -> float:
        return flow_lps / (250 * pi * self.bore_m**2)

    def wetted(self, depth_ratio: float) -> Wetted:
        angle = 2 * acos(1 - 2 * depth_ratio)
        area = wetted_area(angle, self.bore_m)
        radius = hydraulic_radius(area, angle, self.bore_m)
        return Wetted(angle, area, radius, formulas.chezy_coefficient(self.bazin_n, radius))

    def carries(self, flow_lps: float, slope: float) -> bool:
        """Within the greatest y/D."""
        return slope > 0 and flow_lps <= self._allowed * sqrt(slope)

    def slope_for(self, flow_lps: float, velocity_mps: float) -> float:
        """The least at which this flow has a free surface, within the greatest y/D, this fast."""
        wetted, area_m2 = self.at_limit, flow_lps / 1000 / velocity_mps
        if area_m2 < wetted.area_m2:
            ratio = find_root(
                lambda ratio: self.wetted(ratio).area_m2 - area_m2, 1e-9, FULLEST_RATIO, xtol=1e-13
            )
            wetted = self.wetted(ratio)
        return (flow_lps / wetted.conveyance) ** 2

    def is_too_fast_full(self, flow_lps: float) -> bool:
        return self.full_velocity(flow_lps) > self._max_velocity_mps

    def stream(self, flow_lps: float, slope: float) -> Stream | None:
        """None where there is no uniform flow: the pipe is flat, adverse or surcharged."""
        if slope <= 0 or (conveyance := flow_lps / sqrt(slope)) > self._fullest:
            return None
        if flow_lps < DRY_BELOW_LPS:
            return Stream(0.0, 0.0, 0.0)
        angle = self._angle_for(conveyance)
        area_m2 = self.bore_m**2 * (angle - sin(angle)) / 8
        return Stream(angle, (1 - cos(angle / 2)) / 2, flow_lps / 1000 / area_m2)

    def _angle_for(self, conveyance: float) -> float:
        """Newton's method on the logarithms, from the angle of a like flow by Manning."""
        bore, n = self.bore_m, self.bazin_n
        angle = BY_MANNING.angle(0.98 * BY_MANNING.greatest * conveyance / self._fullest) or pi
        target = conveyance / (1000 * 87 * bore * bore / 8)
        for _attempt in range(50):
            segment = angle - sin(angle)
            root = sqrt(bore * segment / (4 * angle))
            growth = angle * (1 - cos(angle)) / segment  # of the area; the radius's is 1 less
            rate = growth + (growth - 1) * (1 - root / (2 * (root + n)))
            step = log(segment * root * root / (root + n) / target) / rate
            angle *= exp(-step)
            if abs(step) < 1e-6:
                return angle
        raise ArithmeticError("Chézy-Bazin did not converge")


class Catalogue:
    """The listed pipes, from the smallest, and those of the sizes that were fixed."""

    def __init__(self, network: SmallBore) -> None:
        self.listed = [Pipe(size, network) for size in sorted(set(network.diameters_mm))]
        sizes = {section.diameter_mm for section in network.sections}
        sizes |= {connection.diameter_mm for connection in network.connections}
        self._fixed = {size: [Pipe(size, network)] for size in sizes if size}
        self._from = {
            least_mm: [pipe for pipe in self.listed if pipe.diameter_mm >= least_mm]
            for least_mm in (network.criteria.min_diameter_mm, network.criteria.steep_diameter_mm)
        }

    def choices(self, fixed_mm: float | None, least_mm: float = 0) -> list[Pipe]:
        """`least_mm` is one of the criteria's. If no pipe is that large, its check tells."""
        return self._fixed[fixed_mm] if fixed_mm else self._from.get(least_mm) or self.listed
