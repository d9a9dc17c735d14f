"""Change the prices that a project's budget holds."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from hashlib import sha256
from typing import Any

from django.db import transaction

from hydraulics.core.text import _
from hydraulics.project.budget_inputs import MAX_PRICES, Price
from projects.budget.lists import is_same_service, lines_by_code
from projects.importing.reading import refuse
from projects.models import Budget, ListedPrice, PriceList, Project, User

Link = dict[str, Any]


@contextmanager
def editing_links(project: Project, user: User) -> Iterator[list[Link]]:
    """The latest links, to be changed in place. Colleagues wait, and so lose none of theirs."""
    with transaction.atomic():
        project.touch()
        budget = Budget.stored(project)
        links = list(budget.data.get("prices", ()))
        yield links
        if len(links) > MAX_PRICES:
            refuse(_("A budget takes at most {limit} prices.", limit=MAX_PRICES))
        if links != budget.data.get("prices", []):
            budget.save_data(budget.data | {"prices": links}, budget.version, user)


def mark_of(links: Iterable[Link]) -> str:
    """Differs when the links do, however each was written."""
    written = (Price.model_validate(link).model_dump_json() for link in links)
    return sha256("".join(written).encode()).hexdigest()[:16]


def link_to(item_key: str, line: ListedPrice, price_list: PriceList, factor: float | None) -> Link:
    link = {
        "item": item_key,
        **{
            key: getattr(line, key) for key in ("code", "description", "unit", "price", "base_date")
        },
        "source": price_list.name,
        "factor": factor,
    }
    return {key: value for key, value in link.items() if value is not None}


def put_link(links: list[Link], new: Link, *, beside_others: bool) -> None:
    def gives_way(old: Link) -> bool:
        is_same = all(old.get(key, "") == new.get(key, "") for key in ("code", "description"))
        # An illustrative price stands for the whole item, so nothing is added to it.
        stays = beside_others and not (is_same or old.get("illustrative"))
        return old["item"] == new["item"] and not stays

    links[:] = [*(old for old in links if not gives_way(old)), new]


def reprice(links: list[Link], price_list: PriceList) -> Sequence[Link]:
    """Take each code's price from this list, and give back the links that it has no price for."""
    lines, left = lines_by_code(price_list, links), []
    for old in list(links):
        line = lines.get(old.get("code", ""))
        if line and is_same_service(old, line):
            links.remove(old)
            new = link_to(old["item"], line, price_list, old.get("factor"))
            put_link(links, new, beside_others=True)
        else:
            left.append(old)
    return left
