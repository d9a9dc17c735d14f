"""Parse JSON from outside. Its size alone bounds little: "{}," takes 3 bytes, and 70 in memory."""

import json
from itertools import chain
from typing import Any, NoReturn

from hydraulics.core.faults import Fault, InputError
from hydraulics.core.text import Text, _

MAX_DEPTH = 32
_TOO_DEEP = _("The file is nested too deeply: more than {limit} levels.", limit=MAX_DEPTH)


def load_within(text: str | bytes, max_objects: int, max_values: int, **options: Any) -> Any:
    """As `json.loads`. The counts are of brackets and commas, so they need no parsing."""
    objects, lists, values = (
        text.count(mark) if isinstance(text, str) else text.count(mark.encode()) for mark in "{[,"
    )
    if objects + lists > max_objects:
        _refuse(_("The file holds more than {limit} objects and lists.", limit=max_objects))
    if values > max_values:
        _refuse(_("The file holds more than {limit} values.", limit=max_values))
    try:
        data = json.loads(text, **options)
    except RecursionError:
        _refuse(_TOO_DEEP)
    level: list[Any] = [[data]]
    for _depth in range(MAX_DEPTH + 1):
        inside = chain.from_iterable(v.values() if type(v) is dict else v for v in level)
        level = [value for value in inside if type(value) in (dict, list)]
    if level:
        _refuse(_TOO_DEEP)
    return data


def _refuse(message: Text) -> NoReturn:
    raise InputError([Fault((), message)]) from None
