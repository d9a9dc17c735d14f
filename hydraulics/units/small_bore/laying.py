"""Lay every section of a small-bore network, from the heads down, each in its regime."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from hydraulics.units.sewers.tree import Tree
from hydraulics.units.small_bore.full_pipes import lay_level, lay_under_pressure
from hydraulics.units.small_bore.head import Budget, share_head
from hydraulics.units.small_bore.inputs import SmallBore
from hydraulics.units.small_bore.least_pipe import least_pipe
from hydraulics.units.small_bore.open_pipes import lay_open
from hydraulics.units.small_bore.pipe import Catalogue, Pipe
from hydraulics.units.small_bore.placing import arrival_of
from hydraulics.units.small_bore.results import SectionResult
from hydraulics.units.small_bore.sites import Site, choose_regime, survey


class Sized(NamedTuple):
    """`is_least` is whether the pipe is proven the least, and None unless head is carried on."""

    sites: list[Site]
    budgets: dict[str, Budget]
    laid: list[SectionResult]
    is_least: bool | None


def size_network(
    network: SmallBore, tree: Tree, catalogue: Catalogue, flows_lps: Sequence[float]
) -> Sized:
    sites = survey(network, tree, catalogue, flows_lps)
    budgets = share_head(network, tree, sites)
    for site in sites:
        site.regime = choose_regime(site, network.regime)
    if network.carry_head and any(site.regime == "level" for site in sites):
        pipes, is_least = least_pipe(tree, sites)
        return Sized(sites, budgets, _lay(network, tree, sites, pipes), is_least)
    return Sized(sites, budgets, _lay(network, tree, sites, {}), None)


def _lay(
    network: SmallBore, tree: Tree, sites: Sequence[Site], chosen: Mapping[int, Pipe]
) -> list[SectionResult]:
    """`chosen` has the pipes of the level sections, if head is carried on."""
    results: dict[int, SectionResult] = {}
    for index in tree.downward:
        site, arriving = sites[index], [results[before] for before in tree.arriving[index]]
        arrival = arrival_of(arriving)
        if site.regime == "level":
            results[index] = lay_level(site, arrival, chosen.get(index))
        elif site.regime != "pressure":
            results[index] = lay_open(site, arrival, network)
        elif not site.is_sealed:
            run = [index]
            while (following := tree.next[run[-1]]) is not None and sites[following].is_sealed:
                run.append(following)
            results |= zip(run, lay_under_pressure([sites[i] for i in run], arrival), strict=True)
        for before in arriving:
            before.step_m = before.invert_down_m - results[index].invert_up_m
    return [results[index] for index in range(len(sites))]
