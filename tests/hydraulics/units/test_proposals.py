"""Whatever is proposed is buildable, or a check says that it is not.

Where a proposal misses a check, other designs are typed in by brute force, and none may do better.
"""

from copy import deepcopy
from itertools import product

import pytest

from hydraulics import InputError, validate_system
from hydraulics.units.inverted_siphon import suggest_barrels
from hydraulics.units.pump_station.catalogue import MATERIALS
from tests import proposals
from tests.cases import outcome_of

# In 100 two pipes must grow together, and in 164 carried head leaves none for the slow sections.
each_seed = pytest.mark.parametrize("seed", [*range(60), 100, 164])


def missed(outcome, *statuses):
    return {c.rule.id for c in outcome.record.checks if c.status in (statuses or ("warn", "fail"))}


def typed(data, **keys):
    """The outcome with these keys given, or None if they are refused."""
    try:
        return outcome_of(data | {"units": [data["units"][0] | keys]})
    except InputError:
        return None


def passing(data, choices, *statuses):
    return [k for k in choices if (o := typed(data, **k)) and not missed(o, *statuses)]


@each_seed
def test_inverted_siphons(seed):
    data = proposals.inverted_siphon(seed)
    unit, outcome = data["units"][0], outcome_of(data)
    results = outcome.results
    assert 2 <= len(results.barrels_mm) <= 4
    assert 100 - results.outlet_floor_m <= 3 + 1e-9 or "outlet_sewer" in unit
    for band in results.bands:
        assert None in (band.from_year, band.to_year) or band.from_year <= band.to_year
    # The weirs' length is the engineer's, and their check gives the one that is needed.
    long_weirs = {"weir_length_m": 100} if "control" in unit else {}
    assert missed(typed(data, **long_weirs), "fail") == set()


@pytest.mark.parametrize("seed", range(12))
def test_every_suggested_set_of_barrels_can_be_adopted(seed):
    data = proposals.inverted_siphon(seed)
    data["units"][0].pop("control", None)
    outcome = outcome_of(data)
    head = outcome.results.max_head_loss_m
    found = suggest_barrels(validate_system(data).units[0], outcome.inflow, head)
    assert found
    for each in found:
        adopted = typed(data, barrels_mm=list(each.barrels_mm), max_head_loss_m=head)
        assert missed(adopted, "fail") == set()


@each_seed
def test_pump_stations(seed):
    data = proposals.pump_station(seed)
    outcome, pipes = outcome_of(data), data["units"][0]["pipes"]
    well, failed = outcome.results.well, missed(outcome, "fail")
    assert (100 - well.floor_m > 8 + 1e-9) == ("well_depth" in missed(outcome))
    assert failed.isdisjoint({"useful_volume", "starts_per_hour", "submergence"})
    assert min(point.surge_min_pressure_m for point in outcome.results.main) > -10.33
    if failed - {"detention"}:
        sizes = product(*(MATERIALS[pipe["material"]].sizes for pipe in pipes))
        choices = (
            {
                "pipes": [
                    pipe | {"diameter_mm": size} for pipe, size in zip(pipes, pair, strict=True)
                ]
            }
            for pair in sizes
            if all(map(is_near, pair, outcome.results.pipes))
        )
        assert passing(data, choices, "fail") == []


def is_near(size_mm, pipe):
    return 0.5 < size_mm / pipe.bresse_diameter_mm < 2


@each_seed
def test_intakes(seed):
    data = proposals.intake(seed)
    given, outcome = data["units"][0].get("head_m"), typed(data)
    if outcome is None or missed(outcome):
        heights = [given] if given else [n / 100 for n in range(1, 80)]
        pairs = product([100, 150, 200, 250, 300, 400], heights)
        assert passing(data, ({"orifice_diameter_mm": d, "head_m": h} for d, h in pairs)) == []


@each_seed
@pytest.mark.parametrize("kind", [proposals.true_siphon, proposals.dam_outlet])
def test_true_siphons_and_dam_outlets(kind, seed):
    data = kind(seed)
    outcome = outcome_of(data)
    velocity = getattr(outcome.results, "min_level", outcome.results).velocity_mps
    assert (velocity > 6) == ("max_velocity" in missed(outcome))
    if missed(outcome, "fail") and "diameter_mm" not in data["units"][0]:
        sizes = [100, 150, 200, 250, 300, 400, 500, 600, 800, 1000, 1200]
        assert passing(data, ({"diameter_mm": size} for size in sizes), "fail") == []


@each_seed
def test_septic_tanks(seed):
    data = proposals.septic_tank(seed)
    unit, outcome = data["units"][0], outcome_of(data)
    if missed(outcome) - {"scope"}:
        assert "width_m" in unit or "length_m" in unit
        others = (typed(data, depth_m=n / 20) for n in range(20, 57))
        assert all(missed(other) - {"scope"} for other in others)


@each_seed
def test_filter_plants(seed):
    outcome = outcome_of(proposals.filter_plant(seed))
    is_long = outcome.results.built.length_m > 30
    assert missed(outcome) == ({"max_filter_length"} if is_long else set())


@each_seed
def test_small_bore_networks(seed):
    data = proposals.small_bore_network(seed)
    outcome = outcome_of(data)
    assert missed(outcome) <= {"min_velocity", "available_head"}
    assert missed(outcome, "fail") <= {"min_velocity"}
    slow = [c for c in outcome.record.checks if c.rule.id == "min_velocity" and c.status != "pass"]
    for check, slope in product(slow, [0.0003, 0.001, 0.003]):
        sections = deepcopy(data["units"][0]["sections"])
        sections[int(check.subject.key) - 1] |= {"regime": "sloped", "slope": slope}
        other = typed(data, sections=sections)
        assert not unmet_places(other) < unmet_places(outcome)


def unmet_places(outcome):
    return {(c.rule.id, c.subject, c.status) for c in outcome.record.checks if c.status != "pass"}
