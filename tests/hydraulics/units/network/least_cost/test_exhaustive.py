"""The search beside exhaustive ones, on networks small enough to try everything."""

from copy import deepcopy
from functools import cache
from itertools import product
from math import acos, inf, sqrt
from random import Random

import numpy as np
import pytest
from fluids import A_partial_circle, V_Manning
from pytest import approx
from scipy.optimize import brentq

from hydraulics.units.network.least_cost.problem import Room, Way
from hydraulics.units.network.least_cost.search import search
from hydraulics.units.sewers.layout import BaseSection
from hydraulics.units.sewers.tree import Tree
from tests.cases import outcome_of
from tests.networks import PRICES, network, points, priced

SIZES = (150, 200, 250, 300)


def small(seed, count, **criteria):
    """Manhole n drains to an earlier one, and M0 is the outlet."""
    random, grounds, sections = Random(seed), {"M0": 100}, []
    for n in range(1, count + 1):
        end = f"M{random.randint(max(n - 2, 1), n - 1) if n > 1 else 0}"
        grounds[f"M{n}"] = round(grounds[end] + random.choice([-0.2, 0, 0.1, 0.4, 1.5]), 2)
        flow = random.choice([3, 7, 12])
        sections.append((f"M{n}", end, random.choice([40, 70, 100]), points(flow / 2, flow)))
    return priced(network(grounds, sections), criteria=criteria)


def cheapest_by_diameters(data):
    """Of every set of diameters, each fixed in turn and laid by design mode."""
    costs, trial = [], deepcopy(data)
    unit = trial["units"][0] | {"mode": "design"}
    for sizes in product(SIZES, repeat=len(unit["sections"])):
        sections = [s | {"diameter_mm": d} for s, d in zip(unit["sections"], sizes, strict=True)]
        outcome = outcome_of(trial | {"units": [unit | {"sections": sections}]})
        if all(check.status == "pass" for check in outcome.record.checks):
            costs.append(outcome.results.cost)
    return min(costs)


@pytest.mark.parametrize("seed", range(8))
def test_it_equals_the_best_of_every_set_of_diameters(seed):
    """With no backwater to mind, design mode lays a given pipe as high as it can lie."""
    data = small(seed, 4, ignore_step_m=1)
    assert outcome_of(data).results.cost == approx(cheapest_by_diameters(data), abs=0.05)


@cache
def flow_in(size, slope, flow_lps):
    """The depth, the hydraulic radius and the velocity, by `fluids`. None above y/D 0.75."""
    bore = size / 1000

    def radius(depth):
        return A_partial_circle(bore, depth) / (bore * acos(1 - 2 * depth / bore))

    def spare(depth):
        velocity = V_Manning(radius(depth), slope, 0.013)
        return velocity * A_partial_circle(bore, depth) - flow_lps / 1000

    if spare(0.75 * bore) < 0:
        return None
    depth = brentq(spare, 1e-4, 0.75 * bore)
    return depth, radius(depth), V_Manning(radius(depth), slope, 0.013)


def lawful(section, grounds, flow_lps, step_m):
    """Each pipe and pair of inverts on a grid that meets NBR 9649, with its water and its cost."""
    length, start, end = section["length_m"], grounds[section["from"]], grounds[section["to"]]
    for size in SIZES:
        depths = 0.9 + size / 1000 + np.arange(0, 1.6, step_m)
        for depth_up, depth_down in product(depths, repeat=2):
            up, down = start - depth_up, end - depth_down
            slope = round((up - down) / length, 9)
            if slope < 0.0055 * (flow_lps / 2) ** -0.47 or not flow_in(size, slope, flow_lps):
                continue
            water, radius, velocity = flow_in(size, slope, flow_lps)
            is_airy = velocity > 6 * sqrt(9.81 * radius) and water > size / 2000
            if is_airy or velocity > 5 or 1e4 * flow_in(size, slope, flow_lps / 2)[1] * slope < 1:
                continue
            mean = (depth_up + depth_down) / 2
            metre = PRICES["pipe_per_m"][str(size)] + 60 * 0.8 * mean + 80 * mean * (mean > 1.25)
            manholes = [depth_up, depth_down] if section["to"] == "M0" else [depth_up]
            cost = length * metre + sum(1500 + 1100 * depth for depth in manholes)
            yield size, up, down, up + water, down + water, cost


@pytest.mark.parametrize("seed", range(5))
def test_no_design_on_a_grid_of_inverts_is_cheaper(seed):
    """Every pipe and invert of two sections, 4 cm apart, with none of Soleira's code."""
    data = small(seed, 2)
    unit = data["units"][0]
    grounds = {manhole["id"]: manhole["ground_m"] for manhole in unit["manholes"]}
    lower, upper = unit["sections"]
    flows = upper["point_final_lps"], upper["point_final_lps"] + lower["point_final_lps"]
    first, second = (
        np.array(list(lawful(section, grounds, flow, 0.04)))
        for section, flow in zip((upper, lower), flows, strict=True)
    )
    best = inf
    for size, _up, down, _water_up, water_down, cost in first:
        follows = (second[:, 0] >= size) & (second[:, 1] <= down + 1e-9)
        follows &= second[:, 3] <= water_down + 0.02
        best = min(best, cost + second[follows, 5].min(initial=inf))
    # The grid's own best is a little off the limits, and so a little dearer.
    assert 0.96 * best < outcome_of(data).results.cost <= best + 1e-6


@pytest.mark.parametrize("seed", range(20))
def test_with_other_rules_and_costs_it_equals_every_combination(seed):
    """Crowns never rise, each pipe has one slope, and depth costs by its square."""
    random, count = Random(seed), 6
    after = [None, *(random.randrange(n) for n in range(1, count))]
    slopes = [sorted((random.uniform(0.001, 0.02) for _ in range(3)), reverse=True) for _ in after]
    sizes, prices = (200, 300, 400), [random.uniform(5, 40) for _ in after]

    def room(n):
        ways = [Way(d, d / 1000, s, s, d) for d, s in zip(sizes, slopes[n], strict=True)]
        return Room(100, ways, [(0, -1), (100, -1)], lambda way, slope: 0.2 + 0.1 * way + 0 * slope)

    def cost(n, size, up, down):
        return prices[n] * size / 100 + (up + down) ** 2

    def total(picks):
        crowns, total = [-1] * count, 0
        for n in reversed(range(count)):
            size, end = sizes[picks[n]], crowns[n] - 100 * slopes[n][picks[n]]
            total += cost(n, size, crowns[n] - size / 1000, end - size / 1000)
            if n:
                crowns[after[n]] = min(crowns[after[n]], end)
        return total if all(picks[n] <= picks[after[n]] for n in range(1, count)) else inf

    links = (
        {"id": f"{n}", "from": f"{n}", "to": f"{to}", "length_m": 100} for n, to in enumerate(after)
    )
    tree = Tree([BaseSection.model_validate(link) for link in links])
    solution = search(tree, room, cost)
    best = min(map(total, product(range(3), repeat=count)))
    assert solution.cost == approx(best, rel=1e-5)
    assert sum(cost(n, *choice) for n, choice in enumerate(solution.choices)) == approx(
        solution.cost
    )
