from io import BytesIO

import pytest
from django.test import Client

from projects.models import Logo, Role
from tests.cases import picture
from tests.cast import PASSWORD, signed_in
from tests.projects.pages import LIVE, form_to, form_values, post_forms
from tests.reviews import member


def test_after_a_refused_logo_removing_a_stage_leaves_the_logo(app, project):
    url = f"{project.get_absolute_url()}logo/"
    app.post(url, {"picture": BytesIO(picture())})
    page = app.post(url, {"picture": BytesIO(b"no picture")})
    inputs = next(form for form in post_forms(page) if form.attrs.get("id") == "inputs")
    app.post(inputs.action, form_values(page) | {"remove": "stages:1"})
    project.refresh_from_db()
    assert (page.status_code, len(project.stages), Logo.objects.count()) == (400, 2, 1)


def test_signing_in_again_returns_to_the_page_of_the_form(app, project, engineer):
    here = project.get_absolute_url()
    form = form_to(app.get(here), f"{here}units/")
    del app.cookies["sessionid"]
    login = app.post(form.action, form.hidden | {"kind": "basin"}, follow=True)
    assert "so that was not done" in login.text
    credentials = {"username": engineer.email, "password": PASSWORD}
    assert app.post("/login/", post_forms(login)[-1].hidden | credentials).url == here
    assert project.units.count() == 1


def test_english_on_a_refusal_returns_to_the_page_of_the_form(app, project, engineer):
    here = project.get_absolute_url()
    form = form_to(app.get(here), f"{here}duplicate/")
    engineer.role = Role.VIEWER
    engineer.save()
    refusal = app.post(form.action, form.hidden)
    assert (refusal.status_code, form_to(refusal, "/language/").hidden["next"]) == (403, here)


@pytest.mark.parametrize(
    "claimed", ["https://elsewhere.example/", "//elsewhere.example", "http://[", "javascript:1"]
)
def test_the_way_back_stays_on_the_site(project, claimed):
    answer = Client().post(f"{project.get_absolute_url()}units/", {"sent_from": claimed})
    assert answer.url == "/login/?next=/"


def test_one_users_page_saves_nothing_as_another(app, unit):
    url = unit.get_absolute_url()
    typed = form_values(app.get(url)) | {"length_m": "77"}
    successor = signed_in(member(unit.project.organisation, Role.ADMINISTRATOR))
    assert successor.post(url, typed, headers=LIVE).status_code == 401
    assert "opened by another user" in successor.post(url, typed).text
    unit.refresh_from_db()
    assert unit.data["length_m"] != 77
