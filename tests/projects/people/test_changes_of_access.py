"""What a person made, held or was told ends with the access that it came from."""

import pytest
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.test import Client
from django.utils import timezone

from projects.events.outbox import mail_notices
from projects.models import Invitation, Notice, Role, User
from projects.people import invitations
from tests.cast import signed_in
from tests.projects.pages import LIVE
from tests.projects.people.test_people import JOINING, invite, set_password
from tests.reviews import member, returned

LOSSES = ["deactivated", "demoted", "moved"]


@pytest.fixture
def administrator(engineer):
    return member(engineer.organisation, Role.ADMINISTRATOR)


@pytest.fixture
def people(engineer):
    return f"/organisations/{engineer.organisation_id}/people/"


@pytest.fixture
def set_access(outsider):
    """As a superuser does in the admin. Without a loss, it gives back what the user had."""
    root = signed_in(User.objects.create_superuser("root@example.com"))
    losses = {
        "deactivated": {"is_active": ""},
        "demoted": {"role": Role.VIEWER},
        "moved": {"organisation": outsider.organisation_id},
    }

    def change(user, loss=None):
        had = {"organisation": user.organisation_id, "role": user.role, "is_active": "on"}
        posted = {"email": user.email, "name": user.name} | had | losses.get(loss, {})
        assert root.post(f"/admin/projects/user/{user.pk}/change/", posted).status_code == 302

    return change


@pytest.mark.parametrize("loss", LOSSES)
def test_an_administrators_links_end_with_their_right_for_good(
    administrator, engineer, people, set_access, loss
):
    boss = signed_in(administrator)
    invitation = invite(boss, people)
    password = boss.post(f"{people}{engineer.pk}/password-link/").context["link"]
    for now in (loss, None):
        set_access(administrator, now)
        assert Client().post(invitation, JOINING).status_code == 410
        assert not set_password(password)


def test_only_that_administrators_invitations_are_cancelled(administrator, people):
    other = signed_in(member(administrator.organisation, Role.ADMINISTRATOR, "Other"))
    links = [invite(signed_in(administrator), people), invite(other, people, "b@example.com")]
    page = other.post(f"{people}{administrator.pk}/", {"role": "administrator"}, follow=True)
    assert "had made were cancelled" in page.text
    assert [Client().get(link).status_code for link in links] == [410, 200]


def test_a_password_link_does_not_follow_its_member_elsewhere(
    administrator, engineer, people, set_access
):
    link = signed_in(administrator).post(f"{people}{engineer.pk}/password-link/").context["link"]
    set_access(engineer, "moved")
    assert not set_password(link)


def test_a_password_link_cannot_shed_its_maker(administrator, engineer):
    link = invitations.reset_path(engineer, administrator)
    for maker in ("", "x.", f"{10**30}.", f"{engineer.pk}."):
        assert not set_password(link.replace(f"/{administrator.pk}.", f"/{maker}"))
    assert set_password(link)


def test_reactivating_a_member_revives_no_sign_in(app, administrator, engineer, people):
    boss = signed_in(administrator)
    boss.post(f"{people}{engineer.pk}/", {"role": "engineer"})
    boss.post(f"{people}{engineer.pk}/", {"role": "engineer", "is_active": "on"})
    assert app.get("/").status_code == 302
    engineer.refresh_from_db()
    assert signed_in(engineer).get("/").status_code == 200


def test_a_deactivated_member_is_told_so(app, engineer, unit, set_access):
    set_access(engineer, "deactivated")
    assert app.post(unit.get_absolute_url(), headers=LIVE).status_code == 403
    assert "Your account was deactivated" in app.get("/", follow=True).text


def test_a_moved_user_reads_and_is_mailed_none_of_the_old_notices(
    app, revision, engineer, approver, set_access, outbox, committing
):
    returned(revision, approver)
    assert "Mend it." in app.get("/notices/").text
    Notice.objects.update(is_read=False, mail_due_at=timezone.now())
    set_access(engineer, "moved")
    page = app.get("/notices/").text
    assert "Mend it." not in page
    assert 'Notices <span class="count">' not in app.get("/").text
    with committing():
        mail_notices()
    assert {letter.to[0] for letter in outbox} == {approver.email}
    assert not Notice.objects.exclude(mail_due_at=None).exists()


def test_an_approver_who_becomes_an_engineer_loses_the_queues_notices(desk, revision, approver):
    assert "submitted the revision" in desk.get("/notices/").text
    User.objects.filter(pk=approver.pk).update(role=Role.ENGINEER)
    assert "submitted the revision" not in desk.get("/notices/").text


def test_an_earlier_releases_invitation_finds_its_maker(transactional_db, administrator):
    link = invitations.invite(administrator.organisation, "a@example.com", "viewer", administrator)
    latest = MigrationExecutor(connection).loader.graph.leaf_nodes()
    for target in ([("projects", "0006_mail_and_renamed_subjects")], latest):
        MigrationExecutor(connection).migrate(target)
    assert Invitation.objects.get().invited_by == administrator
    assert Client().get(link).status_code == 200
    User.objects.update(is_active=False)
    assert Client().get(link).status_code == 410
