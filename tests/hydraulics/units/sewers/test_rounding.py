"""A sound design stays sound when it is typed back as printed, and a real shortfall still fails."""

import json
from pathlib import Path
from random import Random

import pytest
from pytest import approx

from tests.cases import check_of, faults_in, outcome_of
from tests.networks import fixed, flat_then_steep, network, points, priced, small_bore
from tests.retyping import (
    DOWN,
    SIZE,
    UP,
    WAYS,
    random_gravity,
    random_least_cost,
    random_small_bore,
    searched,
    site_as_printed,
    typed_back,
    worsened,
)

WHOLE = ["everything", "inverts", "start and slope", "end and slope"]
WITHIN_ROUNDING = "Met within the rounding of the values that were typed."


def sound(make, count):
    """Designs that fail no check on which their levels bear, each with its source of chance."""
    for seed in range(count):
        data = make(random := Random(seed))
        outcome = outcome_of(data)
        failed = {check.rule.id for check in outcome.record.checks if check.status == "fail"}
        if failed <= {"min_velocity", "pressure"}:
            yield data, outcome, random


def in_mode(data, mode):
    return data | {"units": [data["units"][0] | {"mode": mode}]}


def built(outcome):
    sections, manholes = outcome.results.sections.values(), outcome.results.manholes.values()
    return [(s.diameter_mm, s.drop_pipe) for s in sections], [m.kind for m in manholes]


def laid_as(outcome):
    return [(s.regime, s.diameter_mm, s.added_tils) for s in outcome.results.sections.values()]


def assert_small_bore_is_kept(data, before, way, random):
    again = typed_back(data, before, WAYS[way], random)
    after = outcome_of(again)
    assert worsened(before, after) == {}
    assert laid_as(after) == laid_as(before)
    if way in WHOLE:
        assert worsened(before, outcome_of(site_as_printed(again))) == {}


def one(keys, length=50, grounds=(100, 100), **more):
    sections = [("A", "B", length, keys)]
    return outcome_of(network(dict(zip("AB", grounds, strict=True)), sections, **more))


@pytest.mark.parametrize("way", WAYS)
def test_typing_a_gravity_design_back_worsens_no_verdict(way):
    for data, before, random in sound(random_gravity, 120):
        after = outcome_of(typed_back(data, before, WAYS[way], random))
        assert worsened(before, after) == {}
        assert built(after)[0] == built(before)[0]
        if way == "inverts":
            assert built(after) == built(before)


@pytest.mark.parametrize("way", WHOLE)
@pytest.mark.parametrize(("make", "count"), [(random_gravity, 120), (random_least_cost, 25)])
def test_a_printed_sheet_passes_verification_with_its_ground_and_lengths_rounded(make, count, way):
    for data, before, _random in sound(make, count):
        again = in_mode(site_as_printed(typed_back(data, before, WAYS[way])), "verify")
        assert worsened(before, outcome_of(again)) == {}


@pytest.mark.parametrize("way", WAYS)
def test_typing_a_small_bore_design_back_worsens_no_verdict(way):
    for data, designed, random in sound(random_small_bore, 80):
        assert_small_bore_is_kept(data, designed, way, random)


@pytest.mark.parametrize("way", WAYS)
def test_a_small_bore_design_that_is_level_where_it_can_be_is_typed_back(way):
    def level(random):
        data = random_small_bore(random)
        data["units"][0]["regime"] = "level"
        return data

    for data, designed, random in sound(level, 30):
        assert_small_bore_is_kept(data, designed, way, random)


@pytest.mark.parametrize("way", WAYS)
def test_a_small_bore_design_whose_slow_sections_were_sloped_is_typed_back(way):
    data = json.loads((Path(__file__).parents[1] / "small_bore/too-slow.json").read_text())
    designed = outcome_of(data)
    assert {check.status for check in designed.record.checks} == {"pass"}
    assert "min_slope" in {s.slope_reason for s in designed.results.sections.values()}
    assert_small_bore_is_kept(data, designed, way, Random(0))


def test_typing_some_small_bore_diameters_back_moves_nothing():
    for data, before, random in sound(random_small_bore, 150):
        after = outcome_of(typed_back(data, before, lambda r: r.choice([[], [SIZE]]), random))
        assert worsened(before, after) == {}
        assert laid_as(after) == laid_as(before)
        assert [s.invert_down_m for s in after.results.sections.values()] == approx(
            [s.invert_down_m for s in before.results.sections.values()], abs=1e-9
        )


@pytest.mark.parametrize("way", WAYS)
def test_a_small_bore_design_around_an_own_diameter_is_typed_back(way):
    def with_own(random):
        data = random_small_bore(random)
        random.choice(data["units"][0]["sections"])[SIZE] = 100
        return data

    for data, designed, random in sound(with_own, 30):
        after = outcome_of(typed_back(data, designed, WAYS[way], random))
        assert (worsened(designed, after), laid_as(after)) == ({}, laid_as(designed))


def test_a_loss_that_just_fits_its_share_of_the_head_is_typed_back():
    data = random_small_bore(random := Random(1667))
    designed = outcome_of(data)
    check = check_of(designed, "head_loss", "M7M4")
    assert check.limit - check.value < 0.001
    assert_small_bore_is_kept(data, designed, "inverts", random)


def test_a_rounded_pipe_that_arrives_beside_an_exact_one_backs_nothing_up():
    """Both reach C at the least cover, with their crowns at 99.0004, and CD's water is as high."""
    grounds = {"A": 101, "B": 101, "C": 100.0004, "D": 99}
    sections = [("A", "C", 50, {DOWN: 98.962}), ("B", "C", 50), ("C", "D", 50)]
    check = check_of(outcome_of(small_bore(grounds, sections, regime="level")), "backwater")
    assert (check.value, check.status) == (approx(0.0004), "pass")


@pytest.mark.parametrize(("seed", "way"), [(44, "any levels"), (162, "whole rows")])
def test_a_new_search_among_typed_back_cells_finds_their_design(seed, way):
    data = random_least_cost(random := Random(seed))
    before = outcome_of(data)
    after = outcome_of(typed_back(data, before, WAYS[way], random))
    assert worsened(before, after) == {}
    assert after.results.cost == approx(before.results.cost, rel=1e-3)


@pytest.mark.parametrize("way", ["whole rows", "any levels", "any cells"])
def test_typing_some_of_a_kept_least_cost_design_back_keeps_it(way):
    for data, before, random in sound(lambda random: searched(random_least_cost(random)), 25):
        after = outcome_of(typed_back(data, before, WAYS[way], random))
        assert set(worsened(before, after)) <= {("least_cost_search", None)}
        assert after.results.cost == approx(before.results.cost, rel=1e-3)


def test_the_search_uses_no_allowance():
    for _data, outcome, _random in sound(random_least_cost, 40):
        for check in (check for check in outcome.record.checks if check.status == "pass"):
            sign = -1 if check.rule.relation == "≤" else 1
            assert sign * (check.value - check.limit) >= -1e-9


def test_a_search_around_a_rounded_invert_keeps_its_saving_and_its_own_levels_exact():
    def found(**keys):
        data = flat_then_steep(**keys)
        data["units"][0]["manholes"][0]["ground_m"] = 104.9996
        return outcome_of(data)

    # 104.9996 − 0.90 − 0.15 is printed as 103.950.
    free, typed = found(), found(AB={UP: 103.95})
    assert free.results.least_cost.saving > 1000
    assert typed.results.cost == approx(free.results.cost, rel=1e-3)
    assert {check.status for check in typed.record.checks} == {"pass"}
    assert min(typed.results.sections[name].cover_m for name in ("BC", "CD")) >= 0.9 - 1e-9


def test_a_search_gives_a_typed_invert_no_allowance_that_it_can_do_without():
    data = priced(network({"A": 101, "B": 100}, [("A", "B", 50, {DOWN: 98.9})]))
    assert outcome_of(data).results.sections["AB"].invert_up_m <= 101 - 0.9 - 0.15 + 1e-9


def test_an_invert_typed_as_shown_keeps_its_cover_and_says_why():
    outcome = one({UP: 103.744}, grounds=(104.7936, 104))
    check = check_of(outcome, "cover")
    assert (check.value, check.status) == (approx(0.8996), "pass")
    assert check.message.template == WITHIN_ROUNDING
    assert outcome.results.sections["AB"].invert_up_m == 103.744


def test_a_millimetre_of_cover_is_no_rounding():
    assert check_of(one(fixed(150, 98.951, 98.5)), "cover").status == "fail"


@pytest.mark.parametrize("make", [random_gravity, random_small_bore])
def test_cover_that_is_short_by_more_than_the_rounding_fails(make):
    for data, before, random in sound(make, 60):
        again = typed_back(data, before, WAYS["inverts"])
        section = random.choice(again["units"][0]["sections"])
        cover, laid = (
            check_of(before, "cover", section["id"]),
            before.results.sections[section["id"]],
        )
        lift_m = cover.value - cover.limit + random.uniform(0.001, 0.003)
        section |= {UP: laid.invert_up_m + lift_m, DOWN: laid.invert_down_m + lift_m}
        assert check_of(outcome_of(again), "cover", section["id"]).status == "fail"


def test_a_fall_that_is_short_by_more_than_the_rounding_fails():
    tried = 0
    for data, before, _random in sound(random_gravity, 60):
        again, flattened = typed_back(data, before, WAYS["inverts"]), []
        for section in again["units"][0]["sections"]:
            laid = before.results.sections[section["id"]]
            if laid.slope_reason == "tractive_stress":
                section |= {UP: laid.invert_up_m - 0.0011, DOWN: laid.invert_down_m}
                flattened.append(section["id"])
        after, tried = outcome_of(in_mode(again, "verify")), tried + len(flattened)
        assert all(check_of(after, "tractive_stress", name).status == "fail" for name in flattened)
    assert tried > 50


@pytest.mark.parametrize(("rise", "status"), [(0.0208, "pass"), (0.022, "fail")])
def test_backwater_is_allowed_a_millimetre_between_like_pipes(rise, status):
    sections = [
        ("A", "B", 90, fixed(150, 98, 97)),
        ("B", "C", 90, fixed(150, 97 + rise, 96 + rise)),
    ]
    outcome = outcome_of(network(dict.fromkeys("ABC", 100), sections, mode="verify"))
    check = check_of(outcome, "backwater")
    assert (check.value, check.status) == (approx(rise), status)


@pytest.mark.parametrize(("length", "status"), [(1, "pass"), (50, "fail")])
def test_only_a_very_short_pipe_is_flat_by_rounding(length, status):
    """At 0.001, which is 1 mm in a metre, DN 800 half full carries 209 L/s at 2 Pa."""
    outcome = one(fixed(800, 97, 97, **points(209)), length, mode="verify")
    assert check_of(outcome, "tractive_stress").status == status
    assert check_of(outcome, "depth_ratio").value == (
        approx(0.5, abs=0.01) if length == 1 else None
    )


def test_a_step_that_is_printed_as_half_a_metre_has_its_drop_pipe():
    sections = [("A", "B", 50, fixed(150, 98.5, 97.9998)), ("B", "C", 50, fixed(150, 97.5, 97))]
    results = outcome_of(network(dict.fromkeys("ABC", 100), sections)).results
    assert (results.sections["AB"].drop_pipe, results.manholes["B"].kind) == (True, "PV")


def test_a_long_sections_printed_slope_agrees_with_its_printed_inverts():
    # 2.808 m in 2 km is 0.001404, which is printed as 0.00140.
    keys = fixed(400, 98, 95.192, slope=0.0014)
    assert one(keys, 2000).results.sections["AB"].slope == approx(0.001404)


def test_a_small_bore_slope_that_no_steps_explain_is_refused():
    data = small_bore({"A": 100, "B": 98}, [("A", "B", 50, fixed(50, 98.9, 96.9, slope=0.02))])
    ((path, message),) = faults_in(data)
    assert (path, "slope of 0.04" in message) == (("sections", 0, "slope"), True)


def test_rounding_alone_brings_no_shoring_into_the_cost():
    def cost(up):
        return one(fixed(150, up, 98.5), prices=priced(flat_then_steep())["units"][0]["prices"])

    # The mean depths are 1.25 and 1.2502 m.
    assert cost(98.9996).results.cost == approx(cost(99).results.cost, abs=1)
