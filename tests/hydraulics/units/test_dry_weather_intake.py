"""An intake against the São João memorial, and what a storm does downstream of it."""

import math

import pytest
from pytest import approx

from hydraulics import calculate, validate_system
from reports.language.wording import say
from tests.cases import check_of, faults_in, flows, outcome_of, project
from tests.networks import fixed, network
from tests.stations import intake, station, unmet


def designed(**changes):
    return outcome_of(project([intake(**changes)]))


def orifice_lps(diameter, head):
    return 610 * math.pi * diameter**2 / 4 * math.sqrt(2 * 9.81 * head)


def test_the_memorials_levels_and_rating():
    outcome = designed(ground_m=3.847)
    results = outcome.results
    assert (results.orifice_invert_m, results.weir_crest_m) == approx((0.597, 0.797))
    assert (results.storm_level_m, results.max_weir_level_m) == approx((1.72, 1.06), abs=0.005)
    assert results.box_height_m == approx(3.25)
    printed = [4.76, 6.73, 8.24, 9.52, 10.64, 11.65, 12.59, 13.46, 14.27]
    assert [row.flow_lps for row in results.rating[:9]] == approx(printed, rel=0.004)
    assert unmet(outcome) == set()


def test_the_head_needed_passes_the_design_flow_which_the_memorials_does_not():
    results = designed().results
    assert orifice_lps(0.1, results.required_head_m) == approx(5.2158)
    assert results.storm_flow_lps == approx(orifice_lps(0.1, 1.02))


def test_the_head_may_be_measured_from_the_centre():
    results = designed(head_from="centre").results
    assert results.weir_crest_m == approx(0.797)
    assert results.capacity_lps == approx(orifice_lps(0.1, 0.15))


def test_a_blank_orifice_is_the_least_that_passes_the_flow():
    """Under 0.10 m, 150 mm passes 15.1 L/s and 200 mm 26.8 L/s."""
    more = flows([9, 9], [16, 16], [16, 16])
    assert designed(orifice_diameter_mm=None, inflow=more).results.orifice_diameter_mm == 200


@pytest.mark.parametrize("flow", [0, 5, 25, 45])
@pytest.mark.parametrize("tailwater", [None, 0.9])
def test_a_proposed_intake_passes_its_checks(flow, tailwater):
    inflow = flows(*[[flow, flow]] * 3)
    outcome = designed(orifice_diameter_mm=None, head_m=None, inflow=inflow, tailwater_m=tailwater)
    assert unmet(outcome) == set()


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"head_m": 0.05}, ("capacity", "fail")),
        ({"head_m": 0.4}, ("weir_height", "fail")),
        ({"tailwater_m": 0.8}, ("tailwater", "fail")),
        ({"step_m": 0.2}, ("weir_above_invert", "warn")),
        ({"orifice_diameter_mm": 90}, ("min_diameter", "warn")),
    ],
)
def test_each_check_catches_its_fault(changes, expected):
    assert unmet(designed(**changes)) == {expected}


@pytest.mark.parametrize(
    ("changes", "field"),
    [({"ground_m": 1.5}, "ground_m"), ({"orifice_diameter_mm": 1200}, "orifice_diameter_mm")],
)
def test_levels_out_of_order_are_refused(changes, field):
    assert [path for path, _message in faults_in(project([intake(**changes)]))] == [(field,)]


def existing(capacity, *senders):
    return {
        "id": "old",
        "kind": "existing_station",
        "installed_capacity_lps": capacity,
        "from": senders,
    }


def storm_checks(*units):
    outcome = calculate(validate_system(project(list(units))))["intake"]
    return {c.subject.key: c for c in outcome.record.checks if c.rule.id == "storm_flow"}


def test_a_storm_that_the_pumps_cannot_take_is_a_warning_and_stops_at_them():
    pumps = station(inflow=None, **{"from": ["intake"]})
    (check,) = storm_checks(intake(), pumps, existing(6, "station")).values()
    assert check.status == "warn"
    assert (check.value, check.limit) == approx((21.43, 5.22), abs=0.01)
    assert "5.22\xa0L/s" in say(check.message)


def test_two_intakes_share_what_is_spare():
    assert storm_checks(intake(), existing(30, "intake"))["old"].status == "pass"
    both = storm_checks(intake(), intake(id="other"), existing(30, "intake", "other"))
    assert both["old"].limit == approx(30 - orifice_lps(0.1, 1.02))


def test_the_storm_is_followed_through_a_sewer():
    """Full, 200 mm at 1% and n = 0.013 carries 32.8 L/s."""
    sections = [("A", "B", 50, fixed(200, 0.5, 0))]
    more = {"mode": "verify", "enters_at": "A", "from": ["intake"], "infiltration_lps_per_km": 0}
    (sewer,) = network({"A": 3, "B": 3}, sections, **more)["units"]
    checks = storm_checks(intake(), sewer, existing(10, "net"))
    assert (checks["net"].status, checks["net"].limit) == ("pass", approx(32.8, abs=0.05))
    assert checks["old"].status == "warn"


@pytest.mark.parametrize(("capacity", "status"), [(5.3, "pass"), (5.2, "fail")])
def test_an_existing_stations_capacity(capacity, status):
    outcome = outcome_of(project([intake(), existing(capacity, "intake")]))
    assert check_of(outcome, "installed_capacity").status == status
    assert outcome.outflow.peak_lps == (capacity, capacity)


def test_a_cycle_is_refused_by_name():
    units = [intake(**{"from": ["old"]}), existing(9, "intake")]
    assert "intake → old → intake" in faults_in(project(units))[0][1]
