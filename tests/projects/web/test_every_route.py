"""What must hold for whatever page any route answers with. A new route joins by itself."""

from contextlib import contextmanager
from copy import deepcopy
from urllib.parse import parse_qs, urlsplit

import pytest
from django.db import transaction
from django.test import Client
from django.urls import resolve

from projects.review import workflow
from projects.views import steps
from tests.cast import signed_in
from tests.projects.pages import form_to, post_forms
from tests.projects.views.test_routes import ROUTES, addresses, cast  # noqa: F401

PREFERRED = ["engineer", "approver", "administrator", "superuser"]


@pytest.fixture
def visits(cast, addresses):  # noqa: F811
    """Each route that takes the method, with a client that it lets in."""

    def of(method):
        for name, (get, post) in ROUTES.items():
            if allowed := get if method == "GET" else post:
                who = next(each for each in PREFERRED if each in allowed)
                query = "?key=introduction" if name == "section" else ""
                yield name, signed_in(cast[who]), addresses(name)[0] + query

    return of


@contextmanager
def undone(client):
    cookies = deepcopy(client.cookies)
    with transaction.atomic():
        yield
        transaction.set_rollback(True)
    client.cookies = cookies


def takes(method, url):
    get, post = ROUTES[resolve(urlsplit(url).path).view_name]
    return (get if method == "GET" else post) is not None


def actions_of(page):
    return {(form.attrs.get("id"), form.action) for form in post_forms(page)}


def test_a_page_that_answers_a_post_has_the_forms_of_its_own_address(visits, monkeypatch):
    def refuse(*args, **options):
        raise workflow.RefusedStepError("Refused")

    for step in ("start", "withdraw"):
        monkeypatch.setattr(workflow, step, refuse)
    monkeypatch.setattr(steps.comments, "settle", refuse)
    monkeypatch.setattr(steps.memorials, "see_to", refuse)
    borrowers, wrong = set(), []
    for name, client, url in visits("POST"):
        with undone(client):
            page = client.post(url, "own=&decision=rejected", "application/x-www-form-urlencoded")
            if 'class="language"' not in page.text:
                continue
            language = form_to(page, "/language/").hidden | {"language": "en"}
            address = client.post("/language/", language, HTTP_REFERER=url).url
            if not takes("GET", address):
                wrong.append((name, "English leads to", address))
            elif strays := actions_of(page) - actions_of(client.get(address)):
                wrong.append((name, "has forms that its page lacks", strays))
            if address != url:
                borrowers.add(name)
    assert wrong == []
    assert borrowers >= {"project-logo", "member-password-link", "admin:revision-decide"}


def test_signing_in_again_after_any_post_leads_to_a_page(visits):
    led_to = {}
    for name, _client, url in visits("POST"):
        for checks_csrf in (False, True):
            answer = Client(enforce_csrf_checks=checks_csrf).post(url)
            if getattr(resolve(urlsplit(url).path).func, "login_required", True):
                led_to[name] = parse_qs(urlsplit(answer.url).query)["next"][0]
    assert "unit-add" in led_to
    assert {name: url for name, url in led_to.items() if not takes("GET", url)} == {}


def test_no_answer_may_be_cached_and_each_form_has_a_key_of_its_own(visits):
    cacheable, keys = [], []
    for name, client, url in visits("GET"):
        page = client.get(url)
        if "no-store" not in page.get("Cache-Control", ""):
            cacheable.append(name)
        if page.get("Content-Type", "").startswith("text/html"):
            keys += (form.hidden.get("request_key") for form in post_forms(page))
    assert cacheable == []
    assert len(keys) > 100
    assert len(set(filter(None, keys))) == len(keys)
