"""A column of the sheet. One that can be typed in comes from the project file's models."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from hydraulics import Fault
from hydraulics.core.text import Text, _
from projects.forms.inputs import Input, cleaned
from projects.forms.schema import Spec
from projects.text.folding import fold
from reports.language.wording import say

YES, NO = {"s", "sim", "y", "yes", "x", "1", "true"}, {"n", "nao", "no", "0", "false"}
# A section's ground levels are its manholes', and are typed through it.
GROUND_OF = {"ground_up_m": "from", "ground_down_m": "to"}


@dataclass(frozen=True)
class SheetColumn:
    """One with a `spec` can be typed in. A `designed` one shows the result until it is fixed.

    One that `is_size` has as many decimals as each value needs, as in 38 and 50.8 mm.
    """

    key: str
    label: Text
    unit: str = ""
    decimals: int | None = None
    spec: Spec | None = None
    designed: bool = False
    letters: int = 9
    is_size: bool = False

    @property
    def choices(self) -> dict[Any, str]:
        if self.spec and self.spec.holds is bool:
            return {True: say(_("yes")), False: say(_("no"))}
        named = self.spec and self.spec.about.choices
        return {key: say(words) for key, words in (named or {}).items()}

    def control(self, value: Any = None) -> Input:
        assert self.spec, f"{self.key} cannot be typed in"  # noqa: S101
        return Input((self.key,), self.spec, value, say(self.label))

    def say_fault(self, row: Mapping[str, Any], fault: Fault) -> str:
        if doubts := self.control(row.get(self.key)).doubts:
            first, second = (words for words, _entry in doubts)
            return say(
                _(
                    "This can be read as {first} or as {second}. Type the one that you mean.",
                    first=first,
                    second=second,
                )
            )
        return say(fault.message)


class Reader:
    """From a cell's text to its value. As in a form, what cannot be read is kept as typed."""

    def __init__(self, column: SheetColumn) -> None:
        self._control, choices = column.control(), column.choices
        self._named = {
            fold(word): key for key, label in choices.items() for word in (label, str(key))
        }
        if True in choices:
            self._named |= dict.fromkeys(YES, True) | dict.fromkeys(NO, False)

    def __call__(self, text: str) -> Any:
        if not self._named:
            return self._control.read([text])
        return self._named.get(fold(text.strip()), cleaned(text) or None)
