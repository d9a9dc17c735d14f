"""Bad input: what is wrong, and where in the project file."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

from pydantic import ValidationError

from hydraulics.core.text import Quantity, Text, _, without_keys

Path = tuple[str | int, ...]


@dataclass(frozen=True, slots=True)
class Fault:
    """One thing to mend. `path` starts at the unit `unit_id`, or else at the file's root.

    `row_id` is the id of the list item that the path goes through, such as a section's.
    """

    path: Path
    message: Text
    unit_id: str | None = None
    row_id: str | None = None

    def in_unit(self, unit_id: str) -> "Fault":
        return replace(self, unit_id=unit_id)

    def for_forms(self) -> "Fault":
        """With names and labels in its message, for a user who never sees the file's keys."""
        return replace(self, message=without_keys(self.message))


class InputError(Exception):
    """The project cannot be calculated as it stands.

    Not a ValueError, so that it passes through pydantic's validators whole.
    """

    def __init__(self, faults: Iterable[Fault]) -> None:
        self.faults = tuple(faults)
        super().__init__(self.faults)


class RefusedValueError(ValueError):
    """Raised by a field's validator, with the reason in words that can be translated."""

    def __init__(self, message: Text) -> None:
        self.message = message
        super().__init__(message.template)


def faults_of(error: ValidationError) -> list[Fault]:
    """Reword pydantic's errors, which are English only and speak of Python types."""
    return [Fault(item["loc"], _reword(dict(item))) for item in error.errors(include_url=False)]


NOT_A_CHOICE = _("“{given}” is not one of: {choices}.")
_PLAIN_NUMBER = re.compile(r"-?[0-9]+(\.[0-9]+)?")
_PLAIN_MESSAGES = {
    "missing": _("A value is required."),
    "extra_forbidden": _("This key is unknown. Check its spelling."),
    "finite_number": _("Must be a finite number."),
    "string_type": _("Must be text."),
    "string_too_short": _("A value is required."),
    "string_unicode": _("The text holds a character that cannot be stored."),
    "bool_type": _("Must be true or false."),
    "tuple_type": _("Must be a list."),
    "dict_type": _("Must be an object with named values."),
    "model_type": _("Must be an object with named values."),
}
_BOUND_MESSAGES = {
    "greater_than": _("Must be greater than {limit}."),
    "greater_than_equal": _("Must be at least {limit}."),
    "less_than": _("Must be less than {limit}."),
    "less_than_equal": _("Must be at most {limit}."),
    "string_too_long": _("Must have at most {limit} characters."),
}


def _reword(error: dict[str, Any]) -> Text:
    kind, given, context = error["type"], error["input"], error.get("ctx", {})
    if isinstance(context.get("error"), RefusedValueError):
        message: Text = context["error"].message
        return message
    if given is None and kind.endswith("_type"):
        return _PLAIN_MESSAGES["missing"]
    if kind in _PLAIN_MESSAGES:
        return _PLAIN_MESSAGES[kind]
    if kind in _BOUND_MESSAGES:
        (limit,) = context.values()
        return Text(_BOUND_MESSAGES[kind].template, {"limit": Quantity(limit)})
    return _reword_with_details(kind, given, context)


def _reword_with_details(kind: str, value: object, context: dict[str, Any]) -> Text:
    given, is_text = str(value)[:40], isinstance(value, str)
    match kind:
        case "float_type" | "int_type" if _PLAIN_NUMBER.fullmatch(given) and is_text:
            return _("“{given}” is text. Write the number without quotes.", given=given)
        case "float_type":
            return _("“{given}” is not a number.", given=given)
        case "int_type":
            return _("“{given}” is not a whole number.", given=given)
        case "too_short":
            return _("The list needs at least {limit} item(s).", limit=context["min_length"])
        case "too_long":
            return _("The list takes at most {limit} items.", limit=context["max_length"])
        case "literal_error":
            choices = context["expected"].replace(" or ", ", ")
            return Text(NOT_A_CHOICE.template, {"given": given, "choices": choices})
        case _:
            return _("“{given}” is not valid here.", given=given)
