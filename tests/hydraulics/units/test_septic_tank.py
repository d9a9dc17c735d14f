from math import pi

import pytest
from fluids import friction_factor
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from tests.cases import check_of, faults_in, project
from tests.treatment import designed, tank, unmet


def test_cynamons_house_of_five():
    outcome = designed(tank())
    results = outcome.results
    assert results.volume_l == 5 * 100 + 5 * 45
    assert results.drying_bed_m2 == approx(0.1125 / 0.15)
    assert (results.width_m, results.length_m, results.depth_m) == (0.6, 1.25, 1.0)
    assert results.compartments_m == (0.85, 0.4)
    assert results.sludge.dried_l == approx(18.75)
    assert (results.siphon, results.cholera_privy, unmet(outcome)) == (None, None, {})


def test_two_discharges_halve_a_limed_chamber():
    changes = {"sludge_disposal": "lime_chamber", "discharges_per_year": 2, "bed_depth_m": 0.25}
    results = designed(tank(people=8, **changes)).results
    assert results.drying_bed_m2 is None
    assert (results.sludge.area_m2, results.sludge.lime_kg) == approx((0.36, 2.25))


@pytest.mark.parametrize(
    ("people", "per_capita", "coldest", "years", "volume"),
    [
        (4, 130, 11, 1, 1780),
        (4, 130, 10, 1, 1000 + 520 + 4 * 94),
        (4, 130, 20, 5, 1000 + 520 + 4 * 225),
        (7, 130, 20.1, 2, 2589),
        (420, 130, 23, 1, 52_240),
    ],
)
def test_the_standards_volume(people, per_capita, coldest, years, volume):
    changes = {"coldest_month_c": coldest, "cleaning_years": years}
    results = designed(
        tank(method="nbr", people=people, per_capita_lpd=per_capita, **changes)
    ).results
    assert results.volume_l == approx(volume)
    assert results.sludge is None


@pytest.mark.parametrize(
    ("top", "within", "above"),
    [
        (15, 1, 0.92),
        (30, 0.92, 0.83),
        (45, 0.83, 0.75),
        (60, 0.75, 0.67),
        (75, 0.67, 0.58),
        (90, 0.58, 0.5),
    ],
)
def test_each_band_of_detention_includes_its_top(top, within, above):
    for people, days in ((top, within), (top + 1, above)):
        assert designed(tank(method="nbr", people=people)).results.detention_days == days


def test_typed_values_replace_the_standards_tables():
    typed = tank(method="nbr", detention_days=2, accumulation_days=50, fresh_sludge_lpd=0.2)
    assert designed(typed).results.volume_l == approx(1000 + 1000 + 50)


@pytest.mark.parametrize("method", ["cynamon", "nbr"])
def test_a_flow_above_the_standards_scope_warns(method):
    assert unmet(designed(tank(method=method, people=120))) == {}
    assert unmet(designed(tank(method=method, people=121))) == {"scope": "warn"}


@given(st.sampled_from(["cynamon", "nbr"]), st.integers(1, 400), st.floats(20, 400))
def test_a_proposed_tank_holds_its_volume_in_the_standards_proportions(method, people, per_capita):
    outcome = designed(tank(method=method, people=people, per_capita_lpd=per_capita))
    results = outcome.results
    cubic_metres = round(results.width_m * results.length_m * results.depth_m, 9)
    assert 1000 * cubic_metres >= results.volume_l - 1e-6
    assert 2 <= round(results.length_m / results.width_m, 9) <= 4
    if method == "nbr":
        assert results.width_m >= 0.8
        assert results.depth_m >= (1.2 if cubic_metres <= 6 else 1.5 if cubic_metres <= 10 else 1.8)
    assert unmet(outcome).keys() <= {"scope"}


def test_a_tank_rounded_up_past_six_cubic_metres_is_deepened():
    # 5,994 L would be 1.55 × 3.25 × 1.20 m, which is 6,045 L.
    results = designed(tank(people=37, per_capita_lpd=117)).results
    assert (results.volume_l, results.depth_m) == (5994, 1.5)


@pytest.mark.parametrize(
    ("fixed", "sides"),
    [
        ({"width_m": 0.8}, (0.8, 1.9, 1.2)),
        ({"length_m": 2}, (0.8, 2, 1.2)),
        ({"depth_m": 2}, (0.8, 1.6, 2)),
        ({"width_m": 0.8, "length_m": 1.6}, (0.8, 1.6, 1.4)),
    ],
)
def test_the_blank_sides_make_up_the_volume(fixed, sides):
    results = designed(tank(method="nbr", people=4, per_capita_lpd=130, **fixed)).results
    assert (results.width_m, results.length_m, results.depth_m) == sides


@pytest.mark.parametrize(("method", "status"), [("nbr", "fail"), ("cynamon", "warn")])
def test_bad_proportions_fail_only_by_the_standard(method, status):
    outcome = designed(tank(method=method, width_m=0.4, length_m=1.8, depth_m=0.9))
    proportions = dict.fromkeys(["min_depth", "min_width", "max_length_ratio"], status)
    assert unmet(outcome) == {"volume": "fail"} | proportions


def test_a_changed_limit_is_no_longer_the_standards():
    usual, changed = (designed(tank(method="nbr", min_width_m=width)) for width in (None, 0.7))
    assert check_of(usual, "min_width").rule.source.name == "ABNT NBR 7229:1993"
    assert not check_of(changed, "min_width").rule.source.is_standard


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"bed_depth_m": 0.1}, {"min_bed_depth": "warn"}),
        ({"bed_depth_m": 0.4}, {"max_bed_depth": "warn"}),
        ({"connection_diameter_mm": 25}, {"connection_diameter": "warn"}),
        ({"outlet": "plain", "sewer_velocity_mps": 0.02}, {"sewer_velocity": "warn"}),
        ({"outlet": "flushing_siphon", "sewer_diameter_mm": 150}, {"sewer_velocity": "warn"}),
        ({"outlet": "flushing_siphon", "people": 400}, {"scope": "warn", "flush_flow": "fail"}),
    ],
)
def test_each_departure_has_its_check(changes, expected):
    assert unmet(designed(tank(**changes))) == expected


@pytest.mark.parametrize(("velocity", "fitted"), [(0, True), (0.049, True), (0.05, False)])
def test_only_a_slow_sewer_gets_a_siphon(velocity, fitted):
    assert bool(designed(tank(sewer_velocity_mps=velocity)).results.siphon) is fitted


def test_a_flush_fills_the_connection_and_spends_its_head_by_another_formula():
    changes = {"connection_length_m": 40, "drawdown_m": 0.2, "sewer_diameter_mm": 50}
    siphon = designed(tank(outlet="flushing_siphon", **changes)).results.siphon
    # The pipe holds 50.3 L, which takes 0.42 m of a chamber 0.60 m wide.
    assert (siphon.chamber_length_m, siphon.flush_l) == approx((0.45, 54))
    velocity = siphon.flow_lps / 1000 / (pi * 0.02**2)
    darcy = friction_factor(Re=velocity * 0.04 / 1e-6, eD=1.5e-6 / 0.04)
    assert (darcy * 40 / 0.04 + 2.3) * velocity**2 / 19.62 == approx(0.1, rel=0.05)
    assert siphon.sewer_velocity_mps == approx(velocity * 0.64)


@pytest.mark.parametrize(("disinfectant", "grams"), [("lime", 1500), ("soda", 750)])
def test_the_cholera_privys_dose(disinfectant, grams):
    results = designed(tank(cholera_privy=disinfectant, privy_box_l=60)).results
    assert results.cholera_privy.dose_g == grams


@pytest.mark.parametrize(
    ("changes", "field", "words"),
    [
        ({"people": 0}, "people", "at least 1"),
        ({"per_capita_lpd": None}, "per_capita_lpd", "Give a value"),
        ({"method": "abnt"}, "method", "not one of"),
        ({"bed_depth_m": 15}, "bed_depth_m", "at most 2"),
        ({"method": "nbr", "cleaning_years": 6}, "cleaning_years", "at most 5"),
        ({"method": "nbr", "cleaning_years": 1.5}, "cleaning_years", "whole years"),
        ({"coldest_month_c": 11}, "coldest_month_c", "only if “method” is “nbr”"),
        ({"cholera_privy": "soda"}, "privy_box_l", "capacity"),
        ({"min_length_ratio": 5}, "max_length_ratio", "at least 5"),
    ],
)
def test_bad_input_names_its_field(changes, field, words):
    ((path, message),) = faults_in(project([tank(**changes)]))
    assert path == (field,)
    assert words in message
