"""Seeded units of every kind that proposes something, with as much as possible left blank."""

from math import exp, log
from random import Random

from tests.cases import flows, project
from tests.networks import small_bore


def spread(random, low, high):
    """As likely in each order of magnitude."""
    return round(exp(random.uniform(log(low), log(high))), 3)


def some(random, **keys):
    """Each of these keys, one time in three."""
    return {key: value for key, value in keys.items() if random.random() < 1 / 3}


def growing(random, low, high, count):
    """Flows that mostly rise, but may fall."""
    first, growth = spread(random, low, high), random.choice([0.4, 1, 1.1, 2, 4])
    means = [first * (1 + (growth - 1) * n / max(1, count - 1)) for n in range(count)]
    peak = random.uniform(1.2, 2)
    return flows(means, [peak * q for q in means], [1.2 * peak * q for q in means])


def inverted_siphon(seed):
    random = Random(seed)
    count = random.choice([1, 2, 3, 4, 5, 8, 21])
    unit = {
        "id": "u",
        "kind": "inverted_siphon",
        "inflow": growing(random, 0.5, 800, count),
        "length_m": spread(random, 15, 1500),
        "sewer": {"diameter_mm": 2500, "slope": 0.004, "invert_m": 100},
    }
    head = random.choice(
        [
            {},
            {},
            {"max_head_loss_m": spread(random, 0.1, 3)},
            {"outlet_sewer": {"invert_m": 100 - spread(random, 0.1, 6)}},
        ]
    )
    return project([unit | head | some(random, control="side_weirs")], range(0, 2 * count, 2))


def pump_station(seed):
    random = Random(seed)
    inflow, duty = growing(random, 1, 400, 2), random.choice([1, 1, 2, 3, 4])
    material = random.choice(["pead", "pvc_defofo", "cast_iron"])
    side, lift = round(spread(random, 1, 6), 1), spread(random, 2, 50)
    unit = {
        "id": "u",
        "kind": "pump_station",
        "inflow": inflow,
        "ground_m": 100,
        "inlet_invert_m": round(random.uniform(93, 98.5), 2),
        "discharge_level_m": 100 + lift,
        "efficiency": 0.6,
        "duty_pumps": duty,
        "well": random.choice([{"diameter_m": side}, {"length_m": 2 * side, "width_m": side}]),
        "pipes": [
            {"role": "manifold", "material": "cast_iron", "length_m": 8, "local_k": 5},
            {"role": "main", "material": material, "length_m": spread(random, 20, 5000)},
        ],
    }
    flow, head = max(inflow["max_lps"]) / duty, (lift + 12) * random.uniform(0.6, 2)
    points = [(0, 1.4 * head), (1.1 * flow, head), (2.4 * flow, 0.1 * head)]
    curve = [{"flow_lps": q, "head_m": h} for q, h in points]
    sheet = {"max_starts_per_hour": random.choice([4, 10])}
    return project([unit | some(random, pump_curve=curve, pump=sheet)])


def intake(seed):
    random = Random(seed)
    drain = random.choice([300, 400, 600, 800, 1200, 2000])
    unit = {
        "id": "u",
        "kind": "dry_weather_intake",
        "inflow": growing(random, 0.3, 40, 2),
        "drain_diameter_mm": drain,
        "drain_invert_m": 10,
        "step_m": random.choice([0.1, 0.2, 0.3]),
    }
    tide = round(10 + random.uniform(-0.1, 0.35) * drain / 1000, 3)
    return project([unit | some(random, tailwater_m=tide, head_m=random.choice([0.1, 0.2]))])


def true_siphon(seed):
    random = Random(seed)
    length = spread(random, 5, 500)
    unit = {
        "id": "u",
        "kind": "siphon",
        "material": "ductile_iron",
        "flow_lps": spread(random, 1, 500),
        "length_m": length,
    }
    given = random.choice([{"head_m": spread(random, 0.1, 20)}, {"diameter_mm": 150}])
    crest = {"height_m": random.uniform(0.5, 2), "length_m": length / 2}
    return project([unit | given | some(random, crest=crest)], [0])


def dam_outlet(seed):
    random = Random(seed)
    unit = {
        "id": "u",
        "kind": "dam_outlet",
        "flow_lps": spread(random, 1, 3000),
        "head_m": spread(random, 0.3, 30),
        "length_m": spread(random, 30, 300),
        "material": "pvc",
        "fittings": {"entrance": 1, "elbow_45": 2, "exit": 1},
    }
    return project([unit | some(random, crest={"height_m": 2, "length_m": 12})], [0])


def septic_tank(seed):
    random = Random(seed)
    unit = {
        "id": "u",
        "kind": "septic_tank",
        "method": random.choice(["cynamon", "nbr"]),
        "people": round(spread(random, 1, 300)),
        "per_capita_lpd": random.choice([50, 100, 160]),
    }
    width = random.choice([0.8, 1, 1.2, 1.5])
    return project([unit | random.choice([{}, {"width_m": width}, {"length_m": 2.5 * width}])], [0])


def filter_plant(seed):
    random = Random(seed)
    unit = {
        "id": "u",
        "kind": "filter_plant",
        "people": round(spread(random, 10, 300_000)),
        "per_capita_lpd": random.choice([25, 50, 100, 200]),
    }
    more = some(random, bod_mg_per_l=spread(random, 100, 3000), first_bed_m=1.5, built_width_m=3)
    return project([unit | more], [0])


def small_bore_network(seed, count=12):
    """Manhole n drains to one of those before it. Many sections are short, and so slow."""
    random, grounds, sections = Random(seed), {"0": 100.0}, []
    fall = random.choice([0, 0, 0.0005, 0.005, 0.05])
    for n in range(1, count + 1):
        to, length = str(random.randrange(n // 2, n)), spread(random, 8, 100)
        grounds[str(n)] = round(grounds[to] + random.uniform(0, 2 * fall) * length, 3)
        sections.append((str(n), to, length, {"id": str(n), "sides": random.choice([1, 2])}))
    keys = {
        "available_head_m": spread(random, 0.02, 8),
        "regime": random.choice(["auto", "auto", "level", "sloped"]),
    }
    return small_bore(grounds, sections, **keys, **some(random, carry_head=True))
