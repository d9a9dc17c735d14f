"""What a user does on a network's sheet."""

from playwright.sync_api import expect

from projects.storage.project_files import project_data


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)


def current_row(page):
    return page.locator("#sheet tr.current")


def sections(project):
    return project_data(project)["units"][0]["sections"]


def open_sheet(page, project):
    page.goto(project.units.get().workplace_url)
    expect(page.locator("#profile .picked")).to_be_visible()
    return page


def type_across(page, *texts, end="Enter"):
    """A text in each cell from the current one on, with Tab between them."""
    for number, text in enumerate(texts, start=1):
        page.keyboard.type(text)
        page.keyboard.press(end if number == len(texts) else "Tab")
