"""A network's simple prices, as costs for the search."""

from collections.abc import Iterator

import numpy as np

from hydraulics.core.faults import Fault
from hydraulics.core.fields import about
from hydraulics.core.text import Quantity, _
from hydraulics.units.network.catalogue import pipes_by_section
from hydraulics.units.network.costing import Rates
from hydraulics.units.network.design_basis import Study
from hydraulics.units.network.inputs import Network
from hydraulics.units.network.least_cost.problem import Floats
from hydraulics.units.network.prices import Prices
from hydraulics.units.sewers.totals import trench_width_m


def missing_prices(network: Network) -> Iterator[Fault]:
    """A search that took a blank for zero would build all that it could of that item."""
    prices = network.prices or Prices()
    choices = zip(
        network.sections, pipes_by_section(network, network.criteria.in_force()), strict=True
    )
    sizes = {p.size.nominal_mm for section, pipes in choices if not section.existing for p in pipes}
    for size in sorted(sizes - prices.by_size.keys()):
        message = _(
            "The pipe of {size} has no price. Give one, or take this size out of the network's "
            "criteria and sections.",
            size=Quantity(size, "mm"),
        )
        yield Fault(("prices", "pipe_per_m", f"{size:g}"), message)
    for name, field in Prices.model_fields.items():
        if getattr(prices, name) is None:
            message = _(
                "“{item}” has no price. Give one, or zero to leave it out.", item=about(field).label
            )
            yield Fault(("prices", name), message)


class NetworkCosts:
    """A manhole's depth is charged to the section that reaches deepest in it.

    That is the one that drains it. Where a dry head starts there too, or several sections end at
    one outlet, each is charged for going below where design mode has the others.
    """

    def __init__(self, study: Study, rates: Rates) -> None:
        self.study, self.rates = study, rates
        self.sizes, self.pipe_prices = np.array(sorted(rates.pipe_per_m.items()) or [(0, 0)]).T
        self.widths = np.array([trench_width_m(size) for size in self.sizes])
        sections = study.network.sections
        self.standing = {name for s in sections if s.existing for name in (s.start, s.end)}
        self.reaching: dict[str, dict[int, float]] = {}
        for index, (section, usual) in enumerate(zip(sections, study.usual, strict=True)):
            self.reaching.setdefault(section.start, {})[index] = usual.depth_up_m
            if study.tree.next[index] is None:
                self.reaching.setdefault(section.end, {})[index] = usual.depth_down_m

    def __call__(self, index: int, diameter_mm: Floats, up_m: Floats, down_m: Floats) -> Floats:
        section, usual = self.study.network.sections[index], self.study.usual[index]
        if section.existing:
            return np.zeros_like(up_m)
        depth_up, depth_down = usual.ground_up_m - up_m, usual.ground_down_m - down_m
        size, depth = self.sizes.searchsorted(diameter_mm), (depth_up + depth_down) / 2
        trench, shoring = self.rates.digging_per_m(self.widths[size], depth)
        cost: Floats = section.length_m * (self.pipe_prices[size] + trench + shoring)
        for name, depth_m in ((section.start, depth_up), (section.end, depth_down)):
            reaching = self.reaching.get(name, {})
            if index in reaching and name not in self.standing:
                others = [usual_m for other, usual_m in reaching.items() if other != index]
                deepest = np.maximum(depth_m, max(others)) if others else depth_m
                cost += self.rates.manhole(deepest)
        return cost
