"""The general chapters, and those of stations and intakes."""

import re

import pytest

from hydraulics import validate_system
from projects.examples import EXAMPLES
from reports.document.inputs import input_rows
from reports.language.wording import say
from tests.cases import HOSTILE, flows, project
from tests.reports.memorials import assert_whole, body, document, drawn_charts, words
from tests.stations import CURVE, curve, intake, pipe, station

BASIN = {"id": "basin", "kind": "basin", "population": [900, 2000], "per_capita_lpd": 110}
SAO_JOAO = EXAMPLES["sao-joao"].data() | {"language": "en"}


def keys(data):
    return [section.key for section in document(data).sections()]


def test_sao_joao_has_the_memorials_figures_and_the_warning_that_it_lacks():
    text = words(body(SAO_JOAO))
    for figure in ("1852 137 1989", "5.22 L/s at 7.66 m", "0.797 m", "313 m", "148.0 L/s"):
        assert figure in text
    assert "These 21.4 L/s exceed the capacity downstream (Elevatória" in text
    assert "from outside 27.25 52.78" in text
    # The data sheet's point: 9.81 × 0.0055 × 8.31 / 0.321 = 1.397 kW, and that over 0.7355.
    assert "1.40 kW (1.90 cv)" in text
    assert "may differ from the station's yearly energy" in text
    assert "Distance (m) Invert (m) Grade line (m)" in text  # no profile, so no ground or cover


def test_references_are_in_alphabetical_order_whatever_their_accents_and_digits():
    def entries(example):
        (block,) = document(EXAMPLES[example].data()).chapters[-2].blocks
        return " ".join(block.entries)

    assert re.findall(r"NBR (\d+):", entries("sao-joao")) == ["9649", "12207", "12208"]
    assert re.findall("SÃO PAULO|SIFÃO", entries("siphons")) == ["SÃO PAULO", "SIFÃO"]


def test_the_general_chapters_hold_only_what_the_units_call_for():
    general = ["objectives", "study_area", "solution", "drawings", "construction", "commissioning"]
    assert [key for key in keys(SAO_JOAO) if key in general] == general
    assert not {"construction", "operation", "drawings"} & set(keys(project([BASIN])))
    assert "interceptor/construction" not in keys(SAO_JOAO)
    alone = words(body(project([intake()])))
    assert "every 7 days" in alone
    assert "generator" not in alone
    assert "hydrogen sulphide" not in words(body(EXAMPLES["siphons"].data() | {"language": "en"}))


def test_a_station_has_every_routine():
    text = words(body(project([station()])))
    for heading in (
        "Commissioning",
        "Every day:",
        "Every month:",
        "Every six months:",
        "emergency:",
    ):
        assert heading in text
    assert "This is a screening" in text


def test_the_diagram_has_every_unit_and_users_text_stays_text():
    units = [
        BASIN,
        BASIN | {"id": "b", "name": HOSTILE},
        intake(inflow=None, **{"from": ["basin"]}),
    ]
    units.append(station(pump={"make": HOSTILE}, **{"from": ["intake", "b"]}))
    markup = body(project(units) | {"drawings": [{"title": HOSTILE}]})
    diagram = " ".join(drawn_charts(markup)[0].itertext())
    for name in ("Basin “basin”", "<script>", "Dry-weather intake", "Pump station", "from outside"):
        assert name in diagram
    assert "<script" not in markup


@pytest.mark.parametrize("language", ["en", "pt-br"])
@pytest.mark.parametrize(
    "unit",
    [
        station(pump_curve=curve([(0, 1.2), (3, 1), (6, 0.5)]), min_speed_ratio=0.5),
        station(pump_curve=curve([(0, 40), (3, 38), (7, 30)]), duty_pumps=2, standby_pumps=0),
        station(pump_curve=curve(CURVE), speed_ratio=0.9, installation="dry", pump_axis_m=2.5),
        station(design_flow_lps=9000, inflow=flows([0, 0], [0, 1], [0, 1]), ground_m=0.3),
        intake(head_m=None, orifice_diameter_mm=None, tailwater_m=3, sump_m=0.4, ground_m=1.9),
        intake(inflow=flows([0, 0], [0, 0], [0, 0]), head_m=2, tailwater_m=None),
    ],
)
def test_unusual_units_have_a_whole_memorial(unit, language):
    markup = body(project([unit]) | {"language": language})
    assert_whole(markup)


@pytest.mark.parametrize(
    ("fittings", "is_told"),
    [({}, True), ({"check_valve": 1}, True), ({"check_valve": 1, "gate_valve": 1}, False)],
)
def test_valves_that_are_specified_but_not_listed_are_told(fittings, is_told):
    pipes = [pipe("manifold", 80, 9.8, None, fittings=fittings), pipe("main", 80, 313, None)]
    text = words(body(project([station(pipes=pipes)]) | {"language": "en"}))
    assert ("missing from the head" in text) is is_told
    assert ("Valves that are not listed" in text) is is_told


def test_only_what_was_typed_is_called_project_data():
    unit = validate_system(project([station(duty_pumps=1)])).units[0]
    origins = [say(row[-1]) for row in input_rows(unit, "duty_pumps", "standby_pumps")]
    assert origins == ["project data", "default value"]
