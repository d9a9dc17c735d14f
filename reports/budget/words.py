"""What every table of the budget says in the same way."""

from collections.abc import Iterable, Sequence
from decimal import Decimal

from hydraulics.budget.pricing import Sum
from hydraulics.core.record import Column
from hydraulics.core.text import Listing, Quantity, Text, _
from hydraulics.project.budget_inputs import Price
from hydraulics.project.kinds import unit_title
from hydraulics.project.system import System
from hydraulics.units.takeoff.items import Item

NO_PRICE = _("no price")
ILLUSTRATIVE_PRICE = _("ILLUSTRATIVE")
ILLUSTRATIVE_WARNING = _(
    "Prices marked ILLUSTRATIVE come from no price list, and must not be used in a real budget."
)
MEASURE = Column(_("Un."))
QUANTITY = Column(_("Quantity"), decimals=2)


def money_column(heading: Text) -> Column:
    return Column(heading, "R$", 2)


def money(amount: Decimal | None) -> float | Text:
    """For a column of money."""
    return NO_PRICE if amount is None else float(amount)


def reais(amount: Decimal | None) -> Text:
    """For a sentence."""
    if amount is None:
        return NO_PRICE
    return Text("{all}", {"all": Listing(("R$", Quantity(float(amount), "", 2)), "\xa0")})


def total_label(label: Text | str, cost: Sum) -> Text | str:
    """A sum that leaves items out always says so."""
    if not cost.unpriced or cost.total is None:
        return label
    return _("{label} (partial: {count} without a price)", label=label, count=len(cost.unpriced))


def month(base_date: str) -> str:
    return f"{base_date[5:7]}/{base_date[:4]}"


def source_of(price: Price) -> Listing:
    parts = (ILLUSTRATIVE_PRICE if price.illustrative else None, price.source)
    return Listing(tuple(filter(None, parts)), ", ")


def origin_cells(prices: Sequence[Price]) -> tuple[Listing, Listing]:
    """Their base dates, and their sources."""
    months = dict.fromkeys(month(price.base_date) for price in prices)
    return Listing(tuple(months), "; "), Listing(tuple(dict.fromkeys(map(source_of, prices))), "; ")


def codes(prices: Sequence[Price]) -> str | None:
    return " + ".join(price.code for price in prices if price.code) or None


def unit_titles(system: System) -> dict[str | None, Text | str]:
    return {None: _("Other items"), **{unit.id: unit_title(unit) for unit in system.units}}


def _base_dates(prices: Sequence[Price]) -> Listing:
    return Listing(tuple(map(month, sorted({price.base_date for price in prices}))))


def price_warnings(prices: Sequence[Price]) -> list[Text]:
    """Why their sum may mislead."""
    warnings = [ILLUSTRATIVE_WARNING] if any(price.illustrative for price in prices) else []
    if len((dates := _base_dates(prices)).items) > 1:
        message = _(
            "The prices have different base dates, {dates}, and are not adjusted to one.",
            dates=dates,
        )
        warnings.append(message)
    return warnings


def price_notes(prices: Sequence[Price]) -> list[Text]:
    """What a reader must know of the prices before trusting their sum."""
    notes = price_warnings(prices)
    if len((dates := _base_dates(prices)).items) == 1:
        notes.append(_("The base date of the prices is {date}.", date=dates))
    return notes


def run_on(sentences: Sequence[Text]) -> Text | None:
    return Text("{all}", {"all": Listing(tuple(sentences), " ")}) if sentences else None


def left_out(unpriced: Iterable[Item]) -> Text:
    names = Listing(tuple(item.description for item in unpriced), "; ")
    return _("Left out, for want of a price: {items}.", items=names)
