"""Least-cost mode on networks whose answer is known, and on bad input."""

import json
from pathlib import Path

import pytest
from pytest import approx

from benchmarks.towns import chain
from hydraulics import validate_system
from hydraulics.core.flows import Flows, Inflow
from hydraulics.units.network.design_basis import Study
from hydraulics.units.network.least_cost import fronts
from hydraulics.units.network.least_cost.finding import find
from tests.cases import check_of, faults_in, outcome_of
from tests.networks import fixed, flat_then_steep, interceptor, network, points, priced


def unmet(outcome):
    return [
        (c.rule.id, c.subject and c.subject.key)
        for c in outcome.record.checks
        if c.status != "pass"
    ]


def study_of(data):
    system = validate_system(data)
    return Study(system.units[0], Inflow(system.stages, Flows.total([], len(system.stages))))


@pytest.fixture
def town():
    return json.loads((Path(__file__).parents[1] / "town-528.json").read_text(encoding="utf-8"))


def test_a_town_costs_less_than_an_independent_search_reached(town):
    outcome = outcome_of(town)
    comparison = outcome.results.least_cost
    assert outcome.results.cost <= 10_988_401
    assert comparison.design_cost == approx(11_361_406, abs=1)
    assert {rule for rule, _section in unmet(outcome)} == {"spacing"}
    manholes = comparison.by_item["manholes"]
    by_section = sum(change.saving for change in comparison.changes.values())
    # Changes of under half a millimetre are not listed.
    assert by_section + manholes.design - manholes.least_cost == approx(comparison.saving, abs=20)


def test_a_coarse_search_says_so_and_is_still_sound(town, monkeypatch):
    monkeypatch.setattr(fronts, "MOST_KEPT", 8)
    results = outcome_of(town).results
    assert results.least_cost.resolution_m > 0.01
    assert results.cost < 11_000_000


def test_a_steeper_start_spares_the_larger_pipe_downhill():
    """By hand: at y/D 0.75, DN 150 has A = 0.014217 m² and R = 0.045253 m."""
    outcome = outcome_of(flat_then_steep())
    first, changes = outcome.results.sections["AB"], outcome.results.least_cost.changes
    assert [section.diameter_mm for section in outcome.results.sections.values()] == [150] * 3
    assert first.slope == approx((0.012 * 0.013 / 0.014217 / 0.045253 ** (2 / 3)) ** 2, rel=1e-3)
    reasons = (first.diameter_reason, first.slope_reason, first.depth_reason)
    assert reasons == ("least_cost", "depth_ratio", "cover")
    assert [c.why for c in changes.values()] == ["smaller_and_steeper", *["smaller_arrives"] * 2]
    assert changes["CD"].design_diameter_mm == 200
    # 90 m × (109 − 70, and 5 cm less of a trench 0.8 m wide at 60)
    assert changes["CD"].saving == approx(90 * (39 + 0.05 * 0.8 * 60))


def test_it_reaches_a_fixed_section_that_design_mode_arrives_below():
    """At the least cover, the water in DN 200 is over 5 cm below that in DN 150."""
    data = flat_then_steep(CD=fixed(150, 100.95, 97.95, existing=True))
    assert ("backwater", "CD") in unmet(outcome_of(priced(data, mode="design")))
    outcome = outcome_of(data)
    assert unmet(outcome) == []
    assert outcome.results.least_cost.design_fails == ("CD",)


def test_it_digs_no_deeper_than_is_recommended_to_save():
    """DN 150 would end 1.30 m deep, and DN 200 ends 1.17 m deep."""
    outcome = outcome_of(priced(flat_then_steep(), criteria={"max_depth_m": 1.25}))
    assert unmet(outcome) == []
    assert outcome.results.sections["AB"].diameter_mm == 200


def test_a_long_collector_that_is_too_deep_already_is_searched_once(town):
    """Held to design mode's very depths, the search would be blocked and have to start again."""
    data, shares = chain(700, fall_m=0.01), []
    data["units"][0] |= {"mode": "least_cost", "prices": town["units"][0]["prices"]}
    system = validate_system(data)
    find(Study(system.units[0], Inflow(system.stages, system.units[0].inflow)), shares.append)
    assert len(shares) == 700


def test_the_least_step_is_kept():
    data = network(
        {"A": 100, "B": 100, "C": 100}, [("A", "B", 50, points(2)), ("B", "C", 50, points(2))]
    )
    data = priced(data, criteria={"min_step_m": 0.05, "ignore_step_m": 0})
    assert outcome_of(data).results.sections["AB"].step_m == approx(0.05)


def test_a_network_with_nothing_to_choose_is_verified_with_its_failures():
    data = priced(interceptor())
    data["units"][0]["prices"]["pipe_per_m"] = {"500": 576}
    outcome = outcome_of(data)
    assert unmet(outcome) == unmet(outcome_of(interceptor()))
    assert (outcome.results.least_cost.saving, outcome.results.least_cost.changes) == (0, {})


def test_an_existing_section_needs_no_price_and_may_fail():
    data = flat_then_steep(CD=fixed(400, 100.5, 100.499, existing=True))
    outcome = outcome_of(data)
    assert {section for _rule, section in unmet(outcome)} == {"CD"}
    assert outcome.results.sections["AB"].diameter_mm == 150


def test_every_missing_price_is_named():
    data = flat_then_steep()
    prices = data["units"][0]["prices"]
    del prices["pipe_per_m"]["250"], prices["shoring_per_m2"]
    (pipe, pipe_message), (shoring, shoring_message) = faults_in(data)
    assert (pipe, shoring) == (("prices", "pipe_per_m", "250"), ("prices", "shoring_per_m2"))
    assert "250\xa0mm has no price" in pipe_message
    assert "“Shoring” has no price" in shoring_message
    del data["units"][0]["prices"]
    assert len(faults_in(data)) == 8


def test_design_mode_gives_no_cost_while_a_price_is_blank():
    data = priced(flat_then_steep(), mode="design", prices={"pipe_per_m": {"200": 109}})
    assert outcome_of(data).results.cost is None


@pytest.mark.parametrize(
    ("keys", "named", "words"),
    [
        ({"CD": points(900)}, ["CD"], "no pipe that is allowed"),
        ({"AB": {"slope": 0.0001}, "CD": {"invert_down_m": 98.9}}, ["AB", "CD"], "no pipe"),
        ({"BC": {"invert_up_m": 103.94}}, ["BC"], "too low or too wide"),
    ],
)
def test_the_sections_with_no_feasible_design_are_named(keys, named, words):
    faults = faults_in(flat_then_steep(**keys))
    assert len(faults) == len(named)
    for (_path, message), name in zip(faults, named, strict=True):
        assert f"“{name}”" in message
        assert words in message


def test_progress_is_told_and_may_stop_the_search():
    shares = []

    def progress(share):
        shares.append(share)
        if share > 0.5:
            raise InterruptedError

    with pytest.raises(InterruptedError):
        find(study_of(flat_then_steep()), progress)
    assert shares == approx([0, 1 / 3, 2 / 3])


@pytest.fixture
def searched():
    data = flat_then_steep()
    data["units"][0]["found"] = find(study_of(data)).model_dump(mode="json")
    return data


def test_a_design_that_was_found_before_gives_the_same_results(searched):
    assert outcome_of(searched).results == outcome_of(flat_then_steep()).results


@pytest.mark.parametrize(
    "edit",
    [
        lambda unit: unit["prices"].update(trench_per_m3=61),
        lambda unit: unit["prices"]["pipe_per_m"].pop("300"),
        lambda unit: unit["criteria"].update(max_depth_m=4),
        lambda unit: unit["sections"][2].update(point_final_lps=1),
        lambda unit: unit["manholes"][3].update(ground_m=98),
        lambda unit: unit.update(infiltration_lps_per_km=0.01),
        lambda unit: unit.update(obstacles=[{"section": "CD", "at_m": 5, "level_m": 110}]),
    ],
)
def test_after_an_edit_the_design_stays_but_claims_no_saving(searched, edit):
    edit(searched["units"][0])
    outcome = outcome_of(searched)
    assert (outcome.results.least_cost.state, outcome.results.least_cost.saving) == (
        "outdated",
        None,
    )
    assert check_of(outcome, "least_cost_search").status == "warn"
    assert outcome.results.sections["AB"].diameter_mm == 150
    assert check_of(outcome, "cover", "CD").status == "pass"


def test_a_size_that_is_no_longer_allowed_is_not_kept(searched):
    searched["units"][0]["criteria"]["min_diameter_mm"] = 200
    assert {s.diameter_mm for s in outcome_of(searched).results.sections.values()} == {200}
