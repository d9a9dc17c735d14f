import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from hydraulics import InputError
from hydraulics.project.kinds import KINDS
from projects.examples import EXAMPLES
from projects.models import Project
from projects.storage.drafts import checked_draft
from projects.storage.project_files import project_data
from tests.cases import paper_project
from tests.projects.pages import text_of, type_in


def upload(app, content, **options):
    return app.post("/projects/upload/", {"file": SimpleUploadedFile("p.json", content), **options})


def test_unfinished_work_downloads_and_uploads_as_it_was_typed(app, store):
    data = EXAMPLES["neighbourhood"].data()
    data["units"][1]["sections"][0] |= {"length_m": "7o,9", "existing": "maybe"}
    project = store(data)
    home = project.get_absolute_url()
    for kind in KINDS:
        app.post(f"{home}units/", {"kind": kind})
    type_in(app, f"{home}data/", {"title": "", "stages.1.year": "soon"})
    type_in(app, f"{home}budget/assumptions/", {"bdi_percent": "-3"})
    type_in(app, project.units.first().get_absolute_url(), {"floating_population.0": ""})
    project.refresh_from_db()

    content = app.get(f"{home}project.json").content
    assert json.loads(content)["stages"][1]["year"] == "soon"
    assert "If it holds unfinished work" in upload(app, content).text
    page = app.get(upload(app, content, unfinished="on").url)
    assert project_data(Project.objects.exclude(pk=project.pk).get()) == project_data(project)
    assert "“7o,9” is not a number." in text_of(page)


@pytest.mark.parametrize("slug", EXAMPLES)
def test_finished_work_is_a_draft_too(slug):
    data = EXAMPLES[slug].data()
    assert checked_draft(data) == data


@pytest.mark.parametrize(
    ("data", "path"),
    [
        ([], ()),
        (paper_project() | {"format": 2}, ("format",)),
        (paper_project() | {"stages": []}, ("stages",)),
        (paper_project() | {"title": 7}, ("title",)),
        (paper_project() | {"title": "\x00"}, ("title",)),
        (paper_project() | {"units": [{"id": "a", "kind": "moat"}]}, ("units", 0, "kind")),
        (paper_project() | {"units": [{"kind": "basin"}]}, ("units", 0, "id")),
        (paper_project() | {"units": [{"id": "a", "kind": "basin"}] * 2}, ("id",)),
        (paper_project() | {"units": [{"id": "a", "kind": "basin"}] * 201}, ("units",)),
        (paper_project() | {"budget": {"works": {"gone": {}}}}, ("budget", "works", "gone")),
        (paper_project() | {"budget": {"prices": [{}]}}, ("budget", "prices", 0, "item")),
        (paper_project(lenght_m=40), ("units", 0, "lenght_m")),
        (paper_project(length_m=float("nan")), ("units", 0, "length_m")),
        (paper_project(length_m=[40]), ("units", 0, "length_m")),
        (paper_project(sewer="wide"), ("units", 0, "sewer")),
        (paper_project(inflow={"mean_lps": [1]}), ("inflow", "mean_lps")),
        (paper_project(**{"from": ["siphon"]}), ("from",)),
    ],
)
def test_what_no_form_could_mend_is_refused(data, path):
    with pytest.raises(InputError) as refusal:
        checked_draft(data)
    assert path in [fault.path for fault in refusal.value.faults]


def test_a_refused_draft_is_told_only_what_stops_it(app):
    content = json.dumps(paper_project(length_m=-1, colour="red")).encode()
    told = text_of(upload(app, content, unfinished="on"))
    assert "colour: This key is unknown." in told
    assert "greater than" not in told
    assert not Project.objects.exists()
