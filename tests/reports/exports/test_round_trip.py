"""What is exported as a network is imported as the same network."""

from io import BytesIO, StringIO
from random import Random

import ezdxf
import pytest
from pytest import approx

from projects.importing import Choices, File, import_network
from reports.exports.network_tables import sections_table
from reports.language.wording import say, say_column, say_heading
from tests.cases import outcome_of
from tests.networks import interceptor
from tests.reports.exports.cases import AWKWARD, district, exported, hillside, report_of
from tests.retyping import random_gravity, random_least_cost, worsened

FORMATS = ["tables.xlsx", "tables.csv", "map.geojson", "drawings.dxf", "swmm.inp"]
LAID = ("diameter_mm", "bore_mm", "invert_up_m", "invert_down_m", "slope", "water_down_m")
DESIGNED = {"diameter_mm", "slope", "invert_up_m", "invert_down_m", "material", "manning_n"}


def imported(name, content, **choices):
    done = import_network([File(name, content)], Choices(**choices))
    assert [say(fault.message) for fault in done.reading.faults] == []
    return done.unit


def assert_comes_back(data, key):
    unit = data["units"][0]
    again = imported(key, exported(data, key), kind=unit["kind"])
    # An import brings the rows. The flows and criteria stay with the unit that receives them.
    settings = {k: v for k, v in unit.items() if k != "material"}
    before, after = report_of(data), report_of(data | {"units": [settings | again]})
    assert set(after.unit.manholes) == set(before.unit.manholes)
    typed = DESIGNED if unit["kind"] == "network" else set()
    assert [s.model_dump(exclude=typed) for s in after.unit.sections] == [
        s.model_dump(exclude=typed) for s in before.unit.sections
    ]
    for name, pipe in before.results.sections.items():
        other = after.results.sections[name]
        assert [getattr(other, k) for k in LAID] == approx([getattr(pipe, k) for k in LAID])
        assert getattr(other, "material", None) == getattr(pipe, "material", None)
        assert list(other.pieces()) == [approx(piece) for piece in pipe.pieces()]
    assert unmet(after) == unmet(before)


def unmet(report):
    return {(c.rule.id, c.subject and c.subject.key) for c in report.checks if c.status != "pass"}


@pytest.mark.parametrize("language", ["en", "pt-br"])
@pytest.mark.parametrize("key", FORMATS)
def test_a_network_with_awkward_names_comes_back(key, language):
    assert_comes_back(district(AWKWARD) | {"language": language}, key)


@pytest.mark.parametrize("key", [key for key in FORMATS if key != "map.geojson"])
def test_a_network_without_coordinates_comes_back_without_any(key):
    assert_comes_back(interceptor(), key)


@pytest.mark.parametrize("language", ["en", "pt-br"])
@pytest.mark.parametrize("key", FORMATS[:-1])
def test_a_small_bore_network_comes_back(key, language):
    assert_comes_back(hillside() | {"language": language}, key)


@pytest.mark.parametrize(("east_m", "system"), [(520_000, "EPSG:31983"), (0, None)])
def test_a_map_comes_back_beyond_the_edge_of_its_zone_or_in_no_system(east_m, system):
    data = district() | {"coordinate_system": system}
    for manhole in data["units"][0]["manholes"]:
        manhole["x_m"] += east_m
    assert_comes_back(data, "map.geojson")


def test_a_pipe_resized_in_swmm_comes_back_with_its_new_size():
    model = exported(district(), "swmm.inp").replace(b"0.1528", b"0.3", 1)
    assert imported("a.inp", model)["sections"][0]["diameter_mm"] == 300


def redrawn(change):
    drawing = ezdxf.read(StringIO(exported(district(), "drawings.dxf").decode()))
    change(drawing.modelspace())
    stream = BytesIO()
    drawing.write(stream, fmt="bin")
    return stream.getvalue()


def test_a_manhole_moved_in_cad_comes_back_with_its_pipe_measured_again():
    def stretch(space):
        pipe, manhole = space.query('LWPOLYLINE[layer=="SEWER-PIPES"]')[0], space.query("CIRCLE")[0]
        pipe[0] = (pipe[0][0] - 10, pipe[0][1])
        manhole.translate(-10, 0, 0)

    unit = imported("a.dxf", redrawn(stretch))
    assert (unit["sections"][0]["length_m"], unit["manholes"][0]["x_m"]) == (90, 332_990)


def test_a_pipe_added_in_cad_is_not_dropped_in_silence():
    def add(space):
        space.add_line((332_950, 7_394_000), (333_000, 7_394_000), {"layer": "SEWER-PIPES"})

    done = import_network([File("a.dxf", redrawn(add))], Choices())
    assert any("row 9" in say(fault.message) for fault in done.reading.faults)


def as_displayed(data):
    """Its table of sections with only the digits that the workbook shows."""
    table = sections_table(report_of(data))
    columns = zip(zip(*table.rows, strict=True), table.columns, strict=True)
    rows = [map(say_heading, table.columns), *zip(*(say_column(*c) for c in columns), strict=True)]
    return "\n".join("\t".join(row).replace("—", "") for row in rows).encode()


@pytest.mark.parametrize("key", ["displayed.csv", "tables.xlsx", "drawings.dxf", "swmm.inp"])
@pytest.mark.parametrize("make", [random_gravity, random_least_cost])
def test_no_verdict_on_a_random_design_is_worse_once_it_is_imported(make, key):
    is_rounded = key == "displayed.csv"
    for seed in range(30 if is_rounded else 3):
        data = make(Random(seed))
        before = outcome_of(data)
        if all(check.status != "fail" for check in before.record.checks):
            again = imported(key, as_displayed(data) if is_rounded else exported(data, key))
            assert worsened(before, outcome_of(data | {"units": [data["units"][0] | again]})) == {}
