"""What a small-bore network costs, beside the conventional design of the same layout."""

from dataclasses import dataclass

from hydraulics.budget.pricing import Line, Pricer, Sum
from hydraulics.core.flows import Inflow
from hydraulics.project.budget_inputs import Budget
from hydraulics.units.network.measuring import measure_gravity
from hydraulics.units.sewers.tree import Tree
from hydraulics.units.small_bore import SmallBore, SmallBoreResults
from hydraulics.units.small_bore.comparison import lay_conventional
from hydraulics.units.small_bore.flows import load
from hydraulics.units.small_bore.measuring import HOUSEHOLD_TANK, measure
from hydraulics.units.takeoff.assumptions import Works
from hydraulics.units.takeoff.items import FLUSHING_SIPHON
from hydraulics.units.takeoff.tally import Takeoff

_ON_THE_LOTS = (HOUSEHOLD_TANK, FLUSHING_SIPHON)


@dataclass(frozen=True)
class CostComparison:
    """Both have the same material, assumptions and prices. Only small bores need `tanks`."""

    sewers: list[Line]
    tanks: list[Line]
    conventional: list[Line]

    @property
    def small_bore(self) -> list[Line]:
        return self.sewers + self.tanks

    @property
    def ratio(self) -> float | None:
        """Of the two whole costs. Partial ones would compare nothing."""
        small, conventional = Sum.of(self.small_bore).whole, Sum.of(self.conventional).whole
        return float(small / conventional) if small and conventional else None


def compare_costs(
    network: SmallBore, results: SmallBoreResults, inflow: Inflow, budget: Budget
) -> CostComparison:
    small, conventional = Takeoff(budget, Works()), Takeoff(budget, Works())
    measure(small, network, results)
    tree = Tree(network.sections)
    sections, laid, manholes = lay_conventional(network, tree, load(network, tree, inflow))
    measure_gravity(conventional, sections, laid, [network.material] * len(laid), manholes)
    pricer = Pricer(budget)
    lines = pricer.lines(network.id, small)
    return CostComparison(
        [line for line in lines if line.item not in _ON_THE_LOTS],
        [line for line in lines if line.item in _ON_THE_LOTS],
        pricer.lines(network.id, conventional),
    )
