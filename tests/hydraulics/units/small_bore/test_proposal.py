"""Designs that meet their own checks where they can, and otherwise say why not."""

import pytest
from pytest import approx

from reports.language.wording import say
from tests.cases import check_of, outcome_of
from tests.hydraulics.units.small_bore.by_hand import RATE, bazin, depth_ratio
from tests.networks import points, street
from tests.stations import unmet


def velocity(flow_lps, slope):
    return bazin(depth_ratio(flow_lps, 38, slope), 38, slope)[1]


@pytest.mark.parametrize("regime", ["auto", "level"])
@pytest.mark.parametrize("carry", [False, True])
def test_a_head_too_slow_when_full_gets_the_least_slope_that_serves(regime, carry):
    """30 m of lots give 0.028 L/s, which is 0.024 m/s in a full pipe of 38 mm."""
    outcome = outcome_of(street([100] * 5, 30, available_head_m=1, regime=regime, carry_head=carry))
    sections = list(outcome.results.sections.values())
    assert [s.regime for s in sections] == ["sloped", "sloped", "level", "level"]
    slope = sections[0].slope
    assert velocity(60 * RATE, slope - 0.0001) < 0.05 <= velocity(60 * RATE, slope)
    assert not unmet(outcome)


def test_a_sloped_pipe_on_gentle_ground_is_steepened():
    outcome = outcome_of(street([100.002, 100], 10))
    assert velocity(20 * RATE, 0.0002) < 0.05
    assert outcome.results.sections["AB"].velocity_mps == approx(0.05, abs=0.003)
    assert not unmet(outcome)


@pytest.mark.parametrize(
    ("keys", "head_m", "words"),
    [
        ({}, 0.002, "Give more head"),
        ({"regime": "level"}, 1, "Free its regime"),
        ({"sides": 0}, 1, "Nothing flows"),
    ],
)
def test_a_section_that_stays_slow_says_why(keys, head_m, words):
    outcome = outcome_of(street([100, 100], 30, {"AB": keys}, available_head_m=head_m))
    assert unmet(outcome) == {("min_velocity", "fail")}
    assert words in say(check_of(outcome, "min_velocity").message)


def test_a_generous_head_is_not_spent_on_digging_too_deep():
    outcome = outcome_of(street([100] * 11, 100, available_head_m=8, regime="sloped"))
    assert outcome.results.max_depth_m <= 4.5
    assert not unmet(outcome)


@pytest.mark.parametrize("carry", [False, True])
def test_a_full_pipe_keeps_within_the_greatest_velocity(carry):
    """6 L/s is 5.3 m/s in 38 mm."""
    keys = {"AB": points(6, sides=0)}
    data = street([100, 100], 3, keys, available_head_m=3, carry_head=carry)
    assert outcome_of(data).results.sections["AB"].diameter_mm == 50


def test_a_high_step_is_made_in_its_til_with_no_drop_pipe():
    data = street([100] * 3, 100, {"BC": {"invert_up_m": 97}}, available_head_m=3)
    first = outcome_of(data).results.sections["AB"]
    assert first.step_m > 1.5
    assert not first.drop_pipe
