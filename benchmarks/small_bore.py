"""Small-bore networks: sizing and the whole calculation, beside a gravity network."""

from typing import Any

from benchmarks.measuring import installation, seconds, show
from benchmarks.network import editing
from benchmarks.towns import chain, small_bore, town
from hydraulics import calculate, validate_system
from hydraulics.core.flows import Flows, Inflow
from hydraulics.units.sewers.tree import Tree
from hydraulics.units.small_bore.flows import load
from hydraulics.units.small_bore.laying import size_network
from hydraulics.units.small_bore.pipe import Catalogue


def sizing(data: dict[str, Any]) -> float:
    system = validate_system(data)
    network: Any = system.units[0]

    def size() -> None:
        tree = Tree(network.sections)
        loading = load(network, tree, Inflow(system.stages, Flows.total([], len(system.stages))))
        size_network(network, tree, Catalogue(network), loading.flows_lps)

    return seconds(size, 5)


def calculating(data: dict[str, Any], runs: int = 5) -> float:
    system = validate_system(data)
    return seconds(lambda: calculate(system), runs)


def calculations() -> None:
    rolling, flat = town(10_000), town(10_000, relief=0)
    show("Size 10,000 sections on rolling ground", sizing(small_bore(rolling)), "1 s")
    show(
        "The same, with checks and the conventional design", calculating(small_bore(rolling)), "1 s"
    )
    show("The same on level ground", calculating(small_bore(flat)), "1 s")
    show("The same, carrying head on", calculating(small_bore(flat, carry_head=True)), "1 s")
    show("One chain of 10,000 sections", calculating(small_bore(chain(10_000))), "1 s")
    show("Baseline: the rolling town as a gravity network", calculating(rolling))
    village = small_bore(town(40, relief=0), carry_head=True)
    show("The proven least pipe for 40 level sections", calculating(village))


def main() -> None:
    with installation():
        calculations()
        show("An edit to the sheet of 2,000 sections", editing(small_bore(town(2000)))[0])


if __name__ == "__main__":
    main()
