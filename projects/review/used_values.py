"""The values that a unit's calculation used, in words, so that a revision can freeze them."""

from dataclasses import dataclass

from hydraulics.core.text import cut_short
from hydraulics.core.unit import Unit
from hydraulics.project.uses import uses_in
from reports.language.wording import say

NAMED_PLACES = 12


@dataclass(frozen=True)
class UsedValue:
    """A `Use`. `looser` is the name of a `Looser`, and `source` that of `standard`."""

    criterion: str
    label: str
    value: float
    unit: str
    looser: str
    standard: float | None = None
    source: str = ""
    places: tuple[str, ...] = ()


def used_values(unit: Unit, results: object | None) -> list[UsedValue]:
    return [
        UsedValue(
            criterion=use.criterion,
            label=say(use.label),
            value=use.value,
            unit=use.unit,
            looser=use.looser.name,
            standard=use.standard.value if use.standard else None,
            source=say(use.standard.source) if use.standard and use.standard.source else "",
            places=tuple(map(say, cut_short(use.places, NAMED_PLACES, say))),
        )
        for use in uses_in(unit, results)
    ]
