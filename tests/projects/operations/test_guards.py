"""What stands in front of every page: health, the first visit's code, limits and the log."""

import logging

import pytest
from django.db import OperationalError
from django.test import Client

from projects.models import Installation, User
from projects.operations import limits
from projects.operations.first_visit import setup_path
from tests.cast import SETUP, signed_in


def test_health_answers_any_host_and_tells_of_a_lost_database(db, client, settings, monkeypatch):
    settings.SECURE_SSL_REDIRECT = True
    assert client.get("/health", headers={"Host": "10.0.0.7"}).json()["status"] == "ok"

    def lost():
        raise OperationalError("gone")

    monkeypatch.setattr(Installation.objects, "exists", lost)
    assert client.get("/health").status_code == 503


@pytest.mark.parametrize(
    ("public", "request_has"),
    [
        ({}, {"REMOTE_ADDR": "192.0.2.1"}),
        ({}, {"HTTP_X_FORWARDED_FOR": "127.0.0.1"}),
        ({"BEHIND_PROXY": True}, {}),
        ({"ALLOWED_HOSTS": ["testserver", "soleira.example"]}, {}),
    ],
)
def test_a_public_installation_is_set_up_only_with_its_code(db, settings, public, request_has):
    for name, value in public.items():
        setattr(settings, name, value)
    stranger = Client(**request_has)
    for path in ("/setup/", "/setup/?code=", "/setup/?code=" + "0" * 32):
        assert stranger.get(path).status_code == stranger.post(path, SETUP).status_code == 403
    assert not User.objects.exists()
    assert stranger.post(setup_path(), SETUP).status_code == 302
    assert User.objects.get().is_superuser


def test_too_many_requests_hold_up_only_their_sender(engineer, colleague, settings, monkeypatch):
    settings.REQUESTS_PER_MINUTE, settings.ANONYMOUS_REQUESTS_PER_MINUTE = 2, 1
    settings.BEHIND_PROXY = True
    monkeypatch.setattr(limits, "monotonic", lambda: 0)
    client = signed_in(engineer)
    assert [client.get("/").status_code for _ in range(3)] == [200, 200, 429]
    client.force_login(colleague)
    assert client.get("/").status_code == 200
    client.logout()
    senders = ("forged, 192.0.2.1", "other, 192.0.2.1", "192.0.2.2")
    answers = [client.get("/login/", headers={"X-Forwarded-For": each}) for each in senders]
    assert [answer.status_code for answer in answers] == [200, 429, 200]
    monkeypatch.setattr(limits, "monotonic", lambda: 60)
    assert client.get("/login/", headers={"X-Forwarded-For": "192.0.2.1"}).status_code == 200


def test_a_huge_upload_is_refused_unread(app):
    response = app.generic("POST", "/projects/upload/", CONTENT_LENGTH=str(2**30))
    assert response.status_code == 413
    assert "larger than 100 MB" in response.text


def test_the_log_has_the_route_and_the_user_but_no_secret(app, engineer, project, caplog):
    with caplog.at_level(logging.INFO, "soleira"):
        app.get(f"{project.get_absolute_url()}?code=secret")
    (line,) = caplog.messages
    assert line.startswith("GET project 200 ")
    assert line.endswith(f" ms user={engineer.pk} project_id={project.pk}")


def test_the_deployment_checks_are_clean_behind_https(new_site):
    key = "".join(map(str, range(40)))
    site = new_site(
        on_sqlite=True, SOLEIRA_PUBLIC_URL="https://soleira.example", SOLEIRA_SECRET_KEY=key
    )
    assert site.run("check", "--deploy", "--fail-level", "WARNING") == 0, site.log.read_text()
