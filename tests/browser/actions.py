"""What a user does on several pages."""

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.cast import signed_in

AXE = Axe()
# Preloading copies stylesheets into the page, which its content policy refuses.
SERIOUS_FAULTS = """async (rules) => {
    const {violations} = await axe.run({...rules, resultTypes: ["violations"], preload: false});
    const serious = violations.filter(({impact}) => ["serious", "critical"].includes(impact));
    return serious.map(({id, nodes}) => [id, nodes[0].html]);
}"""
RULES_OF_LAYOUT = {"runOnly": ["scrollable-region-focusable"]}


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


def visit(page, url):
    """Only a network's sheet goes on loading, and its profile comes last."""
    page.goto(url)
    if url.endswith("/sheet/"):
        page.wait_for_selector("#profile .picked")


def assert_accessible_now(page, *widths):
    """All rules at the last width, or at the present one. At the others, those of layout."""
    widths = widths or [page.viewport_size["width"]]
    page.evaluate(AXE.axe_script)
    for width in widths:
        page.set_viewport_size({"width": width, "height": 768})
        assert page.evaluate("document.documentElement.scrollWidth") <= width, page.url
        rules = {} if width == widths[-1] else RULES_OF_LAYOUT
        assert page.evaluate(SERIOUS_FAULTS, rules) == [], (page.url, width)


def assert_accessible(page, urls, *widths):
    for url in urls:
        page.set_viewport_size({"width": widths[0], "height": 768})
        visit(page, url)
        assert_accessible_now(page, *widths)
