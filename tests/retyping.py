"""Random networks, and their results typed back as they are printed."""

from copy import deepcopy
from decimal import ROUND_HALF_UP, Decimal

from hydraulics import validate_system
from hydraulics.core.flows import Inflow
from hydraulics.units.network.design_basis import Study
from hydraulics.units.network.least_cost.finding import find
from tests.cases import flows
from tests.networks import PRICES, network, points, small_bore

# The decimals of the sheet, the memorial, the drawings and the workbook.
LINE = {"diameter_mm": 0, "slope": 5, "invert_up_m": 3, "invert_down_m": 3}
SIZE, SLOPE, UP, DOWN = LINE
SIZES = [100 + 50 * n for n in range(1, 20)]
RANK = {"pass": 0, "warn": 1, "fail": 2}

# What is typed in each section.
WAYS = {
    "everything": lambda random: LINE,
    "inverts": lambda random: (SIZE, UP, DOWN),
    "start and slope": lambda random: (SIZE, UP, SLOPE),
    "end and slope": lambda random: (SIZE, DOWN, SLOPE),
    "whole rows": lambda random: random.choice([(), (SIZE, UP, DOWN), (SIZE, UP, SLOPE)]),
    "any levels": lambda random: [SIZE, *(k for k in (SLOPE, UP, DOWN) if random.random() < 0.4)],
    "any cells": lambda random: [key for key in LINE if random.random() < 0.3],
}


def printed(value, decimals):
    return float(Decimal(f"{value:.10f}").quantize(Decimal(10) ** -decimals, ROUND_HALF_UP))


def typed_back(data, outcome, way, random=None):
    data = deepcopy(data)
    for section in data["units"][0]["sections"]:
        result = outcome.results.sections[section["id"]]
        section |= {key: printed(getattr(result, key), LINE[key]) for key in way(random)}
    return data


def site_as_printed(data):
    """With its ground levels and lengths rounded too."""
    data = deepcopy(data)
    for manhole in data["units"][0]["manholes"]:
        manhole["ground_m"] = printed(manhole["ground_m"], 3)
    for section in data["units"][0]["sections"]:
        section["length_m"] = printed(section["length_m"], 2)
    return data


def searched(data):
    """With the design that a search finds, as the app keeps it."""
    data, system = deepcopy(data), validate_system(data)
    found = find(Study(system.units[0], Inflow(system.stages, system.units[0].inflow)))
    data["units"][0]["found"] = found.model_dump(mode="json")
    return data


def worsened(before, after):
    """The checks of `after` that have a worse verdict, by rule and subject."""
    was = {_key(check): RANK[check.status] for check in before.record.checks}
    return {_key(c): c for c in after.record.checks if RANK[c.status] > was.get(_key(c), 0)}


def _key(check):
    return check.rule.id, check.subject and check.subject.key


def _tree(random, slopes):
    """Manhole n drains to one of the three before it. One section in five is short."""
    grounds, links = {"M0": random.uniform(100, 101)}, []
    for n in range(1, random.randint(2, 14)):
        end = f"M{random.randrange(max(0, n - 3), n)}"
        length = random.uniform(1, 6) if random.random() < 0.2 else random.uniform(6, 99)
        grounds[f"M{n}"] = grounds[end] + length * random.choice(slopes) * random.uniform(0.5, 1)
        links.append((f"M{n}", end, length))
    return grounds, links


def random_gravity(random):
    slopes = random.choice([[0], [-0.01, 0, 0.002, 0.01], [-0.02, 0, 0.02, 0.1, 0.4]])
    (grounds, links), sections, obstacles = _tree(random, slopes), [], []
    for start, end, length in links:
        flow = round(random.choice([0, 0, 3, 20, 80]) * random.random(), 1)
        location = random.choice(["street", "pavement"])
        sections.append((start, end, length, points(flow, flow * 1.6, location=location)))
        if random.random() < 0.1:
            at, level = random.uniform(0, 0.99) * length, grounds[end] - random.uniform(0.5, 2)
            obstacles.append({"section": start + end, "at_m": at, "level_m": level})
    criteria = {
        "preset": random.choice(["nbr_9649", "nbr_14486", "interceptor"]),
        "min_step_m": random.choice([0, 0, 0.05]),
        "ignore_step_m": random.choice([0.02, 0.02, 0]),
        "diameters_mm": SIZES,
    }
    more = {"material": "pvc"} if random.random() < 0.2 else {}
    inflow = flows([2, 4], [3, 6], [3.6, 7.2])
    return network(grounds, sections, inflow=inflow, obstacles=obstacles, criteria=criteria, **more)


def random_least_cost(random):
    data, pipes = random_gravity(random), {str(size): 20 + size**2 / 450 for size in SIZES}
    data["units"][0] |= {"mode": "least_cost", "prices": PRICES | {"pipe_per_m": pipes}}
    return data


def random_small_bore(random):
    slopes = random.choice([[0], [-0.002, 0, 0.001, 0.01], [0, 0.01, 0.1, 0.9]])
    grounds, links = _tree(random, slopes)
    sections = [
        (*link, {"point_final_lps": random.choice([0, 0.1, 3 * random.random()])}) for link in links
    ]
    for *_link, keys in sections:
        keys["regime"] = random.choice([None] * 6 + ["level", "steep", "pressure"])
    head = random.choice([{"available_head_m": 1}, {"outfall_level_m": 94, "reserve_m": 0.1}])
    return small_bore(grounds, sections, carry_head=random.random() < 0.3, **head)
