from decimal import Decimal

import pytest

from projects.examples import EXAMPLES
from reports.language.wording import say
from tests.budgets import estimate_of, price, street
from tests.cases import faults_in

PIPE = price("pipe/pvc/150", "M", 80.1)


def line_of(key, **budget):
    return next(line for line in estimate_of(street(**budget)).lines if line.item.key == key)


def test_a_line_is_the_product_of_its_printed_figures():
    line = line_of("backfill", prices=[price("backfill", "m3", 10.1)])
    # 10.10 × 1.25 = 12.625, a half that rounds up. 201.58 × 12.63 = 2545.9554.
    assert (line.quantity, line.rate.with_bdi) == (Decimal("201.58"), Decimal("12.63"))
    assert (line.direct, line.total) == (Decimal("2035.96"), Decimal("2545.96"))


def test_prices_add_up_by_their_factors():
    loading, haul = price("disposal", "M3", 8, code="1"), price("disposal", "M3XKM", 2.5, factor=7)
    assert line_of("disposal", prices=[loading, haul]).rate.direct == Decimal("25.50")


@pytest.mark.parametrize(
    ("prices", "why"),
    [
        ([], "No price is linked"),
        ([PIPE, price("pipe/pvc/150", "m", None, code="77")], "no price for code “77”"),
        ([PIPE | {"unit": "KG"}], "measured in m, and the price is per KG"),
        ([PIPE | {"price": 0.001}], "less than a cent"),
    ],
)
def test_an_item_without_a_whole_price_has_no_total(prices, why):
    line = line_of("pipe/pvc/150", prices=prices)
    assert (line.direct, line.total) == (None, None)
    assert why in say(line.rate.problem)


def test_a_sum_that_leaves_items_out_is_not_the_total():
    cost = estimate_of(street(prices=[PIPE], bdi_percent=20)).cost
    assert (cost.direct, cost.bdi, cost.total) == (7209, Decimal("1441.80"), Decimal("8650.80"))
    assert cost.whole is None
    assert "pipe/concrete/400" in [item.key for item in cost.unpriced]
    assert estimate_of(street()).cost.total is None


def test_equipment_takes_its_own_bdi():
    prices = [price("equipment/panel/3", "un", 1000), price("part/basket", "un", 1000)]
    data = EXAMPLES["pump-station"].data() | {
        "budget": {"prices": prices, "equipment_bdi_percent": 14}
    }
    assert estimate_of(data).cost.total == 1140 + 1250


def test_the_schedule_adds_up_to_the_cent():
    office = {"description": "Site office", "unit": "month", "quantity": 4}
    made = estimate_of(
        street(
            bdi_percent=0,
            prices=[PIPE | {"price": 2}, price("extra/Site office", "month", 10)],
            extras=[office],
            pace={"laying_m_per_month": 50},
            works={"net": {"first_month": 2}},
        )
    )
    first, second = made.schedules
    # 110 m take three months, from the second. R$ 100 in thirds, and the office throughout.
    assert list(map(float, first.amounts)) == [10, 43.33, 43.34, 43.33]
    assert first.pipe_m == pytest.approx([0, *[110 / 3] * 3])
    assert (first.accumulated_shares[-1], second.amounts) == (1, [0, 80])


def test_both_designs_of_a_small_bore_layout_are_priced():
    data = EXAMPLES["small-bore"].data()
    costs = estimate_of(data).comparisons["rua"]
    (pipe,) = (line for line in costs.conventional if line.item.family == "pipe")
    assert (pipe.item.key, pipe.total) == ("pipe/pvc/150", 1100 * 90 * 1.25)
    assert [line.total for line in costs.tanks] == [176 * 2000 * 1.25]
    assert costs.ratio
    data["budget"]["prices"] = [p for p in data["budget"]["prices"] if p["item"] != pipe.item.key]
    assert estimate_of(data).comparisons["rua"].ratio is None


@pytest.mark.parametrize(
    ("budget", "path", "why"),
    [
        ({"prices": [PIPE | {"price": 0}]}, ("prices", 0, "price"), "greater than 0"),
        ({"prices": [PIPE | {"base_date": "5/24"}]}, ("prices", 0, "base_date"), "YYYY-MM"),
        ({"prices": [PIPE, PIPE]}, ("prices", 1), "“pipe/pvc/150” is given this price twice"),
        ({"works": {"nett": {}}}, ("works", "nett"), "no unit “nett”"),
        ({"works": {"net": {"stage": 3}}}, ("works", "net", "stage"), "only 2 stage"),
        ({"earthworks": {"depth_bands_m": [3, 2]}}, ("earthworks", "depth_bands_m"), "greater"),
    ],
)
def test_bad_input_is_named(budget, path, why):
    ((at, message),) = faults_in(street(**budget))
    assert at == ("budget", *path)
    assert why in message
