"""How two revisions differ outside their units: data, budget, and the engineer's own words."""

from collections.abc import Iterator, Mapping
from hashlib import sha256
from typing import Protocol

from django.utils.translation import gettext

from hydraulics import System
from hydraulics.units.takeoff.assumptions import Works
from projects.review.budget_digest import Figure
from projects.review.digest import Digest
from projects.review.input_changes import Change, Data, figure_changes, input_changes, without

Words = Mapping[str, str]


class Contents(Protocol):
    project: Data
    digest: Digest


def project_changes(old: Contents, new: Contents, titles: Words) -> Iterator[Change]:
    """`titles` are the units', by id."""
    budgets = filter(None, (old.digest.budget, new.digest.budget))
    items = {key: words for budget in budgets for key, words in budget.items.items()}
    yield from input_changes(System, _own_inputs(old, items), _own_inputs(new, items))
    before, after = (each.project.get("budget", {}).get("works", {}) for each in (old, new))
    for key in after | before:
        within = f"{gettext('Budget')} › {titles[key]} › "
        yield from input_changes(Works, before.get(key, {}), after.get(key, {}), within)
    headings = old.digest.headings | new.digest.headings
    yield from figure_changes(*(dict(_writings(each, headings, titles)) for each in (old, new)))


def _own_inputs(contents: Contents, items: Words) -> Data:
    """A price's item is put in words. Neither design may have it, and then it has none."""
    budget, unused = contents.project.get("budget", {}), gettext("An item that is not in the bill")
    prices = [p | {"item": items.get(p["item"], unused)} for p in budget.get("prices", ())]
    own = without(contents.project, "format", "units", "logo", "memorial", "justifications")
    return {**own, "budget": {**without(budget, "works"), "prices": prices}}


def _writings(contents: Contents, headings: Words, titles: Words) -> Iterator[tuple[str, Figure]]:
    """The engineer's own words and pictures, each after a key of its own."""
    if logo := contents.project.get("logo"):
        yield "logo", Figure(gettext("Logo on the cover"), _picture(logo))
    for key, own in contents.project.get("memorial", {}).items():
        label = f"{gettext('Memorial')} › {headings.get(key) or _unknown_heading(key, titles)}"
        if own.get("text"):
            yield f"text {key}", Figure(label, own["text"])
        if own.get("mode") == "replace":
            place = gettext("In place of Soleira's text")
            yield f"mode {key}", Figure(f"{label} › {gettext('Where it goes')}", place)
        pictures: dict[str, list[str]] = {}
        for figure in own.get("figures", ()):
            pictures.setdefault(figure["caption"], []).append(_picture(figure["image"]))
        for caption, marks in pictures.items():
            yield f"figure {key}\n{caption}", Figure(f"{label} › {caption}", "\n".join(marks))
    texts: dict[str, Figure] = {}
    for unmet in contents.digest.unmet:
        key = f"justification {unmet.rule} {unmet.unit_id}"
        label = f"{gettext('Justification')} › {unmet.unit_title} › {unmet.title}"
        earlier = [texts[key].value] if key in texts else []
        texts[key] = Figure(label, "\n".join([*earlier, unmet.justification]))
    yield from texts.items()


def _unknown_heading(key: str, titles: Words) -> str:
    """For revisions that were frozen without their headings. A unit's keys start with its id."""
    unit = titles.get(key.rpartition("/")[0])
    return " › ".join(filter(None, [unit, gettext("The engineer's own text")]))


def _picture(data_url: str) -> str:
    return gettext("picture %(mark)s") % {"mark": sha256(data_url.encode()).hexdigest()[:8]}
