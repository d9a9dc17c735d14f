from math import pi

import pytest
from pytest import approx

from hydraulics import calculate, validate_system
from reports.language.wording import say
from tests.cases import check_of, faults_in, flows, outcome_of
from tests.siphons import lecture, point, results_of, unmet

IRON = {"material": "ductile_iron", "diameter_mm": 50}
TALL = {"length_m": 40, "head_m": 6, "diameter_mm": 100}


def remedy(data, rule_id):
    return say(check_of(outcome_of(data), rule_id).message).replace("\xa0", " ")


# The lecture takes g as 9.8, which puts its flows 0.05% below these.
def test_the_lectures_flow_iterations_and_crest():
    results = results_of(lecture())
    assert results.flow_lps == approx(3.779, rel=1e-3)
    assert results.friction_factor == approx(0.027206, abs=5e-6)
    assert results.crest_pressure_m == approx(-0.8394, abs=1e-3)
    rounds = results.iterations
    assert [r.assumed_factor for r in rounds] == approx([0.02, 0.027085, 0.027204], abs=5e-6)
    assert [r.flow_lps for r in rounds] == approx([4.088, 3.783, 3.779], rel=1e-3)
    assert unmet(lecture()) == {}


def test_the_lectures_true_bore_and_the_error_of_the_nominal_size():
    results = results_of(lecture(**IRON))
    assert (results.diameter_mm, results.bore_mm) == (50, approx(56.2))
    assert results.nominal_flow_lps == approx(2.864, rel=1e-3)
    assert results.nominal_error == approx(2.864 / 3.779 - 1, abs=5e-4)
    assert results_of(lecture(**IRON, lining_mm=3)).bore_mm == approx(50.2)


def test_the_lecture_backwards_gives_its_head_and_its_bore():
    assert results_of(lecture(head_m=None, flow_lps=3.779)).head_m == approx(0.5, rel=2e-3)
    sized = results_of(lecture(diameter_mm=None, flow_lps=3.779))
    assert sized.diameter_mm == sized.required_diameter_mm == approx(56.2, rel=1e-3)


@pytest.mark.parametrize(
    ("changes", "adopted"),
    [
        ({"material": "ductile_iron", "flow_lps": 3.7}, 50),
        ({"material": "ductile_iron", "flow_lps": 3.8}, 75),
        ({"diameters_mm": [97.8, 53.4, 66.6], "flow_lps": 3.7}, 66.6),
    ],
)
def test_the_least_listed_size_is_adopted_and_runs_at_its_capacity(changes, adopted):
    results = results_of(lecture(diameter_mm=None, **changes))
    assert results.diameter_mm == adopted
    assert results.flow_lps > changes["flow_lps"]


def test_an_equivalent_length_of_k_d_over_f_gives_the_same_siphon():
    per_k = 0.0562 / 0.027206
    crest = point(0.5, 2.4, equivalent_length_m=0.7 * per_k)
    results = results_of(lecture(local_k=None, equivalent_length_m=0.9 * per_k, crest=crest))
    assert (results.flow_lps, results.crest_pressure_m) == approx((3.779, -0.8394), rel=1e-3)


def test_the_default_fittings_are_the_lectures():
    assert results_of(lecture(local_k=None)).flow_lps == approx(3.779, rel=1e-3)


@pytest.mark.parametrize("law", ["colebrook", "churchill", "haaland", "swamee_jain"])
def test_laminar_flow_is_poiseuilles(law):
    tube = {"diameter_mm": 4, "length_m": 10, "head_m": 0.2, "local_k": 0}
    results = results_of(lecture(**tube, friction=law, temperature_c=None, crest=None))
    assert results.regime == "laminar"
    assert results.flow_lps == approx(1000 * pi * 9.81 * 0.2 * 0.004**4 / (128 * 1e-6 * 10))


def test_a_head_between_the_two_regimes_is_held_at_their_limit_with_a_warning():
    # At Re = 2000 this tube needs 0.067 m by 64/Re, and about 0.11 m by Colebrook-White.
    tube = {"diameter_mm": 10, "length_m": 10, "head_m": 0.09, "local_k": 1, "roughness_mm": 0}
    data = lecture(**tube, friction=None, temperature_c=None, crest=None)
    assert results_of(data).velocity_mps == approx(0.2)
    assert results_of(data).friction_factor == approx((0.09 * 19.62 / 0.2**2 - 1) / 1000)
    assert unmet(data) == {"flow_regime": "warn"}


def test_the_three_conditions_from_the_lectures_figures():
    outcome = outcome_of(lecture())
    kinetic, rising, reach = 0.1185, 0.2206, (101_325 - 2339) / (998.2 * 9.81)
    expected = {
        "head": (0.5, 0.5 - kinetic),
        "crest_height": (0.5, reach - kinetic - rising),
        "descending_leg": (1, reach + 0.5 - kinetic - rising),
        "vapour_margin": (reach - 0.8394, 1),
        "practical_height": (0.5, 6),
    }
    for rule_id, sides in expected.items():
        check = check_of(outcome, rule_id)
        assert (check.value, check.limit) == approx(sides, abs=1e-3)


def test_the_far_end_of_a_level_top_governs():
    data = lecture(points=[point(0.5, 3.4, local_k=0.9), point(0.5, 1.4)], outlet_depth_m=0.1)
    stations = results_of(data).stations
    assert [station.key for station in stations] == ["inlet", "2", "crest", "1", "outlet"]
    metre = 0.027206 / 0.0562 * 0.1185
    expected = [-0.1185, -0.8394 + metre, -0.8394, -0.8394 - metre - 0.2 * 0.1185, 0.1]
    assert [station.pressure_m for station in stations] == approx(expected, abs=1e-3)
    assert check_of(outcome_of(data), "vapour_margin").subject.key == "1"


def test_a_crest_without_its_losses_takes_all_but_the_exit():
    pressure = results_of(lecture(crest=point(0.5, 2.4))).crest_pressure_m
    assert pressure == approx(-0.8394 - 0.2 * 0.1185, abs=1e-3)


def test_a_crest_that_is_too_high_fails_and_one_that_is_only_high_warns():
    assert unmet(lecture(length_m=20, crest=point(7, 8))) == {"practical_height": "warn"}
    data = lecture(**TALL, crest=point(11, 15))
    failed = dict.fromkeys(["crest_height", "descending_leg", "vapour_margin"], "fail")
    assert unmet(data) == failed | {"practical_height": "warn"}
    assert results_of(data).column_breaks
    assert "valve" not in remedy(data, "vapour_margin")


def test_thin_air_and_hot_water_break_a_siphon_that_works_on_the_coast():
    siphon = TALL | {"crest": point(5.5, 10)}
    assert unmet(lecture(**siphon)) == {}
    assert unmet(lecture(**siphon, altitude_m=3000))["vapour_margin"] == "fail"
    assert unmet(lecture(**siphon, temperature_c=60))["vapour_margin"] == "warn"


def test_the_flow_that_a_remedy_names_restores_the_margin():
    siphon = TALL | {"crest": point(6, 28)}
    flow = results_of(lecture(**siphon)).throttled_flow_lps
    assert f"{flow} L/s" in remedy(lecture(**siphon), "vapour_margin")
    throttled = results_of(lecture(**siphon | {"head_m": None, "flow_lps": flow}))
    assert 1 <= throttled.vapour_margin_m < 1.05


def test_too_little_capacity_says_what_would_do():
    assert "diameter of 75 mm" in remedy(lecture(**IRON, flow_lps=5), "capacity")
    assert "diameter of 57 mm" in remedy(lecture(diameter_mm=50, flow_lps=3.779), "capacity")
    data = lecture(material="ductile_iron", diameter_mm=None, flow_lps=6000)
    assert (results_of(data).diameter_mm, unmet(data)) == (1200, {"capacity": "fail"})
    assert "Lay 3 of these pipes" in remedy(data, "capacity")


def test_a_siphon_is_sized_for_its_inflow_and_passes_it_on():
    data = lecture(diameter_mm=None, inflow=flows([2], [3], [3.779]))
    outcome = calculate(validate_system(data))["siphon"]
    assert outcome.results.diameter_mm == approx(56.2, rel=1e-3)
    assert outcome.outflow.mean_lps == (2,)
    assert unmet(lecture(flow_lps=1, inflow=flows([2], [3], [5]))) == {"capacity": "fail"}


@pytest.mark.parametrize(
    ("changes", "rule_id"),
    [
        ({"local_k": 0.9}, "exit_loss"),
        ({"head_m": 5}, "pipe_length"),
        ({"roughness_mm": 5}, "relative_roughness"),
    ],
)
def test_doubtful_data_is_calculated_with_a_warning(changes, rule_id):
    assert unmet(lecture(**changes)) == {rule_id: "warn"}


@pytest.mark.parametrize(
    ("changes", "path", "words"),
    [
        ({"head_m": 0}, ("head_m",), "With no head"),
        ({"head_m": -1}, ("head_m",), "With no head"),
        ({"head_m": None}, ("head_m",), "Give two"),
        ({"diameter_mm": None}, ("diameter_mm",), "Give two"),
        ({"head_m": None, "inflow": flows([0], [0], [0])}, ("flow_lps",), "No flow reaches"),
        ({"head_m": None, "flow_lps": 900}, ("flow_lps",), "larger diameter"),
        ({"diameter_mm": None, "flow_lps": 1e6}, ("flow_lps",), "several siphons"),
        ({"diameter_mm": None, "flow_lps": 1e-5}, ("flow_lps",), "too small"),
        ({"material": "ductile_iron"}, ("diameter_mm",), "no such DN"),
        ({"lining_mm": 3}, ("lining_mm",), "counts only if"),
        ({"roughness_mm": 15}, ("roughness_mm",), "close the pipe"),
        ({"fittings": {"exit": 1}}, ("local_k",), "one way only"),
        ({"crest": point(0.5, 5)}, ("crest", "length_m"), "past the outlet"),
        ({"crest": point(0.5, 2, local_k=2)}, ("crest", "local_k"), "add up"),
        ({"local_k": None, "equivalent_length_m": 2}, ("crest", "local_k"), "same way"),
        ({"points": [point(0.6, 3)]}, ("points", 0, "height_m"), "higher than the crest"),
        ({"points": [point(0.4, 3, local_k=0.5)]}, ("points", 0, "local_k"), "add up"),
        ({"points": [point(0.4, 3)], "crest": None}, ("crest", "height_m"), "needs its crest"),
    ],
)
def test_bad_input_names_its_field_and_cause(changes, path, words):
    ((found, message),) = faults_in(lecture(**changes))
    assert found == path
    assert words in message
