from playwright.sync_api import expect

from tests.browser.actions import assert_accessible_now, field
from tests.budgets import national, street, workbook


def test_from_a_spreadsheet_to_a_budget(engineers_page, store):
    page = engineers_page
    page.goto(store(street()).get_absolute_url())
    page.get_by_role("link", name="Quantities and budget").click()
    page.get_by_role("link", name="Link the items to a price list").click()
    page.get_by_role("link", name="Import a price list").click()
    content = workbook(CSD=national(), CCD=national(11))
    file = {"name": "SINAPI.xlsx", "mimeType": "application/octet-stream", "buffer": content}
    page.get_by_label("Spreadsheet").set_input_files(file)
    page.get_by_role("button", name="Import").click()
    page.get_by_label("CSD").check()
    page.get_by_label("Column of prices").select_option("SP")
    assert_accessible_now(page)
    page.get_by_role("button", name="Import").click()

    page.locator("tr", has_text="in soil, depth up to").get_by_role("checkbox").check()
    assert_accessible_now(page)
    page.get_by_role("button", name="Link the ticked").click()
    expect(page.locator("tr", has_text="SINAPI CSD SP")).to_contain_text("12.50")
    page.get_by_role("link", name="Bedding of sand").click()
    page.get_by_role("searchbox").fill("escavacao")
    expect(page.locator("#lines")).to_contain_text("ESCAVAÇÃO")
    assert_accessible_now(page)
    page.get_by_role("button", name="Use", exact=True).click()

    page.get_by_role("link", name="Assumptions").click()
    field(page, "bdi_percent").fill("20")
    page.get_by_role("link", name="Budget", exact=True).click()
    # 52 m³ of excavation and 12.6 m³ of bedding, at 12.50 × 1.2.
    expect(page.locator(".headlines")).to_contain_text("969.00")
    assert_accessible_now(page)
    with page.expect_download() as download:
        page.get_by_role("link", name="Download XLSX").click()
    assert download.value.suggested_filename == "test-budget.xlsx"
