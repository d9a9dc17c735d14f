"""An administrator's page that was opened before a colleague, or a newcomer, did something."""

import pytest
from django.test import Client
from lxml import html

from projects.models import Event, Invitation, Organisation, Role, User
from tests.cast import signed_in
from tests.projects.pages import text_of
from tests.projects.people.test_people import JOINING, invite
from tests.reviews import member


@pytest.fixture
def console(engineer):
    root = member(engineer.organisation, Role.ADMINISTRATOR)
    User.objects.filter(pk=root.pk).update(is_superuser=True)
    return signed_in(root)


@pytest.fixture
def people(engineer):
    return f"/organisations/{engineer.organisation_id}/people/"


@pytest.fixture(params=["people", "admin"])
def open_member(request, console, people, engineer):
    """Opens a page with the engineer's form, and gives what saves it with some changes."""
    url = f"{people}{engineer.pk}/"
    if request.param == "admin":
        url = f"/admin/projects/user/{engineer.pk}/change/"

    def opened():
        page = html.fromstring(console.get(people if request.param == "people" else url).text)
        (form,) = page.xpath(f'//form[@action="{url}" or @id="user_form"]')
        shown = dict(form.form_values())

        def save(**changes):
            assert console.post(url, shown | changes).status_code == 302
            engineer.refresh_from_db()
            return engineer.role, engineer.is_active

        return save

    return opened


def test_a_new_role_does_not_bring_back_someone_who_was_shut_out(open_member):
    mine, theirs = open_member(), open_member()
    assert theirs(is_active="") == ("engineer", False)
    assert mine(role="viewer") == ("viewer", False)
    assert open_member()(is_active="on") == ("viewer", True)


def test_shutting_someone_out_does_not_bring_back_their_old_role(open_member):
    mine, theirs = open_member(), open_member()
    theirs(role="viewer")
    assert mine(is_active="") == ("viewer", False)


def test_renaming_an_organisation_keeps_the_kind_that_it_has_been_given(console):
    new = Organisation.objects.create(name="New")
    url = f"/admin/projects/organisation/{new.pk}/change/"
    form = html.fromstring(console.get(url).text).get_element_by_id("organisation_form")
    Organisation.objects.filter(pk=new.pk).update(kind="utility")
    console.post(url, dict(form.form_values()) | {"name": "Newer"})
    assert Organisation.objects.get(name="Newer").is_utility


def test_an_invitation_that_was_used_is_not_passed_off_as_cancelled(console, people):
    link = invite(console, people)
    url = f"{people}invitations/{Invitation.objects.get().pk}/cancel/"
    Client().post(link, JOINING)
    assert "Nothing was cancelled" in text_of(console.post(url, follow=True))


def test_a_refused_invitation_gets_no_receipt(console, people, engineer):
    console.post(people, {"email": engineer.email, "role": "viewer", "request_key": "k"})
    assert console.get("/receipts/?key=k").json() == {"received": []}


def test_no_password_link_is_given_that_could_let_nobody_in(console, people, engineer):
    User.objects.filter(pk=engineer.pk).update(is_active=False)
    url = f"{people}{engineer.pk}/password-link/"
    assert url not in console.get(people).text
    page = console.post(url, follow=True)
    assert "has no access" in text_of(page)
    assert "/password/set/" not in page.text
    assert not Event.objects.exists()


@pytest.mark.parametrize("page", ["organisation/987/change/", "user/987/delete/"])
def test_what_was_deleted_is_told_without_its_id(console, page):
    told = text_of(console.get(f"/admin/projects/{page}", follow=True))
    assert "has been deleted" in told
    assert "987" not in told
