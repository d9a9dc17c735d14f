import pytest

from tests.cases import flows, project
from tests.reports.memorials import assert_whole, body, words
from tests.treatment import plant, tank


def text_of(*units):
    return words(body(project(list(units))))


def test_the_privies_are_described_only_when_asked_for():
    plain = text_of(tank())
    staged = text_of(tank(twin_pit_privy=True, cholera_privy="soda", privy_box_l=30))
    assert "privy" not in plain
    assert "one pit is built watertight, 0.60 × 1.25 m inside and 1.30 m high" in staged
    assert "Each box holds 30 L, and is charged with 375 g of soda" in staged


def test_a_tanks_prose_follows_its_method_and_its_sludge():
    limed = text_of(tank(sludge_disposal="lime_chamber", discharges_per_year=2))
    standard = text_of(tank(method="nbr", people=200, cleaning_years=3))
    assert "Every 6 months" in limed
    assert "Mix 1.41 kg of lime" in limed
    assert "Drying bed" not in limed + standard
    assert "a rate of accumulation of 145 d" in standard
    assert "this volume is an extrapolation" in standard


def test_a_plant_says_where_its_flow_and_its_levels_come_from():
    text = text_of(tank(name="School"), plant(receiving_level_m=7, **{"from": ["tank"]}))
    assert "with all that leaves School" in text
    assert "the greater values were adopted" in text
    assert "must arrive no lower than 7.50 m" in text


@pytest.mark.parametrize("language", ["en", "pt-br"])
@pytest.mark.parametrize(
    "unit",
    [
        tank(people=1, per_capita_lpd=1, compartments=1, outlet="flushing_siphon"),
        tank(width_m=200, length_m=0.3, depth_m=0.3, twin_pit_privy=True),
        tank(method="nbr", people=1e6, detention_days=2, accumulation_days=9),
        plant(people=1, first_bed_m=0.3, inlet_invert_m=0, receiving_level_m=50, ground_m=-9),
        plant(people=1e6, first_bed_m=10, sand_m=0.05, tank_cleanings_per_year=0),
        plant(people=None, bod_mg_per_l=140, inflow=flows([1, 2], [1, 2], [1, 2])),
    ],
)
def test_unusual_units_have_a_whole_memorial(unit, language):
    markup = body(project([unit]) | {"language": language})
    assert_whole(markup, charts=2)
