"""Store a price list, and find lines in it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from django.conf import settings
from django.db import models, transaction
from django.utils import translation

from hydraulics.budget.measures import measure_of
from hydraulics.units.takeoff.items import Item
from projects.budget.matching import LISTED_SHARE, SUGGESTED_SHARE, Matcher
from projects.budget.reading import Entry
from projects.models import Budget, ListedPrice, Organisation, PriceList, User
from projects.text.folding import fold
from reports.language.wording import say

REMEMBERED_BUDGETS = 30


@transaction.atomic
def store_list(
    name: str, entries: Iterable[Entry], organisation: Organisation, user: User
) -> PriceList:
    price_list = organisation.price_lists.create(name=name, imported_by=user)
    rows = (
        ListedPrice(
            price_list=price_list, search_text=fold(f"{e.description} {e.code}"), **e._asdict()
        )
        for e in entries
    )
    ListedPrice.objects.bulk_create(rows, batch_size=2000)
    return price_list


def search(price_list: PriceList, query: str) -> models.QuerySet[ListedPrice]:
    """Those that hold every word, whatever its case and accents. The very code comes first."""
    words = fold(query).split()[:20]
    found = price_list.prices.filter(*(models.Q(search_text__contains=word) for word in words))
    return found.order_by(
        models.Case(models.When(code__iexact=" ".join(words), then=0), default=1), "pk"
    )


def is_same_service(link: dict[str, Any], line: ListedPrice) -> bool:
    """Two publishers may use one code for different things, and descriptions get reworded."""
    first_words = (
        fold(text).split()[:1] for text in (link.get("description", ""), line.description)
    )
    return next(first_words) == next(first_words) and measure_of(link["unit"]) == measure_of(
        line.unit
    )


@dataclass(frozen=True)
class Suggestion:
    """Each line with its factor. One that `is_remembered` was chosen in another project."""

    lines: Sequence[tuple[ListedPrice, float | None]]
    is_remembered: bool = False

    @property
    def token(self) -> str:
        """By which a form names it."""
        return "+".join(str(line.pk) for line, _factor in self.lines)


class Suggester:
    def __init__(self, price_list: PriceList) -> None:
        self._list = price_list
        by_measure: dict[str, list[tuple[int, str]]] = {}
        measures: dict[str, str] = {}
        priced = price_list.prices.filter(price__isnull=False)
        for pk, unit, description in priced.values_list("pk", "unit", "search_text"):
            if unit not in measures:
                measures[unit] = measure_of(unit)
            # Without its code, which is no size.
            by_measure.setdefault(measures[unit], []).append((pk, description.rpartition(" ")[0]))
        self._matchers = {measure: Matcher(lines) for measure, lines in by_measure.items()}

    def nearest(
        self, item: Item, count: int, least_share: float = LISTED_SHARE
    ) -> list[ListedPrice]:
        """In whichever language the list is."""
        ranked = []
        if matcher := self._matchers.get(measure_of(item.unit)):
            for language, _name in settings.LANGUAGES:
                with translation.override(language):
                    ranked += matcher.ranked(say(item.description), least_share)
        ranked.sort(key=lambda pair: pair[0], reverse=True)
        keys = list(dict.fromkeys(pk for _likeness, pk in ranked))[:count]
        lines = self._list.prices.in_bulk(keys)
        return [lines[pk] for pk in keys]

    def suggest(self, items: Iterable[Item]) -> dict[str, Suggestion]:
        """By item's key, for those that the list seems to have."""
        remembered, found = self._remembered(), {}
        for item in items:
            if item.key in remembered:
                found[item.key] = remembered[item.key]
            elif lines := self.nearest(item, 1, SUGGESTED_SHARE):
                found[item.key] = Suggestion([(lines[0], None)])
        return found

    def _remembered(self) -> dict[str, Suggestion]:
        """The organisation's latest choice for each item, where this list has all of its codes."""
        budgets = Budget.objects.filter(project__organisation=self._list.organisation_id)
        choices: dict[str, list[dict[str, Any]]] = {}
        for data in budgets.order_by("-edited_at").values_list("data", flat=True)[
            :REMEMBERED_BUDGETS
        ]:
            own: dict[str, list[dict[str, Any]]] = {}
            for link in data.get("prices", ()):
                if not link.get("illustrative"):
                    own.setdefault(link["item"], []).append(link)
            choices = own | choices
        lines = lines_by_code(self._list, (link for links in choices.values() for link in links))
        return {
            key: Suggestion([(lines[link["code"]], link.get("factor")) for link in links], True)
            for key, links in choices.items()
            if all(
                (line := lines.get(k.get("code", ""))) and is_same_service(k, line) for k in links
            )
        }


def lines_by_code(price_list: PriceList, links: Iterable[dict[str, Any]]) -> dict[str, ListedPrice]:
    codes = {link.get("code", "") for link in links}
    return {
        line.code: line for line in price_list.prices.filter(code__in=codes, price__isnull=False)
    }
