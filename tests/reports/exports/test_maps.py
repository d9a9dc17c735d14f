"""GeoJSON, beside PROJ."""

import json

import pytest
from pyproj import CRS, Transformer
from pytest import approx

from hydraulics import InputError
from hydraulics.site.coordinates import ZONES
from reports.language.wording import say_fault
from tests.cases import faults_in
from tests.networks import junction
from tests.reports.exports.cases import district, exported


@pytest.mark.parametrize("code", ZONES)
def test_every_zone_agrees_with_proj(code):
    zone, to_degrees = ZONES[code], Transformer.from_crs(code, "EPSG:4674", always_xy=True)
    assert CRS(code).name == f"SIRGAS 2000 / UTM zone {zone}"
    for north_m in (3_100_000, 7_394_000, 10_300_000) if zone.south else (-200_000, 560_000):
        for point in ((east_m, north_m) for east_m in (110_000, 500_000, 850_000)):
            assert zone.unproject(point) == approx(to_degrees.transform(*point), abs=5e-9, rel=0)


def test_the_map_is_in_longitude_and_latitude_and_holds_the_results():
    collection = json.loads(exported(district(), "map.geojson"))
    to_degrees = Transformer.from_crs("EPSG:31983", "EPSG:4326", always_xy=True).transform
    line, *_between, point = collection["features"]
    assert "crs" not in collection
    assert line["geometry"]["coordinates"] == [
        approx(to_degrees(east_m, 7_394_000), abs=2e-9, rel=0) for east_m in (333_000, 333_080)
    ]
    assert line["properties"].items() >= {"id": "AB", "length_m": 80, "status": "pass"}.items()
    assert (point["geometry"]["type"], point["properties"]["ground_m"]) == ("Point", 102.9)


def local():
    data = district()
    data["units"][0]["manholes"][2] |= {"x_m": 1000, "y_m": 2000}
    return data


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (junction(), "manholes (item 1, “A”), x_m: A map needs the coordinates"),
        (local(), "(item 3, “C”), x_m: These coordinates are not in SIRGAS 2000 / UTM 23S"),
    ],
)
def test_a_manhole_that_cannot_be_placed_is_named(data, words):
    with pytest.raises(InputError) as caught:
        exported(data, "map.geojson")
    assert words in say_fault(caught.value.faults[0])


def test_an_unknown_system_is_refused():
    ((path, message),) = faults_in(district() | {"coordinate_system": "EPSG:4326"})
    assert path == ("coordinate_system",)
    assert "EPSG:31983" in message
