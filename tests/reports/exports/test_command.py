"""The `export` command, and the ZIP."""

import csv
import json
from hashlib import sha256
from io import BytesIO, StringIO
from zipfile import ZipFile

import pytest
from django.core.management import CommandError, call_command
from openpyxl import load_workbook
from pytest import approx

from hydraulics import calculate, validate_system
from hydraulics.core.record import Column, Table
from hydraulics.core.text import Text
from hydraulics.project.kinds import KINDS
from projects.examples import EXAMPLES
from reports.exports.catalogue import exports_of
from reports.memorial import pdf
from reports.units import report_on
from tests.cases import paper_project
from tests.networks import interceptor, junction
from tests.reports.exports.cases import district, exported


@pytest.fixture
def export(tmp_path):
    def run(data, name, *options, **more):
        (tmp_path / "project.json").write_text(json.dumps(data))
        call_command("export", tmp_path / "project.json", "-o", tmp_path / name, *options, **more)
        return (tmp_path / name).read_bytes()

    return run


@pytest.mark.parametrize(
    ("name", "options", "mark"),
    [
        ("n.xlsx", [], b"xl/workbook.xml"),
        ("n.CSV", [], b"Section,Upstream manhole"),
        ("n.csv", ["--setting-out"], b"Section,Stake"),
        ("n.csv", ["--language", "pt-br"], b"Trecho;"),
        ("n.dxf", [], b"SEWER-PIPES"),
        ("n.pdf", [], b"%PDF"),
        ("n.geojson", [], b"FeatureCollection"),
        ("n.inp", [], b"[CONDUITS]"),
    ],
)
def test_the_extension_chooses_the_format(export, name, options, mark):
    assert mark in export(district(), name, "--unit", "net", *options)


def test_the_only_unit_needs_no_naming_and_a_stations_model_is_epanets(export):
    assert b"[PUMPS]" in export(EXAMPLES["pump-station"].data(), "s.inp")


def test_a_map_in_no_system_comes_with_a_warning(export):
    told = StringIO()
    content = export(district() | {"coordinate_system": None}, "n.geojson", stderr=told)
    assert json.loads(content)["features"][0]["geometry"]["coordinates"][0] == [333_000, 7_394_000]
    assert "names no coordinate system" in told.getvalue()


@pytest.mark.parametrize(
    ("data", "arguments", "words"),
    [
        (district(), ["n.xlsx", "--unit", "nope"], "no unit “nope”.\n  Give --unit one of: net"),
        (EXAMPLES["sao-joao"].data(), ["n.xlsx"], "Give --unit one of"),
        (paper_project(), ["s.dxf"], "“siphon”, the output's name must end in one of: .xlsx, .csv"),
        (paper_project(), ["s.pdf", "--setting-out"], "Only a network"),
        (junction(), ["n.geojson"], "“net”, manholes .item 1, “A”., x_m"),
        (district(), ["n.zip", "--unit", "net"], "whole submission"),
        (district(), ["no/n.csv"], "Cannot write"),
    ],
)
def test_what_cannot_be_exported_exits_2_and_writes_nothing(
    export, tmp_path, data, arguments, words
):
    with pytest.raises(CommandError, match=words) as caught:
        export(data, *arguments, language="en")
    assert caught.value.returncode == 2
    assert not (tmp_path / arguments[0]).exists()


def test_the_sheet_holds_the_published_figures_as_numbers():
    """Those of Table 7 of the São João memorial."""
    header, *rows = load_workbook(BytesIO(exported(interceptor(), "tables.xlsx"))).active.values
    velocities = [row[header.index("Final velocity (m/s)")] for row in rows]
    assert velocities == approx([0.38, 0.38, 0.58, 1.29, 1.05, 0.63], abs=0.015)


def test_every_kind_of_unit_exports_its_tables():
    seen = set()
    for example in EXAMPLES.values():
        system = validate_system(example.data())
        outcomes = calculate(system)
        for unit in (unit for unit in system.units if unit.kind not in seen):
            seen.add(unit.kind)
            report = report_on(system, unit, outcomes[unit.id])
            xlsx, text = (export.content(report) for export in exports_of(unit.kind)[:2])
            book = load_workbook(BytesIO(xlsx))
            assert all(sheet.freeze_panes and sheet.max_row > 1 for sheet in book)
            assert any(cell.data_type == "n" and cell.value for s in book for r in s for cell in r)
            rows = list(csv.reader(StringIO(text.decode("utf-8-sig")), delimiter=";"))
            assert book.active["A1"].value in (rows[0][0], rows[1][0])
    assert seen == set(KINDS)


def test_the_zip_holds_everything_and_says_what_it_lacks(export, monkeypatch):
    monkeypatch.setattr(pdf, "write_pdf", lambda document: b"%PDF")
    data = junction(name="../Rua São João")
    archive = ZipFile(BytesIO(export(data, "all.zip")))
    own = ["tables.xlsx", "tables.csv", "plan-and-profiles.dxf", "plan-and-profiles.pdf"]
    own += [*(f"setting-out-notes.{end}" for end in ("pdf", "xlsx", "csv")), "swmm-model.inp"]
    assert archive.namelist() == [
        *("memorial.pdf", "memorial.docx", "project.json", "budget.xlsx", "budget.csv"),
        *(f"01-rua-sao-joao/{name}" for name in own),
        "read-me.txt",
    ]
    assert validate_system(json.loads(archive.read("project.json"))) == validate_system(data)
    told = archive.read("read-me.txt").decode()
    assert "map.geojson is left out" in told
    for name in archive.namelist()[:-1]:
        assert f"{sha256(archive.read(name)).hexdigest()}  {name}" in told


def test_a_workbook_of_the_whole_project_is_in_the_zip_and_has_a_key(export, monkeypatch):
    costs = Table(Text("Costs"), (Column(Text("Price"), decimals=2),), ((12.5,),))
    monkeypatch.setattr(pdf, "write_pdf", lambda document: b"%PDF")
    for module in ("reports.exports.submission", "reports.management.commands.export"):
        monkeypatch.setattr(
            f"{module}.project_workbooks", lambda *_: {"costs": (costs.title, [costs])}
        )
    alone = export(junction(), "c.csv", "--unit", "costs")
    assert alone.endswith(b"Price\r\n12.5\r\n")
    assert ZipFile(BytesIO(export(junction(), "all.zip"))).read("costs.csv") == alone
