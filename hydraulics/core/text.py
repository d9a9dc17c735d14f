"""Words for a reader, kept apart from any language until `reports` says them."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeVar

_Item = TypeVar("_Item")
_Words = TypeVar("_Words")


@dataclass(frozen=True, slots=True)
class Quantity:
    """A number to show. Without `decimals` it gets as many as it needs, within reason."""

    value: float
    unit: str = ""
    decimals: int | None = None


@dataclass(frozen=True, slots=True)
class Span:
    """A range of values, shown as "0.64 – 1.19"."""

    low: float
    high: float


@dataclass(frozen=True, slots=True)
class Listing:
    """Items to run together: "a, b and c" in the reader's language, or with `separator`."""

    items: tuple[object, ...]
    separator: str | None = None


@dataclass(frozen=True, slots=True)
class Text:
    """An English gettext message with `{named}` gaps, and the values that fill them."""

    template: str
    values: Mapping[str, object] = field(default_factory=dict, hash=False)


@dataclass(frozen=True, slots=True)
class Term:
    """Said as its `key` in the project file, unless `without_keys` puts its `words` instead."""

    key: str
    words: Text | str


def _(template: str, /, **values: object) -> Text:
    """Make a `Text`. The name is the one that gettext's extractor looks for."""
    return Text(template, values)


def without_keys(text: Text) -> Text:
    return Text(text.template, {name: _in_words(value) for name, value in text.values.items()})


def _in_words(value: object) -> object:
    if isinstance(value, Listing):
        return Listing(tuple(map(_in_words, value.items)), value.separator)
    return value.words if isinstance(value, Term) else value


def cut_short(
    items: Sequence[_Item], most: int, words_for: Callable[[_Item], _Words]
) -> list[_Words | Text]:
    """The words for the first few, and then how many more there are."""
    rest = [_("{count} more", count=len(items) - most)] if len(items) > most else []
    return [*map(words_for, items[:most]), *rest]


def metres(value: float, decimals: int = 2) -> Quantity:
    return Quantity(value, "m", decimals)


def litres_per_second(value: float) -> Quantity:
    return Quantity(value, "L/s", flow_decimals(value))


def metres_per_second(value: float) -> Quantity:
    return Quantity(value, "m/s", 2)


def flow_decimals(flow_lps: float) -> int:
    """Decimals that suit flows of this size: a village needs more than a city."""
    return 1 if flow_lps >= 10 else 2


def year(value: float) -> Quantity:
    return Quantity(round(value, 1))


def sides(width_m: float, length_m: float) -> Text:
    both = (Quantity(width_m, decimals=2), metres(length_m))
    return Text("{both}", {"both": Listing(both, "\N{NO-BREAK SPACE}×\N{NO-BREAK SPACE}")})
