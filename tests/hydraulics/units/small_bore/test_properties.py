"""What holds for any tree, tried on seeded random ones."""

from itertools import product
from random import Random

import pytest
from pytest import approx

from hydraulics.units.small_bore import least_pipe
from tests.cases import check_of, outcome_of
from tests.hydraulics.units.small_bore.by_hand import RATE, depth_ratio, loss
from tests.networks import small_bore

SIZES = [38, 50, 60, 75]


def tree(seed, count, fall=0.0, **more):
    """Manhole n drains to one of the three before it, and 0 is the outlet."""
    random, grounds, sections = Random(seed), {"0": 100.0}, []
    for n in range(1, count + 1):
        to, length = str(random.randrange(max(0, n - 3), n)), random.uniform(30, 150)
        slope = fall * random.choice([-0.002, 0, 0.001, 0.01, 0.1, 0.9])
        grounds[str(n)] = max(100, grounds[to] + slope * length)
        keys = {"id": str(n), "point_final_lps": random.choice([0, 0, 0.1, 0.1 + 9 * fall])}
        if fall:
            keys["regime"] = random.choice([None] * 4 + ["level", "steep", "pressure"])
            keys["location"] = random.choice(["street", "pavement", "lot"])
        sections.append((str(n), to, length, keys))
    return small_bore(grounds, sections, **more)


def pipe_used(outcome):
    return sum(s.diameter_mm * s.length_m for s in outcome.results.sections.values())


def least_by_trying_all(sections, head):
    following = {s["id"]: s["to"] for s in sections}
    flows = {s["id"]: 2 * RATE * s["length_m"] + s["point_final_lps"] for s in sections}
    for section in reversed(sections):
        flows[section["to"]] = flows.get(section["to"], 0) + flows[section["id"]]
    costs = []
    for choice in product(SIZES, repeat=len(sections)):
        sizes, spent = dict(zip(following, choice, strict=True)), {"0": 0}
        if all(sizes[name] <= sizes.get(to, 999) for name, to in following.items()):
            for s in sections:
                spent[s["id"]] = spent[s["to"]] + loss(
                    flows[s["id"]], sizes[s["id"]], s["length_m"]
                )
            if max(spent.values()) <= head:
                costs.append(sum(sizes[s["id"]] * s["length_m"] for s in sections))
    return min(costs)


@pytest.mark.parametrize("seed", range(12))
def test_carried_head_finds_the_least_pipe_of_all_that_fit(seed):
    data = tree(seed, 7, available_head_m=0.7, diameters_mm=SIZES, carry_head=True)
    assert pipe_used(outcome_of(data)) == approx(
        least_by_trying_all(data["units"][0]["sections"], 0.7)
    )


@pytest.mark.parametrize("seed", range(6))
def test_the_greedy_search_fits_the_head_and_comes_near_the_least(seed, monkeypatch):
    shared, least = (
        outcome_of(tree(seed, 40, available_head_m=1.5, carry_head=carry))
        for carry in (False, True)
    )
    monkeypatch.setattr(least_pipe, "MAX_PLANS", 0)
    greedy = outcome_of(tree(seed, 40, available_head_m=1.5, carry_head=True))
    assert (least.results.least_pipe_proven, greedy.results.least_pipe_proven) == (True, False)
    assert check_of(greedy, "available_head").status == "pass"
    assert pipe_used(least) <= pipe_used(greedy) + 1e-6 < pipe_used(shared)
    assert pipe_used(greedy) < 1.05 * pipe_used(least)


@pytest.mark.parametrize("carry", [False, True])
@pytest.mark.parametrize("seed", range(25))
def test_on_any_ground_a_design_meets_its_own_rules(seed, carry):
    data = tree(seed, 15, 1, outfall_level_m=96, reserve_m=0.4, carry_head=carry)
    outcome = outcome_of(data)
    beyond_design = {"min_velocity", "spacing", "max_depth", "pressure"}
    missed = [
        c for c in outcome.record.checks if c.status != "pass" and c.rule.id not in beyond_design
    ]
    assert missed == []
    for result in outcome.results.sections.values():
        if not result.runs_full:
            expected = depth_ratio(result.flow_lps, result.diameter_mm, result.slope)
            assert result.depth_ratio == approx(expected)
    data["units"][0]["sections"].reverse()
    assert pipe_used(outcome_of(data)) == approx(pipe_used(outcome))
