"""The sheet off the happy path: slips, undo, a colleague, reloads and a bad connection."""

import pytest
from playwright.sync_api import expect

from projects.storage.project_files import project_data
from tests.browser.actions import assert_accessible_now, paste, wait_until_saved
from tests.browser.sheets import current_row, open_sheet, press, sections, type_across
from tests.cast import signed_in
from tests.networks import junction, network
from tests.projects.editing.pages import Page, grounds

TO_THE_BLANK_ROW = ("Control+ArrowDown", "ArrowDown")
COMMANDS = "**/sheet/commands/*"


@pytest.fixture
def project(store):
    return store(junction())


@pytest.fixture
def sheet(engineers_page, project):
    return open_sheet(engineers_page, project)


@pytest.fixture
def theirs(colleague, unit):
    return Page(signed_in(colleague), unit)


def expect_state(page, state):
    expect(page.locator(".save-state")).to_have_attribute("data-state", state)


def test_select_all_delete_and_undo(sheet, project):
    start = project_data(project)
    press(sheet, "Control+a", "Delete")
    wait_until_saved(sheet)
    assert sections(project) == []
    sheet.reload()
    sheet.get_by_role("button", name="Undo").click()
    expect(sheet.locator("#summary")).to_contain_text("Sections 3")
    assert project_data(project) == start
    sheet.get_by_role("button", name="Redo").click()
    expect(sheet.locator("#summary")).to_contain_text("Type or paste")


def test_slips_are_asked_about_and_the_questions_outlive_a_reload(sheet, project, unit):
    before = grounds(unit)
    press(sheet, *TO_THE_BLANK_ROW)
    type_across(sheet, "new", "N", "B", "40", "104", "97")
    expect_state(sheet, "asking")
    paste(sheet.locator(".editor"), "x\tD\tE\t9\t100\t99\ny\tE\tF\t8\t99,01\t97\n")
    expect(sheet.locator("#summary")).to_contain_text("Sections 6")
    assert grounds(unit) == before | {"N": 104, "E": 99, "F": 97}
    sheet.reload()
    expect(sheet.locator("#questions li")).to_have_count(3)
    assert_accessible_now(sheet, 390, 1366)
    sheet.locator("li", has_text="typed 97").get_by_role("button", name="Leave it").click()
    sheet.get_by_role("button", name="Use mine").click()
    wait_until_saved(sheet)
    assert grounds(unit) == before | {"N": 104, "E": 99.01, "F": 97}


def test_a_clash_with_a_colleague_is_asked_about(sheet, theirs, project):
    theirs.type("AC", "length_m", "81")
    press(sheet, *["ArrowRight"] * 3)
    sheet.keyboard.type("82\n")
    expect(sheet.get_by_role("alert")).to_contain_text("Colleague changed it to “81”")
    sheet.get_by_role("button", name="Use mine").click()
    wait_until_saved(sheet)
    assert sections(project)[0]["length_m"] == 82


def test_the_cursor_stays_on_its_row_when_a_colleague_moves_the_rows(sheet, theirs, project):
    theirs.remove("AC")
    press(sheet, "ArrowDown", *["ArrowRight"] * 3)
    type_across(sheet, "51", end="Tab")
    wait_until_saved(sheet)
    expect(current_row(sheet)).to_contain_text("BC")
    assert [row["length_m"] for row in sections(project)] == [51, 70]


def test_a_row_typed_by_the_old_names_after_a_colleagues_renumbering(
    engineers_page, store, colleague
):
    levels = {"PV-3": 103, "PV-2": 102, "PV-1": 101}
    project = store(network(levels, [("PV-3", "PV-2", 50), ("PV-2", "PV-1", 50)]))
    sheet = open_sheet(engineers_page, project)
    Page(signed_in(colleague), project.units.get()).renumber()
    press(sheet, *TO_THE_BLANK_ROW)
    type_across(sheet, "new", end="Tab")
    expect(sheet.locator("#renamed")).to_contain_text("Colleague has renamed manholes")
    type_across(sheet, "PV-1", "Z", "30", "", "99")
    expect(sheet.locator("#questions")).to_be_visible()
    expect(current_row(sheet).locator("td").first).to_be_in_viewport(ratio=0.9)
    sheet.get_by_role("button", name="The one that had the name").click()
    expect(sheet.locator("#summary")).to_contain_text("Sections 3")
    assert sections(project)[2] == {"id": "new", "from": "FIM", "to": "Z", "length_m": 30}
    sheet.get_by_role("button", name="I have seen them").click()
    expect(sheet.locator("#renamed")).to_be_hidden()


def test_a_paste_whose_answer_is_lost_is_saved_once_even_across_a_reload(sheet, project):
    def lose_the_answer(route):
        route.fetch()
        route.abort()

    sheet.route(COMMANDS, lose_the_answer)
    press(sheet, *TO_THE_BLANK_ROW)
    paste(sheet.locator(".editor"), "DE\tD\tE\t40\t\t99")
    expect_state(sheet, "failed")
    sheet.unroute(COMMANDS)
    sheet.route(COMMANDS, lambda route: route.abort())
    press(sheet, *["ArrowRight"] * 3)
    sheet.keyboard.type("41\n")
    sheet.on("dialog", lambda dialog: dialog.accept())
    sheet.reload()
    expect_state(sheet, "failed")
    sheet.unroute(COMMANDS)
    wait_until_saved(sheet)
    assert [row["length_m"] for row in sections(project)] == [80, 50, 70, 41]


def test_a_cell_that_is_being_typed_is_not_called_saved_and_outlives_a_reload(sheet, project):
    press(sheet, "ArrowDown", *["ArrowRight"] * 3)
    sheet.keyboard.type("5")
    expect_state(sheet, "typing")
    sheet.on("dialog", lambda dialog: dialog.accept())
    sheet.reload()
    expect(sheet.locator(".editor")).to_have_value("5")
    sheet.keyboard.type("7\n")
    wait_until_saved(sheet)
    assert sections(project)[1]["length_m"] == 57


def test_an_edit_to_a_network_that_was_deleted_says_so(sheet, unit):
    unit.delete()
    sheet.keyboard.type("A\n")
    expect_state(sheet, "gone")
    expect(sheet.locator("#sheet td", has_text="A").first).to_have_text("A")
