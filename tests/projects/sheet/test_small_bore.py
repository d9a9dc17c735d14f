"""A small-bore network in the sheet and the importer that it shares with gravity networks."""

import json
from io import StringIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command

from tests.cases import outcome_of
from tests.networks import street
from tests.projects.pages import text_of
from tests.projects.sheet.test_sheet import Sheet, stored

HOUSE = {"id": "House", "section": "BC", "at_m": 5, "tank_outlet_m": 101, "length_m": 9}
CSV = """Trecho;PV montante;PV jusante;Extensão (m);Cota do terreno montante;\
Cota do terreno jusante;Localização;Material
1;X;Y;80;102;101;lote;PVC
2;Y;Z;90;101;100;calçada;PVC
"""


@pytest.fixture
def project(store):
    sizes = [38.1, 50.8, 101.6]
    return store(
        street([102, 100, 100], available_head_m=0.2, diameters_mm=sizes, connections=[HOUSE])
    )


def test_the_sheet_shows_the_chosen_regime_until_another_is_typed(app, unit, project):
    sheet = Sheet(app, unit)
    assert sheet.column("regime") == ["sloped", "level pipe"]
    assert sheet.column("diameter_mm") == ["38.1", "50.8"]
    sheet.edit((1, "regime", "sloped"), (1, "diameter_mm", "101,6"))
    assert stored(project)["sections"][1]["regime"] == "sloped"
    assert sheet.column("diameter_mm")[1] == "101.6"
    sheet.edit((0, "sides", "0"))
    assert sheet.content["tables"]["sections"]["notes"]["0"]["cells"]["velocity_mps"] == "fail"


def test_an_overspent_head_is_told_above_the_sheet(app, unit):
    sheet = Sheet(app, unit)
    sheet.edit((1, "diameter_mm", "25"))
    assert "Head spent: C" in sheet.content["summary"]


def test_renumbering_gives_the_books_names_and_connections_follow(app, unit, project):
    app.post(f"{unit.get_absolute_url()}renumber/")
    assert [manhole["id"] for manhole in stored(project)["manholes"]] == ["A/1", "A/2", "A"]
    assert stored(project)["connections"][0]["section"] == "1-2"


def test_an_import_keeps_what_the_kind_can_use_and_tells_the_rest(app, store):
    project = store(street([102, 100]))
    address = f"{project.units.get().get_absolute_url()}import/"
    preview = app.post(address, {"files": SimpleUploadedFile("a.csv", CSV.encode())}).url
    assert "has no use for them: Material." in text_of(app.get(preview))
    app.post(preview, {"confirm": "replace"})
    sections = outcome_of(street([1]) | {"units": [stored(project)]}).results.sections
    assert [section.cover_m for section in sections.values()] == pytest.approx([0.5, 0.6])


def test_the_command_makes_the_kind_that_is_asked_for(tmp_path):
    (tmp_path / "a.csv").write_text(CSV, encoding="utf-8")
    out = StringIO()
    call_command(
        "import_network", tmp_path / "a.csv", kind="small_bore", stdout=out, stderr=StringIO()
    )
    assert outcome_of(street([1]) | {"units": [json.loads(out.getvalue())]}).results.length_m == 170
