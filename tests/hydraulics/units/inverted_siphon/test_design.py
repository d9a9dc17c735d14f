"""What goes beyond the paper's example. Expected values are worked by hand beside each."""

import math

import pytest
from pytest import approx

from reports.language.wording import say
from tests.cases import check_of, faults_in, flows, outcome_of, paper_project


def design(**changes):
    return outcome_of(paper_project(**changes))


def test_the_papers_design_only_warns_of_cleaning_and_standby():
    unmet = {c.rule.id: c.status for c in design().record.checks if c.status != "pass"}
    assert unmet == {"self_cleaning": "warn", "standby_capacity": "warn"}


def test_the_missed_years_are_named():
    message = say(check_of(design(), "self_cleaning").message)
    assert "years 0.9 to 3.2; 5.9 to 10.3; 18.4 to 20" in message


@pytest.mark.parametrize(
    ("changes", "rule", "subject", "value"),
    [
        ({"barrels_mm": [800]}, "barrel_count", None, 1),
        ({"barrels_mm": [100, 800]}, "min_diameter", None, 100),
        ({"barrels_mm": [400, 400]}, "capacity", None, 2 * 147.9),
        # 534 L/s in two barrels of 300 mm
        ({"barrels_mm": [300, 300]}, "max_velocity", None, 0.267 / (math.pi * 0.15**2)),
        ({"outlet_sewer": {"invert_m": 383.8}}, "backwater", "outlet", 0.15),
        ({"outlet_sewer": {"invert_m": 383.8}}, "backwater", "inlet", 0.15),
        ({"overflow": {"level_m": 384.3}}, "overflow_level", "operation", 384.3),
        # 7050·π·0.507·0.007 = 78.6 kg against 1000·π·0.257² = 207.5 kg
        ({"flotation": {"encasement_mm": 0}}, "flotation", "2+3", 78.6 / 207.5),
    ],
)
def test_each_requirement_can_fail(changes, rule, subject, value):
    check = check_of(design(**changes), rule, subject)
    assert (check.status, check.value) == ("fail", approx(value, rel=1e-3))


def test_a_spare_barrel_gives_standby_capacity():
    check = check_of(design(barrels_mm=[400, 500, 500, 500]), "standby_capacity")
    assert (check.status, check.value) == ("pass", approx(650, abs=3.2))


def test_a_changed_limit_is_no_longer_credited_to_the_paper():
    check = check_of(design(criteria={"max_velocity_mps": 4}), "max_velocity")
    assert say(check.rule.source) == "criterion set for this project"


def test_one_more_fitting_keeps_the_usual_ones_and_a_sum_replaces_them():
    assert design(fittings={"gate_valve": 1}).results.local_k == approx(2.1)
    assert design(fittings={"elbow_45": 0, "elbow_90": 2}).results.local_k == approx(2.3)
    assert design(local_k=0.3).results.local_k == approx(0.3)


def test_a_low_outlet_never_puts_the_inlet_water_below_its_normal_level():
    results = design(outlet_sewer={"invert_m": 382.8}).results
    assert results.standby_inlet_level_m == approx(384.48, abs=0.005)


@pytest.mark.parametrize(
    ("changes", "rule", "status"),
    [
        ({"material": "PEAD"}, "flotation", "warn"),
        ({"material": "Ferro fundido dúctil"}, "flotation", "pass"),
        (
            {"material": "PEAD", "flotation": {"walls_mm": [30], "pipe_kg_per_m3": 950}},
            "flotation",
            "pass",
        ),
        ({"profile": {"low_invert_m": 383.6}}, "barrel_crown", "warn"),
        ({"barrels_mm": [150, 200, 250, 300, 350, 400]}, "stop_log_changes", "warn"),
    ],
)
def test_doubtful_works_are_warned_of(changes, rule, status):
    assert {c.status for c in design(**changes).record.checks if c.rule.id == rule} == {status}


def test_the_proposed_head_is_the_least_that_cleans_at_capacity():
    # 0.9·534/446 = 1.078 m/s loses (0.0306·100 + 1.9)·1.078²/19.62 = 0.294 m in 400 mm.
    assert design(max_head_loss_m=None).results.max_head_loss_m == 0.30


def test_side_weirs():
    results = design(control="side_weirs", weir_length_m=2).results
    assert [band.barrels for band in results.bands] == [(1,), (1, 2), (1, 2, 3)]
    first = results.weirs[0]
    assert first.crest_m == approx(384.24, abs=0.008)  # the paper's level for one barrel
    assert first.flow_lps / 1000 == approx(1.705 * 2 * first.loss_m**1.5, rel=1e-3)
    # The pipe has what the weir leaves, and its flow goes as the root of that.
    assert first.flow_lps == approx(251.4 * math.sqrt(1 - first.loss_m / 0.35), rel=2e-3)


def test_ballast_gives_the_safety_factor():
    ballast = design().results.flotation[1]
    outer = 0.257 + ballast.required_encasement_mm / 1000
    weight = 78.594 + 2400 * math.pi * (outer**2 - 0.257**2)
    assert weight / (1000 * math.pi * outer**2) == approx(1.2, rel=1e-4)
    assert ballast.encasement_mm == 80


def test_the_overflow_clears_the_crown_and_the_flood():
    assert design().results.overflow_level_m == 384.8
    assert design(overflow={"receiving_level_m": 385}).results.overflow_level_m == 385.1


def test_profile():
    profile = design(profile={"low_invert_m": 381}).results.profile
    assert (profile.descent_run_m, profile.ascent_run_m) == approx((3, 2.65))
    assert profile.bottom_run_m == approx(40 - 5.65 * math.sqrt(2))


def test_a_single_stage_has_a_barrel_in_reserve_and_one_moment():
    outcome = design(years=[2030], inflow=flows([80], [111], [130]))
    assert outcome.results.barrels_mm == (400, 400)
    assert outcome.results.worst_peak_velocity_mps == approx(0.88, abs=0.005)  # as in the paper
    assert {check.status for check in outcome.record.checks} == {"pass"}
    assert "400 mm is added in reserve" in say(outcome.record.tables["sizing"].note)


@pytest.mark.parametrize(
    ("changes", "barrels"),
    [
        ({"inflow": flows([200, 200, 80], [283, 283, 111], [336, 336, 130])}, (700, 700)),
        ({"criteria": {"min_barrels": 5}}, (400, 500, 500, 500, 500)),
        ({"criteria": {"min_barrels": 4}, "control": "side_weirs"}, (400, 500, 500, 500)),
        (
            {"years": [0], "inflow": flows([80], [111], [130]), "criteria": {"min_barrels": 1}},
            (400,),
        ),
    ],
)
def test_proposed_barrels_are_never_too_few(changes, barrels):
    """200 L/s at 0.6 m/s needs 651 mm."""
    outcome = design(**changes)
    assert outcome.results.barrels_mm == barrels
    assert check_of(outcome, "barrel_count").status == "pass"


def test_a_proposed_head_leaves_the_reserve_closed():
    """In 400 mm, 210 L/s loses 0.71 m by the paper's Table 3."""
    results = design(years=[0], inflow=flows([80], [200], [210]), max_head_loss_m=None).results
    assert results.max_head_loss_m == 0.75
    assert results.standby_capacity_lps > 210


def test_falling_flows_are_designed_for_their_greatest():
    inflow = flows([200, 328, 80], [283, 446, 111], [336, 534, 130])
    results = design(inflow=inflow, barrels_mm=[400, 500, 500]).results
    assert results.design_flow_lps == 534
    assert [period.band for period in results.periods] == [2, 3, 4, 3, 2, 1, 0]


@pytest.mark.parametrize(
    ("changes", "path", "words"),
    [
        ({"length_m": -40}, ("length_m",), "greater than 0"),
        ({"length_m": math.nan}, ("length_m",), "finite"),
        ({"length_m": True}, ("length_m",), "not a number"),
        ({"length_m": None}, ("length_m",), "required"),
        ({"lenght_m": 40}, ("lenght_m",), "unknown"),
        ({"barrels_mm": [400, 0.5]}, ("barrels_mm", 1), "at least 20"),
        ({"local_k": 2, "fittings": {"exit": 1}}, ("local_k",), "not both"),
        ({"length_m": "40"}, ("length_m",), "without quotes"),
        ({"manning_n": 0.013}, ("manning_n",), "loss_formula"),
        ({"table_step_lps": 0.001}, ("table_step_lps",), "over 1000 rows"),
        (
            {"inflow": flows([8, 9, 9], [8, 7, 9], [9, 9, 9])},
            ("inflow", "peak_lps", 1),
            "less than the mean",
        ),
        ({"inflow": flows([8, 9, 9], [9, 9, 9], [9, 9])}, ("inflow", "max_lps"), "for each stage"),
        ({"inflow": flows([0] * 3, [0] * 3, [0] * 3)}, ("inflow",), "zero"),
        ({"inflow": None}, ("inflow",), "Give the flows"),
        ({"years": [0, 10, 10]}, ("stages", 2, "year"), "must rise"),
        ({"profile": {"low_invert_m": 383.9}}, ("profile", "low_invert_m"), "below both"),
        ({"profile": {"low_invert_m": 300}}, ("length_m",), "legs alone"),
        ({"profile": {"ground_inlet_m": 384.5}}, ("profile", "ground_inlet_m"), "crown"),
        ({"flotation": {"walls_mm": [7, 8]}}, ("flotation", "walls_mm"), "each of the 3"),
        # Manning gives 124.9 L/s full, and 7.6% more at best.
        (
            {"sewer": {"diameter_mm": 400, "slope": 0.0036, "invert_m": 384}},
            ("sewer", "diameter_mm"),
            "at most 134.4",
        ),
    ],
)
def test_bad_input_is_named(changes, path, words):
    ((found, message),) = faults_in(paper_project(**changes))
    assert found == path
    assert words in message
