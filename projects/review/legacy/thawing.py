"""Frozen JSON as today's classes of inputs and results, whatever those have since gained."""

from collections.abc import Mapping, Sequence
from dataclasses import MISSING, fields, is_dataclass
from datetime import date
from decimal import Decimal
from enum import Enum
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, TypeVar, Union, cast, get_args, get_origin, get_type_hints

from pydantic import BaseModel

T = TypeVar("T")


def thaw(kind: type[T], frozen: object) -> T:
    """No bound is checked, since what was valid when it was approved need not be valid today.

    A key that the class has lost is dropped. A field that it has gained takes its default, and
    without one is empty or None.
    """
    return cast("T", _thawed(kind, frozen))


def _thawed(hint: Any, value: Any) -> Any:
    origin, arguments = get_origin(hint), get_args(hint)
    if origin is Annotated:
        return _thawed(arguments[0], value)
    if origin in (Union, UnionType):
        kinds = [kind for kind in arguments if kind is not NoneType]
        return _thawed(kinds[0], value) if len(kinds) == 1 and value is not None else value
    if origin in (dict, Mapping):
        key, item = arguments
        return {_thawed(key, k): _thawed(item, v) for k, v in (value or {}).items()}
    if origin is tuple and arguments[-1] is not ...:
        return value and tuple(map(_thawed, arguments, value))
    if origin in (tuple, list, Sequence):
        return tuple(_thawed(arguments[0], item) for item in value or ())
    return _instance(hint, value) if isinstance(hint, type) and value is not None else value


def _instance(kind: Any, value: Any) -> Any:
    if kind is Decimal or (kind is float and isinstance(value, str)):  # JSON's keys are text
        return kind(str(value))
    if issubclass(kind, Enum):
        return kind(value)
    if kind is date:
        return date.fromisoformat(value)
    if issubclass(kind, BaseModel):
        return kind.model_construct(**_arguments(kind, value))
    if is_dataclass(kind):
        return cast("Any", kind)(**_arguments(kind, value))
    if issubclass(kind, tuple):  # A named one, which is frozen as a list.
        names = (name for name, *_rest in _fields(kind))
        return kind(**_arguments(kind, dict(zip(names, value, strict=False))))
    return value


def _arguments(kind: Any, frozen: Mapping[str, Any]) -> dict[str, Any]:
    return {
        name: _thawed(hint, frozen.get(key))
        for name, key, hint, is_required in _fields(kind)
        if is_required or key in frozen
    }


@cache
def _fields(kind: Any) -> list[tuple[str, str, Any, bool]]:
    """Each one's name, its key in JSON, its annotation, and whether it lacks a default."""
    if issubclass(kind, BaseModel):
        declared = kind.model_fields.items()
        return [(name, f.alias or name, f.annotation, f.is_required()) for name, f in declared]
    hints = get_type_hints(kind)
    if is_dataclass(kind):
        required = {
            f.name: f.default is f.default_factory is MISSING for f in fields(kind) if f.init
        }
    else:
        required = {name: name not in kind._field_defaults for name in kind._fields}
    return [(name, name, hints[name], is_required) for name, is_required in required.items()]
