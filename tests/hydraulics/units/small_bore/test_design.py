"""Branched, sloping, steep and pressured networks, each worked apart from the code."""

import pytest
from pytest import approx

from tests.cases import check_of, faults_in, flows, outcome_of
from tests.hydraulics.units.small_bore.by_hand import RATE, bazin, depth_ratio, loss
from tests.networks import books_street, fixed, network, points, small_bore, street

PRESSURE = {"regime": "pressure", "sides": 0}


def sections_of(data):
    return outcome_of(data).results.sections


def unmet(outcome):
    return {(c.rule.id, c.status) for c in outcome.record.checks if c.status != "pass"}


def branched(grounds=(50, 50, 50, 50), **more):
    sections = [("A", "C", 200), ("B", "C", 100, {"sides": 1, **points(0.3)}), ("C", "D", 200)]
    return small_bore(dict(zip("ABCD", grounds, strict=True)), sections, **more)


def test_a_branched_network_shares_the_head_along_its_longest_path():
    # 0.4 m over 400 m is 1 m/km. At that, 38 mm carries 0.173 L/s; 50, 0.355; 60, 0.574; 75, 1.03.
    outcome = outcome_of(branched(available_head_m=0.4))
    ac, bc, cd = outcome.results.sections.values()
    q = [400 * RATE, 100 * RATE + 0.3, 900 * RATE + 0.3]
    assert [s.flow_lps for s in (ac, bc, cd)] == approx(q)
    assert [s.diameter_mm for s in (ac, bc, cd)] == [50, 50, 75]
    assert [s.share_m for s in (ac, bc, cd)] == approx([0.2, 0.1, 0.2])
    # The short branch loses more, so it is the one that sets the level at the junction.
    junction = 49 - loss(q[1], 50, 100)
    assert junction < 49 - loss(q[0], 50, 200)
    assert cd.water_up_m == approx(junction, abs=1e-4)
    assert cd.invert_down_m == approx(junction - loss(q[2], 75, 200) - 0.075, abs=1e-4)
    assert not unmet(outcome)


@pytest.mark.parametrize("carry_head", [False, True])
@pytest.mark.parametrize("grounds", [(50, 50, 50, 50), (54, 53, 52, 50)])
def test_no_pipe_is_chosen_below_the_least_diameter(grounds, carry_head):
    # At 1 m/km, 75 mm carries all that any of these sections does.
    criteria = {"min_diameter_mm": 100}
    data = branched(grounds, available_head_m=0.4, criteria=criteria, carry_head=carry_head)
    assert [s.diameter_mm for s in sections_of(data).values()] == [100, 100, 100]


def test_a_low_branch_governs_a_derived_head():
    outcome = outcome_of(branched((50, 49.7, 50, 50), outfall_level_m=48))
    outlet = outcome.results.outlets["D"]
    assert (outlet.governing, outlet.gradient) == ("B", approx((49.7 - 1 - 48 - 0.5) / 300))
    assert outlet.water_m >= 48.5


def test_a_shallow_section_has_only_the_head_that_a_deeper_one_leaves_it():
    data = street([103, 100, 100], 100, {"BC": {"location": "lot"}}, outfall_level_m=98.4)
    outlet = outcome_of(data).results.outlets["C"]
    assert (outlet.governing, outlet.available_head_m) == ("B", approx(0.1))


def test_a_sloped_pipe_follows_the_ground_and_a_flat_stretch_runs_full():
    first, second, flat = sections_of(
        street([104, 102, 101, 101], 100, available_head_m=0.6)
    ).values()
    assert [(s.regime, s.slope) for s in (first, second, flat)] == [
        ("sloped", approx(0.02)),
        ("sloped", approx(0.01)),
        ("level", 0),
    ]
    ratios = depth_ratio(200 * RATE, 38, 0.02), depth_ratio(400 * RATE, 38, 0.01)
    assert (first.depth_ratio, second.depth_ratio) == approx(ratios)
    assert second.velocity_mps == approx(bazin(ratios[1], 38, 0.01)[1])
    assert first.step_m == approx((ratios[1] - ratios[0]) * 0.038)
    assert flat.water_up_m == approx(second.water_down_m)


def test_falling_ground_needs_no_head_and_a_deep_pipe_comes_back_up():
    assert [s.slope for s in sections_of(street([110, 109.5, 100], 100)).values()] == approx(
        [0.005, 0.095]
    )
    deep, recovering = sections_of(street([100, 101, 95], 100, outfall_level_m=90)).values()
    assert deep.depth_down_m > 2
    assert recovering.cover_m == approx(1, abs=0.03)


def test_steep_ground_is_laid_in_steps_within_the_depths():
    # 30 L/s need 100 mm, which runs at 5 m/s and y/D 0.8 on a slope of 0.3987. The ground falls
    # 0.6, so the pipe sinks 0.2013 a metre into it, and has 4.5 − 1.1 m to do so: 16.9 m.
    outcome = outcome_of(street([160, 100], 100, {"AB": points(30, sides=0)}))
    result, slope = outcome.results.sections["AB"], (5 / bazin(0.8, 100, 1)[1]) ** 2
    assert bazin(0.8, 75, 1)[0] * 5 / bazin(0.8, 75, 1)[1] < 30
    assert (result.regime, result.diameter_mm, result.slope) == ("steep", 100, approx(slope))
    assert (slope, result.added_tils) == (approx(0.3987, abs=1e-3), 5)
    step = (0.6 - slope) * 100 / 6
    for n, reach in enumerate(result.reaches):
        assert reach.invert_up_m == approx(160 - 10 * n - 1.1 - step)
        assert reach.invert_down_m == approx(160 - 10 * (n + 1) - 1.1)
    assert result.mean_depth_m == approx(1.1 + step / 2)
    assert not unmet(outcome)


@pytest.mark.parametrize(
    ("regime", "flow", "laid", "too_fast"),
    [("auto", 3, "sloped", False), ("steep", 3, "steep", False), ("sloped", 30, "sloped", True)],
)
def test_a_small_flow_may_keep_to_steep_ground(regime, flow, laid, too_fast):
    each = {"AB": points(flow, diameter_mm=100)}
    outcome = outcome_of(street([160, 100], 100, each, regime=regime))
    assert outcome.results.sections["AB"].regime == laid
    assert (("velocity", "fail") in unmet(outcome)) == too_fast


def test_the_material_sets_the_greatest_slope():
    data = street(
        [160, 100], 100, {"AB": points(20)}, material="concrete", bazin_n=0.3, hazen_williams_c=120
    )
    result = sections_of(data)["AB"]
    assert bazin(0.8, result.diameter_mm, result.slope, 0.3)[1] == approx(4)


def test_a_collector_under_pressure_crosses_a_dip_at_the_least_cover():
    # 1 m over 200 m lets 38 mm carry 0.41 L/s, and 50 mm 0.85.
    each = {"AB": PRESSURE | points(0.8), "BC": PRESSURE}
    outcome = outcome_of(street([120, 105, 119], 100, each))
    down, up = outcome.results.sections.values()
    assert [(s.diameter_mm, s.cover_m) for s in (down, up)] == [(50, approx(1))] * 2
    assert down.water_up_m == approx(119)
    assert down.water_down_m == approx(118 + loss(0.8, 50, 100), abs=1e-3)
    assert down.pressure_m == approx(120 - 103.95)
    assert [m.kind for m in outcome.results.manholes.values()] == ["CR", "TV", "CR"]
    assert not unmet(outcome)


def test_a_crest_above_the_grade_line_is_dug_through():
    each = {"AB": PRESSURE | points(0.3), "BC": PRESSURE}
    outcome = outcome_of(street([120, 125, 110], 100, each))
    first = outcome.results.sections["AB"]
    assert first.invert_down_m + 0.038 == approx(119 - loss(0.3, 38, 100), abs=1e-3)
    assert unmet(outcome) == {("max_depth", "warn")}


@pytest.mark.parametrize("cause", [{"break_box": True}, points(0.1)])
def test_a_box_breaks_the_pressure(cause):
    each = {"AB": PRESSURE | points(0.3), "BC": PRESSURE}
    assert unmet(outcome_of(street([160, 130, 100], 100, each))) == {("pressure", "fail")}
    broken = outcome_of(street([160, 130, 100], 100, each | {"BC": PRESSURE | cause}))
    assert (broken.results.manholes["B"].kind, unmet(broken)) == ("CR", set())


@pytest.mark.parametrize(("level", "size", "status"), [(100.4, 50, "pass"), (99.9, 38, "fail")])
def test_a_house_connection_must_fall_more_than_it_loses(level, size, status):
    # Halfway along, the collector's crown is at 100. 38 mm would lose 0.81 m, and 50 mm 0.21.
    house = {"id": "AB", "section": "AB", "at_m": 50, "tank_outlet_m": level, "length_m": 80}
    outcome = outcome_of(street([102, 100], 100, connections=[house | {"flow_lps": 0.6}]))
    check = check_of(outcome, "connection_head")
    assert outcome.results.connections["AB"].diameter_mm == size
    assert (check.value, check.limit) == approx((loss(0.6, size, 80), level - 100), rel=1e-3)
    assert check.status == status


def test_a_house_far_above_its_collector_would_burst_its_connection():
    house = {"id": "1", "section": "AB", "at_m": 50, "tank_outlet_m": 164, "length_m": 120}
    check = check_of(
        outcome_of(street([102, 100], 100, connections=[house])), "pressure", "connection:1"
    )
    assert (check.status, check.value) == ("fail", approx(64, abs=0.05))


def test_cover_and_boxes_follow_the_location():
    each = {"AB": {"location": "lot"}, "BC": {"location": "pavement"}}
    results = outcome_of(street([106, 104, 102, 100], 100, each)).results
    assert [s.cover_m for s in results.sections.values()] == approx([0.5, 0.6, 1])
    assert [m.kind for m in results.manholes.values()] == ["CP", "CP", "TIL", "TIL"]


@pytest.mark.parametrize(
    ("keys", "length", "expected"),
    [
        ({}, 100, set()),
        ({}, 110, {("spacing", "warn")}),
        ({"diameter_mm": 50}, 200, set()),
        ({}, 30, set()),
        ({"regime": "level"}, 30, {("min_velocity", "fail")}),
        ({"flushed": True}, 30, set()),
        ({"diameter_mm": 25}, 100, {("min_diameter", "fail")}),
        (
            points(2, diameter_mm=38),
            100,
            {("head_loss", "fail"), ("available_head", "fail"), ("max_depth", "warn")},
        ),
        (fixed(38, 99.5, 99.5), 100, {("cover", "fail")}),
        (fixed(38, 98, 98.2, regime="sloped"), 100, {("depth_ratio", "fail")}),
        (points(9000, regime="sloped"), 100, {("depth_ratio", "fail")}),
    ],
)
def test_checks(keys, length, expected):
    assert (
        unmet(outcome_of(street([100, 100], length, {"AB": keys}, available_head_m=1))) == expected
    )


def test_a_fixed_invert_that_backs_the_water_up_fails():
    data = street([100] * 3, 100, {"BC": {"invert_up_m": 98.95}}, available_head_m=1)
    assert check_of(outcome_of(data), "backwater", "BC").status == "fail"


def test_other_flows_are_added_and_passed_on():
    data = street([104, 102, 100], 100, inflow=flows([1], [1.5], [2]), infiltration_lps_per_km=0.5)
    outcome, own = outcome_of(data), 400 * RATE + 0.1
    assert outcome.results.sections["AB"].flow_lps == approx((2 + own) / 2)
    assert outcome.outflow.mean_lps == approx((1 + own,))
    data["units"][0]["enters_at"] = "B"
    assert [s.flow_lps for s in sections_of(data).values()] == approx([own / 2, 2 + own])


def test_the_comparison_is_with_the_gravity_design_of_the_same_street():
    data = books_street(lots={"people": 50})
    both, mean = outcome_of(data).results.comparison, 22_000 * RATE
    twin = network({}, [], years=(0,), inflow=flows([mean], [1.5 * mean], [1.8 * mean]))
    twin["units"][0] |= {key: data["units"][0][key] for key in ("manholes", "sections")}
    for works, design in ((both.conventional, twin), (both.small_bore, data)):
        sections = sections_of(design).values()
        assert works.max_depth_m == approx(max(s.depth_down_m for s in sections))
        dug = sum(
            max(0.8, s.diameter_mm / 1000 + 0.5) * 55 * (s.depth_up_m + s.depth_down_m)
            for s in sections
        )
        assert works.excavation_m3 == approx(dug)


HOUSE = {"id": "1", "section": "AB", "at_m": 5, "tank_outlet_m": 101, "length_m": 9}


@pytest.mark.parametrize(
    ("changes", "path", "words"),
    [
        ({"available_head_m": 0}, ("available_head_m",), "at least 0.001"),
        ({"available_head_m": None}, ("available_head_m",), "no head from manhole"),
        ({"available_head_m": None, "outfall_level_m": 98.7}, ("outfall_level_m",), "lacks 0.201"),
        ({"outfall_level_m": 90}, ("available_head_m",), "not both"),
        ({"reserve_m": 1}, ("reserve_m",), "less than 1.00"),
        ({"diameters_mm": []}, ("diameters_mm",), "at least 1"),
        ({"lots": {"frontage_m": 0}}, ("lots", "frontage_m"), "at least 1"),
        ({"material": "concrete", "bazin_n": 0.3}, ("hazen_williams_c",), "that of PVC"),
        ({"criteria": {"max_depth_m": 1}}, ("criteria", "max_depth_m"), "at least 1.10"),
        ({"enters_at": "K"}, ("enters_at",), "No section takes flow"),
        ({"connections": [HOUSE | {"section": "X"}]}, ("connections", 0, "section"), "no section"),
        ({"connections": [HOUSE], "each": {"AB": PRESSURE}}, ("connections", 0, "at_m"), "box"),
        ({"each": {"BC": {"to": "A"}}}, ("sections", 0, "to"), "loop"),
    ],
)
def test_bad_input_names_its_field(changes, path, words):
    ((found, message),) = faults_in(books_street(**changes))
    assert found == path
    assert words in message
