from playwright.sync_api import expect
from pypdf import PdfReader

from tests.browser.actions import assert_accessible_now
from tests.projects.auditing.audits import changed, without
from tests.reports.memorials import page_texts
from tests.sheets import Office, as_csv, design, printed


def test_a_sheet_is_audited_read_again_and_downloaded(engineers_page, tmp_path):
    rows = changed(printed(design(8, office=Office(n=0.010))), 2, tractive_pa="9.50")
    rows = without([row | {"Arrasto": row["tractive_pa"]} for row in rows], "tractive_pa")
    (path := tmp_path / "rede.csv").write_bytes(as_csv(rows, ","))
    page = engineers_page
    page.goto("/")
    page.get_by_role("main").get_by_role("link", name="Audit a sheet").click()
    page.get_by_label("One or more files").set_input_files(path)
    expect(page.get_by_text("would agree with n = 0.010")).to_be_visible()

    page.get_by_label("Manning's n").fill("0,010")
    page.get_by_role("button", name="Audit", exact=True).click()
    expect(page.get_by_text("No figure that could be checked disagrees")).to_be_visible()
    expect(page.locator("#gaps")).to_contain_text("Tractive stress")

    page.get_by_label("Arrasto").select_option("tractive_pa")
    expect(page.locator("#discrepancies tbody tr")).to_contain_text(["T-6"])
    expect(page.locator("#unsent")).to_be_hidden()
    with page.expect_download() as download:
        page.get_by_role("button", name="Download the report").click()
    assert "T-6 Tractive stress (Pa) 9.50" in " ".join(page_texts(PdfReader(download.value.path())))

    assert_accessible_now(page, 390, 1366)

    page.context.set_offline(True)
    page.get_by_role("button", name="Audit", exact=True).click()
    expect(page.locator("#unsent")).to_be_visible()
