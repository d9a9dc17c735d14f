"""The wells and pipes that are proposed, and the checks that must not pass in vain."""

import re

import pytest
from pytest import approx

from reports.language.wording import say
from tests import proposals
from tests.cases import check_of, flows, outcome_of
from tests.stations import CURVE, curve, designed, pipe, unmet

DEEP = {
    "inflow": flows([70, 100], [105, 150], [126, 180]),
    "ground_m": 100,
    "inlet_invert_m": 97,
    "discharge_level_m": 110,
    "pump_axis_m": None,
    "well": {"diameter_m": 1.5},
    "pipes": [{"role": "main", "material": "cast_iron", "length_m": 500}],
}


def advice(outcome, rule="well_depth"):
    return say(check_of(outcome, rule).message)


def test_a_deep_well_is_told_how_wide_to_be():
    """0.18 m³/s for 150 s is 27 m³: 15.3 m in a diameter of 1.5 m, and 3 m in one of 3.39 m."""
    outcome = designed(**DEEP)
    check = check_of(outcome, "well_depth")
    assert (check.status, check.value) == ("warn", approx(19.45))
    assert re.search(r"Widen the well to a diameter of 3\.40\sm", advice(outcome))


def test_without_the_ground_the_depth_below_the_inlet_counts():
    assert check_of(designed(**DEEP | {"ground_m": None}), "well_depth").value == approx(16.45)


def test_no_width_mends_a_deep_inlet():
    assert "No width is enough" in advice(designed(**DEEP | {"inlet_invert_m": 92}))


def test_a_floor_that_was_set_too_low_is_to_be_raised():
    """In 4 m the 27 m³ take 2.15 m, below 96.70 and above 0.70 m of submergence and 0.15 m."""
    told = advice(designed(**DEEP | {"well": {"diameter_m": 4, "floor_m": 88}}))
    assert "wide enough" in told
    assert "Raise its floor to 93.70" in told


@pytest.mark.parametrize("seed", range(40))
def test_the_width_that_is_advised_is_enough(seed):
    """Without a curve, whose flow would move with the levels and the pipes."""
    data = proposals.pump_station(seed)
    unit = data["units"][0]
    unit.pop("pump_curve", None)
    unit["well"] = {"width_m": 0.3, "length_m": 0.4} if seed % 2 else {"diameter_m": 0.3}
    unit["inlet_invert_m"] = 97
    told = advice(outcome_of(data), "useful_depth").partition(":")[0]
    if told != "Met.":
        sizes = map(float, re.findall(r"\d+\.\d\d", told))
        unit["well"] = dict(zip(unit["well"], sizes, strict=True))
    assert not any(rule.endswith("_depth") for rule, _status in unmet(outcome_of(data)))


def test_a_proposed_well_keeps_to_the_data_sheets_starts():
    outcome = designed(**DEEP | {"well": {"diameter_m": 5}, "pump": {"max_starts_per_hour": 4}})
    assert outcome.results.useful_volume_m3 == approx(0.18 * 900 / 4, rel=0.025)
    assert check_of(outcome, "starts_per_hour").status == "pass"


def test_a_main_is_narrowed_so_that_one_of_three_pumps_scours_it():
    """Bresse gives 382 mm. 60 L/s is 0.48 m/s in 400 mm, and 0.62 m/s in 350 mm."""
    outcome = designed(**DEEP | {"duty_pumps": 3})
    assert (outcome.results.pipes[0].diameter_mm, outcome.results.pipes_resized) == (350, True)
    assert check_of(outcome, "min_velocity").status == "pass"


@pytest.mark.parametrize(
    "weak",
    [
        {"pump_curve": curve([(0, 1), (3, 0.8), (6, 0.3)]), "pump": {"npsh_m": 2, "motor_kw": 3}},
        {"pump": {"rated_flow_lps": 1, "rated_head_m": 9, "npsh_m": 2, "motor_kw": 3}},
    ],
)
def test_a_weak_pump_passes_nothing_that_is_worked_on_the_design_flow(weak):
    outcome = designed(**weak)
    passed = {check.rule.id for check in outcome.record.checks if check.status == "pass"}
    assert passed.isdisjoint({"capacity", "min_velocity", "npsh", "motor_power", "useful_volume"})
    assert "standby_pumps" in passed


def test_a_pump_that_carries_the_inflow_but_not_the_design_flow_is_warned_of():
    outcome = designed(pump_curve=curve(CURVE), design_flow_lps=9)
    assert check_of(outcome, "capacity").status == "pass"
    assert check_of(outcome, "design_flow").status == "warn"


def test_a_pump_beyond_every_listed_motor_is_warned_of():
    """180 L/s lifted over 100 m at 42% takes more than 570 cv."""
    assert ("listed_motor", "warn") in unmet(designed(**DEEP | {"discharge_level_m": 197}))


@pytest.mark.parametrize("allowed_m", [0, 10])
def test_a_surge_stops_at_the_boiling_pressure_and_its_peak_is_then_unknown(allowed_m):
    """Joukowsky's 1000·1.06/9.81 = 108 m would be far below a vacuum."""
    outcome = designed(
        pipes=[pipe("main", 79.2, 313, pressure_class_m=160)],
        surge={"wave_speed_mps": 1000, "stop_time_s": 0.2},
        atmospheric_m=10.3,
        vapour_m=0.4,
        criteria={"max_vacuum_m": allowed_m},
    )
    assert min(point.surge_min_pressure_m for point in outcome.results.main) == approx(-9.9)
    assert "column may part" in advice(outcome, "surge_vacuum")
    peak = check_of(outcome, "surge_pressure")
    assert (peak.status, peak.value) == ("warn", None)
