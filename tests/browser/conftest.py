import os

import pytest
from playwright.sync_api import expect, sync_playwright

from benchmarks.chromium import launch
from tests.browser.actions import sign_in
from tests.projects.views.test_routes import ROUTES, addresses  # noqa: F401

# Playwright runs an event loop in this thread, which Django takes for async code.
os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "1"
expect.set_options(timeout=30_000)

NOT_PAGES = {
    *("project-file", "memorial-pdf", "memorial-docx", "submission-zip", "unit-export"),
    *("budget-xlsx", "budget-csv", "revision-file", "revision-progress", "least-cost-progress"),
    *("suggest-barrels", "network-content", "network-profile", "receipts"),
}
# test_accounts.py visits these.
ACCOUNTS = {
    *("setup", "login", "admin:login", "language", "invitation", "notices"),
    *("password", "password-forgot", "password-set", "verify", "verify-code"),
}


@pytest.fixture(scope="package")
def browser():
    with sync_playwright() as playwright:
        yield launch(playwright)


@pytest.fixture
def page(browser, live_server):
    """A laptop's window. A script error or a breach of the content policy fails the test."""
    context = browser.new_context(base_url=live_server.url, viewport={"width": 1366, "height": 768})
    faults = []
    context.on("weberror", lambda error: faults.append(error.error))
    context.on("console", lambda line: "Content Security" in line.text and faults.append(line.text))
    yield context.new_page()
    context.close()
    assert faults == []


@pytest.fixture
def engineers_page(page, engineer, live_server):
    sign_in(page, engineer, live_server)
    return page


@pytest.fixture
def project_pages(addresses):  # noqa: F811
    """Every page of a consultancy's work, by its route's name. A new route joins by itself."""
    readable = {name for name, (get, _post) in ROUTES.items() if "engineer" in (get or ())}
    pages = {name: addresses(name)[0] for name in sorted(readable - NOT_PAGES - ACCOUNTS)}
    return pages | {"section": f"{pages['section']}?key=introduction"}
