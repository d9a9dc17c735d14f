"""What a full disk and a missing worker look like."""

import errno
from unittest.mock import Mock

from playwright.sync_api import expect

from projects.background.pulse import Pulse
from projects.models import Project
from projects.views import auditing
from tests.networks import junction

NO_SPACE = Mock(side_effect=OSError(errno.ENOSPC, "No space left on device"))


def test_an_edit_waits_for_room(engineers_page, project, monkeypatch):
    page = engineers_page
    page.goto(f"{project.get_absolute_url()}data/")
    with monkeypatch.context() as full:
        full.setattr(Project, "touch", NO_SPACE)
        page.locator("[name=title]").fill("Outro título")
        expect(page.get_by_text("Not saved: the server's disk is full")).to_be_visible()
    expect(page.locator(".save-state")).to_have_attribute("data-state", "saved")
    assert Project.objects.get().data["title"] == "Outro título"


def test_a_part_of_a_page_tells_of_a_full_disk(engineers_page, monkeypatch):
    monkeypatch.setattr(auditing, "perform", NO_SPACE)
    engineers_page.goto("/audit/")
    sheet = {"name": "a.csv", "mimeType": "text/csv", "buffer": b"a;b"}
    engineers_page.set_input_files("[type=file]", sheet)
    expect(engineers_page.get_by_role("alert")).to_contain_text("The server's disk is full")


def test_the_notice_of_no_worker_goes_when_one_comes(engineers_page, store):
    unit = store(junction()).units.get()
    unit.searches.create()
    engineers_page.goto(f"{unit.get_absolute_url()}least-cost/")
    notice = engineers_page.get_by_text("No worker is running")
    expect(notice).to_be_visible()
    Pulse(lambda: False).beat()
    expect(notice).to_be_hidden()
