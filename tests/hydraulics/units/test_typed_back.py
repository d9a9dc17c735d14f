"""Units that are no network stay sound when a printed result is typed back."""

import pytest

from tests.cases import check_of, outcome_of, paper_project, project
from tests.networks import network, points
from tests.retyping import printed
from tests.siphons import lecture
from tests.stations import designed, station
from tests.treatment import plant


@pytest.mark.parametrize(("inlet", "status"), [(97.95, "pass"), (97.951, "fail")])
def test_an_inlet_at_the_printed_outlet_of_a_network(inlet, status):
    """The sewer ends at 98.9996 − 0.90 − 0.15."""
    data = network({"A": 101, "B": 98.9996}, [("A", "B", 50, points(3))])
    fed = {"from": ["net"], "inflow": None, "well": {"diameter_m": 2}, "pump_axis_m": None}
    data["units"].append(station(**fed, inlet_invert_m=inlet, discharge_level_m=105))
    assert check_of(outcome_of(data), "inlet_level").status == status


@pytest.mark.parametrize(("above", "status"), [(0, "pass"), (0.001, "warn")])
def test_a_wells_highest_level(above, status):
    given = {"inlet_invert_m": 0.5796, "pump_axis_m": None}
    high = printed(designed(well={"diameter_m": 1.5}, **given).results.well.max_level_m, 3)
    again = designed(well={"diameter_m": 1.5, "max_level_m": high + above}, **given)
    assert check_of(again, "inlet_clearance").status == status


@pytest.mark.parametrize(("below", "status"), [(0, "pass"), (0.01, "fail")])
def test_a_plants_inlet(below, status):
    level = outcome_of(project([plant(receiving_level_m=97.504)])).results.profile.inlet.water_m
    again = plant(receiving_level_m=97.504, inlet_invert_m=printed(level, 2) - below)
    assert check_of(outcome_of(project([again])), "outfall_level").status == status


@pytest.mark.parametrize(("floor", "status"), [(383.65, "pass"), (383.652, "fail")])
def test_an_inverted_siphons_outlet(floor, status):
    """The highest floor is 383.9996 − 0.35."""
    sewer = {"diameter_mm": 800, "slope": 0.0036, "invert_m": 383.9996}
    data = paper_project(
        sewer=sewer, outlet_sewer={"invert_m": floor}, criteria={"ignore_step_m": 0}
    )
    assert check_of(outcome_of(data), "backwater", "outlet").status == status


@pytest.mark.parametrize(("key", "decimals"), [("head_m", 2), ("diameter_mm", 1), ("flow_lps", 2)])
def test_the_third_of_a_true_siphons_head_bore_and_flow(key, decimals):
    for step in range(12):
        given = {"head_m": 0.5 + step / 50, "flow_lps": 3.5 + step / 7, key: None}
        found = printed(getattr(outcome_of(lecture(**given)).results, key), decimals)
        again = lecture(**given | {key: found})
        assert check_of(outcome_of(again), "capacity").status == "pass"
        again["units"][0]["flow_lps"] *= 1.02
        assert check_of(outcome_of(again), "capacity").status == "fail"
