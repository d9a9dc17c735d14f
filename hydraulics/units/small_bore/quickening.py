"""Sections that would be too slow get a free surface, at a slope that gives the least velocity.

That spends head, and lowers what lies downstream. So the network is laid again, and a change is
kept only if no other check becomes unmet.
"""

from collections import deque
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial

from hydraulics.units.sewers.allowance import slope_allowance, slopes_within
from hydraulics.units.sewers.reasons import Reason
from hydraulics.units.sewers.tree import Tree
from hydraulics.units.small_bore.head import Budget
from hydraulics.units.small_bore.inputs import SmallBore
from hydraulics.units.small_bore.layout import RUNS_FULL
from hydraulics.units.small_bore.pipe import DRY_BELOW_LPS
from hydraulics.units.small_bore.results import SectionResult
from hydraulics.units.small_bore.rules import MIN_VELOCITY, unmet_checks
from hydraulics.units.small_bore.sites import Site

# The trials end once this many sections have been laid, so that a large network stays quick.
MAX_SECTIONS_LAID = 3000

Lay = Callable[[Sequence[Site]], list[SectionResult]]


def quicken(
    network: SmallBore, tree: Tree, budgets: Mapping[str, Budget], sites: list[Site], lay: Lay
) -> tuple[list[Site], list[SectionResult]]:
    """All slow sections are tried together, and a group that does harm is tried again in halves."""
    unmet = partial(unmet_checks, network, tree, budgets)
    laid = lay(sites)
    quicker = {
        index: _quicker(site, result, network)
        for index, (site, result) in enumerate(zip(sites, laid, strict=True))
        if can_be_quickened(site, result, network)
    }
    if not quicker:
        return sites, laid
    missed = unmet(sites, laid)
    groups = deque([sorted(quicker, key=lambda index: _added_fall_m(quicker[index]))])
    for _trial in range(max(1, MAX_SECTIONS_LAID // len(sites))):
        if not groups:
            break
        group, trial = groups.popleft(), list(sites)
        for index in group:
            trial[index] = quicker[index]
        relaid = lay(trial)
        if (left := unmet(trial, relaid)) < missed:
            sites, laid, missed = trial, relaid, left
        elif half := len(group) // 2:
            groups += (group[:half], group[half:])
    return sites, laid


def can_be_quickened(site: Site, result: SectionResult, network: SmallBore) -> bool:
    velocity, least = result.velocity_mps, network.criteria.min_velocity_mps
    return (
        velocity is not None
        and not MIN_VELOCITY.allows(velocity, least)
        and not site.section.flushed
        and site.flow_lps >= DRY_BELOW_LPS
        and (not site.section.fixes_its_fall or _falls_enough(site, result, least))
    )


def _falls_enough(site: Site, result: SectionResult, least_mps: float) -> bool:
    """Whether it runs full unasked, at a typed slope that would serve with a free surface."""
    section, slope = site.section, site.fixed_slope
    if slope is None or section.regime in RUNS_FULL or not result.runs_full:
        return False
    steepest, _flattest = slopes_within(slope, slope_allowance(section, slope, Reason.GIVEN))
    return steepest >= site.pipe_of(result).slope_for(site.flow_lps, least_mps)


def _quicker(site: Site, result: SectionResult, network: SmallBore) -> Site:
    slope = site.slope_for(result.diameter_mm, network.criteria.min_velocity_mps)
    regime = "auto" if site.regime == "level" else site.regime
    return replace(site, regime=regime, least_slope=slope)


def _added_fall_m(site: Site) -> float:
    return ((site.least_slope or 0) - site.ground_slope) * site.section.length_m
