import csv
import html
import re
from io import BytesIO, StringIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from openpyxl import load_workbook

from projects.examples import EXAMPLES
from projects.models import Budget, ListedPrice, PriceList
from projects.storage.project_files import project_data
from tests.budgets import SERVICES, as_csv, compositions, estimate_of, price, street
from tests.cases import HOSTILE, project
from tests.cast import signed_in
from tests.projects.pages import message_at, text_of, type_in


def url(name, stored, **query):
    return reverse(name, args=[stored.pk], query=query)


def upload(app, rows, name="SINAPI.csv"):
    return app.post("/price-lists/", {"file": SimpleUploadedFile(name, as_csv(rows))})


def links(stored):
    prices = Budget.of(stored).data.get("prices", ())
    return sorted((each["item"], each.get("code"), each.get("price")) for each in prices)


def link_all(app, stored):
    page = app.get(url("budget-prices", stored)).text
    shown = [html.unescape(v) for v in re.findall(r'name="shown" value="(.*?)"', page)]
    return app.post(url("budget-prices", stored), {"action": "link_all", "shown": shown})


def choose(app, stored, key, code, **more):
    line = ListedPrice.objects.filter(code=code).last()
    return app.post(url("budget-item", stored, key=key), {"line": line.pk, **more})


@pytest.fixture
def stored(app, store):
    upload(app, compositions())
    return store(street())


def test_suggestions_respect_size_depth_and_unit(app, stored):
    link_all(app, stored)
    assert links(stored) == [
        ("excavation/0-1.5", "101", 10.5),
        ("excavation/1.5-3", "102", 12),
        ("excavation/3-4.5", "103", 1014.25),
        ("pipe/pvc/150", "202", 80),
    ]


def test_the_project_file_keeps_its_prices_when_the_list_goes(app, stored):
    choose(app, stored, "pipe/pvc/150", "202")
    app.post(reverse("price-list-delete", args=[PriceList.objects.get().pk]))
    data = app.get(url("project-file", stored)).json()
    assert data["budget"]["prices"] == [
        price("pipe/pvc/150", "M", 80, code="202", description=SERVICES[4][1], source="SINAPI")
    ]
    assert (PriceList.objects.count(), estimate_of(data).cost.total) == (0, 90 * 100)
    assert "Total (partial: 19 without a price) R$ 9000.00" in text_of(
        app.get(url("budget", stored))
    )


def test_a_choice_is_remembered_for_the_next_project(app, stored, store):
    choose(app, stored, "pipe/pvc/150", "201")
    choose(app, stored, "pipe/pvc/150", "204", add="")
    link_all(app, other := store(street()))
    assert links(other)[-2:] == [("pipe/pvc/150", "201", 70), ("pipe/pvc/150", "204", 5)]


def test_another_unit_needs_a_factor(app, stored):
    refused = choose(app, stored, "disposal", "301")
    assert (refused.status_code, links(stored)) == (400, [])
    assert "how many M3XKM go into one m³" in text_of(refused)
    choose(app, stored, "disposal", "301", factor="7,5")
    assert "Unit price: R$ 18.75" in text_of(app.get(url("budget-item", stored, key="disposal")))


def test_a_newer_list_changes_nothing_until_asked_and_names_what_it_lacks(app, stored):
    link_all(app, stored)
    before = links(stored)
    upload(app, compositions("06/2024", [(*SERVICES[0][:3], "11,00"), ("202", "JANELA", "M", "9")]))
    assert links(stored) == before
    page = app.post(url("budget-prices", stored), {"action": "reprice"}, follow=True)
    assert links(stored) == [("excavation/0-1.5", "101", 11), *before[1:]]
    assert "no price for them: “102”, “103” and “202”" in text_of(page)
    assert "different base dates, 05/2024 and 06/2024" in text_of(app.get(url("budget", stored)))


def test_a_price_of_ones_own_is_typed_and_removed(app, stored):
    at, typed = (
        url("budget-item", stored, key="bedding"),
        {"own": "", "source": "Quote", "base_date": "7/2024"},
    )
    assert app.post(at, typed | {"price": "0"}).status_code == 400
    app.post(at, typed | {"price": "1.150,25"})
    assert links(stored) == [("bedding", None, 1150.25)]
    app.post(at, {"remove": ""})
    assert links(stored) == []


def test_a_bad_list_stores_nothing(app):
    response = upload(app, compositions(services=[("1", "TUBO", "M", "<b>x")]))
    assert (response.status_code, PriceList.objects.count()) == (400, 0)
    assert "“&lt;b&gt;x” is not a price" in response.text


def test_lists_belong_to_their_organisation(stored, outsider):
    rival, pk = signed_in(outsider), PriceList.objects.get().pk
    assert rival.get(f"/price-lists/{pk}/").status_code == 404
    assert rival.post(f"/price-lists/{pk}/delete/").status_code == 404
    assert not rival.get("/price-lists/").context["lists"]
    stored.organisation = outsider.organisation
    stored.save()
    assert choose(rival, stored, "pipe/pvc/150", "202").status_code == 404
    assert (
        rival.post(url("budget-prices", stored), {"action": "choose", "list": pk}).status_code
        == 404
    )


def test_assumptions_are_saved_as_typed_and_faults_are_pointed_to(app, stored):
    at, stage = url("budget-assumptions", stored), f"works.{stored.units.get().pk}.stage"
    link_all(app, stored)
    answer = type_in(app, at, {"earthworks.bedding_m": "0,2", stage: "3"})
    assert message_at(answer, stage) == "The project has only 2 stage(s)."
    assert f"{at}#{stage}" in app.get(url("budget", stored)).text
    type_in(app, at, {stage: ""})
    assert "Bedding of sand m³ 18.80" in text_of(app.get(url("budget", stored)))
    assert len(links(stored)) == 4


def test_the_budget_follows_a_removed_stage_and_a_deleted_unit(app, store):
    extra = {"description": "Office", "unit": "un", "quantity": 1, "stage": 2}
    stored = store(street(works={"net": {"stage": 2}}, extras=[extra]))
    type_in(app, url("project-data", stored), {"remove": "stages:1"})
    assert Budget.of(stored).data == {
        "works": {"net": {"stage": 1}},
        "extras": [extra | {"stage": 1}],
    }
    app.post(reverse("unit-delete", args=[stored.pk, stored.units.get().pk]))
    stored.refresh_from_db()
    assert [line.item.key for line in estimate_of(project_data(stored)).lines] == ["extra/Office"]


def test_spreadsheets_hold_numbers_and_never_a_zero_or_a_formula(app, store):
    extra = {"description": "=1+1", "unit": "un", "quantity": 2}
    stored = store(
        street(prices=[price("pipe/pvc/150", "m", 80)], extras=[extra]) | {"language": "pt-br"}
    )
    sheet = load_workbook(BytesIO(app.get(url("budget-xlsx", stored)).content)).worksheets[0]
    rows = {(row[1], row[4]): row[6:10] for row in sheet.values}
    assert rows["Stage 1", "Tubo (PVC), DN 150\xa0mm"] == (50, 80, 100, 5000)
    assert rows["Stage 1", "=1+1"] == (2, *["sem preço"] * 3)
    text = app.get(url("budget-csv", stored)).content.decode("utf-8-sig")
    assert ["'=1+1", "un", "2"] in [row[4:7] for row in csv.reader(StringIO(text), delimiter=";")]


def test_users_text_stays_text(app, store):
    upload(app, compositions(services=[("1", "<script>alert(1)</script>", "M", "1")]))
    extra = {"description": HOSTILE, "unit": "m", "quantity": 1}
    linked = price(f"extra/{HOSTILE}", "m", 1, code=HOSTILE, description=HOSTILE, source=HOSTILE)
    stored = store(street(extras=[extra], prices=[linked]))
    pages = [
        url(name, stored) for name in ("budget", "budget-prices", "budget-assumptions", "memorial")
    ]
    pages += [
        url("budget-item", stored, key=linked["item"], q="1"),
        PriceList.objects.get().get_absolute_url(),
    ]
    for page in (app.get(at).text for at in pages):
        assert "&lt;script&gt;alert" in page
        assert "<script>alert" not in page


def test_an_empty_project_says_what_to_do(app, store):
    stored = store(project([]))
    assert "nothing to build yet" in app.get(url("budget", stored)).text
    assert app.get(url("budget-xlsx", stored)).status_code == 404


def test_a_small_bore_network_shows_its_costs_beside_its_form(app, store):
    unit = store(EXAMPLES["small-bore"].data()).units.get(key="rua")
    assert "Septic tanks on the lots 440,000.00" in text_of(app.get(unit.get_absolute_url()))
