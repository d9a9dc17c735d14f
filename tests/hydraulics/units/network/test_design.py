"""Each rule of the design, on the least network that shows it. `fluids` checks the hydraulics."""

import math

import pytest
from fluids.geometry import A_partial_circle
from fluids.open_flow import V_Manning
from pytest import approx

from benchmarks.towns import chain
from hydraulics import validate_system
from hydraulics.units.sewers.tree import Tree
from reports.language.wording import say
from tests.cases import check_of, faults_in, flows, outcome_of
from tests.networks import fixed, junction, network, points

LEAST_SLOPE = 0.0055 * 1.5**-0.47


def one(up=100, down=100, length=80, keys=None, **more):
    return outcome_of(network({"A": up, "B": down}, [("A", "B", length, keys or {})], **more))


def pipe(*args, **kwargs):
    return one(*args, **kwargs).results.sections["AB"]


def reasons(section):
    return section.slope_reason, section.diameter_reason, section.depth_reason


def unmet(outcome):
    return {
        (c.rule.id, c.subject and c.subject.key, c.status)
        for c in outcome.record.checks
        if c.status != "pass"
    }


def by_fluids(section, ratio):
    """The flow in L/s, velocity and tractive stress at this depth ratio."""
    bore = section.bore_mm / 1000
    area = A_partial_circle(bore, ratio * bore)
    radius = area / (bore * math.acos(1 - 2 * ratio))
    velocity = V_Manning(radius, section.slope, section.manning_n)
    return area * velocity * 1000, velocity, 1e4 * radius * section.slope


def test_flat_ground_takes_the_least_slope_from_the_least_cover():
    section = pipe()
    assert (section.diameter_mm, section.invert_up_m, section.slope) == approx(
        (150, 98.95, LEAST_SLOPE)
    )
    assert reasons(section) == ("min_slope", "smallest", "cover")
    assert section.flow_final_lps == 0
    assert by_fluids(section, section.depth_ratio_final)[0] == approx(1.5)


def test_without_the_formula_the_stress_is_exactly_the_least():
    section = pipe(keys=points(12), criteria={"min_slope_coefficient": 0})
    flow, _velocity, stress = by_fluids(section, section.depth_ratio_initial)
    assert (flow, stress, section.slope_reason) == (approx(12), approx(1), "tractive_stress")


def test_falling_ground_is_followed_and_a_pavement_needs_less_cover():
    section = pipe(102, keys={"location": "pavement"})
    assert (section.invert_up_m, section.invert_down_m) == approx((101.2, 99.2))
    assert section.slope_reason == "cover"


def test_steep_ground_is_met_at_the_greatest_velocity_with_a_deeper_start():
    section = pipe(130, keys=points(40))
    flow, velocity, _stress = by_fluids(section, section.depth_ratio_final)
    assert (flow, velocity, section.depth_down_m) == approx((40, 5, 1.05))
    assert (section.slope_reason, section.depth_reason) == ("velocity", "velocity")
    assert section.depth_up_m > 2


def test_above_the_critical_velocity_the_pipe_runs_at_most_half_full():
    # At 30%, 150 mm carries 50 L/s at y/D 0.56 and 4.9 m/s, against a critical 3.8 m/s.
    section = pipe(124, keys=points(50))
    assert (section.diameter_mm, section.diameter_reason) == (200, "critical_velocity")
    check = check_of(one(124, keys=points(50, **fixed(150, 122.95, 98.95))), "depth_ratio")
    assert (check.status, check.limit, say(check.rule.source)) == (
        "fail",
        0.5,
        "ABNT NBR 9649:1986, 5.1.5.1",
    )


def test_a_flow_that_no_size_carries_fails_without_a_depth():
    outcome = one(keys=points(200), criteria={"diameters_mm": [150, 200]})
    section = outcome.results.sections["AB"]
    assert (section.diameter_reason, section.depth_ratio_final, section.water_up_m) == (
        "largest",
        None,
        None,
    )
    assert check_of(outcome, "depth_ratio").status == "fail"


@pytest.mark.parametrize("least_step", [0, 0.3])
def test_a_rising_water_level_is_stepped_down(least_step):
    sections = [("A", "B", 80), ("B", "C", 80, points(20))]
    data = network(dict.fromkeys("ABC", 100), sections, criteria={"min_step_m": least_step})
    first, second = outcome_of(data).results.sections.values()
    assert second.depth_reason == "backwater"
    assert (first.step_m, second.water_up_m - first.water_down_m)[not least_step] == approx(
        least_step
    )


def test_flows_follow_sides_heads_points_and_infiltration():
    sections = [
        ("A", "B", 100),
        ("B", "C", 100, points(1, 2, sides=1)),
        ("B", "D", 50, {"head": True}),
        ("C", "E", 200, {"sides": 0}),
    ]
    inflow = flows([4, 8], [6, 12], [8, 16])
    data = network(dict.fromkeys("ABCDE", 100), sections, inflow=inflow, infiltration_lps_per_km=1)
    outcome = outcome_of(data)
    found = outcome.results.sections.values()
    # 200 m contribute: 0.03 L/s·m at first, and 0.08 at last.
    assert [s.flow_initial_lps for s in found] == approx([3.1, 5.7, 1.55, 5.9])
    assert [s.flow_final_lps for s in found] == approx([8.1, 14.2, 4.05, 14.4])
    assert {name: o.flow_final_lps for name, o in outcome.results.outlets.items()} == approx(
        {"D": 4.05, "E": 14.4}
    )
    assert outcome.outflow.max_lps == approx((9.45, 18.45))


def test_a_later_section_starts_with_its_own_stage():
    sections = [("A", "B", 100, {"stage": 2}), ("B", "C", 100)]
    inflow = flows([4, 8], [6, 12], [8, 16])
    later, first = outcome_of(
        network(dict.fromkeys("ABC", 100), sections, inflow=inflow)
    ).results.sections.values()
    assert (first.flow_initial_lps, later.flow_initial_lps) == approx((6, 6))
    assert (first.flow_final_lps, later.flow_final_lps) == approx((16, 8))


@pytest.mark.parametrize(
    ("keys", "up", "down"),
    [
        ({"slope": 0.01}, 98.95, 98.15),
        ({"invert_up_m": 98}, 98, 98 - 80 * LEAST_SLOPE),
        ({"invert_down_m": 98}, 98.95, 98),
        ({"invert_down_m": 97, "slope": 0.01}, 97.8, 97),
        ({"diameter_mm": 200}, 98.9, None),
    ],
)
def test_the_rest_is_designed_around_what_is_fixed(keys, up, down):
    outcome = one(keys=keys)
    section = outcome.results.sections["AB"]
    assert section.invert_up_m == approx(up)
    assert down is None or section.invert_down_m == approx(down)
    assert unmet(outcome) == set()


def test_a_fixed_diameter_that_is_too_full_is_steepened():
    section = pipe(keys=points(2, 15, diameter_mm=150))
    assert (section.slope_reason, by_fluids(section, 0.75)[0]) == ("depth_ratio", approx(15))


def test_new_sections_meet_an_existing_one_or_say_that_they_cannot():
    def with_existing(invert):
        data = junction()
        data["units"][0]["sections"][2] |= fixed(150, invert, 98.9, existing=True)
        return outcome_of(data)

    low = with_existing(99.3)
    assert unmet(low) == set()
    assert (low.results.sections["AC"].step_m, low.results.sections["AC"].drop_pipe) == (
        approx(0.65),
        True,
    )
    assert [manhole.kind for manhole in low.results.manholes.values()] == ["TL", "PV", "TL", "TIL"]
    assert unmet(with_existing(100.1)) == {("backwater", "CD", "fail"), ("cover", "CD", "fail")}


@pytest.mark.parametrize(("kind", "top"), [("crossing", 97.7), ("connection", 98)])
def test_an_obstacle_holds_the_pipe_down(kind, top):
    section = pipe(obstacles=[{"section": "AB", "kind": kind, "at_m": 30, "level_m": 98}])
    assert section.invert_up_m - 30 * section.slope + 0.15 == approx(top)
    assert (section.slope, section.depth_reason) == (approx(LEAST_SLOPE), "obstacle")


def test_a_material_gives_its_n_and_true_bore():
    section = pipe(material="pvc", criteria={"preset": "nbr_14486"})
    assert (section.diameter_mm, section.bore_mm, section.manning_n) == (150, 152.8, 0.010)
    assert section.slope == approx(0.0035 * 1.5**-0.47)
    own = pipe(
        material="pvc", bores=[{"nominal_mm": 150, "bore_mm": 148}], keys={"manning_n": 0.011}
    )
    assert (own.bore_mm, own.manning_n) == (148, 0.011)


@pytest.mark.parametrize(
    ("criteria", "limit", "source"),
    [
        ({}, 1.0, "ABNT NBR 9649:1986, 5.1.4"),
        ({"preset": "interceptor_with_intakes"}, 1.5, "ABNT NBR 12207:2016, 4.2.3.3"),
        ({"preset": "nbr_14486"}, 0.6, "ABNT NBR 14486"),
        ({"preset": "nbr_14486", "min_tractive_pa": 1.0}, 1.0, "criterion set for this project"),
    ],
)
def test_a_limit_is_credited_to_its_preset_until_it_is_changed(criteria, limit, source):
    check = check_of(one(criteria=criteria), "tractive_stress")
    assert (check.status, check.limit, say(check.rule.source)) == ("pass", limit, source)


@pytest.mark.parametrize(
    ("keys", "rules"),
    [
        (fixed(150, 98, 98), {"slope", "tractive_stress", "depth_ratio"}),
        (fixed(150, 98, 98.2), {"slope", "tractive_stress", "depth_ratio"}),
        (fixed(150, 98, 97.6, **points(2, 50)), {"depth_ratio"}),
    ],
)
def test_a_flat_adverse_or_surcharged_pipe_fails_and_has_no_depth(keys, rules):
    outcome = one(keys=keys, mode="verify")
    assert unmet(outcome) == {(rule, "AB", "fail") for rule in rules}
    assert outcome.results.sections["AB"].depth_ratio_final is None


def test_practice_only_warns():
    sections = [("A", "B", 120, fixed(200, 95, 94)), ("B", "C", 50, fixed(150, 94, 93.5))]
    found = unmet(outcome_of(network({"A": 100, "B": 97, "C": 96}, sections)))
    assert found == {
        ("spacing", "AB", "warn"),
        ("max_depth", "AB", "warn"),
        ("falling_diameter", "BC", "warn"),
    }


@pytest.mark.parametrize(("in_basin", "status"), [(0.3, "warn"), (0, "pass")])
def test_infiltration_in_both_the_basin_and_its_network_warns(in_basin, status):
    data = junction(**{"from": ["basin"]}, infiltration_lps_per_km=0.2)
    basin = {"id": "basin", "kind": "basin", "population": [900, 1200], "per_capita_lpd": 150}
    data["units"].insert(0, basin | {"infiltration_lps_per_km": in_basin, "network_km": 2})
    assert check_of(outcome_of(data), "infiltration_twice").status == status


def test_collectors_are_numbered_from_the_longest():
    data = junction()
    data["units"][0]["sections"].append(
        {"id": "CB", "from": "C", "to": "B", "length_m": 10, "head": True}
    )
    sections, manholes = Tree(validate_system(data).units[0].sections).standard_names()
    assert sections == {"AC": "1-1", "CD": "1-2", "CB": "2-1", "BC": "2-2"}
    assert manholes == {"A": "PV-1", "C": "PV-2", "B": "PV-3", "D": "FIM"}


def test_a_chain_of_20_000_sections():
    results = outcome_of(chain(20_000)).results
    assert len(results.collectors) == 1
    assert results.outlets["PV-20000"].flow_final_lps == approx(900 + 0.1 * 1200)


def test_every_fault_of_a_layout_is_told_at_once():
    sections = [
        ("A", "B", 0),
        ("B", "C", 10),
        ("C", "A", 10),
        ("D", "X", 10),
        ("D", "A", 10),
        ("E", "E", 10, {"id": "AB"}),
    ]
    data = network(dict.fromkeys("ABCDE", 100), sections)
    data["units"][0]["manholes"].append({"id": "A", "ground_m": 99})
    assert dict(faults_in(data)) == {
        ("sections", 0, "length_m"): "Must be greater than 0.",
        ("manholes", 5, "id"): "The manhole in row 1 has the same name.",
        ("sections", 5, "id"): "The section in row 1 has the same name.",
        ("sections", 3, "to"): "There is no manhole “X” with a ground level.",
        ("sections", 5, "to"): "The section starts and ends at “E”.",
        ("sections", 4, "head"): "Sections “DX” (row 4) and “DA” (row 5) all take the flow of "
        "manhole “D”. Mark all but one as a dry head (ponta seca).",
        ("sections", 0, "to"): "The flow goes in a loop through “AB” (row 1), “BC” (row 2) and "
        "“CA” (row 3). Reverse one of them, or mark one as a dry head (ponta seca).",
    }


@pytest.mark.parametrize(
    ("keys", "more", "path", "words"),
    [
        (
            {"diameter_mm": 150, "invert_up_m": 98},
            {"mode": "verify"},
            ("sections", 0, "invert_down_m"),
            "verified",
        ),
        (fixed(150, 98, 97, slope=0.02), {}, ("sections", 0, "slope"), "slope of 0.0125"),
        ({"stage": 3}, {}, ("sections", 0, "stage"), "only 2"),
        (
            {"diameter_mm": 180, "material": "pvc"},
            {},
            ("sections", 0, "diameter_mm"),
            "catalogue has PVC",
        ),
        ({}, {"enters_at": "B"}, ("enters_at",), "“B”"),
        ({"sides": 0}, {"inflow": flows([1, 1], [1, 1], [1, 1])}, ("enters_at",), "nowhere"),
        ({}, {"criteria": {"min_flow_lps": 0}}, ("criteria", "min_flow_lps"), "no flow"),
        (
            {},
            {"obstacles": [{"section": "AB", "at_m": 90, "level_m": 9}]},
            ("obstacles", 0, "at_m"),
            "only 80",
        ),
    ],
)
def test_bad_input_is_named(keys, more, path, words):
    ((found, message),) = faults_in(network({"A": 100, "B": 100}, [("A", "B", 80, keys)], **more))
    assert found == path
    assert words in message


@pytest.mark.parametrize("keys", [{}, {"invert_down_m": 97}])
def test_a_pipe_too_small_to_keep_within_the_velocity_is_passed_over(keys):
    """Even full, 150 mm takes 100 L/s at 5.7 m/s."""
    outcome = one(103, 100, length=5, keys=points(100, **keys))
    section = outcome.results.sections["AB"]
    flow, velocity, _stress = by_fluids(section, section.depth_ratio_final)
    assert section.diameter_mm > 150
    assert flow == approx(100, rel=1e-3)
    assert velocity <= 5.001


def test_a_pipe_too_small_to_slow_its_flow_on_steep_ground_is_passed_over():
    # At 5 m/s, 100 L/s fill 0.020 m²: more than all of DN 150, and less than half of DN 250.
    data = network({"A": 160, "B": 100}, [("A", "B", 100, points(100))])
    result = outcome_of(data).results.sections["AB"]
    assert (result.diameter_mm, result.velocity_final_mps) == (250, approx(5))
