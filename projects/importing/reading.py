"""One attempt at reading files: the choices that it follows, and all that it has to tell."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NoReturn

from hydraulics import Fault, InputError
from hydraulics.core.text import Listing, Text, _, cut_short
from hydraulics.units.sewers.layout_faults import MAX_NAMED
from projects.importing.choices import Choices

MAX_FAULTS = 20_000


@dataclass
class Reading:
    """A fault's path is empty, or names the choice that would settle it."""

    choices: Choices = field(default_factory=Choices)
    notes: list[Text] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)
    parts: dict[str, bool] = field(default_factory=dict)
    unpacked_bytes: int = 0
    # The one that a file in degrees says it came from.
    coordinate_system: str = ""
    # Of all its tables so far.
    cells: int = field(default=0, kw_only=True)
    columns: int = field(default=0, kw_only=True)

    def note(self, message: Text, place: Text | str = "") -> None:
        self.notes.append(placed(place, message))

    def fault(self, message: Text, place: Text | str = "", choice: str = "") -> None:
        self.faults.append(Fault((choice,) if choice else (), placed(place, message)))
        if len(self.faults) >= MAX_FAULTS:
            refuse(_("The reading stopped at {limit} faults.", limit=MAX_FAULTS))

    def uses(self, part: str, *, by_default: bool = True) -> bool:
        """Whether to read this sheet or layer. Asking also offers it as a choice."""
        chosen = self.choices.parts
        used = by_default if chosen is None else part in chosen
        self.parts[part] = used or self.parts.get(part, False)
        return used


def placed(place: Text | str, message: Text) -> Text:
    return _("{place}: {message}", place=place, message=message) if place else message


def refuse(message: Text, choice: str = "") -> NoReturn:
    """Stop at a fault after which nothing more can be read."""
    raise InputError([Fault((choice,) if choice else (), message)]) from None


def first_faults(faults: Sequence[Fault], count: int) -> list[Text]:
    """Their messages, and how many more there are."""
    return cut_short(faults, count, lambda fault: fault.message)


def refuse_as_damaged(kind: str) -> NoReturn:
    refuse(_("It cannot be read as {kind}. It may be damaged: save it again.", kind=kind))


def quoted(name: object) -> Text:
    return _("“{name}”", name=str(name)[:200])


def every(names: Iterable[object]) -> Listing:
    return Listing(tuple(name if isinstance(name, Text) else quoted(name) for name in names))


def some(names: Iterable[object]) -> Listing:
    """As `every`, for where a few examples and a count say enough."""
    return every(cut_short(list(names), MAX_NAMED, lambda name: name))
