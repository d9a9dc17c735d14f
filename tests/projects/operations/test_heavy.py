"""Large exports, imports and audits are made in processes of their own, a few at a time."""

import pickle
from functools import partial
from threading import BoundedSemaphore

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from benchmarks.oversized import HEADER, MB, PRICES, zipped
from projects.importing import File, weight
from projects.models import ListedPrice, Section
from projects.operations import export_weight, heavy
from reports.language.wording import say
from tests import sheets
from tests.networks import junction

SHEET = sheets.as_csv(sheets.printed(sheets.design(4)))


@pytest.fixture
def all_heavy(monkeypatch):
    monkeypatch.setattr(weight, "LIGHT_BYTES", 0)
    monkeypatch.setattr(export_weight, "LIGHT_SECTIONS_OF_TEXT", 0)


@pytest.fixture
def only_pickled(all_heavy, monkeypatch):
    """What crosses to the process and back does, without the second that it takes to start."""

    def copied(value):
        return pickle.loads(pickle.dumps(value))

    monkeypatch.setattr(heavy, "_in_a_process", lambda work: copied(copied(work)()))


@pytest.fixture
def no_places(monkeypatch):
    monkeypatch.setattr(heavy, "_places", BoundedSemaphore(0))


@pytest.fixture
def network(store):
    return store(junction()).units.get().get_absolute_url()


def audit(app, **more):
    return app.post("/audit/", {"files": SimpleUploadedFile("a.csv", SHEET)}, **more)


def test_a_heavy_export_is_the_same_file(app, network, request):
    light = app.get(f"{network}exports/swmm.inp")
    request.getfixturevalue("only_pickled")
    assert app.get(f"{network}exports/swmm.inp").content == light.content
    assert b"[CONDUITS]" in light.content


def test_a_heavy_exports_faults_point_to_their_cells(app, network, all_heavy):
    response = app.get(f"{network}exports/map.geojson")
    assert response.status_code == 409
    assert "#manholes.0.x_m" in response.text


def test_a_heavy_audit_is_the_same_report_in_the_readers_language(app, request):
    light = audit(app, headers={"HX-Request": "true"}).text
    request.getfixturevalue("all_heavy")
    assert audit(app, headers={"HX-Request": "true"}).text == light
    assert "Stated figures" in light


def test_heavy_imports_are_stored(app, network, only_pickled):
    file = SimpleUploadedFile("a.csv", HEADER + b"T9;A;B;50;12;11")
    preview = app.post(f"{network}import/", {"files": file}).url
    assert app.post(preview, {"confirm": "replace"}).status_code == 302
    assert Section.objects.get().data == {"id": "T9", "from": "A", "to": "B", "length_m": 50}
    app.post("/price-lists/", {"file": SimpleUploadedFile("a.csv", PRICES + b"1;Pipe;m;9;05/2024")})
    assert ListedPrice.objects.get().price == 9


def test_small_work_needs_no_place(app, network, no_places):
    assert app.get(f"{network}exports/swmm.inp").status_code == audit(app).status_code == 200


def test_heavy_work_beyond_the_places_is_told_to_wait(app, network, all_heavy, no_places):
    response = app.get(f"{network}exports/swmm.inp")
    assert (response.status_code, response["Retry-After"]) == (503, "60")
    assert "busy with other large files" in response.text
    live = audit(app, headers={"HX-Request": "true"})
    assert (live.status_code, live["HX-Reswap"]) == (200, "afterbegin")
    assert "busy with other large files" in live.text


def test_work_past_the_memory_cap_is_refused_and_frees_its_place(monkeypatch):
    monkeypatch.setattr(heavy, "_places", BoundedSemaphore(1))
    with pytest.raises(heavy.NotDoneError) as refusal:
        heavy.perform(partial(bytes, 5 * 2**30), is_heavy=True)
    assert "4 GB of memory" in say(refusal.value.message)
    assert heavy._places.acquire(blocking=False)


@pytest.mark.parametrize(
    ("name", "content", "is_heavy"),
    [
        ("a.csv", SHEET, False),
        ("a.csv", bytes(MB), True),
        ("a.zip", zipped([("a.csv", SHEET)]), False),
        ("a.zip", zipped([("a.csv", bytes(MB))]), True),
        ("a.zip", zipped([("a.xlsx", b"")]), True),
        ("a.xlsx", zipped([("sheet.xml", bytes(2 * MB))]), True),
        ("a.zip", b"damaged", False),
    ],
)
def test_files_are_weighed_unpacked(name, content, is_heavy):
    assert weight.are_heavy([File(name, content)]) is is_heavy
