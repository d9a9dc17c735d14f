"""The `budget` of a project file. It holds the prices that it uses, and so needs no price list."""

import re
from collections import Counter
from collections.abc import Collection, Iterator
from typing import Annotated

from pydantic import AfterValidator, Field

from hydraulics.core.faults import Fault, Path, RefusedValueError
from hydraulics.core.fields import About, Flag, Line, Model, Name, Number, Prose
from hydraulics.core.text import Term, _
from hydraulics.units.takeoff.assumptions import (
    Assumptions,
    Months,
    Percent,
    StageNumber,
    Works,
    assumed,
)

MAX_PRICES = 2000
MAX_PRICE = 1e9
MAX_DESCRIPTION = 1000
_MONTH = re.compile(r"(19|20)[0-9]{2}-(0[1-9]|1[0-2])(-[0-3][0-9])?")


def _month(text: str) -> str:
    if not _MONTH.fullmatch(text):
        raise RefusedValueError(_("Must be a month, written as YYYY-MM."))
    return text[:7]


Month = Annotated[str, AfterValidator(_month)]


class Price(Model):
    """One line of a price list, linked to an item. An item's price is the sum of all of its own."""

    identified_by = ("item", "code", "description")

    item: Annotated[Prose, Field(min_length=1, max_length=300), About(_("Item"))]
    """The key of the item that it prices, as in a unit's `quantities`."""
    code: Annotated[Line, About(_("Code"))] = ""
    """The line's code in its price list."""
    description: Annotated[Prose, Field(max_length=MAX_DESCRIPTION), About(_("Description"))] = ""
    unit: Annotated[Name, About(_("Unit"))]
    """What the price is for, such as m or m³."""
    price: Annotated[Annotated[Number, Field(gt=0, le=MAX_PRICE)] | None, About(_("Price"))] = None
    """In R$, without BDI. Null where the list leaves it blank."""
    base_date: Annotated[Month, About(_("Base date"))]
    source: Annotated[Line, About(_("Source"))] = ""
    factor: Annotated[Annotated[Number, Field(gt=0, le=1e6)] | None, About(_("Factor"))] = None
    """How many of `unit` go into one of the item's own."""
    illustrative: Annotated[Flag, About(_("Illustrative"))] = False


def extra_key(description: str) -> str:
    return f"extra/{description}"


class Extra(Model):
    identified_by = ("description", "stage")

    description: Annotated[Name, About(_("Description"))]
    unit: Annotated[Name, About(_("Unit"))]
    quantity: Annotated[Number, Field(ge=0.01, le=1e9), About(_("Quantity"))]
    stage: Annotated[StageNumber, About(_("Stage"))] = 1

    @property
    def item_key(self) -> str:
        return extra_key(self.description)


class Pace(Model):
    laying_m_per_month: Annotated[
        Number, Field(ge=1, le=1e6), assumed(_("Pipe laid in a month"), unit="m")
    ] = 1000
    structure_months: Annotated[
        Months, assumed(_("Months to build a unit other than a network"))
    ] = 3
    longest_months: Annotated[
        Months, assumed(_("Most months for a unit"), _("A longer one is given more crews."))
    ] = 24


class Budget(Assumptions):
    bdi_percent: Annotated[
        Percent, assumed(_("BDI"), _("Overheads, taxes and profit, on the direct cost."), "%")
    ] = 25
    equipment_bdi_percent: Annotated[
        Percent | None,
        About(_("BDI on equipment"), _("Pumps and panels. Blank: as the rest."), unit="%"),
    ] = None
    in_memorial: Annotated[
        Flag,
        About(
            _("Include in the memorial"),
            _("The quantities and, once an item has a price, the budget and the schedule."),
        ),
    ] = True
    pace: Annotated[Pace, About(_("Pace of the works"))] = Pace()
    works: Annotated[dict[Name, Works], About(_("When each unit is built"))] = {}
    """By the unit's `id`."""
    extras: Annotated[
        tuple[Extra, ...],
        Field(max_length=200),
        About(
            _("Other items"),
            _("What Soleira does not measure, such as the site office or house connections."),
        ),
    ] = ()
    prices: Annotated[tuple[Price, ...], Field(max_length=MAX_PRICES), About(_("Prices"))] = ()

    def works_of(self, unit_id: str) -> Works:
        return self.works.get(unit_id, Works())

    def faults(self, stages: int, unit_ids: Collection[str]) -> Iterator[Fault]:
        staged: list[tuple[Path, Works | Extra]] = [
            *((("works", key), works) for key, works in self.works.items()),
            *((("extras", row), extra) for row, extra in enumerate(self.extras)),
        ]
        for path, each in staged:
            if each.stage > stages:
                message = _("The project has only {count} stage(s).", count=stages)
                yield Fault(("budget", *path, "stage"), message)
        for key in (key for key in self.works if key not in unit_ids):
            yield Fault(("budget", "works", key), _("There is no unit “{id}”.", id=key))
        units: dict[str, str] = {}
        for row, extra in enumerate(self.extras):
            if units.setdefault(extra.description, extra.unit) != extra.unit:
                message = _("Another row has this description, with another unit.")
                yield Fault(("budget", "extras", row, "unit"), message)
        uses: Counter[tuple[str, ...]] = Counter()
        for row, price in enumerate(self.prices):
            uses[link := (price.item, price.code, price.description)] += 1
            if uses[link] > 1:
                item = Term(price.item, price.description or price.code or price.item)
                message = _("“{item}” is given this price twice.", item=item)
                yield Fault(("budget", "prices", row), message)
