from playwright.sync_api import expect

from projects.examples import EXAMPLES
from tests.browser.actions import assert_accessible, assert_accessible_now
from tests.cases import paper_project

PHONE, LAPTOP = 390, 1366


def test_the_page_of_every_route_is_accessible_and_fits_a_phone(
    engineers_page, project_pages, store
):
    unfinished = store(paper_project() | {"title": ""}).get_absolute_url()
    urls = [*project_pages.values(), f"{unfinished}budget/", "/no-such-page/"]
    assert_accessible(engineers_page, urls, PHONE)


def test_every_kind_of_unit_is_accessible_and_fits_the_window(engineers_page, store):
    urls = {}
    for example in EXAMPLES.values():
        for unit in store(example.data()).units.all():
            urls.setdefault(unit.kind, {unit.get_absolute_url(), unit.workplace_url})
    assert_accessible(engineers_page, sorted(set().union(*urls.values())), PHONE, LAPTOP)


def test_the_pages_of_a_whole_system_are_accessible_and_fit_the_window(engineers_page, store):
    home = store(EXAMPLES["sao-joao"].data()).get_absolute_url()
    urls = ["/", *(home + path for path in ("", "data/", "memorial/", "exports/", "budget/"))]
    assert_accessible(engineers_page, urls, PHONE, LAPTOP)


def test_on_a_phone_the_menu_opens_and_wide_results_take_the_keyboard(engineers_page, store):
    page, unit = engineers_page, store(EXAMPLES["pump-station"].data()).units.get()
    page.set_viewport_size({"width": PHONE, "height": 768})
    page.goto(unit.get_absolute_url())
    exports = page.get_by_role("link", name="Exports")
    expect(exports).to_be_hidden()
    page.get_by_role("button", name="Menu").click()
    expect(exports).to_be_visible()
    for tab in ("Checks", "Tables"):
        page.locator(".tabs").get_by_text(tab).click()
        assert_accessible_now(page)
