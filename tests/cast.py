"""Fixtures for tests that use the database: a fixed cast of users, and their project."""

import pytest
from django.test import Client

from projects.models import Organisation, User
from projects.storage.project_files import store_project
from tests.cases import paper_project

PASSWORD = "a-password-for-tests"
# What the first visit posts.
SETUP = {
    "consultancy": "Hidro",
    "name": "Administrator",
    "email": "admin@example.com",
    "password1": PASSWORD,
    "password2": PASSWORD,
}


def signed_in(user):
    client = Client()
    client.cookies["django_language"] = "en"
    client.force_login(user)
    return client


@pytest.fixture
def engineer(db):
    organisation = Organisation.objects.create(name="Consultancy")
    return User.objects.create_user(
        "engineer@example.com", PASSWORD, name="Engineer", organisation=organisation
    )


@pytest.fixture
def colleague(engineer):
    return User.objects.create_user(
        "colleague@example.com", name="Colleague", organisation=engineer.organisation
    )


@pytest.fixture
def outsider(db):
    rival = Organisation.objects.create(name="Rival")
    return User.objects.create_user("outsider@example.com", name="Outsider", organisation=rival)


@pytest.fixture
def app(engineer):
    return signed_in(engineer)


@pytest.fixture
def store(engineer):
    return lambda data: store_project(data, engineer.organisation, engineer)


@pytest.fixture
def project(store):
    return store(paper_project())


@pytest.fixture
def unit(project):
    return project.units.get()
