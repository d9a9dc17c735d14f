"""The worked examples and the tables of Cynamon's book (3rd edition, 2003)."""

from itertools import pairwise

import pytest
from pytest import approx

from tests.cases import check_of, outcome_of
from tests.hydraulics.units.small_bore import by_hand
from tests.networks import books_street, small_bore

INCHES = [25.4, 38.1, 50.8, 63.5, 76.2, 101.6, 152.4]


def column(outcome, key):
    return [getattr(result, key) for result in outcome.results.sections.values()]


@pytest.mark.parametrize(
    "head", [{}, {"available_head_m": None, "outfall_level_m": 97.5, "plant_loss_m": 0.5}]
)
@pytest.mark.parametrize("regime", ["level", "auto"])
def test_the_level_street(head, regime):
    outcome = outcome_of(books_street(regime=regime, **head))
    losses = column(outcome, "head_loss_m")
    assert outcome.results.outlets["K"].available_head_m == approx(1)
    assert column(outcome, "flow_lps") == approx([0.10186 * n for n in range(1, 11)], rel=1e-4)
    assert column(outcome, "diameter_mm") == [38, 50, 50, 60, 60, 75, 75, 75, 75, 100]
    assert losses[:5] == approx([0.0414, 0.0393, 0.0833, 0.0584, 0.08825], abs=1e-4)
    # It prints the eighth and ninth ten times too large.
    assert losses[6:9] == approx([0.0555, 0.0711, 0.0883], abs=2e-4)
    assert column(outcome, "slope") == [0] * 10
    # Between two pipes of 75 mm, the step is the loss of the next.
    assert column(outcome, "step_m")[5] == approx(0.0555, abs=1e-4)
    assert outcome.results.outlets["K"].water_m == approx(99 - sum(losses))
    assert outcome.outflow.max_lps == approx((1.0186,), rel=1e-4)


def test_the_sloped_street_overspends_its_head_by_its_steps_until_some_is_reserved():
    data = books_street(regime="sloped", diameters_mm=INCHES[1:])
    outcome = outcome_of(data)
    sizes = [38.1, 50.8, 63.5, 63.5, 76.2, 76.2, 76.2, 101.6, 101.6, 101.6]
    assert column(outcome, "diameter_mm") == sizes
    assert column(outcome, "slope") == approx([1 / 1100] * 10)
    depths = [
        by_hand.depth_ratio(220 * by_hand.RATE * n, size, 1 / 1100) * size / 1000
        for n, size in enumerate(sizes, start=1)
    ]
    steps = [max(0, after - before) for before, after in pairwise(depths)]
    assert column(outcome, "step_m")[:-1] == approx(steps, abs=1e-7)
    check = check_of(outcome, "available_head")
    assert (check.status, check.value) == ("warn", approx(1 + sum(steps)))
    data["units"][0]["reserve_m"] = 0.05
    assert check_of(outcome_of(data), "available_head").status == "pass"


def test_carrying_the_head_on_uses_no_more_pipe_than_a_choice_made_apart():
    """The book allows it, and works no example."""
    outcome = outcome_of(books_street(carry_head=True))
    assert sum(column(outcome, "diameter_mm")) <= sum([38, 38, 50, 60, 60, 60, 60, 75, 75, 75])
    assert 0.9 < sum(column(outcome, "head_loss_m")) <= 1
    assert outcome.results.least_pipe_proven


def test_table_1():
    rows = outcome_of(books_street(annex_tables=True)).record.tables["table_1"].rows
    at_100_and_140 = {row[0].value: (row[2].value, row[-1].value) for row in rows}
    assert at_100_and_140[38] == approx((48.273187, 25.8865), rel=1e-4)
    assert at_100_and_140[150] == approx((0.0602126, 0.0322893), rel=1e-4)


def test_tables_2_without_their_misprint():
    table = outcome_of(books_street(annex_tables=True, diameters_mm=INCHES)).record.tables[
        "table_2"
    ]
    printed = [3.4, 1.763383, 1.1191573, 0.792085, 0.59942, 0.390289, 0.216676]
    assert [row[1] for row in table.rows[::8]] == approx(printed, rel=2e-3)
    flows = [
        2.1726,
        4.8883,
        8.690,
        13.5786,
        19.5532,
        34.7612,
        78.2127,
    ]  # the third is printed 9.690
    assert [row[-1] for row in table.rows[7::8]] == approx(flows, rel=1e-3)
    assert table.rows[20][-3:] == approx((35.95382, 4.28639, 4.344461), rel=1e-3)


def test_the_books_numbering():
    sections = [("p", "q", 90), ("q", "r", 90), ("r", "end", 90), ("s", "t", 30), ("t", "q", 30)]
    sections += [("u", "q", 20), ("v", "t", 10), ("r", "s", 5, {"head": True}), ("x", "y", 50)]
    grounds = dict.fromkeys([*"pqrstuvxy", "end"], 10)
    assert outcome_of(small_bore(grounds, sections, available_head_m=1)).results.numbers == {
        **{"p": "A/1", "q": "A/2", "r": "A/3", "end": "A"},
        **{"s": "A-2/1", "t": "A-2/2", "u": "A-2b/1", "v": "A-2-2/1"},
        **{"x": "B/1", "y": "B"},
    }
