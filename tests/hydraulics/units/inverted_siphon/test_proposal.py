"""The barrels and the head that are proposed. Expected values are worked by hand beside each."""

import numpy as np
import pytest
from pytest import approx

from hydraulics import validate_system
from hydraulics.units.inverted_siphon import suggest_barrels
from reports.language.wording import say
from tests.cases import check_of, flows, outcome_of, paper_project
from tests.stations import unmet

LONG = {
    "years": [2027],
    "inflow": flows([7.36], [22.08], [33.12]),
    "length_m": 468,
    "max_head_loss_m": None,
    "sewer": {"diameter_mm": 250, "slope": 0.00884, "invert_m": 384},
}
FALLING = flows([328, 200, 80], [446, 283, 111], [534, 336, 130])


def design(**changes):
    return outcome_of(paper_project(**changes))


def papers_flows_in(count):
    years = np.linspace(0, 20, count).tolist()
    by_stage = paper_project()["units"][0]["inflow"]
    inflow = {key: np.interp(years, [0, 10, 20], q).tolist() for key, q in by_stage.items()}
    return {"years": years, "inflow": inflow}


def test_a_long_crossing_gets_a_head_that_can_be_built_and_is_told_that_it_will_silt():
    """With K = 2 mm, 33.12 L/s loses 23.8 m in 150 mm, 5.2 m in 200 mm and 1.6 m in 250 mm."""
    outcome = design(**LONG)
    assert outcome.results.barrels_mm == (250, 250)
    assert outcome.results.max_head_loss_m == approx(1.6, abs=0.051)
    check = check_of(outcome, "cleaning_head")
    assert (check.status, check.value, check.limit) == ("warn", approx(23.8, abs=0.1), 3)
    assert "pump" in say(check.message)


@pytest.mark.parametrize(
    "room", [{"outlet_sewer": {"invert_m": 360}}, {"criteria": {"head_limit_m": 25}}]
)
def test_ground_that_falls_so_far_may_be_spent(room):
    outcome = design(**LONG | room)
    assert (outcome.results.barrels_mm, unmet(outcome)) == ((150, 150), set())


@pytest.mark.parametrize("given", [{"max_head_loss_m": 24}, {"barrels_mm": [150, 150]}])
def test_a_great_head_that_the_engineer_causes_is_warned_of(given):
    """Two barrels of 150 mm lose a quarter of 23.8 m."""
    check = check_of(design(**LONG | given), "head_loss")
    assert check.status == "warn"
    assert check.value > 5.9


def test_no_head_is_spent_that_would_speed_nothing_up():
    """2 L/s is 0.11 m/s in 150 mm, and loses 2 cm in 100 m."""
    small = {"inflow": flows([1], [1.5], [2]), "length_m": 100}
    assert design(**LONG | small).results.max_head_loss_m == 0.05


def test_a_proposal_fits_above_the_outlet_sewer_that_is_given():
    outcome = design(max_head_loss_m=None, outlet_sewer={"invert_m": 383.85})
    assert outcome.results.max_head_loss_m == 0.15
    assert {status for _rule, status in unmet(outcome)} == {"warn"}


def test_barrels_grow_to_carry_the_flow_at_the_head_that_is_given():
    """The paper's barrels carry 650·√(0.20/0.35) = 491 L/s, short of 534."""
    outcome = design(max_head_loss_m=0.2)
    assert (outcome.results.barrels_mm, outcome.results.enlarged) == ((400, 500, 600), True)
    assert check_of(outcome, "capacity").status == "pass"


@pytest.mark.parametrize("count", [5, 11, 21, 99])
def test_many_stages_get_the_papers_three_barrels(count):
    outcome = design(**papers_flows_in(count))
    assert outcome.results.barrels_mm == (400, 500, 500)
    assert len(outcome.record.tables["sizing"].rows) == 3
    assert [d for d in outcome.results.required_diameters_mm if d] == approx(
        [412, 505, 521], rel=0.025
    )


def test_the_greatest_number_of_barrels_is_a_criterion():
    """248 L/s at 0.6 m/s needs 725 mm."""
    assert design(criteria={"max_barrels": 2}).results.barrels_mm == (400, 700)
    assert check_of(design(barrels_mm=[400] * 5), "max_barrels").status == "warn"


def test_a_stage_that_the_barrels_already_hold_adds_none():
    """One of 150 mm holds 10.6 L/s at 0.6 m/s."""
    results = design(inflow=flows([2, 3, 4], [3, 4.5, 6], [4, 6, 8])).results
    assert (results.barrels_mm, results.spare_barrels_mm) == ((150, 150), (150,))


def test_no_set_is_suggested_for_barrels_that_would_stand_idle():
    data = paper_project(inflow=flows([2, 3, 4], [3, 4.5, 6], [4, 6, 8]))
    found = suggest_barrels(validate_system(data).units[0], outcome_of(data).inflow, 0.35)
    assert [each.barrels_mm for each in found] == [(150, 150)]


def test_a_band_that_falling_flows_leave_ends_after_it_begins():
    """The paper's flows, reversed, against its capacities of 148, 251, 399 and 502 L/s."""
    bands = design(inflow=FALLING, barrels_mm=[400, 500, 500]).results.bands
    assert [band.from_year for band in bands] == approx([19.1, 14.1, 6.8, 1.6, 0], abs=0.1)
    assert [band.to_year for band in bands[1:]] == approx([19.1, 14.1, 6.8, 1.6], abs=0.1)
    assert bands[0].to_year is None
