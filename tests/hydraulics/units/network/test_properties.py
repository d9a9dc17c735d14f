"""What holds for any designed network, on seeded random ones."""

from copy import deepcopy

from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from hydraulics.units.network.criteria import PRESETS
from tests.cases import flows, outcome_of
from tests.networks import network, points


@st.composite
def networks(draw):
    """Manhole n drains to an earlier one, over ground that may rise, lie flat or fall steeply."""
    count, relief = draw(st.integers(1, 25)), draw(st.sampled_from([0.5, 3, 25]))
    grounds = {f"M{n}": draw(st.floats(100, 100 + relief)) for n in range(count + 1)}
    sections, obstacles = [], []
    for n in range(1, count + 1):
        keys = points(draw(st.sampled_from([0, 0, 3, 20])), draw(st.sampled_from([0, 0, 6, 30])))
        keys |= {
            "sides": draw(st.integers(0, 2)) if n > 1 else 2,
            "head": draw(st.integers(0, 5)) == 0,
        }
        keys["location"] = draw(st.sampled_from(["street", "pavement"]))
        start, end, length = f"M{n}", f"M{draw(st.integers(0, n - 1))}", draw(st.floats(5, 100))
        sections.append((start, end, length, keys))
        if draw(st.integers(0, 5)) == 0:
            at, level = draw(st.floats(0, length)), draw(st.floats(97, 100 + relief))
            obstacles.append({"section": start + end, "at_m": at, "level_m": level})
    mean = draw(st.floats(0, 40))
    preset = draw(st.sampled_from(sorted(PRESETS)))
    criteria = {"preset": preset, "min_step_m": draw(st.sampled_from([0, 0.05]))}
    return network(
        grounds,
        sections,
        inflow=flows([mean, 2 * mean], [1.5 * mean, 3 * mean], [1.8 * mean, 3.6 * mean]),
        infiltration_lps_per_km=draw(st.floats(0, 1)),
        obstacles=obstacles,
        criteria=criteria | {"diameters_mm": [100 + 50 * n for n in range(1, 30)]},
    )


@settings(max_examples=150)
@given(networks())
def test_a_designed_network_passes_its_own_verification(data):
    designed, again = outcome_of(data), deepcopy(data)
    again["units"][0]["mode"] = "verify"
    for section in again["units"][0]["sections"]:
        result = designed.results.sections[section["id"]]
        section |= {
            key: getattr(result, key) for key in ("diameter_mm", "invert_up_m", "invert_down_m")
        }
    for outcome in (designed, outcome_of(again)):
        unmet = {check.rule.id for check in outcome.record.checks if check.status != "pass"}
        assert unmet <= {"max_depth"}


@given(networks())
def test_flow_is_conserved(data):
    unit, outcome = data["units"][0], outcome_of(data)
    sections, found = unit["sections"], outcome.results.sections
    seepage = unit["infiltration_lps_per_km"] * sum(s["length_m"] for s in sections) / 1000
    for moment, inflow in (
        ("initial", unit["inflow"]["peak_lps"][0]),
        ("final", unit["inflow"]["max_lps"][1]),
    ):
        total = inflow + seepage + sum(s[f"point_{moment}_lps"] for s in sections)
        leaving = sum(
            getattr(outlet, f"flow_{moment}_lps") for outlet in outcome.results.outlets.values()
        )
        assert leaving == approx(total)
    assert outcome.outflow.max_lps[-1] == approx(total)
    for section in (s for s in sections if not s["head"]):
        arriving = sum(
            found[s["id"]].flow_final_lps for s in sections if s["to"] == section["from"]
        )
        assert found[section["id"]].flow_final_lps >= arriving - 1e-9


@given(networks(), st.randoms(use_true_random=False))
def test_the_order_of_the_rows_changes_nothing(data, random):
    before = outcome_of(data).results.sections
    random.shuffle(data["units"][0]["sections"])
    for name, section in outcome_of(data).results.sections.items():
        assert section.diameter_mm == before[name].diameter_mm
        assert section.invert_down_m == approx(before[name].invert_down_m)
