"""Whatever makes a memorial long keeps it out of the web process."""

from threading import BoundedSemaphore

import pytest

from benchmarks.weight import copies, photos, staged, with_own
from projects.background import memorials
from projects.examples import EXAMPLES
from projects.models import MemorialJob
from projects.operations import heavy
from projects.operations.export_weight import Output, is_heavy
from reports.memorial import pdf
from tests.cases import paper_project
from tests.networks import junction
from tests.reviews import submission, submitted

STATION = EXAMPLES["pump-station"].data()
LONG = {
    "40 units": lambda: copies(paper_project(), 40),
    "5 stations": lambda: copies(STATION, 5),
    "100 stages": lambda: staged(STATION, 100),
    "own text": lambda: with_own(junction(), {"text": "- An item\n" * 4000}),
}


@pytest.fixture(autouse=True)
def _no_pdf_here(monkeypatch):
    monkeypatch.setattr(pdf, "write_pdf", None)


@pytest.fixture
def no_places(monkeypatch):
    """So that work which asks for a process of its own is told to wait."""
    monkeypatch.setattr(heavy, "_places", BoundedSemaphore(0))


@pytest.fixture
def at_once(monkeypatch):
    monkeypatch.setattr(heavy, "_in_a_process", lambda work: work())


@pytest.mark.parametrize("data", LONG.values(), ids=LONG)
def test_a_long_memorials_pdf_is_left_to_the_worker(data, app, store, at_once):
    project = store(data())
    waiting = app.get(f"{project.get_absolute_url()}memorial.pdf").url
    assert waiting == MemorialJob.objects.get(state="waiting").get_absolute_url()
    assert app.get(f"{project.get_absolute_url()}submission.zip").url == f"{waiting}?then=zip"


@pytest.mark.parametrize("data", LONG.values(), ids=LONG)
def test_a_long_revision_is_left_to_the_worker(
    data, store, engineer, utility, at_once, quick_print
):
    revision = submitted(store(data()), engineer, utility)
    # It is the revision that is weighed when it is tried again, and not the draft.
    revision.project.units.all().delete()
    revision.project.texts.all().delete()
    memorials.see_to(revision)
    assert MemorialJob.objects.get().state == "waiting"


@pytest.mark.parametrize("name", ["memorial/", "memorial.docx"])
def test_a_hundred_stages_are_set_in_a_process_of_their_own(name, app, store, no_places):
    assert app.get(store(staged(STATION, 100)).get_absolute_url() + name).status_code == 503
    assert app.get(store(STATION).get_absolute_url() + name).status_code == 200


def test_a_heavy_page_is_the_same_page(app, store, monkeypatch):
    url = f"{store(junction()).get_absolute_url()}memorial/"
    light = app.get(url).context["body"]
    monkeypatch.setattr("projects.views.memorial.is_heavy", lambda *args: True)
    assert app.get(url).context["body"] == light
    assert 'class="edit-section"' in light


def test_photographs_and_long_sewers_weigh():
    assert is_heavy(with_own(copies(junction(), 3), {"figures": photos(1) * 6}), Output.EXPORTS)
    data = junction()
    for section in data["units"][0]["sections"]:
        section["length_m"] = 10_000
    assert is_heavy(copies(data, 3), Output.EXPORTS)
    assert not is_heavy(copies(junction(), 3), Output.EXPORTS)


def test_a_submission_that_finds_no_place_keeps_its_justifications(app, store, utility, no_places):
    project = store(staged(STATION, 100))
    posted = submission(app, project, utility, text="Kept.")
    refused = app.post(f"{project.get_absolute_url()}review/", posted)
    assert (refused.status_code, "busy with other" in refused.text) == (409, True)
    project.refresh_from_db()
    assert {each["text"] for each in project.data["justifications"]} == {"Kept."}


@pytest.mark.parametrize("slug", sorted(set(EXAMPLES) - {"least-cost"}))
def test_an_example_needs_no_worker(slug):
    assert memorials.is_short(EXAMPLES[slug].data(), Output.EXPORTS)
