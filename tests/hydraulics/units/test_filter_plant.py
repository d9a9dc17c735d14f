import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from reports.language.wording import say
from tests.cases import check_of, faults_in, project
from tests.treatment import designed, plant, unmet


def test_the_books_plant():
    outcome = designed(plant())
    results, built = outcome.results, outcome.results.built
    assert (results.bod_kg_per_day, results.stone_m3) == (27, 18)
    assert results.filter_area_m2 == approx(6.67, abs=0.005)
    assert results.width_m == approx(1.826, abs=0.001)
    # The book prints 2.25 m, having divided 15 m³ in place of its own 18 m³.
    assert results.stone_height_m == approx(2.7)
    assert (built.width_m, built.length_m, built.beds_m) == (1.85, 3.7, (1.2, 1.1, 1.0))
    assert (results.head_loss_m, unmet(outcome)) == (0.5, {})


def test_the_books_levels_with_its_thinner_sand():
    """It counts from the foot of the stone, and gives the sand filter the 0.80 m that is left."""
    profile = designed(plant(inlet_invert_m=1.2, sand_m=0.25)).results.profile
    assert [c.water_m for c in profile.chambers] == approx([1.2, 1.2, 1.1, 1.0, 0.8, 0.7])
    assert profile.sand_filter.floor_m == approx(0)


def test_the_receiving_water_sets_the_inlet_as_in_the_books_street():
    outcome = designed(plant(ground_m=100, receiving_level_m=97.5))
    assert (outcome.results.profile.inlet.water_m, unmet(outcome)) == (98, {})


def test_an_inlet_too_low_fails_and_says_how_high_to_come():
    check = check_of(designed(plant(inlet_invert_m=97.8, receiving_level_m=97.5)), "outfall_level")
    assert (check.status, check.value) == ("fail", approx(97.3))
    assert "98.00" in say(check.message)


def test_the_footprint_by_hand():
    row = (1 + 4 * 3.7 + 1 + 7 * 0.15) * (1.85 + 2 * 0.15)
    sludge_chamber = (3 * 3.7 + 4 * 0.15) * (0.65 + 0.15)
    results = designed(plant()).results
    assert results.footprint_m2 == approx(row + sludge_chamber)
    # The book claims 25 m² for the whole plant, which is less than its own four filters take.
    assert 4 * results.built.area_m2 == approx(27.4, abs=0.05)


@pytest.mark.parametrize(
    ("changes", "stone", "area"),
    [
        ({"climate": "hot"}, 13.5, 5),
        ({"climate": "cold"}, 27, 10),
        ({"climate": "cold", "rate_m3_per_m2_day": 8}, 27, 12.5),
        ({"bod_mg_per_l": 150}, 10, 100 / 15),
    ],
)
def test_climate_and_strength_set_the_size(changes, stone, area):
    results = designed(plant(**changes)).results
    assert (results.stone_m3, results.filter_area_m2) == approx((stone, area))


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"load_kg_per_m3_day": 2, "rate_m3_per_m2_day": 20}, {}),
        ({"load_kg_per_m3_day": 2, "climate": "cold"}, {"organic_load": "warn"}),
        ({"rate_m3_per_m2_day": 25}, {"filtration_rate": "warn"}),
        ({"first_bed_m": 0.9}, {"min_first_bed": "fail"}),
        (
            {
                "first_bed_m": 1.2,
                "built_width_m": 1.85,
                "built_length_m": 3.7,
                "bod_g_per_person_day": 54,
            },
            {"stone_volume": "fail"},
        ),
        ({"built_width_m": 1.5, "built_length_m": 3}, {"filter_area": "fail"}),
        ({"built_length_m": 2}, {"length_ratio": "warn"}),
        ({"built_width_m": 1.2}, {}),
        ({"per_capita_lpd": 25}, {}),
        ({"first_bed_m": 3.5}, {"max_first_bed": "warn"}),
        ({"built_width_m": 0.3, "per_capita_lpd": 200}, {"max_filter_length": "warn"}),
        ({"sand_m": 0.2}, {"sand_layer": "warn"}),
        ({"inlet_invert_m": 101, "ground_m": 100}, {"below_ground": "warn"}),
    ],
)
def test_each_departure_has_its_check(changes, expected):
    assert unmet(designed(plant(**changes))) == expected


@given(
    st.integers(1, 50_000),
    st.floats(30, 400),
    st.floats(10, 60),
    st.floats(1, 2),
    st.floats(10, 20),
)
def test_proposed_filters_hold_the_stone_and_the_flow(people, per_capita, bod, load, rate):
    rates = {"bod_g_per_person_day": bod, "load_kg_per_m3_day": load, "rate_m3_per_m2_day": rate}
    outcome = designed(plant(people=people, per_capita_lpd=per_capita, **rates))
    built = outcome.results.built
    area = built.width_m * built.length_m * (1 + 1e-9)
    assert area * sum(built.beds_m) * load >= people * bod / 1000
    assert area * rate >= people * per_capita / 1000
    assert unmet(outcome).keys() <= {"max_filter_length"}


@pytest.mark.parametrize(("people", "days", "staff"), [(1000, 27.5, 2), (8000, 202.5, 4)])
def test_a_crew_cleans_1600_tanks_a_year_less_its_time_at_the_plant(people, days, staff):
    found = designed(plant(people=people)).results.staff
    assert (found.crew_days_per_year, found.people) == (days, staff)


@pytest.mark.parametrize(
    ("changes", "field", "words"),
    [
        ({"people": None}, "people", "Give a value"),
        ({"rate_m3_per_m2_day": 0}, "rate_m3_per_m2_day", "at least 0.5"),
        ({"load_kg_per_m3_day": -1}, "load_kg_per_m3_day", "at least 0.05"),
        ({"climate": ["hot"]}, "climate", "not one of"),
        ({"first_bed_m": 0.4, "drop_m": 0.2}, "first_bed_m", "no stone"),
        ({"ground_m": 100}, "inlet_invert_m", "receiving level"),
    ],
)
def test_bad_input_names_its_field(changes, field, words):
    ((path, message),) = faults_in(project([plant(**changes)]))
    assert path == (field,)
    assert words in message
