"""Where every gravity design starts: a network's criteria, tree and flows, and its usual laying."""

from collections.abc import Iterable, Sequence
from functools import cached_property

from hydraulics.core.flows import Inflow
from hydraulics.units.network.costing import costs_by_item
from hydraulics.units.network.flows import network_flows
from hydraulics.units.network.inputs import Network
from hydraulics.units.network.laying import lay_network
from hydraulics.units.network.layout import Choice, Section
from hydraulics.units.network.results import SectionResult
from hydraulics.units.network.totals import manhole_results
from hydraulics.units.sewers.tree import Tree


class Study:
    def __init__(self, network: Network, inflow: Inflow) -> None:
        self.network, self.inflow = network, inflow
        self.criteria, self.tree = network.criteria.in_force(), Tree(network.sections)
        self.flows = network_flows(network, self.tree, inflow)

    @cached_property
    def usual(self) -> list[SectionResult]:
        """The sections as design mode lays them."""
        return lay_network(self.network, self.criteria, self.tree, self.flows)

    def lay(self, choices: Iterable[Choice | None]) -> list[SectionResult]:
        """With these fixed, exactly. A section without a choice is designed."""
        pairs = zip(self.network.sections, choices, strict=True)
        sections = tuple(_pinned(each, choice) if choice else each for each, choice in pairs)
        network = self.network.model_copy(update={"sections": sections})
        return lay_network(network, self.criteria, self.tree, self.flows, self.network.sections)

    def costs_of(self, laid: Sequence[SectionResult]) -> dict[str, float]:
        """By item, and empty if a price lacks."""
        pairs = list(zip(self.network.sections, laid, strict=True))
        return (
            costs_by_item(self.network.prices, pairs, manhole_results(pairs, self.criteria)) or {}
        )


def _pinned(section: Section, choice: Choice) -> Section:
    """What the engineer fixed stays exactly as it was typed."""
    blanks = [key for key in choice._fields if getattr(section, key) is None]
    if section.slope is not None:
        is_afloat = section.invert_up_m is None and section.invert_down_m is None
        blanks = [k for k in blanks if k == "diameter_mm" or (k == "invert_up_m" and is_afloat)]
    return section.model_copy(update={key: getattr(choice, key) for key in blanks})
