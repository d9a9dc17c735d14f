"""What is typed outlives a reload, a closed tab, a sign-in, a lost connection and its own form."""

import pytest
from django.contrib.sessions.models import Session
from playwright.sync_api import expect

from projects.models import Role
from projects.review import comments, workflow
from projects.storage.restructuring import delete_unit
from tests.browser.actions import assert_accessible_now, field, sign_in, wait_until_saved
from tests.cast import PASSWORD, signed_in
from tests.projects.pages import type_in
from tests.reviews import REASON, in_admin, member, returned

TEXT = "Raise its head by <b>20 cm</b>."


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def sign_in_by_form(page, user):
    field(page, "username").fill(user.email)
    field(page, "password").fill(PASSWORD)
    press(page, "Sign in")


def reopened(page):
    """The same address in a new tab, after this one is closed."""
    url, new = page.url, page.context.new_page()
    page.close()
    new.goto(url)
    return new


def lose_answers(route):
    """The server takes a POST, and the browser hears nothing of it."""
    if route.request.method != "POST":
        return route.continue_()
    route.fetch(max_redirects=0)
    return route.abort()


def expect_no_drafts(page):
    page.wait_for_function("() => localStorage.length === 0")


def expect_state(page, state):
    expect(page.locator(".save-state")).to_have_attribute("data-state", state)


def saved(unit):
    unit.refresh_from_db()
    return unit.data


@pytest.fixture
def commenting(page, live_server, revision, approver):
    workflow.start(revision, approver)
    sign_in(page, approver, live_server)
    page.goto(in_admin(revision, "comments/"))
    page.locator("#subject").fill("AB")
    page.locator("#text").fill(TEXT)
    return page


def test_a_comment_outlives_an_expired_sign_in(commenting, revision, approver):
    page = commenting
    Session.objects.all().delete()
    press(page, "Send")
    sign_in_by_form(page, approver)
    expect(page.locator("#text")).to_have_value(TEXT)
    press(page, "Send")
    expect(page.locator(".said")).to_contain_text(TEXT)
    expect_no_drafts(page)
    expect(page.locator("#text")).to_have_value("")
    assert revision.comments.get().subject == "AB"


def test_a_comment_outlives_a_dropped_connection_and_a_closed_tab(commenting):
    page, url = commenting, commenting.url
    page.route("**/new/", lambda route: route.abort())
    press(page, "Send")
    page.wait_for_url("chrome-error://**")
    new = page.context.new_page()
    page.close()
    new.goto(url)
    expect(new.locator("#text")).to_have_value(TEXT)


def test_a_comment_whose_answer_was_lost_is_not_offered_again(commenting, revision):
    page, url = commenting, commenting.url
    page.route("**/new/", lose_answers)
    press(page, "Send")
    page.wait_for_url("chrome-error://**")
    page.goto(url)
    expect_no_drafts(page)
    expect(page.locator("#text")).to_have_value("")
    assert revision.comments.count() == 1


def test_a_refused_comment_is_kept_and_english_works_on_its_page(commenting):
    page, url = commenting, commenting.url
    page.locator("#subject").fill("ZZ")
    press(page, "Send")
    expect(page.get_by_role("alert")).to_contain_text("ZZ")
    expect(page).to_have_url(url)
    press(page, "Português")
    expect(page.get_by_label("Comentário", exact=True)).to_have_value(TEXT)


def test_another_user_of_the_browser_sees_none_of_it(commenting, utility, approver):
    page, url = commenting, commenting.url
    for user, text in ((member(utility, Role.APPROVER, "Second"), ""), (approver, TEXT)):
        page.locator(".menu:not(.drafts) > summary").click()
        press(page, "Sign out")
        sign_in_by_form(page, user)
        expect(page.locator("h1")).to_have_text("Review queue")
        page.evaluate("history.go(-2)")
        page.wait_for_url(url, wait_until="networkidle")
        expect(page.locator("#text")).to_have_value(text)
        expect(page.locator("#drafts")).to_be_hidden()


def test_two_tabs_each_keep_their_own_text(commenting):
    first, second = commenting, commenting.context.new_page()
    second.goto(first.url)
    expect(second.locator("#text")).to_have_value(TEXT)
    second.locator("#text").fill("Another thing.")
    press(first, "Send")
    expect(first.locator(".said")).to_contain_text(TEXT)
    expect(reopened(second).locator("#text")).to_have_value("Another thing.")


def test_text_whose_form_is_gone_is_offered_until_discarded(commenting, revision, approver):
    page = commenting
    page.get_by_label("Remarks").fill("My remarks.")
    returned(revision, approver)
    page.reload()
    expect(page.locator("#drafts dd")).to_have_text(["My remarks.", TEXT])
    expect(page.locator("#drafts dd").first).to_be_visible()
    assert_accessible_now(page, 390, 1366)
    page.goto("/")
    page.get_by_text("Unsent text").click()
    page.on("dialog", lambda dialog: dialog.accept())
    page.get_by_role("button", name="Discard").first.click()
    page.reload()
    expect(page.locator("#drafts dd")).to_have_text([TEXT])


def test_an_answer_typed_on_one_page_is_found_on_another(engineers_page, revision, approver):
    page = engineers_page
    comments.open_thread(revision, approver, comments.Target("net"), "Why?")
    page.goto(revision.project.units.get().get_absolute_url())
    page.get_by_label("Your answer").fill(TEXT)
    page.goto(revision.get_absolute_url())
    expect(page.get_by_label("Your answer")).to_have_value(TEXT)


def test_justifications_outlive_a_colleagues_edit_and_the_note_their_saving(
    engineers_page, sewer, utility
):
    page = engineers_page
    page.goto(f"{sewer.get_absolute_url()}review/")
    box = page.locator(".finding", has_text="Tractive stress").get_by_label("Justification")
    box.fill(REASON)
    page.get_by_label("Note to the approver").fill(TEXT)
    first = sewer.units.get().sections.get(data__id="AB")
    first.data["invert_up_m"] = 0.2
    first.save()
    page = reopened(page)
    box = page.locator(".finding", has_text="Tractive stress").get_by_label("Justification")
    expect(box).to_have_value(REASON)
    with page.expect_navigation(wait_until="networkidle"):
        press(page, "Save the justifications")
    page = reopened(page)
    expect(page.get_by_label("Note to the approver")).to_have_value(TEXT)
    expect(page.locator("#drafts")).to_be_hidden()
    sewer.refresh_from_db()
    assert [each["text"] for each in sewer.data["justifications"]] == [REASON]


def test_a_form_works_with_storage_off(page, live_server, revision, approver):
    page.add_init_script("Object.defineProperty(window, 'localStorage', {get() { throw 1; }})")
    sign_in(page, approver, live_server)
    page.goto(in_admin(revision, "comments/"))
    page.locator("#text").fill(TEXT)
    press(page, "Send")
    expect(page.locator(".said")).to_contain_text(TEXT)


@pytest.fixture
def editing(engineers_page, unit):
    engineers_page.goto(unit.get_absolute_url())
    return engineers_page


def test_typing_before_the_scripts_arrive_is_saved(engineers_page, unit):
    page, held = engineers_page, []
    page.route("**/app.js", lambda route: held.append(route))
    with page.expect_request("**/app.js"):
        page.goto(unit.get_absolute_url(), wait_until="commit")
    field(page, "length_m").fill("55")
    with page.expect_response(lambda response: response.request.method == "POST"):
        held[0].continue_()
    assert saved(unit)["length_m"] == 55


def type_offline(page, name, text):
    page.route("**/units/*/", lambda route: route.abort())
    field(page, name).fill(text)
    expect_state(page, "failed")


def test_an_edit_outlives_an_expired_sign_in(editing, unit, engineer):
    Session.objects.all().delete()
    field(editing, "length_m").fill("55")
    field(editing, "loss_formula").select_option("manning")
    expect_state(editing, "signed-out")
    page = reopened(editing)
    sign_in_by_form(page, engineer)
    expect(field(page, "length_m")).to_have_value("55")
    expect(field(page, "manning_n")).to_be_visible()
    expect_no_drafts(page)
    assert (saved(unit)["length_m"], unit.data["loss_formula"]) == (55, "manning")


@pytest.mark.parametrize("is_closed", [False, True])
def test_typing_after_a_lost_answer_is_no_conflict_with_oneself(editing, unit, is_closed):
    page = editing
    page.route("**/units/*/", lose_answers)
    field(page, "length_m").fill("5")
    expect_state(page, "failed")
    type_offline(page, "length_m", "55")
    if is_closed:
        page = reopened(page)
    page.unroute("**/units/*/")
    expect_no_drafts(page)
    wait_until_saved(page)
    assert saved(unit)["length_m"] == 55


@pytest.mark.parametrize(("choice", "length"), [("Save mine over it", 55), ("Load the saved", 60)])
def test_a_restored_edit_asks_before_overwriting(editing, unit, colleague, choice, length):
    type_offline(editing, "length_m", "55")
    type_in(signed_in(colleague), unit.get_absolute_url(), {"length_m": "60", "material": "iron"})
    page = reopened(editing)
    expect(page.get_by_role("alert")).to_contain_text("Colleague changed this page")
    with page.expect_navigation():
        page.get_by_text(choice).click()
    expect_no_drafts(page)
    assert (saved(unit)["length_m"], unit.data["material"]) == (length, "iron")


def test_an_edit_is_not_put_into_another_stages_cell(editing, unit, colleague):
    type_offline(editing, "inflow.max_lps.1", "345")
    data_url = f"{unit.project.get_absolute_url()}data/"
    type_in(signed_in(colleague), data_url, {"remove": "stages:1"}, headers={})
    page = reopened(editing)
    expect(page.locator("#drafts dd")).to_have_text("345")
    expect(field(page, "inflow.max_lps.1")).to_have_value("534")


@pytest.mark.parametrize("loss", ["deleted", "demoted", "deactivated"])
def test_an_edit_that_cannot_be_saved_stops_and_is_kept(engineers_page, unit, engineer, loss):
    page, posts = engineers_page, []
    page.clock.install()
    page.goto(unit.get_absolute_url())
    page.on("request", lambda request: request.method == "POST" and posts.append(request))
    if loss == "deleted":
        delete_unit(unit, engineer)
    else:
        engineer.role, engineer.is_active = Role.VIEWER, loss == "demoted"
        engineer.save()
    field(page, "length_m").fill("55")
    expect_state(page, "gone" if loss == "deleted" else "refused")
    expect(page.locator("#drafts dd")).to_be_visible()
    page.clock.run_for(60_000)
    page.get_by_role("link", name="Overview").click()
    expect(page.locator(".save-state")).to_have_count(0)
    expect(page.locator("#drafts dd")).to_have_text([] if loss == "deactivated" else ["55"])
    assert len(posts) == 1
