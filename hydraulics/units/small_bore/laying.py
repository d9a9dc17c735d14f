"""Lay every section of a small-bore network, from the heads down, each in its regime."""

from collections.abc import Callable, Iterator, Sequence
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
from hydraulics.units.small_bore.pipe import Catalogue
from hydraulics.units.small_bore.placing import Arrival, arrival_of
from hydraulics.units.small_bore.quickening import MAX_SECTIONS_LAID, can_be_quickened, quicken
from hydraulics.units.small_bore.results import SectionResult
from hydraulics.units.small_bore.rules import MAX_DEPTH, unmet_checks
from hydraulics.units.small_bore.sites import Site, choose_regime, survey
from hydraulics.units.small_bore.typed_back import (
    add_allowances,
    first_to_differ,
    onto_typed,
    retyped,
)

# Of the room between the cover and the greatest depth. The pipe and its steps take the rest.
SHARES_OF_ROOM = (0.9, 0.6, 0.3)
# Kept from the pipes that carry head on, for slow sections to be sloped with.
KEPT_FOR_SLOPES_M = (0.05, 0.1)
# Of designing, to tell the engineer's own values from those typed back. Each finds one on a path.
MAX_ROUNDS = 4


class Sized(NamedTuple):
    """`is_least` is whether the pipe is proven the least, and None unless head is carried on."""

    sites: list[Site]
    budgets: dict[str, Budget]
    laid: list[SectionResult]
    is_least: bool | None


def size_network(
    network: SmallBore, tree: Tree, catalogue: Catalogue, flows_lps: Sequence[float]
) -> Sized:
    design = partial(_design, tree=tree, catalogue=catalogue, flows_lps=flows_lps)
    sized = _as_first_designed(network, tree, design) or design(network)
    if faults := [
        fault
        for site, result in zip(sized.sites, sized.laid, strict=True)
        if not result.added_tils and (fault := slope_fault(site.row, site.section))
    ]:
        raise InputError(faults)
    return sized


def _as_first_designed(
    network: SmallBore, tree: Tree, design: Callable[[SmallBore], Sized]
) -> Sized | None:
    """The design from which values were typed back, moved onto them. None if none is found.

    The head's sharing, the regimes and the slow sections are settled for the whole network, so
    the whole is designed without those values. Any that then differ are the engineer's own.
    """
    typed = network.sections
    own = tuple(section.without_choices() for section in typed)
    for _round in range(min(MAX_ROUNDS, max(1, MAX_SECTIONS_LAID // len(typed)))):
        if own == typed:
            break
        first = design(network.model_copy(update={"sections": own}))
        if not (differing := first_to_differ(tree, typed, own, first.laid)):
            sites = list(map(retyped, first.sites, typed, first.laid))
            return first._replace(sites=sites, laid=_lay(network, tree, sites))
        own = tuple(differing.get(index, section) for index, section in enumerate(own))
    return None


def _design(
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
    is_least = None
    if network.carry_head and any(site.regime == "level" for site in sites):
        pipes, is_least = least_pipe(tree, sites)
        for index, pipe in pipes.items():
            sites[index].carried_pipe = pipe
    sites, laid = quicken(network, tree, budgets, sites, partial(_lay, network, tree))
    return Sized(sites, budgets, laid, is_least)


def _lay(network: SmallBore, tree: Tree, sites: Sequence[Site]) -> list[SectionResult]:
    results: dict[int, SectionResult] = {}
    # What the next section is designed to follow: a result, or the design that was typed back.
    followed: dict[int, SectionResult] = {}
    for index in tree.downward:
        if not sites[index].is_sealed:
            run = [index]
            while (following := tree.next[run[-1]]) is not None and sites[following].is_sealed:
                run.append(following)
            arrival = arrival_of([followed[before] for before in tree.arriving[index]])
            lay = partial(_lay_run, arrival=arrival, network=network)
            laid, designs = _keeping_typed_back([sites[each] for each in run], lay)
            add_allowances([sites[each] for each in run], laid)
            results.update(zip(run, laid, strict=True))
            followed.update(zip(run, designs, strict=True))
        for before in (results[each] for each in tree.arriving[index]):
            before.step_m = before.invert_down_m - results[index].invert_up_m
    return [results[index] for index in range(len(sites))]


def _lay_run(run: Sequence[Site], arrival: Arrival, network: SmallBore) -> list[SectionResult]:
    """One section, or those of a collector under pressure from one box to the next."""
    if run[0].regime == "pressure":
        return lay_under_pressure(run, arrival)
    if run[0].regime == "level":
        return [lay_level(run[0], arrival, run[0].carried_pipe)]
    return [lay_open(run[0], arrival, network)]


def _keeping_typed_back(
    run: Sequence[Site], lay: Callable[[Sequence[Site]], list[SectionResult]]
) -> tuple[list[SectionResult], list[SectionResult]]:
    """The results, and the designs that they were typed back from, or else the results again."""
    if any(site.section.has_typed_line for site in run):
        designs = lay([replace(site, section=site.section.without_line()) for site in run])
        if results := onto_typed(run, designs):
            return results, designs
    results = lay(run)
    return results, results
