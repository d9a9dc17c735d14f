"""One control of a form: between a stored value and the text that a person sees and types."""

import json
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from django.utils.translation import gettext

from hydraulics.core.faults import Path
from hydraulics.core.fields import UNPRINTABLE, Default
from hydraulics.core.text import Listing, Quantity, Span, Text, _
from projects.forms.schema import Spec, plain
from projects.text.numbers import read_typed, readings
from reports.language.numbers import format_for_input
from reports.language.wording import say

_GLUED = re.compile(r"[0-9]{2,4},[1-9][0-9]{2,3}")
_LIST_SEPARATOR = re.compile(r",?[\s+;]+")


def cleaned(entry: str) -> str:
    return UNPRINTABLE.sub("", entry).replace("\r\n", "\n").strip()


@dataclass
class Input:
    """Text that cannot be read is stored as it was typed, and validation then refuses it."""

    path: Path
    spec: Spec
    value: Any
    label: str
    choices: Mapping[str, Text | str] | None = None
    preset: Default | None = None
    messages: list[Text] = field(default_factory=list)

    @property
    def name(self) -> str:
        return ".".join(map(str, self.path))

    @property
    def widget(self) -> str:
        """The name of its partial in forms/widgets.html."""
        if self.spec.is_unit_ids:
            return "units"
        if self.choices:
            return "choice"
        if self.spec.holds is bool:
            return "flag"
        return "prose" if self.spec.about.multiline else "line"

    @property
    def short_label(self) -> Text:
        """Without its row's name."""
        return self.spec.about.label

    @property
    def holds_list(self) -> bool:
        return self.spec.is_list and not self.spec.is_per_stage

    @property
    def current(self) -> Any:
        return self.spec.default if self.value is None else self.value

    @property
    def is_unreadable(self) -> bool:
        """Whether it holds text that its list of choices or its calendar could not show."""
        if not isinstance(self.value, str):
            return False
        if self.choices:
            return self.value not in self.choices
        return self.spec.is_date and not self.spec.accepts(self.value)

    @property
    def text(self) -> str:
        return self._as_text(self.value)

    @property
    def placeholder(self) -> str:
        return self._as_text(self.preset.value if self.preset else self.spec.default)

    @property
    def hints(self) -> list[Text]:
        about, hints = self.spec.about, []
        if about.help:
            hints.append(about.help)
        if about.usual:
            hints.append(_("Usual: {range}.", range=Span(*about.usual)))
        if source := self.preset.source if self.preset else about.source:
            hints.append(_("Default: {source}.", source=source))
        return hints

    @property
    def condition(self) -> tuple[str, str] | None:
        return self.spec.condition

    @property
    def doubts(self) -> list[tuple[str, str]]:
        """For an ambiguous number, each reading in words, with the entry that would choose it."""
        if self._is_bare_per_cent:
            entry = f"{self.text}%"
            return [(entry, json.dumps({self.name: entry}))]
        items = self.value if isinstance(self.value, list) else [self.value]
        unread = next((item for item in items if isinstance(item, str)), "")
        meanings = [[number] for number in readings(unread)] if self.spec.is_numeric else []
        if parts := self._glued(unread):
            meanings = [*(m for m in meanings if self.spec.fits(m[0])), parts]
        doubts = []
        for numbers in meanings if len(meanings) > 1 else ():
            chosen = [n for item in items for n in (numbers if item == unread else [item])]
            words = Listing(tuple(Quantity(n, self.spec.unit) for n in numbers), " + ")
            doubts.append((say(words), json.dumps({self.name: self._as_text(chosen)})))
        return doubts

    @property
    def _is_bare_per_cent(self) -> bool:
        """Whether it is such as 65 where only 0.65 fits."""
        spec, value = self.spec, self.value
        is_share = isinstance(value, int | float) and not self.holds_list and spec.is_share
        return is_share and value >= 2 and spec.fits(value / 100)

    def _glued(self, text: str) -> list[float]:
        """The items that "400,500" is in a list, if it is not 400.5."""
        parts = list(map(float, text.split(","))) if _GLUED.fullmatch(text) else []
        return parts if self.holds_list and all(map(self.spec.fits, parts)) else []

    @property
    def question(self) -> Text | None:
        if self._is_bare_per_cent:
            return _("This takes a fraction, such as 0.65. Did you mean per cent?")
        question = _("“{text}” can be read in two ways. Which did you mean?", text=self.text)
        return question if self.doubts else None

    def describe(self, value: Any) -> str:
        """A value in words, for telling two versions apart."""
        value = self.spec.default if value is None else value
        if self.choices is not None:
            keys = value if isinstance(value, list | tuple) else [value]
            return ", ".join(say(self.choices.get(key, key or "")) for key in keys)
        if self.spec.holds is bool:
            return gettext("yes") if value else gettext("no")
        return self._as_text(value)

    def read(self, entries: Sequence[str]) -> Any:
        """The value of what was posted, or None for a blank."""
        texts = [cleaned(entry) for entry in entries]
        if self.spec.is_unit_ids:
            return [entry for entry in entries if entry in (self.choices or ())] or None
        if not texts[-1]:
            return None
        if self.spec.holds is bool:
            return texts[-1] == "on"
        if not self.spec.is_numeric:
            return texts[-1]
        if self.holds_list:
            return [self._number(item) for item in _LIST_SEPARATOR.split(texts[-1]) if item] or None
        return self._number(texts[-1])

    def _number(self, text: str) -> float | str:
        if self.spec.unit == "%" and readings(text.removesuffix("%")):
            text = text.removesuffix("%")
        if text.endswith("%") and not self.spec.unit:
            percent = read_typed(text[:-1])
            return text if percent is None else plain(round(percent / 100, 12))
        number = read_typed(text, self.spec.fits)
        return text if number is None or self._glued(text) else plain(number)

    def _as_text(self, value: Any) -> str:
        if isinstance(value, list | tuple):
            return self.spec.about.separator.join(map(self._as_text, value))
        if isinstance(value, int | float):
            return format_for_input(value)
        return "" if value is None else str(value)
