"""The head that each outlet's sections may spend, and how it is shared among them."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import inf
from typing import NoReturn

from hydraulics.core.faults import Fault, InputError
from hydraulics.core.text import _, metres
from hydraulics.units.sewers.tree import Tree
from hydraulics.units.small_bore.formulas import head_gradient
from hydraulics.units.small_bore.inputs import SmallBore
from hydraulics.units.small_bore.sites import Site

# With less, the pipes would be absurdly large, and the cause is better told.
LEAST_HEAD_M = 0.001


@dataclass(frozen=True)
class Budget:
    """An outlet's head, counted from the start of the section `governing`.

    The water may arrive no lower than `floor_m`. `most_m` is the head that any one path may
    spend, where its own start does not allow less.
    """

    governing: Site
    head_m: float
    gradient: float
    floor_m: float
    most_m: float


def share_head(
    network: SmallBore, tree: Tree, sites: Sequence[Site], usable_m: float = inf
) -> dict[str, Budget]:
    """Each outlet's budget. Every site is given its gradient and its head.

    Of a head that is given, no more than `usable_m` is shared out.
    """
    by_outlet: dict[str, list[Site]] = {}
    for index in reversed(tree.downward):
        by_outlet.setdefault(sites[index].outlet, []).append(sites[index])
    budgets = {}
    for outlet, own in by_outlet.items():
        end_m = min(site.top_down_m for site in own if site.section.end == outlet)
        if network.available_head_m is None:
            budget = _derived(network, own, end_m)
        else:
            budget = _given(network.available_head_m, network.reserve_m, own, end_m, usable_m)
        for site in own:
            site.gradient, site.head_m = budget.gradient, budget.most_m
            if network.available_head_m is None and not site.is_sealed:
                site.head_m = min(budget.most_m, site.entry_m - budget.floor_m)
            site.head_m -= network.reserve_m
        budgets[outlet] = budget
    return budgets


def _given(
    head_m: float, reserve_m: float, sites: Sequence[Site], end_m: float, usable_m: float
) -> Budget:
    """Shared along the longest path. What the ground itself falls comes on top."""
    furthest = max(sites, key=lambda site: site.to_outlet_m)
    most_m = min(head_m, usable_m + reserve_m)
    gradient = head_gradient(most_m, reserve_m, furthest.to_outlet_m)
    return Budget(furthest, head_m, gradient, min(furthest.entry_m, end_m) - head_m, most_m)


def _derived(network: SmallBore, sites: Sequence[Site], end_m: float) -> Budget:
    """The manhole with the least head for its distance governs, so that every one can drain."""
    inlet_m, reserve_m = network.plant_inlet_m, network.reserve_m
    floor_m = end_m if inlet_m is None else inlet_m
    governing = min(
        (site for site in sites if not site.is_sealed),
        key=lambda site: (site.entry_m - floor_m - reserve_m) / site.to_outlet_m,
    )
    head_m = governing.entry_m - floor_m
    if head_m - reserve_m < LEAST_HEAD_M:
        _refuse(network, governing, reserve_m - head_m)
    gradient = head_gradient(head_m, reserve_m, governing.to_outlet_m)
    gentlest = min((s.ground_slope for s in sites if s.section.regime != "pressure"), default=0)
    longest_m = max(site.to_outlet_m for site in sites)
    if inlet_m is None and gentlest > 0:  # so that no pipe needs to leave the ground
        most_m = gentlest * longest_m
    else:  # since a hillside's fall is no head to dig for on the flat
        most_m = network.criteria.max_depth_m - max(site.cover_m for site in sites)
    gradient = min(gradient, most_m / longest_m)
    return Budget(governing, head_m, gradient, floor_m, most_m + reserve_m)


def _refuse(network: SmallBore, site: Site, missing_m: float) -> NoReturn:
    if network.outfall_level_m is None:
        message = _(
            "The ground gives no head from manhole “{id}” to the outlet. Give the available head, "
            "or the level of the water at the outfall.",
            id=site.section.start,
        )
        raise InputError([Fault(("available_head_m",), message)])
    message = _(
        "There is no head: at the least cover, manhole “{id}” lacks {height} to drain into the "
        "plant. Use a lower outfall or less cover, or pump the sewage.",
        id=site.section.start,
        height=metres(max(missing_m, 0) + LEAST_HEAD_M, 3),
    )
    raise InputError([Fault(("outfall_level_m",), message)])
