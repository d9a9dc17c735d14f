"""The first visit, signing in, and who sees a project. test_routes.py walks every route."""

import pytest
from django.test import Client

from projects.models import Installation, Organisation, User
from tests.cast import PASSWORD, SETUP, signed_in


def test_a_unit_is_not_reached_through_ones_own_project(unit, outsider):
    rival = signed_in(outsider)
    own = rival.post("/projects/new/", {"title": "Own"}).url
    assert rival.get(f"{own}units/{unit.pk}/").status_code == 404
    assert [str(project) for project in rival.get("/").context["page"]] == ["Own"]


def test_a_colleague_sees_the_project(project, colleague):
    assert signed_in(colleague).get(project.get_absolute_url()).status_code == 200


def test_a_user_without_an_organisation_is_told_so(db):
    response = signed_in(User.objects.create_user("alone@example.com")).get("/")
    assert response.status_code == 403
    assert "no organisation" in response.text


@pytest.mark.parametrize("examples", [True, False])
def test_the_first_visit_creates_the_administrator_once(db, client, examples):
    assert client.get("/").url == client.get("/login/").url == "/setup/"
    assert client.post("/setup/", SETUP | ({"examples": "on"} if examples else {})).url == "/"
    user = User.objects.get()
    assert (user.is_superuser, user.organisation.name) == (True, "Hidro")
    assert user.organisation.projects.exists() == examples
    assert Client().post("/setup/", SETUP | {"email": "late@example.com"}).url == "/login/"
    assert User.objects.count() == 1


def test_of_two_first_visits_at_once_one_wins(db, client, monkeypatch):
    Installation.objects.create()
    monkeypatch.setattr(Installation, "is_new", lambda: True)
    assert client.post("/setup/", SETUP).url == "/login/"
    assert not Organisation.objects.exists()


def test_signing_in_ignores_the_case_of_the_email(engineer, client):
    assert (
        client.post("/login/", {"username": "Engineer@Example.com", "password": PASSWORD}).url
        == "/"
    )


def test_the_administrator_adds_a_colleague(engineer):
    administrator = signed_in(User.objects.create_superuser("admin@example.com"))
    assert administrator.get("/admin/projects/user/add/").status_code == 200
    administrator.post(
        "/admin/projects/user/add/",
        SETUP
        | {"email": "new@example.com", "role": "viewer", "organisation": engineer.organisation.pk},
    )
    assert (
        Client().post("/login/", {"username": "new@example.com", "password": PASSWORD}).url == "/"
    )
    assert signed_in(engineer).get("/admin/").status_code == 403


def test_portuguese_is_the_default_whatever_the_browser_asks(engineer, client):
    assert "Entrar" in client.get("/login/", headers={"Accept-Language": "en"}).text
    client.post("/language/", {"language": "en"})
    assert "Sign in" in client.get("/login/").text
