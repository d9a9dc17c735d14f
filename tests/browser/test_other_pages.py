"""Reloads, sign-ins and a lost connection, on the pages around the units."""

from io import BytesIO

import pytest
from django.contrib.sessions.models import Session
from django.urls import reverse
from PIL import Image
from playwright.sync_api import expect

from projects.models import PriceList, Project, SectionFigure
from tests.browser.actions import field, wait_until_saved
from tests.browser.test_unsent import expect_no_drafts, press, sign_in_by_form
from tests.budgets import national, street, workbook


def file_of(name, content):
    return {"name": name, "mimeType": "application/octet-stream", "buffer": content}


def test_a_figures_caption_and_source_are_kept_until_it_is_stored(engineers_page, store):
    page, picture = engineers_page, BytesIO()
    Image.new("RGB", (40, 30)).save(picture, "PNG")
    page.goto(reverse("section", args=[store(street()).pk], query={"key": "introduction"}))
    field(page, "caption").fill("Site plan")
    field(page, "source").fill("Town hall")
    field(page, "text").fill("Saved apart from the figure.")
    wait_until_saved(page)
    page.reload()
    expect(field(page, "caption")).to_have_value("Site plan", timeout=5000)
    field(page, "picture").set_input_files(file_of("a.png", b"no picture"))
    press(page, "Add the figure")
    expect(page.locator("#figures .message")).to_be_visible()
    page.reload()
    expect(field(page, "source")).to_have_value("Town hall")
    field(page, "picture").set_input_files(file_of("a.png", picture.getvalue()))
    press(page, "Add the figure")
    expect(page.locator(".thumbnail")).to_be_visible()
    expect_no_drafts(page)
    assert list(SectionFigure.objects.values_list("caption", "source")) == [
        ("Site plan", "Town hall")
    ]


def test_a_new_projects_title_outlives_an_expired_sign_in(engineers_page, engineer):
    page = engineers_page
    page.goto(reverse("project-new"))
    field(page, "title").fill("Vila Nova")
    Session.objects.all().delete()
    press(page, "Create")
    sign_in_by_form(page, engineer)
    expect(field(page, "title")).to_have_value("Vila Nova", timeout=5000)
    press(page, "Create")
    expect(page.locator("h1")).to_have_text("Vila Nova")
    expect_no_drafts(page)
    assert Project.objects.count() == 1


def test_a_price_lists_name_is_kept_until_the_list_is_stored(engineers_page):
    page, file = engineers_page, file_of("a.xlsx", workbook(CSD=national()))
    page.goto(reverse("price-lists"))
    field(page, "name").fill("SINAPI of May")
    field(page, "file").set_input_files(file)
    press(page, "Import")
    expect(page.get_by_label("Column of prices")).to_be_visible()
    page.reload()
    expect(field(page, "name")).to_have_value("SINAPI of May", timeout=5000)
    field(page, "file").set_input_files(file)
    press(page, "Import")
    page.get_by_label("Column of prices").select_option("SP")
    press(page, "Import")
    expect(page.locator("h1")).to_have_text("SINAPI of May")
    expect_no_drafts(page)
    assert PriceList.objects.count() == 1


@pytest.mark.usefixtures("unit")
def test_a_request_that_gets_no_answer_is_told_until_one_does(engineers_page):
    page = engineers_page
    page.goto(reverse("projects"))
    page.context.set_offline(True)
    field(page, "q").fill("nothing")
    expect(page.get_by_role("alert")).to_contain_text("may be out of date", timeout=5000)
    page.context.set_offline(False)
    field(page, "q").fill("nothing like it")
    expect(page.locator("#rows")).to_contain_text("No project matches")
    expect(page.get_by_role("alert")).to_have_count(0)
