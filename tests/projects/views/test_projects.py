import html
import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from hydraulics.project.kinds import KINDS
from projects.examples import EXAMPLES
from projects.models import Project
from projects.storage.project_files import project_data
from tests.cases import paper_project, picture, picture_url
from tests.projects.pages import text_of, type_in


def titles(response):
    return [str(project) for project in response.context["page"]]


def upload(app, data):
    file = SimpleUploadedFile("p.json", json.dumps(data).encode())
    return app.post("/projects/upload/", {"file": file})


def whole_project():
    figure = {"image": picture_url(), "caption": "Map", "source": "Survey"}
    return paper_project() | {
        "details": {"client": "Águas", "crea": "1"},
        "logo": picture_url(),
        "revisions": [{"code": "A", "date": "2026-01-31"}],
        "memorial": {"siphon/vent": {"text": "Mine", "mode": "replace", "figures": [figure]}},
    }


def test_search_ignores_case_and_accents_and_takes_signs_literally(app, store):
    store(paper_project() | {"title": "Sifão do Córrego", "details": {"place": "São João"}})
    store(paper_project() | {"title": "100% rede"})
    assert titles(app.get("/", {"q": "JOAO sifao"})) == ["Sifão do Córrego"]
    assert titles(app.get("/", {"q": "%\x00"})) == ["100% rede"]
    assert "No project matches" in app.get("/", {"q": "'; --"}).text


def test_the_list_takes_as_many_queries_for_many_projects(app, store, django_assert_num_queries):
    for _ in range(5):
        store(paper_project())
    with django_assert_num_queries(7):
        app.get("/")


def test_archive_and_restore(app, project):
    url = f"{project.get_absolute_url()}archive/"
    app.post(url)
    assert (titles(app.get("/")), titles(app.get("/?archived=1"))) == ([], ["Test"])
    app.post(url, {"restore": ""})
    assert titles(app.get("/")) == ["Test"]


def test_an_uploaded_file_downloads_the_same(app):
    response = app.get(f"{upload(app, whole_project()).url}project.json")
    assert response.json() == whole_project()


def test_a_title_cannot_reach_into_a_header(app, store):
    project = store(paper_project() | {"title": 'Sifão "1"\r\nX: y'})
    response = app.get(f"{project.get_absolute_url()}project.json")
    assert response["Content-Disposition"] == 'attachment; filename="sifao-1-x-y.json"'


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (paper_project(length_m=-1), "Inverted siphon “siphon” › Length: Must be greater than 0."),
        (paper_project() | {"logo": "data:image/png;base64,AAAA"}, "cover: The file is not a PNG"),
    ],
)
def test_a_bad_upload_stores_nothing(app, data, words):
    assert words in text_of(upload(app, data))
    assert not Project.objects.exists()


def test_a_duplicate_is_whole_even_of_unfinished_work(app, store):
    data = whole_project()
    data["units"][0]["length_m"] = "forty"
    original = store(data)
    app.post(f"{original.get_absolute_url()}duplicate/")
    copy = Project.objects.exclude(pk=original.pk).get()
    assert project_data(copy) == data | {"title": "Test (copy)"}


@pytest.mark.parametrize("slug", EXAMPLES)
def test_each_example_opens_with_no_fault_and_has_a_memorial(app, slug):
    url = app.post(f"/projects/examples/{slug}/").url
    assert not app.get(url).context["pointers"]
    assert "Memorial descritivo" in app.get(f"{url}memorial/").text


@pytest.mark.parametrize("kind", KINDS)
def test_a_new_unit_says_what_it_needs(app, kind):
    url = app.post("/projects/new/", {"title": "New"}).url
    assert "Add the first unit" in app.get(url).text
    assert app.get(app.post(f"{url}units/", {"kind": kind}).url).status_code == 200
    assert "Complete or correct" in app.get(url).text
    for page in ("memorial/", "memorial.pdf"):
        response = app.get(url + page)
        assert response.status_code == 409
        assert "cannot be made yet" in response.text


def test_one_faulty_unit_does_not_hide_the_others(app, project, unit):
    app.post(f"{project.get_absolute_url()}units/", {"kind": "inverted_siphon"})
    cards = app.get(project.get_absolute_url()).context["cards"]
    assert [report is not None for _unit, report in cards] == [True, False]


def test_units_are_copied_linked_moved_and_deleted(app, store):
    project = store(whole_project())
    first = project.units.get().get_absolute_url()
    second = app.post(f"{first}duplicate/").url
    response = type_in(app, second, {"from": ["", "siphon"], "sewer.diameter_mm": "1200"})
    assert "1068.0 L/s" in text_of(response)
    app.post(f"{second}move-up/")
    assert [unit.key for unit in project.units.all()] == ["inverted-siphon-1", "siphon"]
    assert "no longer receive" in app.get(f"{first}delete/").text
    app.post(f"{first}delete/")
    assert project.units.get().upstream == []
    assert [text.key for text in project.texts.all()] == ["inverted-siphon-1/vent"]


def test_suggestions_give_the_barrels(app, unit):
    response = app.get(f"{unit.get_absolute_url()}suggest-barrels/")
    assert " 400 + 450 + 500 0.73 " in text_of(response)
    assert json.dumps({"barrels_mm": "400 + 450 + 500"}) in html.unescape(response.text)


def test_own_text_figures_and_logo_reach_the_memorial(app, project):
    base = project.get_absolute_url()
    section = f"{base}memorial/section/?key=siphon%2Fvent"
    assert section in app.get(f"{base}memorial/").text
    assert "The air and gases" in app.get(section).text
    type_in(app, section, {"text": "My own words."})
    app.post(section, {"caption": "Site map", "picture": SimpleUploadedFile("m.png", picture())})
    app.post(f"{base}logo/", {"picture": SimpleUploadedFile("l.jpg", picture("JPEG"))})
    page = app.get(f"{base}memorial/")
    assert "My own words. Figure 5 – Site map" in text_of(page)
    assert 'class="logo" src="data:image/jpeg' in page.text

    app.post(f"{base}memorial/figures/{project.texts.get().figures.get().pk}/delete/")
    assert "Site map" not in app.get(f"{base}memorial/").text


def test_a_bad_picture_keeps_its_caption(app, project):
    section = f"{project.get_absolute_url()}memorial/section/?key=introduction"
    response = app.post(section, {"caption": "Site", "picture": SimpleUploadedFile("m.png", b"no")})
    assert "not a PNG or JPEG" in response.text
    assert 'value="Site"' in response.text
