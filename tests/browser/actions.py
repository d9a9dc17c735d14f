"""What a user does on several pages."""

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.cast import signed_in

# Preloading inlines the admin's imported stylesheet, which the content policy reports.
AXE = {"resultTypes": ["violations"], "preload": False}


def field(page, name):
    return page.locator(f'[name="{name}"]')


def paste(control, text):
    control.evaluate(
        """(control, text) => {
            const clipboardData = new DataTransfer();
            clipboardData.setData("text", text);
            control.dispatchEvent(new ClipboardEvent("paste", {clipboardData, bubbles: true}));
        }""",
        text,
    )


def wait_until_saved(page):
    expect(page.locator(".save-state")).to_have_attribute("data-state", "saved")


def sign_in(page, user, server):
    cookies = signed_in(user).cookies
    page.context.add_cookies(
        [{"name": name, "value": c.value, "url": server.url} for name, c in cookies.items()]
    )


def assert_accessible(page, urls, width):
    page.set_viewport_size({"width": width, "height": 768})
    for url in urls:
        page.goto(url, wait_until="networkidle")
        assert page.evaluate("document.documentElement.scrollWidth") <= width, url
        violations = Axe().run(page, options=AXE).response["violations"]
        serious = [v for v in violations if v["impact"] in ("serious", "critical")]
        assert not serious, (url, [(v["id"], v["nodes"][0]["html"]) for v in serious])
