"""Say texts, quantities and citations in the active language. The result is plain text."""

from collections import Counter
from collections.abc import Iterable, Sequence
from datetime import date
from functools import singledispatch

from django.utils.formats import date_format
from django.utils.translation import gettext

from hydraulics.core.checks import Check, Status
from hydraulics.core.faults import Fault
from hydraulics.core.record import Cell, Column
from hydraulics.core.sources import Source
from hydraulics.core.text import Listing, Quantity, Span, Term, Text, _
from reports.language.numbers import decimals_to_tell_apart, format_all, format_number

NO_VALUE = "—"
NO_BREAK = "\N{NO-BREAK SPACE}"
_NUMBERS = (float, int)
STATUS_WORDS = {Status.PASS: _("Passes"), Status.WARN: _("Warning"), Status.FAIL: _("Fails")}


@singledispatch
def say(value: object) -> str:
    raise TypeError(f"There are no words for {value!r}")


@say.register
def _say_string(value: str) -> str:
    return value


@say.register
def _say_number(value: int | float) -> str:
    return format_number(value)


@say.register
def _say_date(value: date) -> str:
    return date_format(value, "SHORT_DATE_FORMAT")


@say.register
def _say_text(value: Text) -> str:
    # Users' words go in as values only, so their braces are never read as gaps.
    return gettext(value.template).format_map({k: say(v) for k, v in value.values.items()})


@say.register
def _say_quantity(value: Quantity) -> str:
    number = format_number(value.value, value.decimals)
    return f"{number}{'' if value.unit in ('', '°', '%') else NO_BREAK}{value.unit}"


@say.register
def _say_span(value: Span) -> str:
    return f"{say(value.low)}{NO_BREAK}–{NO_BREAK}{say(value.high)}"


@say.register
def _say_listing(value: Listing) -> str:
    items = [say(item) for item in value.items]
    if value.separator is not None or len(items) < 2:
        return (value.separator or "").join(items)
    return say(_("{items} and {last}", items=", ".join(items[:-1]), last=items[-1]))


@say.register
def _say_term(value: Term) -> str:
    return value.key


@say.register
def _say_source(value: Source) -> str:
    return f"{say(value.name)}, {say(value.place)}" if value.place else say(value.name)


@say.register
def _say_status(value: Status) -> str:
    return say(STATUS_WORDS[value])


class Phrasebook:
    """Says each object once, for the few words that recur in every section of a network."""

    def __init__(self) -> None:
        # The object is kept, so that no other can take its id.
        self._said: dict[int, tuple[object, str]] = {}

    def say(self, words: object) -> str:
        if id(words) not in self._said:
            self._said[id(words)] = (words, say(words))
        return self._said[id(words)][1]


def say_heading(column: Column) -> str:
    return f"{say(column.heading)} ({column.unit})" if column.unit else say(column.heading)


def say_column(cells: Iterable[Cell], column: Column) -> list[str]:
    """As `say_cell`, but quick enough for a column of thousands."""
    if column.decimals is None:
        words = Phrasebook()
        return [NO_VALUE if cell is None else words.say(cell) for cell in cells]
    cells = list(cells)
    numbers = format_all([cell for cell in cells if isinstance(cell, _NUMBERS)], column.decimals)
    if len(numbers) == len(cells):
        return numbers
    said = iter(numbers)
    return [next(said) if isinstance(cell, _NUMBERS) else say_cell(cell, column) for cell in cells]


def say_cell(cell: Cell, column: Column) -> str:
    match cell:
        case None:
            return NO_VALUE
        case int() | float():
            return format_number(cell, column.decimals)
        case Span(low, high):
            ends = dict.fromkeys(format_number(end, column.decimals) for end in (low, high))
            return f"{NO_BREAK}–{NO_BREAK}".join(ends)
        case _:
            return say(cell)


def say_check_title(check: Check) -> str:
    title = say(check.rule.title)
    return f"{title}: {say(check.subject.label)}" if check.subject else title


def say_both_sides(check: Check) -> tuple[str, str]:
    """A check's value, and its limit after the sign that the rule asks for."""
    rule = check.rule
    decimals = rule.decimals
    if check.value is None:
        return (
            NO_VALUE,
            f"{rule.relation}{NO_BREAK}{say(Quantity(check.limit, rule.unit, decimals))}",
        )
    # Equal sides would contradict a miss of "≥" or "≤", and a pass of ">".
    if check.status is not Status.PASS or rule.relation == ">":
        decimals = decimals_to_tell_apart(check.value, check.limit, decimals)
    value, limit = (say(Quantity(side, rule.unit, decimals)) for side in (check.value, check.limit))
    return value, f"{rule.relation}{NO_BREAK}{limit}"


def tally(checks: Sequence[Check]) -> Text:
    counts = Counter(check.status for check in checks)
    if not checks:
        return _("There is nothing to check.")
    if counts[Status.PASS] == len(checks) == 1:
        return _("The one check passes.")
    if counts[Status.PASS] == len(checks) == 2:
        return _("Both checks pass.")
    if counts[Status.PASS] == len(checks):
        return _("All {count} checks pass.", count=len(checks))
    return _(
        "Checks made: {count}. Passed: {passed}; with a warning: {warned}; failed: {failed}.",
        count=len(checks),
        passed=counts[Status.PASS],
        warned=counts[Status.WARN],
        failed=counts[Status.FAIL],
    )


def say_fault(fault: Fault) -> str:
    """The unit, the place in the project file, and what is wrong there."""
    parts = [] if fault.unit_id is None else [say(_("unit “{id}”", id=fault.unit_id))]
    named = f", “{fault.row_id}”" if fault.row_id else ""
    place = "".join(
        f" (item {key + 1}{named})" if isinstance(key, int) else f".{key}" for key in fault.path
    )
    parts += [place.lstrip(". ").replace(").", "), ")] if place else []
    return ": ".join(filter(None, [", ".join(parts), say(fault.message)]))
