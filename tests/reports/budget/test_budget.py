import json

from hydraulics import calculate, validate_system
from projects.examples import EXAMPLES
from reports.project.results import results_json
from tests.budgets import price, street
from tests.reports.memorials import body, document, words

PIPE = price("pipe/pvc/150", "m", 80)


def chapters(data):
    return {chapter.key for chapter in document(data).chapters} & {
        "quantities",
        "budget",
        "schedule",
    }


def test_the_budget_and_schedule_wait_for_a_price():
    assert chapters(street()) == {"quantities"}
    assert chapters(street(prices=[PIPE])) == {"quantities", "budget", "schedule"}
    assert chapters(street(prices=[PIPE], in_memorial=False)) == set()


def test_an_incomplete_budget_says_so_and_names_what_it_lacks():
    text = words(body(street(prices=[PIPE])))
    assert "This budget is incomplete. The items that have a price come to R$ 9000.00" in text
    assert "Pipe (Concrete), DN 400 mm. No price is linked to it." in text
    assert "Pipe (Concrete), DN 400 mm m 60.00 no price no price no price" in text
    assert "Stage 2 (partial: 9 without a price) 3200.00 800.00 4000.00" in text
    assert "ILLUSTRATIVE" not in text


def test_illustrative_prices_are_labelled_and_the_cynamon_comparison_has_costs():
    text = words(body(EXAMPLES["small-bore"].data() | {"language": "en"}))
    assert "must not be used in a real budget" in text
    assert text.count("This design costs") == 2


def test_the_results_have_null_for_no_price():
    system = validate_system(street(prices=[PIPE, price("pipe/pvc/15", "m", 1)]))
    results = json.loads(results_json(calculate(system), system))
    budget = results["budget"]
    assert (budget["total"], budget["priced_total"]) == (None, 9000)
    assert {line["total"] for line in budget["lines"]} == {None, 5000, 4000}
    assert budget["unused_prices"] == ["pipe/pvc/15"]
    quantities = results["units"]["net"]["quantities"]
    assert [(q["stage"], q["quantity"]) for q in quantities if q["item"] == PIPE["item"]] == [
        (1, 50),
        (2, 40),
    ]
