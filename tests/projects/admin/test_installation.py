"""The superuser's pages."""

import pytest
from django.test import Client

from projects.models import Organisation, Role, User
from tests.cast import signed_in
from tests.projects.pages import text_of
from tests.reviews import member, submitted

ORGANISATIONS, USERS = "/admin/projects/organisation/", "/admin/projects/user/"
NEW = "another-long-password"


@pytest.fixture
def root(db):
    return User.objects.create_superuser("root@example.com", name="Root")


@pytest.fixture
def console(root):
    return signed_in(root)


def test_a_new_organisation_leads_to_inviting_its_administrator(console):
    page = console.post(f"{ORGANISATIONS}add/", {"name": "New", "kind": "utility"}, follow=True)
    assert page.context["form"]["role"].value() == "administrator"
    assert "has no approver yet" in page.text
    console.post(f"{ORGANISATIONS}{Organisation.objects.get().pk}/delete/", {"post": "yes"})
    assert not Organisation.objects.exists()


def test_a_refused_deletion_names_no_project(console, project):
    project.save_data(project.data | {"title": "Secret"}, project.version, None)
    page = text_of(console.post(f"{ORGANISATIONS}{project.organisation_id}/delete/", {"post": 1}))
    assert "cannot be deleted" in page
    assert "Secret" not in page


def test_a_superuser_cannot_shut_themselves_out(console, root):
    posted = {"email": root.email, "name": "Renamed", "role": "engineer"}
    console.post(f"{USERS}{root.pk}/change/", posted)
    assert console.post(f"{USERS}{root.pk}/delete/", {"post": "yes"}).status_code == 403
    assert User.objects.get(is_active=True, is_superuser=True).name == "Renamed"


def test_approvers_and_utilities_stay_together(console, engineer, approver, utility):
    posted = {"email": approver.email, "name": "A", "role": "approver", "is_active": "on"}
    url = f"{USERS}{approver.pk}/change/"
    moved = console.post(url, posted | {"organisation": engineer.organisation_id})
    assert "Only a utility has approvers" in moved.text
    console.post(f"{ORGANISATIONS}{utility.pk}/change/", {"name": "W", "kind": "consultancy"})
    assert Organisation.objects.get(name="W").is_utility


def test_a_password_that_a_superuser_sets_unlocks(console, engineer):
    def sign_in(password):
        return Client().post("/login/", {"username": engineer.email, "password": password})

    assert [sign_in("wrong").status_code for _ in range(5)][-1] == 429
    console.post(f"{USERS}{engineer.pk}/password/", {"password1": NEW, "password2": NEW})
    assert sign_in(NEW).status_code == 302


def test_with_no_approver_the_utilitys_administrator_is_told(quick_print, sewer, engineer, utility):
    administrator = member(utility, Role.ADMINISTRATOR)
    submitted(sewer, engineer, utility)
    client, notice = signed_in(administrator), administrator.notices.get()
    assert "has no approver yet" in client.get("/admin/", follow=True).text
    assert "has no approver yet" in client.get(notice.get_absolute_url()).text
    assert administrator.notices.get().is_read
