"""What holds for any siphon, on seeded random ones."""

import json
from itertools import accumulate, combinations_with_replacement

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from hydraulics import validate_system
from hydraulics.units.inverted_siphon import suggest_barrels
from hydraulics.units.inverted_siphon.bands import all_open
from hydraulics.units.inverted_siphon.barrel import Barrel
from reports.project.results import results_json
from tests.cases import check_of, flows, outcome_of, paper_project

SIZES = st.lists(st.sampled_from([150, 200, 300, 400, 500, 800, 1200]), min_size=1, max_size=4)
FORMULAS = st.sampled_from([("darcy_weisbach", 2), ("hazen_williams", 100), ("manning", 0.015)])


@st.composite
def siphons(draw):
    means = draw(st.lists(st.floats(1, 900), min_size=1, max_size=4))
    gaps = draw(st.lists(st.integers(1, 15), min_size=len(means), max_size=len(means)))
    barrels = draw(st.none() | SIZES)
    heads = st.floats(0.1, 2)
    return paper_project(
        years=list(accumulate(gaps)),
        inflow=flows(means, [1.4 * q for q in means], [1.7 * q for q in means]),
        length_m=draw(st.floats(20, 500)),
        barrels_mm=barrels,
        max_head_loss_m=draw(heads if barrels else st.none() | heads),
        loss_formula=draw(FORMULAS)[0],
        control=draw(st.sampled_from(["stop_logs", "side_weirs"])),
        table_step_lps=None,
        sewer={"diameter_mm": 1500, "slope": 0.002, "invert_m": 10},
    )


@given(SIZES, FORMULAS, st.floats(20, 2000))
def test_open_barrels_share_all_the_flow_at_one_loss(sizes, formula, flow):
    barrels = [Barrel(size, 60, 1.9, *formula) for size in sizes]
    split = all_open(barrels, 0.4).split(flow)
    assert sum(split.flows_lps) == approx(flow)
    losses = [barrel.loss(q) for barrel, q in zip(barrels, split.flows_lps, strict=True)]
    assert losses == approx([split.head_m] * len(sizes), rel=1e-6, abs=1e-4)


@settings(max_examples=60)
@given(siphons())
def test_results_are_finite_and_consistent(data):
    outcome = outcome_of(data)
    results = outcome.results
    json.dumps(json.loads(results_json({"siphon": outcome})), allow_nan=False)
    capacities = [band.max_flow_lps for band in results.bands]
    assert capacities == sorted(capacities)
    assert results.standby_capacity_lps < results.capacity_lps
    assert results.periods[0].from_year == data["stages"][0]["year"]
    assert results.periods[-1].to_year >= data["stages"][-1]["year"]
    overloaded = any(period.overloaded for period in results.periods)
    assert overloaded == (check_of(outcome, "capacity").status == "fail")
    if "max_head_loss_m" not in data["units"][0]:
        assert not overloaded


@settings(max_examples=30)
@given(siphons())
def test_no_sampled_year_is_slower_than_the_worst_found(data):
    data["units"][0]["control"] = "stop_logs"
    outcome, siphon = outcome_of(data), validate_system(data).units[0]
    results, inflow = outcome.results, outcome.inflow
    for year in np.linspace(inflow.years[0], inflow.years[-1], 23):
        enough = (band for band in results.bands if band.max_flow_lps >= inflow.max_at(year))
        barrels = [Barrel.of(siphon, size) for size in next(enough, results.bands[-1]).barrels_mm]
        slowest = all_open(barrels, 1).slowest_velocity(inflow.peak_at(year))
        assert slowest >= results.worst_peak_velocity_mps - 1e-6


def test_the_search_finds_what_trying_every_set_finds():
    sizes = [300, 350, 400, 450, 500, 600, 700]
    data = paper_project(criteria={"diameters_mm": sizes})
    found = suggest_barrels(validate_system(data).units[0], outcome_of(data).inflow, 0.35)
    velocities = [suggestion.worst_peak_velocity_mps for suggestion in found]
    assert velocities == sorted(velocities, reverse=True)
    for count in (2, 3, 4):
        sets = combinations_with_replacement(sizes, count)
        every = (outcome_of(paper_project(barrels_mm=list(set_))).results for set_ in sets)
        best = max(r.worst_peak_velocity_mps for r in every if r.capacity_lps >= 534)
        first = next(s for s in found if len(s.barrels_mm) == count)
        assert first.worst_peak_velocity_mps == approx(best)
    assert next(s.barrels_mm for s in found if len(s.barrels_mm) == 3) == (400, 450, 500)
