import math

import pytest
from pytest import approx

from tests.cases import faults_in, outcome_of, project


def basin(years=(2021, 2041), **keys):
    return project([{"id": "basin", "kind": "basin", "per_capita_lpd": 110} | keys], years)


def from_censuses(counts, projection, years=(2010, 2020)):
    censuses = [{"year": year, "population": people} for year, people in counts.items()]
    return basin(years, population_method="census", censuses=censuses, projection=projection)


def residents(data):
    return outcome_of(data).results.resident_population


def test_sao_joao_flows():
    """Tables 3 and 5 of the memorial. Its mean flow of 1.65 wrongly divides the infiltration."""
    dry = outcome_of(basin(population=[914, 1989])).results
    assert (dry.peak_lps[0], dry.max_lps[1]) == approx((1.40, 3.65), abs=0.005)
    wet = outcome_of(
        basin(population=[914, 1989], infiltration_lps_per_km=0.3, network_km=5.23)
    ).results
    assert (wet.mean_lps[0], wet.peak_lps[0], wet.max_lps[1]) == approx(
        (2.50, 2.97, 5.22), abs=0.006
    )


def test_sao_joao_population_as_a_share_of_its_zone():
    """Its Table 2, which misprints 1,852 residents as 1,952."""
    zone = {"zone_population": [31393, 72064], "zone_floating_population": [4168, 5328]}
    results = outcome_of(
        basin(population_method="zone", area_ha=18.9, zone_area_ha=735.6, **zone)
    ).results
    assert results.resident_population == approx((807, 1852), abs=0.5)
    assert results.floating_population == approx((107, 137), abs=0.5)
    assert results.population == (914, 1989)


def test_arithmetic_and_geometric_projections():
    assert residents(from_censuses({1990: 1000, 2000: 1500}, "arithmetic")) == approx((2000, 2500))
    assert residents(from_censuses({1990: 1000, 2000: 1500}, "geometric")) == approx((2250, 3375))


def test_the_logistic_recovers_a_known_curve_from_uneven_censuses():
    def curve(year):
        return 50_000 / (1 + 4 * math.exp(-0.06 * (year - 1991)))

    data = from_censuses(
        {year: curve(year) for year in (1991, 2000, 2022)}, "logistic", (2030, 2050)
    )
    assert residents(data) == approx((curve(2030), curve(2050)))


def test_lots_visitors_and_point_flows():
    results = outcome_of(
        basin(
            (0, 5, 20),
            population_method="lots",
            lots=216,
            people_per_lot=4,
            occupancy=[0.5, 0.75, 1],
            per_capita_lpd=125,
            floating_population=[0, 0, 1080],
            floating_per_capita_lpd=100,
            point_flows=[{"initial_lps": 1, "final_lps": 3}],
        )
    ).results
    # 864 people at 125 L and 80% are 1 L/s, and so are 1,080 at 100 L.
    assert results.domestic_lps == approx((0.5, 0.75, 2))
    assert results.point_lps == approx((1, 1.5, 3))
    assert (results.min_lps[2], results.peak_lps[2], results.max_lps[2]) == approx((4, 6, 6.6))


@pytest.mark.parametrize(
    ("data", "path", "words"),
    [
        (basin(), ("population",), "required"),
        (basin(population=[1]), ("population",), "each stage"),
        (basin(population=[1, 2], lots=3), ("lots",), "population_method"),
        (
            basin(population=[1, 2], infiltration_lps_per_km=0.3),
            ("network_km",),
            "needs the length",
        ),
        (from_censuses({2000: 10, 2010: 20}, "logistic"), ("projection",), "needs 3"),
        (
            from_censuses({1990: 10, 2000: 20, 2010: 50}, "logistic"),
            ("projection",),
            "falling rate",
        ),
        (from_censuses({1990: 900, 2000: 100}, "arithmetic"), ("projection",), "negative"),
        (from_censuses({2000: 10, 1990: 20}, "geometric"), ("censuses", 1, "year"), "must rise"),
        (
            from_censuses({1990: 1, 2000: 2}, "geometric", (0, 20)),
            ("censuses", 1, "year"),
            "calendar",
        ),
    ],
)
def test_bad_input_is_named(data, path, words):
    ((found, message),) = faults_in(data)
    assert found == path
    assert words in message
