"""What a network costs at its simple prices."""

from collections.abc import Mapping
from dataclasses import dataclass
from math import fsum
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from hydraulics.units.network.prices import Prices
from hydraulics.units.network.totals import Pairs
from hydraulics.units.sewers.allowance import height_allowance
from hydraulics.units.sewers.results import LaidSection, ManholeResult
from hydraulics.units.sewers.totals import trench_width_m
from hydraulics.units.takeoff.assumptions import SHORED_BELOW_M

# The search prices many designs at once.
Amount = TypeVar("Amount", float, NDArray[np.float64])


@dataclass(frozen=True)
class Rates:
    """Prices of which none is blank, though a size of pipe may be missing."""

    pipe_per_m: Mapping[float, float]
    trench_per_m3: float
    shoring_per_m2: float
    manhole_base: float
    manhole_per_m: float

    @classmethod
    def of(cls, prices: Prices | None) -> "Rates | None":
        if prices is None:
            return None
        items = (
            prices.trench_per_m3,
            prices.shoring_per_m2,
            prices.manhole_base,
            prices.manhole_per_m,
        )
        given = [price for price in items if price is not None]
        return cls(prices.by_size, *given) if len(given) == len(items) else None

    def digging_per_m(
        self, width_m: Amount, depth_m: Amount, allowance_m: float = 0
    ) -> tuple[Amount, Amount]:
        """The trench and its shoring, which a depth does not need for its rounding alone."""
        shoring = self.shoring_per_m2 * 2 * depth_m * (depth_m > SHORED_BELOW_M + allowance_m)
        return self.trench_per_m3 * width_m * depth_m, shoring

    def section(self, laid: LaidSection) -> tuple[float, ...]:
        """Its pipe, its trench and its shoring."""
        digging = self.digging_per_m(
            trench_width_m(laid.diameter_mm), laid.mean_depth_m, height_allowance(laid, 0.5)
        )
        return tuple(laid.length_m * each for each in (self.pipe_per_m[laid.diameter_mm], *digging))

    def manhole(self, depth_m: Amount) -> Amount:
        return self.manhole_base + self.manhole_per_m * depth_m


def costs_by_item(
    prices: Prices | None, pairs: Pairs, manholes: Mapping[str, ManholeResult]
) -> dict[str, float] | None:
    """Of the new sections, and of the manholes that no existing one has. None if a price lacks."""
    rates, new = Rates.of(prices), [result for section, result in pairs if not section.existing]
    if rates is None or any(result.diameter_mm not in rates.pipe_per_m for result in new):
        return None
    standing = {name for s, _result in pairs if s.existing for name in (s.start, s.end)}
    sections = [rates.section(result) for result in new]
    items = enumerate(("pipe", "trench", "shoring"))
    costs = {item: fsum(section[at] for section in sections) for at, item in items}
    built = (manhole for name, manhole in manholes.items() if name not in standing)
    return costs | {"manholes": fsum(rates.manhole(manhole.depth_m) for manhole in built)}


def network_cost(
    prices: Prices | None, pairs: Pairs, manholes: Mapping[str, ManholeResult]
) -> float | None:
    costs = costs_by_item(prices, pairs, manholes)
    return None if costs is None else sum(costs.values())
