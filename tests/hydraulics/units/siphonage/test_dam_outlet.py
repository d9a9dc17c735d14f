import pytest
from pytest import approx

from reports.language.wording import say
from tests.cases import check_of, faults_in, outcome_of
from tests.siphons import daee, point, results_of, unmet

RISING = {"foot_valve": 1, "elbow_45": 2}


def example_head_m(flow_lps, bore_m):
    """The equation of DAEE's example, with the sums that it prints."""
    gradient = 10.65 * (flow_lps / 1000) ** 1.85 / (100**1.85 * bore_m**4.87)
    return gradient * (60.676 + 343.83 * bore_m)


def test_the_worked_example():
    results = results_of(daee())
    assert round(results.required_diameter_mm / 1000, 2) == 0.11
    assert example_head_m(13.9, results.required_diameter_mm / 1000) == approx(4)
    assert results.diameter_mm == 150
    assert example_head_m(results.capacity_lps, 0.15) == approx(4)
    assert (results.max_capacity_lps, results.crest_pressure_m) == (None, None)
    assert unmet(daee()) == {}


def test_the_example_leaves_out_the_exit_which_is_worth_two_per_cent():
    fittings = {"foot_valve": 1, "elbow_45": 4, "tee_run": 1, "gate_valve": 1, "exit": 1}
    ratio = results_of(daee()).capacity_lps / results_of(daee(fittings=fittings)).capacity_lps
    assert ratio == approx((1 + (30.98 * 0.15 - 0.05) / 112.2505) ** (1 / 1.85))
    assert round(ratio, 2) == 1.02


@pytest.mark.parametrize("flow", [{"flow_m3_per_h": 50.04}, {"flow_m3_per_s": 0.0139}])
def test_the_flow_in_other_units(flow):
    assert results_of(daee(flow_lps=None, **flow)).flow_lps == approx(13.9)


def test_c_comes_from_the_material_unless_it_is_given():
    assert results_of(daee(material="pvc", hazen_williams_c=None)).hazen_williams_c == 150
    assert results_of(daee(material="pvc")).hazen_williams_c == 100


@pytest.mark.parametrize(("flow", "adopted"), [(0.01, 150), (31.1, 150), (31.2, 200), (62, 250)])
def test_the_least_size_that_passes_the_flow_is_adopted(flow, adopted):
    assert results_of(daee(flow_lps=flow)).diameter_mm == adopted


def test_a_smaller_least_diameter_is_the_projects_own_criterion():
    outcome = outcome_of(daee(flow_lps=10, criteria={"min_diameter_mm": 100}))
    assert outcome.results.diameter_mm == 100
    assert say(check_of(outcome, "min_diameter").rule.source) == "criterion set for this project"


def test_capacity_and_crest_pressure_at_both_levels():
    results = results_of(daee(max_head_m=6, crest=point(3, 20), fittings_before_crest=RISING))
    assert example_head_m(results.max_capacity_lps, 0.15) == approx(6)
    # By hand: the rising leg is 63.45 m of the 112.25 m, and V²/2g is 0.158 m, then 0.245 m.
    share = 63.45 / 112.25
    assert results.crest_pressure_m == approx(-3 - 4 * share - 0.158, abs=1e-3)
    assert results.max_level.crest_pressure_m == approx(-1 - 6 * share - 0.245, abs=1e-3)
    assert results.vapour_margin_m == approx(10.108 - 3 - 4 * share - 0.158, abs=2e-3)


@pytest.mark.parametrize(
    ("losses", "rising_m"),
    [({}, 4 * 72.25 / 112.25), ({"local_k": 3}, 4 * 20 / 112.25 + 3 * 0.158)],
)
def test_the_rising_leg_with_every_fitting_or_with_a_sum_of_k(losses, rising_m):
    results = results_of(daee(crest=point(3, 20, **losses)))
    assert results.crest_pressure_m == approx(-3 - rising_m - 0.158, abs=1e-3)


def test_a_crest_that_breaks_the_column_fails_and_offers_only_a_flow_that_serves():
    def message(**changes):
        data = daee(head_m=8, crest=point(5.5, 30), **changes)
        assert unmet(data) == {"vapour_margin": "fail"}
        return say(check_of(outcome_of(data), "vapour_margin").message)

    assert "valve at the outlet" in message()
    assert "valve" not in message(flow_lps=40)


@pytest.mark.parametrize(
    ("changes", "verdicts", "words"),
    [
        ({"flow_lps": 6000}, {"capacity": "fail"}, "No listed diameter"),
        ({"flow_lps": 40, "diameter_mm": 150}, {"capacity": "fail"}, "diameter of 200"),
        ({"diameter_mm": 125}, {"min_diameter": "fail"}, "at least 150"),
        (
            {"head_m": 55, "fittings": {"entrance": 1, "exit": 1}},
            {"max_velocity": "warn"},
            "valve at the outlet",
        ),
        ({"flow_lps": 31}, {"exit_loss": "warn"}, "exit's loss is left out"),
        (
            {
                "diameter_mm": 1000,
                "fittings": {},
                "length_m": 20,
                "criteria": {"max_velocity_mps": 50},
            },
            {"free_fall": "warn"},
            "overstated",
        ),
    ],
)
def test_an_unmet_check_says_what_would_mend_it(changes, verdicts, words):
    assert unmet(daee(**changes)) == verdicts
    assert words in say(check_of(outcome_of(daee(**changes)), *verdicts).message)


@pytest.mark.parametrize(
    ("changes", "path", "words"),
    [
        ({"head_m": 0}, ("head_m",), "With no head"),
        ({"flow_lps": None}, ("flow_lps",), "required"),
        ({"flow_m3_per_h": 50}, ("flow_m3_per_h",), "one unit only"),
        ({"hazen_williams_c": None}, ("hazen_williams_c",), "Choose the material"),
        ({"max_head_m": 3}, ("max_head_m",), "cannot be less"),
        ({"fittings": {"elbow": 1}}, ("fittings", "elbow"), "unknown"),
        ({"fittings": {"entrance": 300}}, ("length_m",), "too short"),
        ({"crest": point(2, 61)}, ("crest", "length_m"), "past the outlet"),
        ({"crest": point(2, 20, local_k=50)}, ("crest", "local_k"), "would exceed"),
        ({"fittings_before_crest": RISING}, ("crest", "height_m"), "need a crest"),
        (
            {"crest": point(2, 20, local_k=1), "fittings_before_crest": RISING},
            ("crest", "local_k"),
            "not both",
        ),
        (
            {"crest": point(2, 20), "fittings_before_crest": {"elbow_45": 5}},
            ("fittings_before_crest", "elbow_45"),
            "only 4",
        ),
    ],
)
def test_bad_input_names_its_field_and_cause(changes, path, words):
    ((found, message),) = faults_in(daee(**changes))
    assert found == path
    assert words in message
