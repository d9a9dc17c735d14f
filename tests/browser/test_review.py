import pytest
from playwright.sync_api import expect

from projects.models import Role
from projects.review import comments, workflow
from projects.review.utility_criteria import limits_of
from tests.browser.actions import (
    assert_accessible,
    assert_accessible_now,
    sign_in,
    wait_until_saved,
)
from tests.reviews import REASON, edit_section, in_admin, justify, member, returned, submitted


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def follow(page, name):
    page.get_by_role("link", name=name).first.click()


def submit(page):
    follow(page, "Submission and revisions")
    for box in page.get_by_label("Justification").all():
        box.fill(REASON)
    page.get_by_role("button", name="Submit to the utility").dblclick()
    expect(page.locator("h1 .state")).to_have_text("Submitted")


def test_submit_comment_return_resubmit_compare_approve_and_verify(
    page, live_server, sewer, engineer, approver, tmp_path
):
    page.on("dialog", lambda dialog: dialog.accept())
    sign_in(page, engineer, live_server)
    page.goto(sewer.get_absolute_url())
    submit(page)

    sign_in(page, approver, live_server)
    page.goto("/")
    follow(page, "Test")
    finding = page.locator(".finding", has_text="Tractive stress")
    expect(finding).to_contain_text(REASON)
    finding.get_by_text("Comment on this check").click()
    finding.get_by_label("Section or part").select_option("AB")
    finding.get_by_label("Comment").fill("Raise its head.")
    press(page, "Send")
    expect(finding).to_contain_text("Raise its head.")
    page.get_by_label("Remarks").fill("See the comment.")
    press(page, "Request changes")
    expect(page.locator("h1 .state")).to_have_text("Changes requested")

    sign_in(page, engineer, live_server)
    page.goto(sewer.units.get().workplace_url + "#sections.0.invert_up_m")
    expect(page.locator("#told")).to_contain_text("Raise its head.")
    with page.expect_response("**/commands/*"):
        page.keyboard.type("0.2\n")
    wait_until_saved(page)
    page.get_by_text("Open comments from the approver").click()
    page.get_by_label("Your answer").fill("Raised.")
    press(page, "Answer")
    expect(page.locator(".thread")).to_contain_text("Raised.")
    submit(page)

    sign_in(page, approver, live_server)
    page.goto("/")
    follow(page, "Test")
    follow(page, "What changed")
    change = page.locator(".row-change", has_text="Section AB")
    expect(change).to_contain_text("−0.024 m → 0.2 m")
    expect(change.locator(".turn")).to_have_text("Tractive stress: × Fails → ✓ Passes")
    press(page, "Start the review")
    follow(page, "Comments")
    press(page, "Resolve")
    expect(page.locator(".thread")).to_contain_text("Resolved by Approver")
    press(page, "Approve")
    code = page.locator("a.code").inner_text()
    with page.expect_download() as download:
        follow(page, "Download the approved PDF")
    download.value.save_as(tmp_path / "approved.pdf")

    page.context.clear_cookies()
    page.goto("/verify/")
    page.get_by_label("Código de verificação").fill(code.lower())
    press(page, "Verificar o código")
    expect(page.get_by_role("status")).to_contain_text("aprovação em vigor")
    page.get_by_label("O PDF do memorial").set_input_files(tmp_path / "approved.pdf")
    press(page, "Verificar o arquivo")
    expect(page.get_by_role("status")).to_contain_text("exatamente o que foi aprovado")
    assert sewer.submitted.count() == 2


@pytest.mark.parametrize("width", [1366, 390])
def test_the_review_is_accessible_and_fits_the_window(
    page, live_server, revision, engineer, utility, approver, width
):
    comments.open_thread(revision, approver, comments.Target("net", "AB"), "Why?")
    project = returned(revision, approver).project
    project.units.get().sections.last().delete()
    second = submitted(project, engineer, utility)
    tabs = [in_admin(second, tab) for tab in ("", "changes/", "comments/")]
    visits = {
        approver: ["/", "/admin/projects/criteriaprofile/", *tabs],
        member(engineer.organisation, Role.ADMINISTRATOR): [
            f"{project.get_absolute_url()}review/",
            f"/organisations/{engineer.organisation_id}/people/",
        ],
    }
    for user, urls in visits.items():
        sign_in(page, user, live_server)
        assert_accessible(page, urls, width)


def test_a_viewers_forms_and_sheet_take_no_typing(page, live_server, sewer):
    unit = sewer.units.get()
    sign_in(page, member(sewer.organisation, Role.VIEWER), live_server)
    page.goto(unit.get_absolute_url())
    expect(page.locator('[name="name"]')).to_be_disabled()
    page.goto(unit.workplace_url + "#sections.0.length_m")
    cell = page.locator("#sheet td.selected")
    expect(cell).to_have_text("63.03")
    page.keyboard.press("Delete")
    expect(cell).to_have_text("63.03")


def test_leaving_an_unsaved_justification_asks_first(engineers_page, sewer):
    page, asked = engineers_page, []
    page.on("dialog", lambda dialog: (asked.append(dialog.type), dialog.dismiss()))
    page.goto(sewer.get_absolute_url())
    follow(page, "Submission and revisions")
    page.get_by_label("Justification").first.fill(REASON)
    page.get_by_role("link", name="Overview").click(no_wait_after=True)
    with page.expect_navigation():
        press(page, "Save the justifications")
    expect(page.get_by_label("Justification").first).to_have_value(REASON)
    assert asked == ["beforeunload"]


def test_sending_one_comment_keeps_what_is_typed_elsewhere(page, live_server, revision, approver):
    workflow.start(revision, approver)
    sign_in(page, approver, live_server)
    page.goto(in_admin(revision))
    page.get_by_label("Remarks").fill("Not yet decided.")
    finding = page.locator(".finding", has_text="Tractive stress")
    finding.get_by_text("Comment on this check").click()
    finding.get_by_label("Section or part").select_option("BC")
    finding.get_by_label("Comment", exact=True).fill("Why so flat?")
    page.reload()
    expect(finding.get_by_label("Section or part")).to_have_value("BC")
    finding.get_by_role("button", name="Send").click()
    expect(finding.locator(".said")).to_contain_text("Why so flat?")
    expect(finding.get_by_label("Comment", exact=True)).to_have_value("")
    expect(page.get_by_label("Remarks")).to_have_value("Not yet decided.")


def test_a_utility_settles_a_number_that_can_be_read_in_two_ways(page, live_server, approver):
    sign_in(page, approver, live_server)
    page.goto("/admin/projects/criteriaprofile/")
    spacing = page.locator('[name="network.max_spacing_m"]')
    spacing.fill("1,500")
    press(page, "Save")
    page.get_by_role("button", name="1500").click()
    expect(spacing).to_have_value("1500")
    expect(page.get_by_text("can be read in two ways")).to_have_count(0)
    press(page, "Save")
    expect(page.get_by_role("status")).to_have_text("The criteria were saved.")
    assert limits_of(approver.organisation) == {"network": {"max_spacing_m": 1500}}


def test_a_value_that_worsens_is_confirmed_with_a_tick(engineers_page, sewer, engineer, utility):
    page = engineers_page
    justify(sewer, engineer)
    edit_section(sewer, "AB", invert_up_m=-0.035)
    page.goto(f"{sewer.get_absolute_url()}review/")
    assert_accessible_now(page, 390, 1366)
    for box in page.get_by_label("Still needed").all():
        box.fill(REASON)
    press(page, "Submit to the utility")
    expect(page.get_by_role("alert")).to_contain_text("Confirm or rewrite")
    for tick in page.get_by_label("holds for the present values").all():
        tick.check()
    press(page, "Submit to the utility")
    expect(page.locator("h1 .state")).to_have_text("Submitted")
