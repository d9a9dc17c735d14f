from urllib.parse import urlsplit

from django.urls import resolve

from projects.models import Role
from tests.browser.actions import assert_accessible, sign_in, visit
from tests.reviews import member

# The plan's zoom, the profile's arrows, and forms that store nothing.
HARMLESS_BUTTONS = {"+", "−", "Fit", "←", "→", "Show", "Audit", "Download the report as a PDF"}
PAGES_THAT_ONLY_EDIT = {"project-new", "project-upload", "network-import", "unit-delete", "section"}


def test_a_viewer_is_offered_nothing_that_changes_things(
    page, live_server, project_pages, engineer
):
    sign_in(page, member(engineer.organisation, Role.VIEWER), live_server)
    del project_pages["network-import-preview"]  # Only its uploader may open it.
    buttons, linked = set(), set()
    for name, url in project_pages.items():
        visit(page, url)
        page.locator("details").evaluate_all("all => all.forEach((each) => (each.open = true))")
        offered = page.locator(".side, main")
        buttons |= set(offered.locator("button:visible").all_inner_texts())
        if name not in PAGES_THAT_ONLY_EDIT:
            links = offered.locator("a:visible").evaluate_all("all => all.map((a) => a.href)")
            linked |= {resolve(urlsplit(link).path).url_name for link in links}
    assert buttons == HARMLESS_BUTTONS
    assert "memorial-pdf" in linked
    assert not linked & PAGES_THAT_ONLY_EDIT
    assert_accessible(page, [project_pages["unit"]], 1366)
