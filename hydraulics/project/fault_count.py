"""Count a large file's faults part by part. Pydantic would hold all of them, at a kilobyte each."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from typing import Any

from pydantic import ValidationError

from hydraulics.core.faults import InputError
from hydraulics.project.system import System

MAX_FAULTS = 20_000
_VALUES_IN_A_PART = 50_000
_SAMPLED = 30


def has_too_many_faults(data: Any) -> bool:
    """Each part adds a few, for the required keys that went to another."""
    count = 0
    for part, _size in _parts(data):
        try:
            with suppress(InputError):  # A part may well contradict itself.
                System.model_validate(part)
        except ValidationError as error:
            if (count := count + error.error_count()) > MAX_FAULTS:
                return True
    return False


def abridged(value: Any) -> Any:
    """With only the start of each list, and of each object that is larger than any model."""
    if isinstance(value, dict):
        return {key: abridged(each) for key, each in islice(value.items(), 10 * _SAMPLED)}
    return [*map(abridged, value[:_SAMPLED])] if isinstance(value, list) else value


def _parts(value: Any) -> Iterator[tuple[Any, int]]:
    """Copies of its shape that share its values between them, and how many each has."""
    if not isinstance(value, dict | list):
        yield value, 1
        return
    held: dict[Any, Any] = {}
    size = 1
    for key, child in value.items() if isinstance(value, dict) else enumerate(value):
        for part, count in _parts(child) if isinstance(child, dict | list) else [(child, 1)]:
            if held and size + count > _VALUES_IN_A_PART:
                yield _shaped_as(value, held), size
                held, size = {}, 1
            held[key] = part
            size += count
    yield _shaped_as(value, held), size


def _shaped_as(value: dict[str, Any] | list[Any], held: dict[Any, Any]) -> Any:
    if isinstance(value, list):
        return list(held.values())
    # A unit's kind says which model validates the rest.
    return held | {"kind": value["kind"]} if isinstance(value.get("kind"), str) else held
