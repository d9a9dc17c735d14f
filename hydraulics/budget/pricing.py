"""From quantities to money. A budget is checked by hand, so it is rounded as it is printed."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Context, Decimal

from hydraulics.budget.measures import measure_of
from hydraulics.core.text import Text, _
from hydraulics.project.budget_inputs import Budget, Price
from hydraulics.units.takeoff.items import Item
from hydraulics.units.takeoff.tally import Takeoff

_HUNDREDTH = Decimal("0.01")
_WIDE = Context(prec=100, rounding=ROUND_HALF_UP)
NOT_LINKED = _("No price is linked to it.")


def exact(number: float) -> Decimal:
    """As it would be written, without what binary arithmetic leaves in the last digits."""
    return Decimal(f"{number:.13g}")


def hundredths(number: Decimal) -> Decimal:
    return _WIDE.quantize(number, _HUNDREDTH)


@dataclass(frozen=True)
class Rate:
    """An item's unit price. Where it has none, `problem` says why."""

    prices: Sequence[Price]
    direct: Decimal | None = None
    with_bdi: Decimal | None = None
    problem: Text | None = None


@dataclass(frozen=True)
class Line:
    """`unit_id` is None for an extra. `measured` is the quantity before it is rounded."""

    unit_id: str | None
    stage: int
    item: Item
    measured: float
    rate: Rate

    @property
    def quantity(self) -> Decimal:
        return hundredths(exact(self.measured))

    @property
    def direct(self) -> Decimal | None:
        return self._times(self.rate.direct)

    @property
    def total(self) -> Decimal | None:
        return self._times(self.rate.with_bdi)

    def _times(self, price: Decimal | None) -> Decimal | None:
        return None if price is None else hundredths(self.quantity * price)


@dataclass(frozen=True)
class Sum:
    """Of those lines that have a price, and None if none has. `unpriced` are the other items."""

    direct: Decimal | None
    total: Decimal | None
    unpriced: tuple[Item, ...]

    @classmethod
    def of(cls, lines: Iterable[Line]) -> "Sum":
        direct = total = None
        unpriced = {}
        for line in lines:
            if line.direct is None or line.total is None:
                unpriced[line.item.key] = line.item
            else:
                direct, total = line.direct + (direct or 0), line.total + (total or 0)
        return cls(direct, total, tuple(unpriced.values()))

    @property
    def bdi(self) -> Decimal | None:
        return None if self.total is None or self.direct is None else self.total - self.direct

    @property
    def whole(self) -> Decimal | None:
        """The total, if it leaves nothing out."""
        return None if self.unpriced else self.total


class Pricer:
    def __init__(self, budget: Budget) -> None:
        self._budget = budget
        self._prices: dict[str, list[Price]] = {}
        for price in budget.prices:
            self._prices.setdefault(price.item, []).append(price)

    def lines(self, unit_id: str | None, takeoff: Takeoff) -> list[Line]:
        entries = takeoff.entries()
        lines = (Line(unit_id, stage, item, q, self.rate(item)) for stage, item, q in entries)
        return [line for line in lines if line.quantity]

    def rate(self, item: Item) -> Rate:
        """Part of a price is no price: one faulty link leaves the whole item without one."""
        prices, budget = self._prices.get(item.key, []), self._budget
        problems = filter(None, (_problem(item, price) for price in prices))
        if problem := next(problems, None if prices else NOT_LINKED):
            return Rate(prices, problem=problem)
        parts = (exact(price.price or 0) * exact(price.factor or 1) for price in prices)
        if not (direct := hundredths(sum(parts, Decimal()))):
            return Rate(prices, problem=_("Its price comes to less than a cent."))
        bdi = budget.bdi_percent
        if item.family == "equipment" and budget.equipment_bdi_percent is not None:
            bdi = budget.equipment_bdi_percent
        return Rate(prices, direct, hundredths(direct * (1 + exact(bdi) / 100)))


def _problem(item: Item, price: Price) -> Text | None:
    if price.price is None:
        return _("The list gives no price for code “{code}”.", code=price.code)
    if price.factor is None and measure_of(price.unit) != measure_of(item.unit):
        return factor_needed(item, price.unit)
    return None


def factor_needed(item: Item, unit: str) -> Text:
    return _(
        "The item is measured in {measured}, and the price is per {priced}. Give the factor: how "
        "many {priced} go into one {measured}.",
        measured=item.unit,
        priced=unit,
    )
