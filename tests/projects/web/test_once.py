import threading
from datetime import timedelta

import pytest
from django.apps import apps
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test import Client
from django.utils import timezone

from projects.models import Role
from projects.review import comments
from projects.storage import restructuring
from projects.storage.project_files import file_as_it_stands
from tests.cases import picture
from tests.cast import signed_in
from tests.projects.pages import form_to, form_values
from tests.reviews import in_admin, member, returned

PRICES = "Código;Descrição;Unidade;Preço\n1;Tubo;m;9,50\n".encode()
# The page, its form's action, what is typed, the chosen file, and the model of what it makes.
CREATING = {
    "project": ("/projects/new/", None, {"title": "New"}, None, "Project"),
    "example": ("/", "/projects/examples/siphons/", {}, None, "Project"),
    "upload": ("/projects/upload/", None, {}, ("file", "a.json"), "Project"),
    "copy of a project": ("{project}", "{project}duplicate/", {}, None, "Project"),
    "unit": ("{project}", "{project}units/", {"kind": "basin"}, None, "Unit"),
    "copy of a unit": ("{project}", "{unit}duplicate/", {}, None, "Unit"),
    "network's files": ("{unit}import/", None, {}, ("files", "a.csv"), "Upload"),
    "price list": ("/price-lists/", None, {"base_date": "2026-01"}, ("file", "a.csv"), "PriceList"),
    "figure": (
        "{project}memorial/section/?key=introduction",
        None,
        {"caption": "Map"},
        ("picture", "a.png"),
        "SectionFigure",
    ),
}


@pytest.mark.parametrize("what", CREATING)
def test_a_form_sent_twice_creates_once_and_a_new_page_again(app, sewer, what):
    page, action, typed, file, model = CREATING[what]
    places = {"project": sewer.get_absolute_url(), "unit": sewer.units.get().get_absolute_url()}
    page, action = page.format(**places), (action or page).format(**places)
    contents = {"a.json": file_as_it_stands(sewer), "a.csv": PRICES, "a.png": picture()}
    rows = apps.get_model("projects", model).objects
    before = rows.count()

    def send(form):
        chosen = {file[0]: SimpleUploadedFile(file[1], contents[file[1]])} if file else {}
        return app.post(action, form.hidden | typed | chosen).url

    form = form_to(app.get(page), action)
    assert send(form) == send(form)
    assert rows.count() == before + 1
    send(form_to(app.get(page), action))
    assert rows.count() == before + 2


@pytest.fixture
def adding(app, project):
    return form_to(app.get(project.get_absolute_url()), f"{project.get_absolute_url()}units/")


def test_two_clicks_at_once_make_one_unit(transactional_db, engineer, project, adding, monkeypatch):
    add_unit, is_inside, has_waited = restructuring.add_unit, threading.Event(), threading.Event()
    led_to = []

    def slowly(*args):
        is_inside.set()
        has_waited.wait(10)
        return add_unit(*args)

    def click(client):
        led_to.append(client.post(adding.action, adding.hidden | {"kind": "basin"}).url)
        connection.close()

    monkeypatch.setattr(restructuring, "add_unit", slowly)
    monkeypatch.setattr("projects.web.once.sleep", lambda _seconds: has_waited.set())
    first, second = (threading.Thread(target=click, args=[signed_in(engineer)]) for _ in range(2))
    first.start()
    is_inside.wait(10)
    second.start()
    first.join()
    second.join()
    assert has_waited.is_set()
    assert led_to == [project.units.get(kind="basin").get_absolute_url()] * 2


def test_another_button_of_the_same_form_is_another_request(app, project, adding):
    for kind in ("basin", "siphon"):
        app.post(adding.action, adding.hidden | {"kind": kind})
    assert project.units.count() == 3


def test_a_stage_added_twice_is_one_stage_and_no_conflict(app, project):
    url = f"{project.get_absolute_url()}data/"
    posted = form_values(app.get(url)) | {"add": "stages"}
    assert [app.post(url, posted).status_code for _ in range(2)] == [302, 302]
    project.refresh_from_db()
    assert len(project.stages) == 4


def test_only_what_succeeded_has_a_receipt_and_only_for_its_user(app, engineer, colleague, adding):
    key = adding.hidden["request_key"]

    def received(client):
        return client.get("/receipts/", {"key": [key, "other"]}).json()["received"]

    assert app.post(adding.action, adding.hidden | {"kind": "unknown"}).status_code == 400
    assert received(app) == []
    app.post(adding.action, adding.hidden | {"kind": "basin"})
    assert (received(app), received(signed_in(colleague))) == ([key], [])


def test_a_request_that_never_ended_holds_up_its_repeat_for_a_while(
    app, engineer, project, adding, monkeypatch
):
    posted = adding.hidden | {"kind": "basin"}
    app.post(adding.action, posted)
    engineer.receipts.update(is_done=False)
    with monkeypatch.context() as patch:
        patch.setattr("projects.web.once.LONGEST_WAIT_S", 0)
        assert "is still being done" in app.post(adding.action, posted).text
    engineer.receipts.update(at=timezone.now() - timedelta(minutes=11))
    assert app.post(adding.action, posted).status_code == 302


def test_a_resent_answer_is_not_doubled_after_someone_elses(desk, revision, approver, engineer):
    thread = comments.open_thread(revision, approver, comments.Target("net"), "Why?")
    form = form_to(
        desk.get(in_admin(revision)), in_admin(revision, f"comments/{thread.pk}/answer/")
    )
    desk.post(form.action, form.hidden | {"text": "And when?"})
    comments.answer(thread, engineer, "Soon.")
    desk.post(form.action, form.hidden | {"text": "And when?"})
    assert [answer.text for answer in thread.answers.all()] == ["And when?", "Soon."]


def test_reloading_an_invitation_shows_the_same_link(engineer, outbox, committing):
    organisation = engineer.organisation
    boss = signed_in(member(organisation, Role.ADMINISTRATOR))
    url = f"/organisations/{organisation.pk}/people/"
    posted = form_to(boss.get(url), url).hidden | {"email": "new@example.com", "role": "viewer"}
    with committing():
        first, second = (boss.post(url, posted).context["link"] for _ in range(2))
    assert (second, Client().get(first).status_code) == (first, 200)
    assert (len(outbox), organisation.events.count()) == (1, 1)
    organisation.invitations.all().delete()
    assert boss.post(url, posted).url == url
    assert Client().get(first).status_code == 410


def test_the_same_decision_with_other_remarks_is_not_taken_for_a_repeat(desk, revision, approver):
    returned(revision, approver)
    posted = {"decision": "changes_requested", "text": "And this too."}
    page = desk.post(in_admin(revision, "decide/"), posted)
    assert (page.status_code, "And this too." in page.text) == (409, True)
