"""A form that is sent after a colleague, or another tab, has changed what its page showed."""

import html
import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from hydraulics.units.takeoff.items import FAMILIES
from projects.budget.item_names import NAMES
from projects.models import Budget, ListedPrice, PriceList, Unit
from projects.storage.network_rows import rows_of
from projects.storage.restructuring import delete_unit
from tests.budgets import as_csv, compositions, price, street
from tests.cases import project
from tests.cast import signed_in
from tests.projects.editing.pages import Page
from tests.projects.importing import files
from tests.projects.pages import LIVE, text_of, type_in

PIPE = "pipe/pvc/150"
OWN = {"own": "", "source": "Quotation", "base_date": "01/2026"}


def hidden(response, name):
    values = re.findall(rf'type="hidden" name="{name}" value="(.*?)"', response.text)
    return {name: [*map(html.unescape, dict.fromkeys(values))]}


def prices(stored):
    return {each["item"]: each["price"] for each in Budget.of(stored).data["prices"]}


@pytest.fixture
def stored(store):
    return store(street())


@pytest.fixture
def price_list(app):
    app.post("/price-lists/", {"file": SimpleUploadedFile("a.csv", as_csv(compositions()))})
    return PriceList.objects.get()


@pytest.fixture
def item_url(stored):
    return reverse("budget-item", args=[stored.pk], query={"key": PIPE})


def preview_of(app, unit):
    address = reverse("network-import", args=[unit.project_id, unit.pk])
    content = files.text_of([files.HEADER, *files.ROWS]).encode()
    return app.post(address, {"files": SimpleUploadedFile("a.csv", content)}).url


def test_an_import_does_not_replace_rows_that_its_preview_did_not_know(app, store, colleague):
    unit = store(street()).units.get()
    preview = preview_of(app, unit)
    form = hidden(app.get(preview), "seen") | {"confirm": "replace"}
    first = next(iter(rows_of(unit, "sections").values()))["id"]
    Page(signed_in(colleague), unit).type(first, "length_m", "81")
    theirs = rows_of(unit, "sections")
    refused = app.post(preview, form)
    assert (refused.status_code, rows_of(unit, "sections")) == (400, theirs)
    assert "changed after this preview" in text_of(refused)
    assert app.post(preview, form | hidden(refused, "seen")).status_code == 302
    assert rows_of(unit, "sections") != theirs


def test_a_previews_choices_outlive_a_reload_and_do_not_pass_to_other_files(app, stored):
    unit = stored.units.get()
    preview = preview_of(app, unit)
    app.post(preview, {"decimal_mark": ",", "mark_dry_heads": "on"}, headers=LIVE)
    other = app.get(preview_of(app, unit)).context["choices"]
    choices = app.get(preview).context["choices"]
    assert (choices.mark_dry_heads, other.mark_dry_heads) == (True, False)


def test_files_that_another_tab_imported_are_said_to_be_so(app, stored):
    preview = preview_of(app, stored.units.get())
    app.post(preview, {"confirm": "replace"})
    again = app.post(preview, {"confirm": "add"})
    assert (again.status_code, "already imported" in text_of(again)) == (404, True)


@pytest.mark.parametrize("is_own", [True, False])
def test_a_colleagues_price_is_shown_before_it_is_replaced(
    app, stored, item_url, price_list, colleague, is_own
):
    line = ListedPrice.objects.get(code="202")
    mine = OWN | {"price": "80"} if is_own else {"line": line.pk, "use": ""}
    seen = hidden(app.get(item_url), "seen")
    signed_in(colleague).post(item_url, OWN | {"price": "73,21"})
    # A search renews the lines, and not the price that the page shows above them.
    assert hidden(app.get(item_url, {"key": PIPE, **seen}, headers=LIVE), "seen") == seen
    refused = app.post(item_url, mine | seen)
    assert (refused.status_code, prices(stored)) == (400, {PIPE: 73.21})
    assert "73.21" in text_of(refused)
    app.post(item_url, mine | hidden(refused, "seen"))
    assert prices(stored) == {PIPE: 80}


def test_an_item_that_left_the_design_is_said_to_have(app, stored, item_url, colleague):
    delete_unit(stored.units.get(), colleague)
    answer = app.post(item_url, OWN | {"price": "80"})
    assert (answer.status_code, "does not have this item" in text_of(answer)) == (404, True)
    assert reverse("budget-prices", args=[stored.pk]) in answer.text
    assert "nothing to build" in text_of(app.get(reverse("budget-xlsx", args=[stored.pk])))


def test_a_deleted_price_list_is_said_to_be_so(app, stored, item_url, price_list):
    line, pk = ListedPrice.objects.first().pk, price_list.pk
    price_list.delete()
    for answer in (
        app.get(f"/price-lists/{pk}/"),
        app.post(f"/price-lists/{pk}/delete/"),
        app.post(item_url, {"line": line}),
        app.post(reverse("budget-prices", args=[stored.pk]), {"action": "choose", "list": pk}),
    ):
        assert (answer.status_code, "price list was deleted" in text_of(answer)) == (404, True)


def test_only_the_unused_prices_that_were_shown_are_removed(app, store, colleague):
    budget = {"prices": [price(PIPE, "m", 80), price("pipe/pvc/900", "m", 700)]}
    stored = store(street() | {"budget": budget})
    address = reverse("budget-prices", args=[stored.pk])
    form = hidden(app.get(address), "unused") | {"action": "drop_unused"}
    delete_unit(stored.units.get(), colleague)
    app.post(address, form)
    assert prices(stored) == {PIPE: 80}


def test_unused_prices_are_named_in_words(app, store):
    keys = ["paving_removal/asphalt", "pipe/any/37.5", "manhole/TIL/1.5-2", "extra/Placa 2/3", "x"]
    stored = store(project([]) | {"budget": {"prices": [price(key, "m", 7) for key in keys]}})
    app.cookies["django_language"] = "pt-br"
    text = text_of(app.get(reverse("budget-prices", args=[stored.pk])))
    for words in ("Demolição de pavimento", "Tubo, 37,5", "(TIL), 1,5–2", "Placa 2/3", "7,00"):
        assert words in text
    assert not re.search("paving|asphalt|pipe|manhole|extra/", text)


@pytest.mark.parametrize("change", ["inputs", "rows", "text"])
def test_a_unit_is_not_deleted_with_work_done_since_the_question(app, stored, colleague, change):
    unit, theirs = stored.units.get(), signed_in(colleague)
    address = reverse("unit-delete", args=[stored.pk, unit.pk])
    form = hidden(app.get(address), "seen")
    if change == "inputs":
        type_in(theirs, unit.get_absolute_url(), {"name": "Final"})
    elif change == "rows":
        first = next(iter(rows_of(unit, "sections").values()))["id"]
        Page(theirs, unit).type(first, "length_m", "81")
    else:
        stored.texts.create(key=f"{unit.key}/", data={"text": "Theirs"})
    refused = app.post(address, form)
    assert (refused.status_code, Unit.objects.count()) == (409, 1)
    app.post(address, hidden(refused, "seen"))
    assert not Unit.objects.exists()


def test_every_family_of_items_has_a_name():
    assert set(FAMILIES) - set(NAMES) == {"extra"}


def test_a_figure_for_a_deleted_units_section_is_told_so(app, stored, colleague):
    unit = stored.units.get()
    text = stored.texts.create(key=f"{unit.key}/")
    address = reverse("section", args=[stored.pk], query={"key": text.key})
    delete_unit(unit, colleague)
    answer = app.post(address, {"caption": "Plan"})
    assert (answer.status_code, "does not have this section" in text_of(answer)) == (404, True)
