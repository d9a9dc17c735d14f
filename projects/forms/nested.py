"""Read and write nested dicts and lists by path."""

from itertools import pairwise
from typing import Any

from hydraulics.core.faults import Path


def value_at(data: Any, path: Path) -> Any:
    for key in path:
        try:
            data = data[key]
        except (KeyError, IndexError, TypeError):
            return None
    return data


def put(data: Any, path: Path, value: Any) -> None:
    """Set a value, making the containers on the way. None removes a dict's key."""
    for key, inner in pairwise(path):
        if value_at(data, (key,)) is None:
            _set(data, key, [] if isinstance(inner, int) else {})
        data = data[key]
    _set(data, path[-1], value)


def _set(container: Any, key: str | int, value: Any) -> None:
    if isinstance(key, int):
        container.extend([None] * (key + 1 - len(container)))
        container[key] = value
    elif value is None:
        container.pop(key, None)
    else:
        container[key] = value
