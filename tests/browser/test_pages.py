"""Back, reload, a double click, and a page that answers another address."""

from playwright.sync_api import expect

from projects.background import searches
from projects.models import Logo, Role
from projects.storage.restructuring import delete_unit
from tests.browser.actions import field, sign_in, wait_until_saved
from tests.cases import picture
from tests.reviews import member


def test_a_page_saves_and_reloads_after_a_refused_logo(engineers_page, project):
    page, url = engineers_page, f"{project.get_absolute_url()}data/"
    Logo.objects.create(project=project, content=picture(), media_type="image/png")
    page.goto(url)
    field(page, "picture").set_input_files(
        {"name": "a.png", "mimeType": "image/png", "buffer": b"?"}
    )
    page.get_by_role("button", name="Upload").click()
    expect(page.locator("#logo .message")).to_be_visible()
    field(page, "title").fill("Renamed")
    expect(page.locator(".crumb")).to_have_text("Renamed")
    assert page.reload().request.method == "GET"
    expect(field(page, "title")).to_have_value("Renamed")


def test_back_shows_the_present_results(engineers_page, unit):
    page = engineers_page
    page.goto("/")  # Sets a cookie, which would otherwise make the cached page a different one.
    page.goto(unit.project.get_absolute_url())
    page.get_by_role("link", name="Edit", exact=True).click()
    field(page, "barrels_mm").fill("350 + 450 + 600")
    wait_until_saved(page)
    page.go_back()
    expect(page.locator(".headlines")).to_contain_text("350 + 450 + 600")


def test_a_page_that_the_browser_kept_whole_is_loaded_again(engineers_page, project, engineer):
    """Playwright turns Chromium's back-forward cache off, so this fires its event."""
    page = engineers_page
    page.goto(project.get_absolute_url())
    project.save_data(project.data | {"title": "Renamed"}, project.version, engineer)
    page.evaluate("dispatchEvent(new PageTransitionEvent('pageshow', {persisted: true}))")
    expect(page.locator("h1")).to_have_text("Renamed")


def test_a_double_click_makes_one_unit(engineers_page, project):
    page = engineers_page
    page.goto(project.get_absolute_url())
    page.get_by_role("button", name="Duplicate", exact=True).dblclick(delay=20)
    expect(page.locator("#unit-title")).to_contain_text("(copy)")
    assert project.units.count() == 2
    page.go_back()
    page.get_by_role("button", name="Duplicate", exact=True).first.click()
    expect(page.locator("#unit-title")).to_be_visible()
    assert project.units.count() == 3


def test_reloading_an_invitation_leaves_its_link_working(page, live_server, engineer):
    sign_in(page, member(engineer.organisation, Role.ADMINISTRATOR), live_server)
    page.goto(f"/organisations/{engineer.organisation_id}/people/")
    field(page, "email").fill("new@example.com")
    page.get_by_role("button", name="Make the invitation").click()
    link = page.locator("#link").input_value()
    page.reload()
    assert page.goto(link).status == 200


def test_a_page_stops_asking_after_a_deleted_units_search(engineers_page, sewer, engineer):
    page, unit = engineers_page, sewer.units.get()
    searches.start(unit, engineer)
    page.goto(f"{unit.get_absolute_url()}least-cost/")
    expect(page.locator(".searching")).to_be_visible()
    delete_unit(unit, engineer)
    expect(page.get_by_role("alert")).to_contain_text("was deleted")
    expect(page.locator(".searching")).to_have_count(0)
