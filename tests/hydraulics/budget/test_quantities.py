"""Every expected figure is worked here from the drawing, and none by the code's own formulas."""

import json
from math import pi
from pathlib import Path

import numpy as np
import pytest
from hypothesis import assume, example, given
from hypothesis import strategies as st
from pytest import approx

from hydraulics import calculate, validate_system
from hydraulics.project.kinds import KINDS
from projects.examples import EXAMPLES
from reports.language.wording import say
from tests.budgets import estimate_of, measured, street
from tests.cases import flows, paper_project, project
from tests.networks import fixed, network, points


def test_the_first_stage_of_a_street():
    # AC: 0.80 m wide and 1.10 to 1.50 m deep with its bedding, so 50 × 0.8 × 1.3 = 52 m³. It passes
    # 1.25 m after 18.75 m, which leaves 31.25 m to shore, 1.375 m deep on average.
    # CD: 0.90 m wide and 2.10 to 4.10 m deep, so 60 × 0.9 × 3.1 = 167.4 m³, all shored.
    # The pipes take 0.8836 and 7.5398 m³, and the bedding 4.0 and 5.4 m³.
    assert measured(street()) == approx(
        {
            "setting_out": 110,
            "paving_removal/asphalt": 55 + 72,
            "excavation/0-1.5": 52,
            "excavation/3-4.5": 167.4,
            "shoring/0-1.5": 85.9375,
            "shoring/3-4.5": 372,
            "bedding": 9.4,
            "pipe/concrete/400": 60,
            "pipe/pvc/150": 50,
            "manhole/PV/1.5-2": 1,  # C. D belongs to the existing sewer.
            "manhole/TL/0-1.5": 1,
            "drop_pipe/150": 0.6,
            "drop_fittings/150": 1,
            "backfill": 201.5766,
            "disposal": 22.2793,  # 17.8234 × 1.25
            "paving/asphalt": 127,
        },
        abs=1e-4,
    )


def test_the_second_stage_builds_only_its_own_section_and_head():
    assert measured(street(), stage=2) == approx(
        {
            "setting_out": 40,
            "paving_removal/concrete": 44,
            "excavation/1.5-3": 54.4,  # 40 × 0.8 × 1.7
            "shoring/1.5-3": 136,
            "bedding": 3.2,
            "pipe/pvc/150": 40,
            "manhole/TL/0-1.5": 1,
            "backfill": 50.4931,
            "disposal": 4.8836,
            "paving/concrete": 44,
        },
        abs=1e-4,
    )


def test_rock_is_never_put_back():
    got = measured(street(earthworks={"rock_percent": 50}, paving={"pavement": "none"}), stage=2)
    assert (got["excavation/1.5-3"], got["rock/1.5-3"]) == approx((27.2, 27.2))
    assert (got["borrow"], got["disposal"]) == approx((50.4931 - 27.2, 34), abs=1e-4)
    assert not [key for key in got if key.startswith("paving")]


def deeper_than(limit, depths):
    """None of a trench that passes the limit by no more than the arithmetic's own error."""
    assume(not 1e-10 < depths.max(initial=0) - limit < 1e-8)
    return depths[(depths > limit) & (depths.max(initial=0) > limit + 1e-9)]


@given(st.floats(-1, 8), st.floats(-1, 8))
@example(0, 1e-7)
@example(1.15, 1.15)
@example(1.15, 1.15 + 1e-7)
def test_layers_agree_with_a_sum_over_thin_slices(first, last):
    sections = [("A", "B", 80, fixed(200, 100 - first, 90 - last, **points(2)))]
    data = network({"A": 100, "B": 90}, sections, mode="verify")
    got = measured(data | {"budget": {"earthworks": {"banding": "layers"}}})
    inverts = np.interp(np.arange(0.001, 80, 0.002), [0, 80], [first, last])
    depths = deeper_than(0, inverts) + 0.1
    for band, top, foot in (("0-1.5", 0, 1.5), ("1.5-3", 1.5, 3), ("4.5-6", 4.5, 6), ("6+", 6, 99)):
        volume = (depths.clip(top, foot) - top).sum() * 0.002 * 0.8
        assert got.get(f"excavation/{band}", 0) == approx(volume, abs=0.01)
    shoring = sum(area for key, area in got.items() if key.startswith("shoring"))
    assert shoring == approx(2 * deeper_than(1.25, depths).sum() * 0.002, abs=0.01)


def test_a_town_agrees_with_the_simple_cost_under_the_same_assumptions():
    data = json.loads((Path(__file__).parents[1] / "units/network/town-528.json").read_text())
    unit = data["units"][-1]
    free = dict.fromkeys(unit["prices"]["pipe_per_m"], 0)
    prices = dict.fromkeys(unit["prices"], 0) | {"pipe_per_m": free, "trench_per_m3": 1}
    unit |= {"mode": "design", "prices": prices}
    results = calculate(validate_system(data))[unit["id"]].results
    got = measured(data | {"budget": {"earthworks": {"bedding_m": 0}}})

    def total(family):
        return sum(value for key, value in got.items() if key.startswith(family))

    assert total("excavation/") == approx(results.cost)
    assert total("pipe/") == approx(sum(section["length_m"] for section in unit["sections"]))
    assert total("manhole/") == len(unit["manholes"])


def test_a_unit_is_repeated_put_off_or_left_out():
    later = street(works={"net": {"copies": 3, "stage": 2}})
    assert (measured(later), measured(later, 2)["pipe/pvc/150"]) == ({}, 270)
    assert estimate_of(street(works={"net": {"copies": 0}})).lines == []


def test_every_kind_says_how_it_is_measured():
    unbuilt = {name for name, kind in KINDS.items() if kind.measure is None}
    assert unbuilt == {"basin", "existing_station"}


def test_an_inverted_siphon():
    got = measured(paper_project(barrels_mm=[400, 500, 500], flotation={"encasement_mm": 100}))
    assert (got["pipe/any/400"], got["pipe/any/500"]) == (40, 80)
    assert (got["fitting/elbow_45/any/500"], got["part/stop_log/500"]) == (4, 4)
    # Rings 0.10 m thick, around pipes with walls of about 6 and 7 mm.
    assert got["concrete/encasement"] == approx(40 * pi * 0.1 * (0.513 + 2 * 0.614), rel=0.01)


def test_a_pump_station():
    station = {
        "id": "station",
        "kind": "pump_station",
        "inflow": flows([3, 3], [4, 4], [5, 5]),
        "discharge_level_m": 110,
        "ground_m": 100,
        "efficiency": 0.6,
        "well": {"diameter_m": 2, "floor_m": 96, "min_level_m": 96.6, "max_level_m": 97.2},
        "pipes": [
            {
                "role": "manifold",
                "diameter_mm": 80,
                "length_m": 6,
                "roughness_mm": 0.1,
                "fittings": {"check_valve": 1, "exit": 1},
            },
            {"role": "main", "diameter_mm": 100, "length_m": 200, "roughness_mm": 0.1},
        ],
    }
    got = measured(project([station]))
    # The well is 2.4 m over its walls and 4.15 m to the underside of its floor, 3.85 m inside.
    assert got["concrete"] == approx(pi * (1.2**2 * 4.15 - 3.85))
    assert got["formwork"] == approx(pi * (2.4 * 4.15 + 2 * 3.85 + 1))
    assert got["pit/3-4.5"] == approx(pi * 1.7**2 * 4.15)
    assert got["excavation/0-1.5"] == approx(200 * 0.8 * (1.1 + 0.1 + 0.1))
    assert (got["pipe/any/80"], got["fitting/check_valve/any/80"]) == (12, 2)
    assert [count for key, count in got.items() if "pump/" in key or "exit" in key] == [2]


def test_a_septic_tank():
    sides = {"width_m": 1, "length_m": 3, "depth_m": 1.2, "outlet": "plain"}
    tank = {"id": "tank", "kind": "septic_tank", "people": 10, "per_capita_lpd": 100, **sides}
    got = measured(project([tank]))
    # Two compartments and three cross walls: 3.6 × 1.4 × 1.8 m outside, 3 × 1 × 1.5 m of hollow.
    assert (got["concrete"], got["steel"]) == approx((4.572, 365.76))
    assert (got["pit/1.5-3"], got["backfill"]) == approx((19.872, 10.8))


def example(slug, unit_id):
    lines = estimate_of(EXAMPLES[slug].data()).lines
    return {line.item.key: line.measured for line in lines if line.unit_id == unit_id}


def test_the_filter_plant_of_the_book():
    got = example("treatment", "ete")
    assert got["filling/stone"] == approx(1.85 * 3.7 * (1.2 + 1.1 + 1))
    assert got["filling/sand"] == approx(1.85 * 3.7 * 0.3)


def test_the_small_bore_street_of_the_book():
    got = example("small-bore", "rua")
    assert sum(length for key, length in got.items() if key.startswith("pipe/")) == 1100
    assert got["household_tank"] == 176  # 2 × 1,100 m × 0.8 / 10 m


def test_a_bore_is_not_billed_as_a_nominal_size():
    lines = estimate_of(EXAMPLES["small-bore"].data()).lines
    narrowest = {say(line.item.description) for line in lines if line.item.key.endswith("/38")}
    assert {words.rpartition(", ")[2] for words in narrowest} == {"Ø 38\N{NO-BREAK SPACE}mm"}


@pytest.mark.parametrize("slug", EXAMPLES)
def test_the_examples_have_only_illustrative_prices_and_use_them_all(slug):
    made = estimate_of(EXAMPLES[slug].data())
    assert made.lines
    assert all(price.illustrative for price in made.budget.prices)
    assert made.unused_prices == []
    assert made.cost.whole or not made.budget.prices
