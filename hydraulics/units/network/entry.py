"""How much more inflow a network could take, from where it enters."""

from math import pi, pow, sqrt

from hydraulics.units.network.inputs import Network
from hydraulics.units.network.results import NetworkResults, SectionResult
from hydraulics.units.sewers.tree import Tree


def spare_capacity(network: Network, tree: Tree, results: NetworkResults) -> float:
    """In L/s, before some section that the inflow passes through runs full."""
    passed = list(results.sections.values())
    if network.enters_at is not None:
        index: int | None = tree.outlet_of[network.enters_at]
        everything, passed = passed, []
        while index is not None:
            passed.append(everything[index])
            index = tree.next[index]
    return min(_full_lps(section) - section.flow_final_lps for section in passed)


def _full_lps(section: SectionResult) -> float:
    bore, slope = section.bore_mm / 1000, max(section.slope, 0)
    return 1000 * pi * bore**2 / 4 * pow(bore / 4, 2 / 3) * sqrt(slope) / section.manning_n
