"""Lay every section of a small-bore network, from the heads down, each in its regime."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from math import inf
from typing import NamedTuple

from hydraulics.core.checks import Status, Subject
from hydraulics.core.faults import InputError
from hydraulics.units.sewers.inputs import slope_fault
from hydraulics.units.sewers.tree import Tree
from hydraulics.units.small_bore.full_pipes import lay_level, lay_under_pressure
from hydraulics.units.small_bore.head import Budget, share_head
from hydraulics.units.small_bore.inputs import SmallBore
from hydraulics.units.small_bore.least_pipe import least_pipe
from hydraulics.units.small_bore.open_pipes import lay_open
from hydraulics.units.small_bore.pipe import Catalogue, Pipe
from hydraulics.units.small_bore.placing import Arrival, arrival_of
from hydraulics.units.small_bore.quickening import can_be_quickened, quicken
from hydraulics.units.small_bore.results import SectionResult
from hydraulics.units.small_bore.rules import MAX_DEPTH, unmet_checks
from hydraulics.units.small_bore.sites import Site, choose_regime, survey
from hydraulics.units.small_bore.typed_back import add_allowances, onto_typed

# Of the room between the cover and the greatest depth. The pipe and its steps take the rest.
SHARES_OF_ROOM = (0.9, 0.6, 0.3)
# Kept from the pipes that carry head on, for slow sections to be sloped with.
KEPT_FOR_SLOPES_M = (0.05, 0.1)


class Sized(NamedTuple):
    """`is_least` is whether the pipe is proven the least, and None unless head is carried on."""

    sites: list[Site]
    budgets: dict[str, Budget]
    laid: list[SectionResult]
    is_least: bool | None


def size_network(
    network: SmallBore, tree: Tree, catalogue: Catalogue, flows_lps: Sequence[float]
) -> Sized:
    """Less of a given head is shared out, if that mends a check and breaks none."""

    def spending(usable_m: float) -> Sized:
        return _size(network, tree, survey(network, tree, catalogue, flows_lps), usable_m)

    def unmet(sized: Sized) -> set[tuple[str, Subject | None, Status]]:
        return unmet_checks(network, tree, sized.budgets, sized.sites, sized.laid)

    whole = spending(inf)
    trials = map(spending, _lesser_heads_m(network, whole))
    return next((trial for trial in trials if unmet(trial) < unmet(whole)), whole)


def _lesser_heads_m(network: SmallBore, whole: Sized) -> Iterator[float]:
    """Those worth a trial, where spending it all digs too deep or leaves sections too slow."""
    if network.available_head_m is None:
        return
    head_m, limit_m = network.available_head_m - network.reserve_m, network.criteria.max_depth_m
    if not MAX_DEPTH.allows(max(result.max_depth_m for result in whole.laid), limit_m):
        room_m = limit_m - max(site.cover_m for site in whole.sites)
        yield from (room_m * share for share in SHARES_OF_ROOM if room_m * share < head_m)
    pairs = zip(whole.sites, whole.laid, strict=True)
    if network.carry_head and any(can_be_quickened(*pair, network) for pair in pairs):
        yield from (head_m - kept_m for kept_m in KEPT_FOR_SLOPES_M if 2 * kept_m < head_m)


def _size(network: SmallBore, tree: Tree, sites: list[Site], usable_m: float) -> Sized:
    budgets = share_head(network, tree, sites, usable_m)
    for site in sites:
        site.regime = choose_regime(site, network.regime)
    pipes: Mapping[int, Pipe] = {}
    is_least = None
    if network.carry_head and any(site.regime == "level" for site in sites):
        pipes, is_least = least_pipe(tree, sites)
    sites, laid = quicken(network, tree, budgets, sites, partial(_lay, network, tree, chosen=pipes))
    return Sized(sites, budgets, laid, is_least)


def _lay(
    network: SmallBore, tree: Tree, sites: Sequence[Site], chosen: Mapping[int, Pipe]
) -> list[SectionResult]:
    """`chosen` has the pipes of the level sections, if head is carried on."""
    results: dict[int, SectionResult] = {}
    # What the next section is designed to follow: a result, or the design that was typed back.
    followed: dict[int, SectionResult] = {}
    for index in tree.downward:
        if not sites[index].is_sealed:
            run = [index]
            while (following := tree.next[run[-1]]) is not None and sites[following].is_sealed:
                run.append(following)
            arrival = arrival_of([followed[before] for before in tree.arriving[index]])
            lay = partial(_lay_run, arrival=arrival, network=network, chosen=chosen.get(index))
            laid, designs = _keeping_typed_back([sites[each] for each in run], lay)
            add_allowances([sites[each] for each in run], laid)
            results.update(zip(run, laid, strict=True))
            followed.update(zip(run, designs, strict=True))
        for before in (results[each] for each in tree.arriving[index]):
            before.step_m = before.invert_down_m - results[index].invert_up_m
    return [results[index] for index in range(len(sites))]


def _lay_run(
    run: Sequence[Site], arrival: Arrival, network: SmallBore, chosen: Pipe | None
) -> list[SectionResult]:
    """One section, or those of a collector under pressure from one box to the next."""
    if run[0].regime == "pressure":
        return lay_under_pressure(run, arrival)
    if run[0].regime == "level":
        return [lay_level(run[0], arrival, chosen)]
    return [lay_open(run[0], arrival, network)]


def _keeping_typed_back(
    run: Sequence[Site], lay: Callable[[Sequence[Site]], list[SectionResult]]
) -> tuple[list[SectionResult], list[SectionResult]]:
    """The results, and the designs that they were typed back from, or else the results again."""
    if any(site.section.has_typed_line for site in run):
        designs = lay([replace(site, section=site.section.without_line()) for site in run])
        if results := onto_typed(run, designs):
            return results, designs
    if faults := [fault for site in run if (fault := slope_fault(site.row, site.section))]:
        raise InputError(faults)
    results = lay(run)
    return results, results
