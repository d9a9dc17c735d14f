"""What the settings make of the environment, and of the one that Compose gives."""

import logging.config
import os
import re
import runpy
from pathlib import Path

import pytest
from django.test import Client

from tests.cast import PASSWORD

COMPOSE = (Path(__file__).parents[2] / "docker-compose.yml").read_text(encoding="utf-8")
OF_ADDRESSES = (
    *("ALLOWED_HOSTS", "CSRF_TRUSTED_ORIGINS", "PUBLIC_URL", "BEHIND_PROXY"),
    *("SECURE_SSL_REDIRECT", "SECURE_SSL_HOST"),
)


@pytest.fixture
def under_compose(settings, monkeypatch):
    """Takes on the settings that the file's variables yield, with these in `.env`."""

    def apply(**given):
        for name, default in re.findall(
            r"^ +(SOLEIRA_\w+): \$\{\1:-(.*)\}$", COMPOSE, re.MULTILINE
        ):
            monkeypatch.setitem(os.environ, name, given.get(name, default))
        made = runpy.run_path("config/settings.py")
        for name in set(OF_ADDRESSES) & set(made):
            setattr(settings, name, made[name])

    return apply


@pytest.mark.parametrize("given", [{}, {"SOLEIRA_PUBLIC_URL": "http://soleira.example:8000"}])
@pytest.mark.parametrize("host", ["127.0.0.1:8000", "localhost:8000"])
def test_compose_lets_one_sign_in_where_it_publishes_its_port(under_compose, engineer, host, given):
    assert '"127.0.0.1:8000:8000"' in COMPOSE
    under_compose(**given)
    client = Client(enforce_csrf_checks=True, headers={"Host": host, "Origin": f"http://{host}"})
    assert client.get("/login/").status_code == 200
    token = client.cookies["csrftoken"].value
    posted = {"username": engineer.email, "password": PASSWORD, "csrfmiddlewaretoken": token}
    assert client.post("/login/", posted).status_code == 302
    assert client.get("/", headers={"Host": "other.example"}).status_code == 400


def test_behind_https_the_bare_port_leads_to_the_public_address(under_compose, db):
    under_compose(SOLEIRA_PUBLIC_URL="https://soleira.example")
    response = Client().get("/login/", headers={"Host": "127.0.0.1:8000"})
    assert (response.status_code, response["Location"]) == (301, "https://soleira.example/login/")


def test_named_hosts_are_the_only_ones(under_compose, settings):
    under_compose(SOLEIRA_ALLOWED_HOSTS="a.example, b.example")
    assert settings.ALLOWED_HOSTS == ["a.example", "b.example"]


@pytest.mark.parametrize("path", ["/join/a-secret/", "/password/set/MQ/a-secret/"])
def test_a_refused_request_logs_no_secret_link(db, settings, caplog, path):
    line = logging.config.DictConfigurator({}).configure_formatter
    caplog.handler.setFormatter(line(dict(settings.LOGGING["formatters"]["line"])))
    assert Client(enforce_csrf_checks=True).post(path).status_code == 403
    assert "Forbidden" in caplog.text
    assert "a-secret" not in caplog.text
