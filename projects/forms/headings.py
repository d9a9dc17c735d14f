"""The headings of a pasted table: which column each one names, and in what unit."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from django.conf import settings
from django.utils import translation

from projects.forms.schema import Spec
from projects.text.folding import fold
from reports.language.wording import say

_METRE = dict.fromkeys(("m", "mca", "mh2o", "metros", "metres", "meters"), 1.0)
# For a column's unit, how many of it go into each unit that a heading may give.
_FACTORS: dict[str, dict[str, float]] = {
    "L/s": {
        **dict.fromkeys(("l/s", "lps", "ls"), 1.0),
        **dict.fromkeys(("m3/h", "m3h"), 1 / 3.6),
        **dict.fromkeys(("m3/s", "m3s"), 1000.0),
        **dict.fromkeys(("m3/d", "m3/dia"), 1 / 86.4),
        **dict.fromkeys(("l/min", "lpm"), 1 / 60),
        "l/h": 1 / 3600,
    },
    "m": _METRE | {"mm": 0.001, "cm": 0.01, "km": 1000.0, "ft": 0.3048},
    "mm": {"mm": 1.0, "cm": 10.0, "m": 1000.0},
}
# Gallons and inches have more than one size in the trade, and a pressure is no head.
_NOT_CONVERTED = {"gpm", "usgpm", "cfs", "pol", "in", "psi", "kpa", "bar", "kw", "cv", "hp"}
_UNITS = {"%", *_NOT_CONVERTED, *(unit for units in _FACTORS.values() for unit in units)}
# What catalogues call a column, besides its label.
_OTHER_NAMES = {
    "flow_lps": ("q", "vazoes", "capacity"),
    "head_m": ("h", "hm", "hman", "hmt", "amt", "tdh", "altura", "carga", "head"),
    "efficiency": ("η", "eta", "rend", "eficiencia", "eff"),
    "npsh_m": ("npsh", "npshr"),
    "population": ("habitantes",),
    "initial_lps": ("inicial", "initial"),
    "final_lps": ("final",),
}
_BRACKETED = re.compile(r"[(\[]([^)\]]*)[)\]]")
_WORD = re.compile(r"%|[^\W_]+(?:/[^\W_]+)*")


@dataclass(frozen=True)
class Heading:
    """`column` is None if it names none. It `is_plain` if it holds only that name and a unit."""

    text: str
    column: Spec | None
    unit: str
    is_plain: bool

    def factor_for(self, column: Spec) -> float | None:
        """What its numbers are multiplied by, or None if its unit cannot be the column's."""
        if self.unit in ("", "-", fold(column.unit)) or not column.is_numeric:
            return 1
        if column.is_share:
            return 0.01 if self.unit == "%" else None
        return _FACTORS.get(column.unit, {}).get(self.unit) if column.unit else 1


class HeadingReader:
    def __init__(self, columns: Sequence[Spec]) -> None:
        names = [(name, column) for column in columns for name in _names_of(column)]
        self._columns = dict(sorted(names, key=lambda pair: -len(pair[0])))

    def __call__(self, text: str) -> Heading:
        folded = re.sub(r"m\.c\.a\.?", "mca", fold(text)).replace("^", "")
        words, unit = _WORD.findall(_BRACKETED.sub(" ", folded)), ""
        for inside in _BRACKETED.findall(folded):
            # As in "Flow (Q)", brackets may hold a symbol.
            if inside.strip() not in self._columns:
                unit = inside.replace(" ", "")
        if not unit and words and (words[-1] in _UNITS or "/" in words[-1]):
            unit = words.pop()
        name = " ".join(words)
        within = (c for n, c in self._columns.items() if len(n) > 1 and f" {n} " in f" {name} ")
        column = self._columns.get(name) or next(within, None)
        is_plain = name in self._columns or (not name and unit in _UNITS)
        return Heading(text, column, unit, is_plain)


def _names_of(column: Spec) -> list[str]:
    names = [*_OTHER_NAMES.get(column.key, ())]
    for language, _name in settings.LANGUAGES:
        with translation.override(language):
            names.append(" ".join(_WORD.findall(fold(say(column.about.label)))))
    return names
