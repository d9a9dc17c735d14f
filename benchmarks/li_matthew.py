"""Li and Matthew's network of 79 pipes, by its own rules and costs, and Soleira's search.

Give it the path of a CSV file with the columns pipe, from_node, to_node, ground_up_m,
ground_down_m, length_m and design_flow_Ls. The figures are in Haghighi and Bakhshipour (2012).
"""

import csv
import sys
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import product
from math import inf
from pathlib import Path

import numpy as np
from fluids import A_partial_circle, V_Manning
from scipy.optimize import brentq

from benchmarks.measuring import seconds
from hydraulics.physics.materials import Size
from hydraulics.units.network.layout import Choice
from hydraulics.units.network.least_cost.problem import Floats, Room, Way
from hydraulics.units.network.least_cost.search import search
from hydraulics.units.network.pipe import Pipe
from hydraulics.units.sewers.layout import BaseSection
from hydraulics.units.sewers.tree import Tree

PUBLISHED = 1.84e6
SIZES_MM = (
    *(200, 250, 300, 350, 380, 400, 450, 500, 530, 600, 700, 800, 900, 1000),
    *(1050, 1200, 1350, 1400, 1500, 1600, 1800, 2000, 2200, 2400),
)
MANNING_N, COVER_M, FASTEST_MPS, SMALL_FLOW, SMALL_FLOWS_SLOPE = 0.014, 1, 5, 0.015, 0.003
# The largest size and the greatest depth. The last formula for pipes falls as they go deeper, down
# to below zero, so a search must be kept from its sizes or from such depths.
LIMITS = {"Sizes to 1 m": (1000, inf), "All sizes, to a depth of 12 m": (2400, 12)}
# The coefficients of 1, D², D·h and h²: shallow and deep up to D = 1 m, and then above it.
PIPE_COSTS = np.array(
    [
        (4.27, 93.59, 2.86, 2.39),
        (36.47, 88.96, 8.70, 1.78),
        (20.50, 149.27, -58.96, 17.75),
        (78.44, 29.25, 31.80, -2.32),
    ]
)
MANHOLE_COSTS = np.array(
    [
        (136.67, 166.19, 3.50, 16.22),
        (132.67, 790.94, -280.23, 34.97),
        (209.04, 57.53, 10.93, 19.88),
        (210.66, -113.04, 126.43, -0.60),
    ]
)
# The paper does not say how a pipe's depth is measured.
Depth = Callable[[Floats, Floats], Floats]
DEPTHS: dict[str, Depth] = {
    "Mean depth to the invert": lambda up, down: (up + down) / 2,
    "Depth to the invert at the deeper end": np.maximum,
}


@dataclass(frozen=True)
class Link:
    section: BaseSection
    ground_up_m: float
    ground_down_m: float
    flow: float


def read_links(path: Path) -> Iterator[Link]:
    with path.open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file):
            ends = {"id": row["pipe"], "from": row["from_node"], "to": row["to_node"]}
            section = BaseSection.model_validate(ends | {"length_m": float(row["length_m"])})
            grounds = float(row["ground_up_m"]), float(row["ground_down_m"])
            yield Link(section, *grounds, float(row["design_flow_Ls"]) / 1000)


def fullest_ratio(size: float) -> float:
    return 0.6 if size <= 300 else 0.7 if size <= 450 else 0.75 if size <= 900 else 0.8


def slowest_mps(size: float) -> float:
    return 0.7 if size <= 500 else 0.8


def room_of(links: Sequence[Link], largest_mm: float, deepest_m: float, index: int) -> Room:
    link, ways = links[index], []
    for size in (size for size in SIZES_MM if size <= largest_mm):
        pipe = Pipe(Size(size, size), MANNING_N, None)
        least = SMALL_FLOWS_SLOPE
        if link.flow > SMALL_FLOW:
            least = pipe.slope_for_velocity(link.flow, slowest_mps(size)) * (1 + 1e-7)
        least = max(least, pipe.slope_for_depth(link.flow, fullest_ratio(size)))
        if least <= (steepest := pipe.slope_for_velocity(link.flow, FASTEST_MPS)):
            ways.append(Way(size, pipe.height_m, least, steepest, size))
    crowns, length_m = np.array([way.height_m for way in ways]), link.section.length_m
    ceilings = [(0, link.ground_up_m - COVER_M), (length_m, link.ground_down_m - COVER_M)]
    return Room(
        length_m,
        ways,
        ceilings,
        lambda way, slope: crowns[way] + 0 * slope,
        lowest_up_m=link.ground_up_m - deepest_m,
        lowest_down_m=link.ground_down_m - deepest_m,
    )


def _priced(table: Floats, bore: Floats, depth: Floats) -> Floats:
    a, b, c, d = table[np.where(bore <= 1, depth > 3, 2 + (depth > 4))].T
    price: Floats = a + b * bore**2 + c * bore * depth + d * depth**2
    return price


def cost_of(
    links: Sequence[Link],
    depth: Depth,
    index: int,
    diameter_mm: Floats,
    up_m: Floats,
    down_m: Floats,
) -> Floats:
    """A pipe and the manhole that it drains. The last pipe also pays for the outlet's."""
    link, bore = links[index], diameter_mm / 1000
    up, down = link.ground_up_m - up_m, link.ground_down_m - down_m
    cost = link.section.length_m * _priced(PIPE_COSTS, bore, depth(up, down))
    if all(other.section.start != link.section.end for other in links):
        cost += _priced(MANHOLE_COSTS, bore, down)
    return cost + _priced(MANHOLE_COSTS, bore, up)


def meets_the_rules(link: Link, choice: Choice, arriving: Sequence[Choice]) -> bool:
    """By the hydraulics of `fluids`, and none of Soleira's."""
    size, up, down = choice
    bore, slope, slack = size / 1000, (up - down) / link.section.length_m, 1e-9

    def velocity(depth: float) -> float:
        perimeter = bore * np.arccos(1 - 2 * depth / bore)
        return float(V_Manning(A_partial_circle(bore, depth) / perimeter, slope, MANNING_N))

    depth = brentq(lambda y: velocity(y) * A_partial_circle(bore, y) - link.flow, 1e-4, 0.93 * bore)
    is_large = link.flow > SMALL_FLOW
    return (
        depth / bore <= fullest_ratio(size)
        and velocity(depth) <= FASTEST_MPS
        and (
            velocity(depth) >= slowest_mps(size) if is_large else slope >= SMALL_FLOWS_SLOPE - slack
        )
        and min(link.ground_up_m - up, link.ground_down_m - down) - bore >= COVER_M - slack
        and all(size >= each.diameter_mm for each in arriving)
        and all(
            up + bore <= each.invert_down_m + each.diameter_mm / 1000 + slack for each in arriving
        )
    )


def main(path: Path) -> None:
    links = list(read_links(path))
    tree = Tree([link.section for link in links])
    for limits, convention in product(LIMITS, DEPTHS):
        rules = partial(room_of, links, *LIMITS[limits])
        run = partial(search, tree, rules, partial(cost_of, links, DEPTHS[convention]))
        solution = run()
        choices = solution.choices
        broken = sum(
            not meets_the_rules(link, choice, [choices[each] for each in arriving])
            for link, choice, arriving in zip(links, choices, tree.arriving, strict=True)
        )
        cost = f"{solution.cost:,.0f} | {solution.cost / PUBLISHED - 1:+.1%}"
        print(f"| {limits} | {convention} | {cost} | {broken} broken | {seconds(run, 3):.2f} s |")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
