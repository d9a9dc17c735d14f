"""Operating bands: which barrels are open at a flow, and how they share it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from math import prod, sqrt

from hydraulics.core.faults import Fault, InputError
from hydraulics.core.text import _
from hydraulics.units.inverted_siphon.barrel import Barrel, invert
from hydraulics.units.inverted_siphon.inputs import InvertedSiphon

MAX_BANDS = 1024


@dataclass(frozen=True)
class Split:
    """A flow shared among open barrels. `head_m` is the greatest loss in any of them."""

    head_m: float
    flows_lps: tuple[float, ...]
    velocities_mps: tuple[float, ...]


@dataclass(frozen=True)
class Band:
    """Barrels that stop-logs leave open. They share the flow at equal loss."""

    numbers: tuple[int, ...]
    barrels: tuple[Barrel, ...]
    max_head_m: float

    @cached_property
    def capacity_lps(self) -> float:
        return sum(self.flows_at(self.max_head_m))

    def flows_at(self, head_m: float) -> tuple[float, ...]:
        return tuple(barrel.flow(head_m) for barrel in self.barrels)

    def head_at(self, flow_lps: float) -> float:
        """The loss at which `flows_at` adds up to this flow."""
        root = invert(lambda x: sum(self.flows_at(x * x)), flow_lps, sqrt(self.max_head_m))
        return root * root

    def split(self, flow_lps: float) -> Split:
        flows = self._shares(flow_lps)
        pairs = list(zip(self.barrels, flows, strict=True))
        return Split(
            max(barrel.loss(flow) for barrel, flow in pairs),
            flows,
            tuple(barrel.velocity(flow) for barrel, flow in pairs),
        )

    def slowest_velocity(self, flow_lps: float) -> float:
        return min(map(Barrel.velocity, self.barrels, self._shares(flow_lps)))

    def _shares(self, flow_lps: float) -> tuple[float, ...]:
        if len(set(self.barrels)) == 1:
            return (flow_lps / len(self.barrels),) * len(self.barrels)
        return self.flows_at(self.head_at(flow_lps))


@dataclass(frozen=True)
class WeirBand(Band):
    """Barrels behind side weirs. Each takes only what those before it cannot."""

    def flows_at(self, head_m: float) -> tuple[float, ...]:
        """The flows when the last barrel loses `head_m`, and those before it are at capacity."""
        *filled, last = self.barrels
        held_m = max(head_m, self.max_head_m)
        return (*(barrel.flow(held_m) for barrel in filled), last.flow(head_m))

    def _shares(self, flow_lps: float) -> tuple[float, ...]:
        if flow_lps > self.capacity_lps:
            return self.flows_at(self.head_at(flow_lps))
        shares: list[float] = []
        for capacity in self.flows_at(self.max_head_m):
            shares.append(min(capacity, max(0.0, flow_lps - sum(shares))))
        return tuple(shares)


def all_open(barrels: Sequence[Barrel], max_head_m: float) -> Band:
    return Band(tuple(range(1, len(barrels) + 1)), tuple(barrels), max_head_m)


def stop_log_bands(barrels: Sequence[Barrel], max_head_m: float) -> list[Band]:
    """Every distinct set of barrels, by capacity. Of equal barrels, the first are opened."""
    alike: dict[Barrel, list[int]] = {}
    for number, barrel in enumerate(barrels, start=1):
        alike.setdefault(barrel, []).append(number)
    choices = [[group[:count] for count in range(len(group) + 1)] for group in alike.values()]
    if prod(map(len, choices)) - 1 > MAX_BANDS:
        message = _(
            "These {count} barrels can be opened in more than {limit} ways, which nobody could "
            "operate. Give fewer barrels, or fewer different sizes.",
            count=len(barrels),
            limit=MAX_BANDS,
        )
        raise InputError([Fault(("barrels_mm",), message)])
    sets = (sorted(number for group in picked for number in group) for picked in product(*choices))
    bands = [
        Band(tuple(numbers), tuple(barrels[number - 1] for number in numbers), max_head_m)
        for numbers in sets
        if numbers
    ]
    return sorted(bands, key=lambda band: band.capacity_lps)


def weir_bands(barrels: Sequence[Barrel], max_head_m: float) -> list[Band]:
    """Weirs can only add barrels, in their order."""
    return [
        WeirBand(tuple(range(1, count + 1)), tuple(barrels[:count]), max_head_m)
        for count in range(1, len(barrels) + 1)
    ]


def bands_of(siphon: InvertedSiphon, barrels: Sequence[Barrel], max_head_m: float) -> list[Band]:
    return (weir_bands if siphon.control == "side_weirs" else stop_log_bands)(barrels, max_head_m)
