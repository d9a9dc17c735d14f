"""Work on what a colleague has deleted or archived meanwhile."""

import pytest
from django.test import Client

from projects.models import Project, SectionText, Unit
from projects.storage.restructuring import delete_unit
from projects.views import access
from tests.projects.pages import LIVE, form_values, text_of, type_in


@pytest.mark.parametrize("headers", [LIVE, {}])
def test_an_edit_of_a_deleted_unit_is_told_so(app, unit, colleague, headers):
    url = unit.get_absolute_url()
    typed = form_values(app.get(url)) | {"length_m": "50"}
    delete_unit(unit, colleague)
    answer = app.post(url, typed, headers=headers)
    assert answer.status_code == 404
    assert "This unit was deleted" in text_of(answer)


@pytest.mark.parametrize("path", ["", "move-up/", "renumber/", "least-cost/"])
def test_a_unit_may_go_between_its_fetch_and_its_save(app, sewer, colleague, monkeypatch, path):
    unit, fetch = sewer.units.get(), access.get_object_or_404

    def fetch_then_lose(*args, **lookup):
        found = fetch(*args, **lookup)
        if isinstance(found, Unit):
            delete_unit(Unit.objects.get(pk=found.pk), colleague)
        return found

    monkeypatch.setattr(access, "get_object_or_404", fetch_then_lose)
    typed = {"version": 0, "name": "Mine"}
    answer = app.post(unit.get_absolute_url() + path, typed, headers=LIVE)
    assert (answer.status_code, "This unit was deleted" in text_of(answer)) == (404, True)


def test_an_outsider_learns_nothing_of_a_deleted_unit(unit, colleague, outsider, client):
    url = unit.get_absolute_url()
    delete_unit(unit, colleague)
    client.force_login(outsider)
    assert client.get(url).templates[0].name == "404.html"


def test_text_for_a_deleted_units_chapter_is_not_taken_for_saved(app, project, unit, colleague):
    key = f"{unit.key}/results"
    SectionText.objects.create(project=project, key=key)
    url = f"{project.get_absolute_url()}memorial/section/?key={key}"
    typed = form_values(app.get(url)) | {"text": "Mine."}
    delete_unit(unit, colleague)
    assert app.post(url, typed, headers=LIVE).status_code == 404


def test_an_edit_of_an_archived_project_is_saved_and_says_so(app, unit):
    Project.objects.update(archived=True)
    answer = type_in(app, unit.get_absolute_url(), {"length_m": "50"})
    unit.refresh_from_db()
    assert (unit.data["length_m"], "project is archived" in answer.text) == (50, True)


def test_an_edit_without_cookies_is_asked_to_sign_in_and_not_refused(unit):
    client = Client(enforce_csrf_checks=True)
    assert client.post(unit.get_absolute_url(), headers=LIVE).status_code == 401
