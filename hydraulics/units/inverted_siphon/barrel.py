"""One barrel: the loss at a flow, and the flow at a loss."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from math import pi, sqrt

from hydraulics.core.quantities import VISCOSITY
from hydraulics.physics import friction
from hydraulics.physics.roots import find_root, secant_root
from hydraulics.physics.weirs import weir_head
from hydraulics.units.inverted_siphon.inputs import InvertedSiphon
from hydraulics.units.inverted_siphon.results import LossRow


@dataclass(frozen=True, slots=True)
class Barrel:
    """`weir_length_m` is that of the side weir in front of it, where it has one."""

    diameter_mm: float
    length_m: float
    local_k: float
    loss_formula: str
    coefficient: float
    weir_length_m: float | None = None

    @classmethod
    def of(cls, siphon: InvertedSiphon, diameter_mm: float) -> "Barrel":
        return cls(
            float(diameter_mm),
            siphon.length_m,
            siphon.total_local_k,
            siphon.loss_formula,
            siphon.coefficient,
        )

    def behind_weir(self, length_m: float) -> "Barrel":
        return replace(self, weir_length_m=length_m)

    @property
    def bore_m(self) -> float:
        return self.diameter_mm / 1000

    def velocity(self, flow_lps: float) -> float:
        return friction.full_velocity(flow_lps / 1000, self.bore_m)

    def flow_at_velocity(self, velocity_mps: float) -> float:
        return velocity_mps * pi * self.bore_m**2 / 4 * 1000

    def pipe_losses(self, flow_lps: float) -> LossRow:
        return LossRow(flow_lps, *self._velocity_and_losses(flow_lps))

    def weir_loss(self, flow_lps: float) -> float:
        return weir_head(flow_lps / 1000, self.weir_length_m) if self.weir_length_m else 0.0

    def loss(self, flow_lps: float) -> float:
        return self._velocity_and_losses(flow_lps)[-1] + self.weir_loss(flow_lps)

    def loss_at_velocity(self, velocity_mps: float) -> float:
        return self.loss(self.flow_at_velocity(velocity_mps))

    def flow(self, loss_m: float) -> float:
        return _flow(self, loss_m)

    def _velocity_and_losses(self, flow_lps: float) -> tuple[float, float, float, float]:
        velocity = self.velocity(flow_lps)
        local = friction.local_loss(self.local_k, velocity)
        along = self._friction_loss(flow_lps, velocity) if velocity > 0 else 0.0
        return velocity, local, along, friction.total_loss(along, local)

    def _friction_loss(self, flow_lps: float, velocity: float) -> float:
        length, bore = self.length_m, self.bore_m
        if self.loss_formula == "hazen_williams":
            return friction.hazen_williams_loss(flow_lps / 1000, self.coefficient, length, bore)
        if self.loss_formula == "manning":
            return friction.manning_loss(velocity, self.coefficient, length, bore)
        return friction.darcy_loss(self.coefficient / 1000, length, bore, velocity, VISCOSITY)


def barrels_of(siphon: InvertedSiphon, barrels_mm: Sequence[float]) -> list[Barrel]:
    first, *others = (Barrel.of(siphon, size) for size in barrels_mm)
    if siphon.control == "side_weirs":
        others = [barrel.behind_weir(siphon.weir_length_m) for barrel in others]
    return [first, *others]


@lru_cache(maxsize=4096)
def _flow(barrel: Barrel, loss_m: float) -> float:
    # The root of the loss is nearly straight in the flow, so this takes few steps.
    return invert(lambda flow: sqrt(barrel.loss(flow)), sqrt(loss_m), barrel.flow_at_velocity(1))


def invert(rising: Callable[[float], float], target: float, scale: float) -> float:
    """The x ≥ 0 at which `rising` reaches `target`. `scale` is any x of a likely size."""
    if target <= (at_zero := rising(0)):
        return 0.0
    if (quick := secant_root(lambda x: rising(x) - target, at_zero - target, scale)) is not None:
        return quick
    high = scale
    while rising(high) < target:
        high *= 4
    return find_root(lambda x: rising(x) - target, 0, high, xtol=scale * 1e-12, rtol=1e-11)
