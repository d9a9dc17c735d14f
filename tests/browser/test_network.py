import re

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from benchmarks.towns import town
from projects.background import memorials, queues
from projects.models import MemorialJob
from tests.browser.actions import assert_accessible_now, paste, wait_until_saved
from tests.browser.sheets import current_row, open_sheet, press, sections
from tests.networks import junction

SHEET = """Rede do bairro
Trecho;PV montante;PV jusante;Extensão (m);Cota do terreno montante;Cota do terreno jusante
1-1;A;B;80,5;102,00;101,20
1-2;B;C;120;101,20;100,90
2-1;D;B;60;103,10;101,20
"""


@pytest.fixture
def project(store):
    return store(junction())


def test_import_edit_and_download(engineers_page, store, tmp_path, monkeypatch):
    monkeypatch.setattr(memorials, "MAX_SECTIONS_AT_ONCE", 2)
    page, project = engineers_page, store(junction() | {"units": []})
    page.goto(project.get_absolute_url())
    page.locator("main").get_by_role("button", name="Gravity network").click()
    expect(page.get_by_text("The plan and the profile appear here")).to_be_visible()
    page.get_by_role("link", name="Import").click()
    (tmp_path / "rede.csv").write_text(SHEET, encoding="cp1252")
    page.locator("input[type=file]").set_input_files(tmp_path / "rede.csv")
    page.locator("main button.primary").click()
    expect(page.locator("main")).to_contain_text("Extensão (m)")
    assert sections(project) == []
    assert_accessible_now(page, 390, 1366)
    page.locator("main button.primary").click()

    expect(page.locator("#summary")).to_contain_text("Warning: 1")
    page.get_by_label("Only rows that need attention").check()
    expect(page.locator("#count")).to_have_text("1 / 3")
    expect(page.locator("#told")).to_contain_text("Manhole spacing")
    current_row(page).get_by_text("120.00").click()
    page.keyboard.type("95,5\n")
    expect(page.locator("#summary")).not_to_contain_text("Warning")

    page.get_by_role("link", name="Download the PDF").click()
    expect(page.locator("progress")).to_be_visible()
    with page.expect_download() as download:
        memorials.run(queues.claim_next(MemorialJob))
    text = " ".join(each.extract_text() for each in PdfReader(download.value.path()).pages)
    assert "95.50" in text


def test_rows_are_typed_pasted_and_undone_by_keyboard(engineers_page, project):
    page = open_sheet(engineers_page, project)
    press(page, "Control+ArrowDown", "ArrowDown")
    for text in ("DE", "D", "E", "40", "", "99,4"):
        page.keyboard.type(text)
        press(page, "Enter" if text == "99,4" else "Tab")
    paste(page.locator(".editor"), "EF\tE\tF\t30\t99,4\t99\r\nFG\tF\tG\t20\t99\t98,5\r\n")
    expect(page.locator("#summary")).to_contain_text("Sections 6")
    assert [s["length_m"] for s in sections(project)] == [80, 50, 70, 40, 30, 20]
    press(page, "Control+z")
    expect(page.locator("#summary")).to_contain_text("Sections 4")

    press(page, "Control+ArrowUp", *["ArrowRight"] * 6, "Shift+ArrowDown")
    paste(page.locator(".editor"), "200")
    expect(page.locator("#sheet td.fixed")).to_have_count(2)
    press(page, "Delete")
    expect(page.locator("#sheet td.fixed")).to_have_count(0)
    wait_until_saved(page)
    assert not any("diameter_mm" in section for section in sections(project))


def test_picking_a_section_in_one_view_picks_it_in_the_others(engineers_page, store):
    data = junction()
    for manhole, (x, y) in zip(
        data["units"][0]["manholes"], [(-80, 0), (0, 50), (0, 0), (80, -50)], strict=True
    ):
        manhole |= {"x_m": x, "y_m": y}
    page = open_sheet(engineers_page, store(data))
    page.locator('#profile rect[data-section="CD"]').click()
    expect(current_row(page)).to_contain_text("CD")
    box = page.locator("#plan").bounding_box()
    page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] * 0.3)
    expect(current_row(page)).to_contain_text("BC")
    expect(page.locator("#profile .picked")).to_have_attribute("data-section", "BC")


def test_a_long_sheet_makes_only_the_rows_in_view(engineers_page, store):
    page = open_sheet(engineers_page, store(town(3000)))
    press(page, "Control+ArrowDown")
    expect(current_row(page)).to_contain_text("T-3000")
    expect(current_row(page)).to_be_in_viewport()
    assert page.locator("#sheet tr").count() < 50
    expect(page.locator("#summary")).to_contain_text(re.compile(r"Passes:\s\d\d,\d{3}"))
