import re
from datetime import timedelta

import pytest
from axes.models import AccessAttempt
from django.test import Client
from django.utils import timezone

from projects.models import Invitation, Role, User
from tests.cast import PASSWORD, signed_in
from tests.reviews import member

NEW = "another-long-password"
JOINING = {"name": "Newcomer", "password1": NEW, "password2": NEW}
SETTING = {"new_password1": NEW, "new_password2": NEW}


@pytest.fixture
def boss(engineer):
    return signed_in(member(engineer.organisation, Role.ADMINISTRATOR))


@pytest.fixture
def people(engineer):
    return f"/organisations/{engineer.organisation_id}/people/"


def invite(boss, people, email="new@example.com", role="viewer"):
    return boss.post(people, {"email": email, "role": role}).context.get("link")


def sign_in(password, email="engineer@example.com"):
    return Client().post("/login/", {"username": email, "password": password}).status_code


def set_password(link):
    client = Client()
    form = client.get(link)
    return form.status_code == 302 and client.post(form.url, SETTING).url == "/login/"


def test_an_invitation_works_once_and_needs_no_mail(boss, people, engineer, mailoutbox):
    link = invite(boss, people)
    assert link.split("/")[-2] not in str(Invitation.objects.values().get())
    assert Client().post(link, JOINING | {"password2": "no"}).status_code == 200
    newcomer = Client()
    assert newcomer.post(link, JOINING | {"role": "administrator"}).url == "/"
    user = newcomer.get("/").context["user"]
    assert (user.email, user.role, user.organisation) == (
        "new@example.com",
        "viewer",
        engineer.organisation,
    )
    assert Client().post(link, JOINING).status_code == 410
    assert mailoutbox == []


@pytest.mark.parametrize(("role", "heading"), [("administrator", "Equipe"), ("viewer", "Fila de")])
def test_a_utilitys_newcomer_starts_where_their_work_is(utility, role, heading):
    boss = signed_in(member(utility, Role.ADMINISTRATOR))
    link = invite(boss, f"/organisations/{utility.pk}/people/", role=role)
    assert f"<h1>{heading}" in Client().post(link, JOINING, follow=True).text


def test_a_wrong_password_does_not_blame_the_case_of_the_address(engineer, client):
    page = client.post("/login/", {"username": engineer.email, "password": "wrong"})
    assert "E-mail ou senha incorretos." in page.text


def test_an_invitation_ends_by_age_by_another_or_by_cancelling(boss, people):
    first, second = invite(boss, people), invite(boss, people)
    assert [Client().get(link).status_code for link in (first, second)] == [410, 200]
    assert Invitation.objects.get().expires_at - timezone.now() <= timedelta(days=7)
    Invitation.objects.update(expires_at=timezone.now())
    assert Client().post(second, JOINING).status_code == 410
    third = invite(boss, people)
    boss.post(f"{people}invitations/{Invitation.objects.get().pk}/cancel/")
    assert Client().get(third).status_code == 410


def test_no_invitation_is_made_for_a_user_or_for_a_consultancys_approver(boss, people):
    assert invite(boss, people, email="ENGINEER@example.com") is None
    assert invite(boss, people, role="approver") is None


def test_an_administrator_changes_access_but_not_their_own_or_a_superusers(
    boss, people, engineer, app
):
    boss.post(f"{people}{engineer.pk}/", {"role": "viewer", "is_active": "on"})
    assert app.post("/projects/new/", {"title": "No"}).status_code == 403
    boss.post(f"{people}{engineer.pk}/", {"role": "viewer"})
    assert app.get("/").url.startswith("/login/")
    assert "changed the access of Engineer" in boss.get(people).text
    User.objects.filter(pk=engineer.pk).update(is_superuser=True)
    for user in User.objects.all():
        assert boss.post(f"{people}{user.pk}/", {"role": "viewer"}).status_code == 403
        assert boss.post(f"{people}{user.pk}/password-link/").status_code == 403


def test_five_wrong_passwords_lock_the_account_for_a_while(engineer, colleague):
    spellings = ["engineer@example.com", "Engineer@Example.com", " ENGINEER@example.com "] * 2
    assert [sign_in("wrong", email) for email in spellings[:5]] == [200] * 4 + [429]
    assert sign_in(PASSWORD) == 429
    assert sign_in("wrong", colleague.email) == 200
    AccessAttempt.objects.update(attempt_time=timezone.now() - timedelta(minutes=16))
    assert sign_in(PASSWORD) == 302


def test_an_administrators_link_sets_a_password_once_and_unlocks(boss, people, engineer):
    assert "administrator" in signed_in(engineer).get("/password/forgot/").text
    assert [sign_in("wrong") for _ in range(5)][-1] == 429
    link = boss.post(f"{people}{engineer.pk}/password-link/").context["link"]
    assert set_password(link)
    assert not set_password(link)
    assert (sign_in(PASSWORD), sign_in(NEW)) == (200, 302)


def test_with_mail_links_are_sent_to_the_public_address(boss, people, outbox, committing):
    with committing():
        link = invite(boss, people)
        answers = [
            Client().post("/password/forgot/", {"email": email}).context["is_sent"]
            for email in ("Engineer@example.com", "stranger@example.com")
        ]
    invitation, reset = outbox
    assert link.startswith("https://soleira.example/join/")
    assert (invitation.to, link in invitation.body) == (["new@example.com"], True)
    assert (answers, reset.to) == ([True, True], ["engineer@example.com"])
    assert set_password(re.search(r"https://soleira.example(\S+)", reset.body)[1])
