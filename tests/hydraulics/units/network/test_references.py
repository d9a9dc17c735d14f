"""Networks beside a published sheet, an independent design and EPA SWMM."""

import json
from pathlib import Path

import pytest
from pyswmm import Links, Simulation
from pytest import approx

from tests.cases import outcome_of
from tests.networks import interceptor
from tests.reports.exports.cases import exported


@pytest.fixture(scope="module")
def town():
    data = json.loads(Path(__file__).with_name("town-528.json").read_text(encoding="utf-8"))
    data["units"][0]["mode"] = "design"
    return data


@pytest.mark.parametrize(
    ("key", "printed", "within"),
    [
        ("flow_initial_lps", [29.90, 29.91, 29.93, 29.93, 29.94, 29.94], 0.006),
        ("flow_final_lps", [57.95, 57.96, 57.98, 57.98, 57.99, 57.99], 0.006),
        ("water_up_m", [0.341, 0.317, 0.197, 0.025, -0.170, -0.344], 0.004),
        ("depth_down_m", [2.81, 2.65, 2.61, 2.80, 3.03, 3.11], 0.006),
        ("velocity_initial_mps", [0.33, 0.33, 0.49, 1.07, 0.87, 0.53], 0.015),
        ("velocity_final_mps", [0.38, 0.38, 0.58, 1.29, 1.05, 0.63], 0.015),
        ("critical_velocity_mps", [7.28, 7.27, 6.67, 5.33, 5.67, 6.54], 0.035),
        ("tractive_pa", [0.4, 0.4, 0.9, 4.9, 3.1, 1.0], 0.055),
        ("depth_ratio_initial", [0.47, 0.47, 0.35, 0.20, 0.23, 0.33], 0.008),
        ("depth_ratio_final", [0.73, 0.72, 0.51, 0.28, 0.32, 0.48], 0.008),
    ],
)
def test_table_7_of_the_sao_joao_memorial(key, printed, within):
    """Its last section falls only 4 mm, so the rounding of the printed inverts shows there."""
    sections = outcome_of(interceptor()).results.sections.values()
    assert [getattr(section, key) for section in sections] == approx(printed, abs=within)


def test_the_interceptor_misses_its_tractive_stress():
    """The memorial names the first three. The last has 0.996 Pa, within the rounding of its
    fall of 4 mm.

    Its water also rises from −0.190 to −0.170 m at the fifth manhole: a hair over the allowance.
    """
    checks = outcome_of(interceptor()).record.checks
    unmet = [(check.rule.id, check.subject.key) for check in checks if check.status != "pass"]
    silting = {("tractive_stress", name) for name in ("AB", "BC", "CD")}
    assert set(unmet) == {*silting, ("backwater", "EF")}


def test_a_town_costs_what_an_independent_design_of_it_does(town):
    assert outcome_of(town).results.cost == approx(11_361_406, abs=1)


def test_flows_and_depths_agree_with_swmm(town, tmp_path):
    town["units"][0]["criteria"] = {"min_flow_lps": 0}  # SWMM knows only the true flows
    results = outcome_of(town).results
    model = tmp_path / "town.inp"
    model.write_bytes(exported(town, "swmm.inp"))
    with Simulation(str(model)) as simulation:
        for _step in simulation:
            found = {link.linkid: (link.flow, link.depth) for link in Links(simulation)}
    assert len(found) == 528
    for name, section in results.sections.items():
        flow, depth = found[name]
        assert flow == approx(section.flow_final_lps, rel=1e-3)
        # SWMM reads a circle's geometry from a table of 50 steps.
        assert depth / section.bore_mm * 1000 == approx(section.depth_ratio_final, abs=0.004)
