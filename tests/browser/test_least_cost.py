from playwright.sync_api import expect

from projects.background import queues, searches
from projects.models import SearchJob
from tests.browser.actions import assert_accessible_now, field
from tests.networks import flat_then_steep, priced


def test_prices_are_typed_and_a_search_is_cancelled_run_and_outdated(engineers_page, store):
    page, data = engineers_page, priced(flat_then_steep(), mode="design")
    del data["units"][0]["prices"]["pipe_per_m"]["200"]
    page.goto(store(data).units.get().workplace_url)
    page.get_by_role("link", name="Least cost").click()
    outcome, start = page.locator("#search"), page.get_by_role("button", name="Start the search")
    outcome.get_by_role("link", name="DN 200").click()
    page.keyboard.type("109")
    start.click()
    expect(outcome).to_contain_text("Waiting for its turn")
    page.get_by_role("button", name="Cancel the search").click()
    expect(page.locator(".flash")).to_contain_text("cancelled")

    start.click()
    expect(page.locator("progress")).to_be_visible()
    job_id = queues.claim_next(SearchJob)
    expect(outcome).to_contain_text("Searching")
    searches.run(job_id)
    expect(outcome).to_contain_text("A smaller pipe, steeper")
    assert_accessible_now(page, 390, 1366)

    field(page, "prices.trench_per_m3").fill("75")
    expect(outcome).to_contain_text("The data changed")
    expect(outcome).not_to_contain_text("Saving")
    expect(start).to_be_visible()
