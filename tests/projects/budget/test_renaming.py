import pytest
from django.urls import reverse

from projects.storage.project_files import project_data
from tests.budgets import estimate_of, price, street
from tests.projects.pages import type_in


@pytest.fixture
def extras(app, store):
    """Stores extras of these descriptions, and gives what types in their form and prices them."""

    def make(*descriptions, **prices):
        rows = [
            {"description": each, "unit": "un", "quantity": 1 + row}
            for row, each in enumerate(descriptions)
        ]
        links = [price(f"extra/{name}", "un", amount) for name, amount in prices.items()]
        stored = store(street(extras=rows, prices=links))

        def edit(*edits):
            for row, text in edits:
                name = f"extras.{row}.description" if isinstance(row, int) else row
                type_in(app, reverse("budget-assumptions", args=[stored.pk]), {name: text})
            made = estimate_of(project_data(stored))
            assert made.unused_prices == []
            return {line.item.key: line.rate.direct for line in made.lines if not line.unit_id}

        return edit

    return make


@pytest.mark.parametrize("on_the_way", [[], [""], ["", "S", "Sign"], ["Hut"], ["Sign", "", "Hut"]])
def test_a_price_stays_with_its_row_whatever_is_typed_on_the_way(extras, on_the_way):
    edit = extras("Office", "Sign", "Hut", Office=900, Sign=50)
    prices = edit(*((0, text) for text in [*on_the_way, "Site office"]))
    assert prices == {"extra/Site office": 900, "extra/Sign": 50, "extra/Hut": None}


def test_a_row_picks_up_no_price_by_passing_through_its_description(extras):
    edit = extras("Sign", "Hut", Sign=50)
    assert edit((1, "Sign"), (1, "Signal")) == {"extra/Sign": 50, "extra/Signal": None}


def test_rows_that_shared_a_price_both_keep_it(extras):
    edit = extras("Sign", "Sign", Sign=50)
    assert edit((1, "Large sign")) == {"extra/Sign": 50, "extra/Large sign": 50}


def test_a_row_removed_meanwhile_does_not_mix_up_the_others(extras):
    edit = extras("Hut", "Office", Office=900)
    assert edit((1, ""), ("remove", "extras:0"), (0, "Depot")) == {"extra/Depot": 900}


def test_a_row_inherits_the_price_of_its_removed_twin(extras):
    edit = extras("Sign", "Hut", Sign=50)
    assert edit((1, "Sign"), ("remove", "extras:0"), (0, "Board")) == {"extra/Board": 50}
