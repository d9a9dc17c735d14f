"""The engineer's text and figures, when their section goes, or their unit is copied."""

import json
from io import BytesIO, StringIO

import pytest
from django.core.management import call_command
from django.urls import reverse
from pypdf import PdfReader

from projects.examples import EXAMPLES
from projects.models import Budget, Project, SectionFigure
from projects.storage.project_files import project_data
from tests.cases import HOSTILE, paper_project, picture_url
from tests.cast import signed_in
from tests.projects.pages import LIVE, form_values, text_of, type_in

MINE = f"Dig two pits. {HOSTILE}"


def figures(*captions):
    return [{"image": picture_url(), "caption": each, "source": "Survey"} for each in captions]


def url(name, stored, *args, **query):
    return reverse(name, args=[stored.pk, *args], query=query)


def captions(stored, key):
    return [each["caption"] for each in project_data(stored)["memorial"][key].get("figures", ())]


@pytest.fixture
def tank(app, store):
    """A project whose tank had a privy, and so a section for it, when the text was written."""
    data = EXAMPLES["treatment"].data()
    data["units"] = [data["units"][0] | {"name": "Tank"}]
    data["memorial"] = {
        "tanque/twin_pit": {"text": MINE, "mode": "replace", "figures": figures("Pit")},
        "introduction": {"text": "First."},
    }
    stored = store(data)
    type_in(app, stored.units.get().get_absolute_url(), {"twin_pit_privy": "off"})
    return stored


def test_the_pdf_is_made_and_the_text_waits_for_its_section(app, tank):
    pdf = PdfReader(BytesIO(app.get(url("memorial-pdf", tank)).content))
    assert "First." in "".join(page.extract_text() for page in pdf.pages)
    assert "is not in the PDF" in text_of(app.get(tank.get_absolute_url()))
    page = app.get(url("memorial", tank))
    assert "Tank › First stage: the twin-pit privy : Dig two pits." in text_of(page)
    assert "twin_pit" not in text_of(page)
    assert "<script>alert" not in page.text
    assert form_values(app.get(url("section", tank, key="tanque/twin_pit")))["text"] == [MINE]

    type_in(app, tank.units.get().get_absolute_url(), {"twin_pit_privy": "on"})
    page = text_of(app.get(url("memorial", tank)))
    assert MINE in page
    assert "is not in the memorial" not in page


@pytest.mark.parametrize("page", ["project-review", "exports"])
def test_whoever_submits_or_exports_is_told(app, tank, page):
    assert "is not in the memorial" in app.get(url(page, tank)).text


def test_the_command_warns_with_the_keys(tank, tmp_path):
    (tmp_path / "p.json").write_text(json.dumps(project_data(tank)))
    errors = StringIO()
    call_command("memorial", tmp_path / "p.json", output=tmp_path / "m.html", stderr=errors)
    assert "memorial.tanque/twin_pit" in errors.getvalue()
    assert "First." in (tmp_path / "m.html").read_text()


def test_it_is_moved_after_what_another_section_has(app, colleague, tank):
    text, other = tank.texts.get(key="tanque/twin_pit"), signed_in(colleague)
    section = url("section", tank, key=text.key)
    stale = form_values(other.get(section))
    for to in ("nowhere", text.key, "introduction", "introduction"):
        app.post(url("text-move", tank, text.pk), {"to": to})
    assert project_data(tank)["memorial"] == {
        "introduction": {"text": f"First.\n{MINE}", "figures": figures("Pit")}
    }
    assert other.post(section, stale | {"text": "More."}, headers=LIVE).status_code == 409


def test_it_is_deleted_only_as_it_was_last_seen(app, tank):
    text = tank.texts.get(key="tanque/twin_pit")
    type_in(app, url("section", tank, key=text.key), {"text": "Newer."})
    app.post(url("text-delete", tank, text.pk), {"version": text.version})
    assert text.key in project_data(tank)["memorial"]
    app.post(url("text-delete", tank, text.pk), {"version": text.version + 1})
    assert list(project_data(tank)["memorial"]) == ["introduction"]
    assert "is not in the memorial" not in app.get(url("memorial", tank)).text


def test_a_faulty_project_is_not_said_to_lack_the_section(app, tank):
    type_in(app, tank.units.get().get_absolute_url(), {"people": "-1"})
    page = text_of(app.get(url("section", tank, key="introduction")))
    assert "cannot be made yet" in page
    assert "does not have this section" not in page


def test_a_removed_figure_is_put_back_in_its_place(app, store):
    memorial = {"introduction": {"figures": figures("A", "B", "C")}}
    stored = store(paper_project() | {"memorial": memorial})
    text, remove = (
        stored.texts.get(),
        url("figure-delete", stored, SectionFigure.objects.all()[1].pk),
    )
    for _click in range(2):
        page = app.post(remove, follow=True)
    assert "“B” was removed. Undo" in text_of(page)
    assert captions(stored, "introduction") == ["A", "C"]
    removed = {"removed": text.removed_figures.get().pk}
    for _click in range(2):
        app.post(url("figure-restore", stored, text.pk), removed)
    assert project_data(stored)["memorial"] == memorial


def test_a_copy_of_a_unit_has_its_text_justifications_and_works(app, store):
    own, reason = {"text": "Mine", "figures": figures("Vent")}, {"check": "x", "text": "Why"}
    stored = store(
        paper_project()
        | {"memorial": {"siphon/vent": own, "introduction": {"text": "First."}}}
        | {"justifications": [reason | {"unit": "siphon"}]}
        | {"budget": {"works": {"siphon": {"stage": 2}}}}
    )
    original = stored.units.get()
    app.post(f"{original.get_absolute_url()}duplicate/")
    app.post(f"{original.get_absolute_url()}delete/")
    stored.refresh_from_db()
    data, key = project_data(stored), stored.units.get().key
    assert data["memorial"] == {f"{key}/vent": own, "introduction": {"text": "First."}}
    assert data["justifications"] == [reason | {"unit": key}]
    assert data["budget"] == {"works": {key: {"stage": 2}}}


def test_a_copy_of_a_project_looks_prices_up_in_the_same_list(app, project):
    chosen, _newer = (project.organisation.price_lists.create(name=name) for name in "AB")
    Budget.objects.create(project=project, price_list=chosen)
    app.post(url("project-duplicate", project))
    assert Budget.of(Project.objects.exclude(pk=project.pk).get()).price_list == chosen


def test_a_justification_follows_a_renamed_house_connection(app, store):
    data = EXAMPLES["small-bore"].data()
    name = data["units"][1]["connections"][0]["id"]
    given = {"unit": "vila", "check": "x", "subjects": [f"connection:{name}"], "text": "Why"}
    stored = store(data | {"justifications": [given]})
    type_in(app, stored.units.get(key="vila").get_absolute_url(), {"connections.0.id": "Escola"})
    stored.refresh_from_db()
    assert stored.data["justifications"][0]["subjects"] == ["connection:Escola"]
