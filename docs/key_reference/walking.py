"""Find every key of the project file and of the results, by following their models' types."""

import ast
import dataclasses
import inspect
from collections.abc import Iterator, Mapping
from functools import cache
from itertools import pairwise
from textwrap import dedent
from typing import Annotated, Any, Literal, NamedTuple, get_args, get_origin, get_type_hints

from pydantic import BaseModel


class Holder(NamedTuple):
    """An object in the JSON. In its `path`, `[]` stands for a list's items and `*` for any key."""

    path: str
    model: type


def results_model(calculate: Any) -> type:
    """The dataclass in the `Outcome` that a kind's calculation returns."""
    match get_args(get_type_hints(calculate).get("return")):
        case (type() as model,):
            return model
    raise TypeError(f"Annotate {calculate.__qualname__} as returning Outcome[its results]")


def is_named_tuple(model: Any) -> bool:
    return isinstance(model, type) and issubclass(model, tuple) and hasattr(model, "_fields")


def is_model(model: Any) -> bool:
    if not isinstance(model, type):
        return False
    return issubclass(model, BaseModel) or dataclasses.is_dataclass(model) or is_named_tuple(model)


def types_by_key(model: Any) -> dict[str, Any]:
    """A named tuple's keys are its positions, since JSON has it as a list."""
    if issubclass(model, BaseModel):
        return {field.alias or name: field.annotation for name, field in model.model_fields.items()}
    hints = get_type_hints(model)
    if is_named_tuple(model):
        return {str(at): hints[name] for at, name in enumerate(model._fields)}
    return {field.name: hints[field.name] for field in dataclasses.fields(model)}


def holders_in(annotation: Any, path: str = "") -> Iterator[Holder]:
    """The object that has this type, and all the objects within it."""
    origin, arguments = get_origin(annotation), get_args(annotation)
    if is_model(annotation):
        yield Holder(path, annotation)
        for key, inner in types_by_key(annotation).items():
            yield from holders_in(inner, joined(path, key))
    elif origin is Annotated:
        yield from holders_in(arguments[0], path)
    elif origin is tuple:
        yield from holders_in(arguments[0], f"{path}[]")
    elif origin in (dict, Mapping):
        yield from holders_in(arguments[1], joined(path, "*"))
    elif origin is not Literal:
        for member in arguments:
            yield from holders_in(member, path)


def key_paths(model: type) -> list[str]:
    return [joined(path, key) for path, each in holders_in(model) for key in types_by_key(each)]


def joined(path: str, key: str) -> str:
    return f"{path}.{key}" if path else key


@cache
def field_docstrings(model: Any) -> dict[str, str]:
    """The string that follows each field in the source, by key. Python does not keep these."""
    found = {}
    for owner in reversed(model.__mro__):
        if is_model(owner) and owner is not BaseModel:
            (definition,) = ast.parse(dedent(inspect.getsource(owner))).body
            for statements in pairwise(getattr(definition, "body", ())):
                match statements:
                    case ast.AnnAssign(ast.Name(name)), ast.Expr(ast.Constant(str(words))):
                        found[name] = " ".join(words.split())
    if is_named_tuple(model):
        return {str(at): found[name] for at, name in enumerate(model._fields) if name in found}
    if issubclass(model, BaseModel):
        return {model.model_fields[name].alias or name: words for name, words in found.items()}
    return found
