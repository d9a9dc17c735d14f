from django.template.loader import render_to_string
from playwright.sync_api import expect

from projects.models import Invitation, Role, User
from projects.people import invitations
from tests.browser.actions import assert_accessible, sign_in
from tests.reviews import approved, in_admin

# On a phone, where a page that is too wide shows as well.
WIDTH = 390


def test_the_first_visit_is_accessible(page):
    assert_accessible(page, ["/setup/"], WIDTH)


def test_the_public_pages_and_the_superusers_are_accessible(
    page, live_server, revision, engineer, approver
):
    code = approved(revision, approver).approval.code
    joining = invitations.invite(engineer.organisation, "new@example.com", Role.VIEWER, engineer)
    public = ["/login/", "/password/forgot/", "/join/spent/", f"/verify/{code}/"]
    # Only a POST gets the page of a lock-out.
    locked = render_to_string("accounts/locked.html")
    page.route("**/locked/", lambda route: route.fulfill(body=locked, content_type="text/html"))
    assert_accessible(page, [*public, "/locked/", joining, invitations.reset_path(engineer)], WIDTH)

    User.objects.filter(pk=approver.pk).update(is_superuser=True)
    sign_in(page, approver, live_server)
    own = ["/notices/", "/password/"]
    own += (in_admin(revision, tab) for tab in ("", "charts/", "memorial/", "history/"))
    of_user = [f"{engineer.pk}/{name}/" for name in ("change", "delete", "history", "password")]
    users = [f"/admin/projects/user/{path}" for path in ("", "add/", *of_user)]
    organisations = [f"/admin/projects/organisation/{path}" for path in ("", "add/")]
    assert_accessible(page, [*own, *users, *organisations], WIDTH)

    sign_in(page, engineer, live_server)
    criteria = f"{revision.project.get_absolute_url()}criteria/?utility={revision.utility_id}"
    assert_accessible(page, [revision.get_absolute_url(), criteria], WIDTH)


def test_an_invitation_outlives_the_sign_in_and_is_forgotten_once_made(page, live_server, engineer):
    User.objects.filter(pk=engineer.pk).update(role=Role.ADMINISTRATOR)
    people, box = f"/organisations/{engineer.organisation_id}/people/", page.get_by_label("E-mail")
    sign_in(page, engineer, live_server)
    page.goto(people)
    box.fill("new@example.com")
    page.get_by_label("Role").select_option("viewer")
    page.context.clear_cookies(name="sessionid")
    page.get_by_role("button", name="Make the invitation").click()
    page.wait_for_url("**/login/**")
    sign_in(page, engineer, live_server)
    page.goto(people)
    expect(box).to_have_value("new@example.com")
    page.get_by_role("button", name="Make the invitation").click()
    expect(page.locator("#link")).to_be_visible()
    page.wait_for_function("localStorage.length === 0")
    expect(box).to_be_empty()
    assert Invitation.objects.get().role == "viewer"
