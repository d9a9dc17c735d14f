from playwright.sync_api import expect

from projects.examples import EXAMPLES
from tests.browser.actions import assert_accessible_now, field, paste, wait_until_saved
from tests.cases import paper_project
from tests.projects.storage.test_stages import basin, means
from tests.projects.views.test_own_text import figures


def test_stages_are_inserted_and_retyped(engineers_page, store):
    page, project = engineers_page, store(basin())
    page.goto(f"{project.get_absolute_url()}data/")
    page.get_by_label("Or insert a stage in the year").press_sequentially("2050")
    page.keyboard.press("Enter")
    expect(page.locator("[data-note]")).to_contain_text("are now 2 and 15.8")
    field(page, "stages.3.year").fill("2057")
    expect(page.locator("#moved-flows")).to_contain_text("2047 goes from 14 to 11.2")
    assert_accessible_now(page)
    page.get_by_role("button", name="Keep the other stages' flows").click()
    expect(page.locator("[data-note]")).to_contain_text("are now 2 and 20")
    assert means(project) == {2027: 2, 2037: 8, 2047: 14, 2057: 20}


def test_a_curve_with_headings_is_pasted_over_another(engineers_page, store):
    page, unit = engineers_page, store(EXAMPLES["pump-station"].data()).units.get()
    page.goto(unit.get_absolute_url())
    paste(field(page, "pump_curve.0.flow_lps"), "Q (m³/h)\tH (m)\tRend.\n9\t40\t15\n18\t39\t20,5\n")
    expect(page.locator("[data-note]")).to_be_in_viewport(ratio=1)
    expect(page.locator("[data-note]")).to_contain_text("The rows below the pasted ones")
    expect(field(page, "pump_curve.1.flow_lps")).to_have_value("5")
    expect(field(page, "pump_curve.1.efficiency")).to_have_value("0.205")
    paste(field(page, "pump_curve.0.efficiency"), "25\n30")
    expect(field(page, "pump_curve.1.efficiency")).to_have_value("0.3")
    paste(field(page, "pump_curve.0.flow_lps"), "Q (gpm)\n1")
    expect(page.get_by_role("alert")).to_contain_text("The table was not pasted")
    field(page, "efficiency").fill("65")
    page.get_by_role("button", name="65%").click()
    wait_until_saved(page)
    unit.refresh_from_db()
    assert unit.data["efficiency"] == 0.65


def test_text_without_a_section_is_edited_moved_and_deleted(engineers_page, store):
    own = {"text": "Prices are of March.", "figures": figures("Quotation")}
    project = store(paper_project() | {"memorial": {"prices": own, "schedule": own}})
    page = engineers_page
    page.goto(f"{project.get_absolute_url()}memorial/")
    page.locator("#unplaced").get_by_role("link", name="Prices used").click()
    assert_accessible_now(page)
    page.get_by_label("Move them to").select_option("introduction")
    field(page, "text").fill("Prices are of April.")
    page.get_by_role("button", name="Move", exact=True).click()
    expect(page.get_by_role("heading", level=1)).to_contain_text("Introduction")
    expect(field(page, "text")).to_have_value("Prices are of April.")
    page.get_by_role("button", name="Remove").click()
    page.get_by_role("button", name="Undo: Quotation").click()
    expect(page.locator("#figures img")).to_have_count(1)

    page.get_by_role("link", name="Read and edit").click()
    page.locator("#unplaced a").click()
    field(page, "text").fill("Not needed.")
    wait_until_saved(page)
    page.on("dialog", lambda dialog: dialog.accept())
    page.get_by_role("button", name="Delete").click()
    expect(page.locator(".flash")).to_contain_text("were deleted")
    expect(page.locator("#unplaced")).to_have_count(0)
