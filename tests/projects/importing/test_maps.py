"""Shapefiles, GeoJSON and drawings."""

import json
from io import BytesIO, StringIO

import ezdxf
import pytest
import shapefile

from hydraulics.site.coordinates import UtmZone
from projects.importing import File
from tests.projects.importing.files import Outcome, zipped

A, B, C = (1000, 2000), (1030, 2040), (1090, 2040)


def layer(name, fields, features, encoding="latin-1"):
    streams = {suffix: BytesIO() for suffix in ("shp", "shx", "dbf")}
    with shapefile.Writer(encoding=encoding, **streams) as writer:
        for field, kind in fields.items():
            writer.field(field, kind, 20, 3 if kind == "N" else 0)
        for points, *record in features:
            writer.line([points]) if len(points) > 1 else writer.point(*points[0])
            writer.record(*record)
    parts = [File(f"{name}.{suffix}", stream.getvalue()) for suffix, stream in streams.items()]
    return [*parts, File(f"{name}.cpg", b"88591")]


def qesg(encoding="latin-1"):
    fields = {"Trecho": "N", "DC_ID": "C", "PVM": "C", "PVJ": "C", "PONTA_SECA": "C"}
    lines = [([A, B], 1, "1-1", "Sé", "1.10", "S"), ([B, C], 2, "1-2", "1.10", "FIM", "N")]
    nodes = [([A], "Sé", 12), ([B], "1.10", 11.5), ([C], "FIM", 11)]
    return [
        *layer("Trechos", fields, lines, encoding),
        *layer("Nos", {"DC_ID": "C", "COTA_TN": "N"}, nodes, encoding),
    ]


@pytest.mark.parametrize("files", [qesg(), qesg("utf-8"), [zipped("a.zip", qesg())]])
def test_qesgs_layers(files):
    outcome = Outcome(*files)
    assert outcome.grounds == {"Sé": 12, "1.10": 11.5, "FIM": 11}
    assert outcome.unit["sections"] == [
        {"id": "1-1", "from": "Sé", "to": "1.10", "length_m": 50, "head": True},
        {"id": "1-2", "from": "1.10", "to": "FIM", "length_m": 60},
    ]


def test_a_shapefile_that_is_not_whole():
    shp, shx, dbf, *others = qesg()
    assert "needs its .shp and .dbf" in Outcome(shp).fault
    cut = dbf._replace(content=dbf.content[:-60])
    assert "Trechos.shp: It cannot be read" in Outcome(shp, shx, cut, *others).fault


def geojson(*features, **more):
    items = [
        {"type": "Feature", "geometry": {"type": kind, "coordinates": at}, "properties": values}
        for kind, at, values in features
    ]
    data = {"type": "FeatureCollection", "features": items} | more
    return File("a.geojson", json.dumps(data).encode())


def test_lines_find_their_manholes_by_position():
    outcome = Outcome(
        geojson(
            ("LineString", [A, (1030, 2000), (1030.1, 2040)], {"diameter": 150}),
            ("Point", A, {"name": 7, "ground": 12}),
            ("Point", [*B, 99], {"name": "B", "ground": "11,5"}),
            ("Polygon", [[A, B, C, A]], {}),
        )
    )
    assert outcome.grounds == {"7": 12, "B": 11.5}
    assert outcome.column("length_m") == [70]
    assert "neither lines nor points: rows 4" in outcome.notes


def test_degrees_are_not_taken_for_metres():
    # On the equator, a thousandth of a degree of longitude is 111.32 m; UTM shrinks it by 0.9996.
    outcome = Outcome(geojson(("LineString", [(-51, 0, 12), (-50.999, 0, 11)], {})))
    assert outcome.column("length_m") == [pytest.approx(111.275, abs=0.002)]
    assert outcome.unit["manholes"][0] == {"id": "PV-1", "ground_m": 12, "x_m": 500_000, "y_m": 0}
    assert "UTM 22N" in outcome.notes


def test_web_mercator_is_not_taken_for_metres():
    # At 60° it doubles lengths.
    line = ("LineString", [(1e6, 8_399_738, 12), (1e6 + 200, 8_399_738, 11)], {})
    outcome = Outcome(geojson(line, crs={"properties": {"name": "urn:ogc:def:crs:EPSG::3857"}}))
    assert outcome.column("length_m") == [pytest.approx(100, abs=0.3)]


def test_utm_agrees_with_the_length_of_the_meridian():
    # The meridian of the ellipsoid measures 4,984,944.378 m from the equator to 45°.
    expected = (500_000, 10_000_000 - 0.9996 * 4_984_944.378)
    assert UtmZone.around((-45, -45)).project((-45, -45)) == pytest.approx(expected, abs=0.002)


@pytest.fixture
def space():
    return ezdxf.new().modelspace()


def dxf(space):
    stream = StringIO()
    space.doc.write(stream)
    return File("a.dxf", stream.getvalue().encode())


def test_the_z_of_vertices_is_the_ground(space):
    space.add_polyline3d([(*A, 12), (*B, 11.5)])
    space.add_line((*B, 11.5), (*C, 11))
    space.add_arc(A, 5, 0, 90)
    outcome = Outcome(dxf(space))
    assert outcome.grounds == {"PV-1": 12, "PV-2": 11.5, "PV-3": 11}
    assert outcome.column("length_m") == [50, 60]
    assert "taken from the Z of the lines' vertices" in outcome.notes
    assert "1 ARC" in outcome.notes


def test_texts_and_blocks_give_names_and_levels(space):
    space.add_lwpolyline([A, B, C], dxfattribs={"layer": "REDE_ESGOTO"})
    space.add_line(A, C, dxfattribs={"layer": "RUAS"})
    space.add_mtext("PV-07\\PCT=12,00\\PCF=10,95", {"insert": (1002, 2001)})
    space.add_text("CT 11.5", dxfattribs={"insert": (1031, 2041)})
    space.doc.blocks.new("PV")
    block = space.add_blockref("PV", C)
    block.add_attrib("NOME", "Saída")
    block.add_attrib("CT", "11")
    outcome = Outcome(dxf(space))
    assert outcome.grounds == {"PV-07": 12, "PV-1": 11.5, "Saída": 11}
    assert outcome.column("invert_up_m") == [10.95, None]
    assert "left out: “RUAS”" in outcome.notes


def test_lines_below_the_points_are_inverts(space):
    space.add_line((*A, 10.9), (*B, 10.4))
    space.add_point((*A, 12))
    space.add_point((*B, 11.5))
    outcome = Outcome(dxf(space))
    assert list(outcome.grounds.values()) == [12, 11.5]
    assert outcome.column("invert_down_m") == [10.4]


def test_what_a_drawing_leaves_open_is_asked(space):
    space.add_line(A, B, dxfattribs={"layer": "one"})
    space.add_line(B, C, dxfattribs={"layer": "two"})
    assert "Choose the layers" in Outcome(dxf(space)).fault
    assert "No ground levels" in Outcome(dxf(space), parts={"one"}).fault
    space.add_text("12.00", dxfattribs={"insert": A})
    space.add_text("11.50", dxfattribs={"insert": B})
    assert list(Outcome(dxf(space), parts={"one"}).grounds.values()) == [12, 11.5]
    space.add_text("10.45", dxfattribs={"insert": B})
    assert "“11.50” and “10.45”" in Outcome(dxf(space), parts={"one"}).fault


@pytest.mark.parametrize("version", ["R2000", "R2018"])
@pytest.mark.parametrize(
    ("encoding", "line_end"),
    [("utf-16", "\r\n"), ("utf-16-be", "\n"), ("utf-16", "\r"), (None, "\r")],
)
def test_a_drawing_that_a_text_editor_saved_again(version, encoding, line_end):
    drawing = ezdxf.new(version)
    drawing.modelspace().add_line((0, 0, 12), (30, 40, 11))
    drawing.modelspace().add_text("PV=Praça", dxfattribs={"insert": (0, 1)})
    drawing.write(text := StringIO())
    content = text.getvalue().replace("\n", line_end).encode(encoding or drawing.output_encoding)
    assert Outcome(File("a.dxf", content)).grounds == {"Praça": 12, "PV-1": 11}
