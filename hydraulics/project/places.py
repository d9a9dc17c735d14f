"""A fault's place in a project file, in the words that the app's forms use for it."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple, get_args

from pydantic.fields import FieldInfo

from hydraulics.core.faults import NOT_A_CHOICE, Fault, Path
from hydraulics.core.fields import UNPRINTABLE, Model, find_about
from hydraulics.core.flows import PerStage
from hydraulics.core.text import Listing, Term, Text, _
from hydraulics.core.unit import Unit
from hydraulics.project.authorship import OwnSection
from hydraulics.project.kinds import KINDS
from hydraulics.project.system import System

# For the fields that no form shows.
_LABELS = {
    "format": _("Format of the file"),
    "logo": _("Logo on the cover"),
    "units": _("Units"),
    "memorial": _("Your text"),
    "figures": _("Your figures"),
    "image": _("Picture (PNG or JPEG)"),
    "caption": _("Caption"),
    "source": _("Source"),
    "unit": _("Unit"),
    "check": _("Check"),
    "subjects": _("Cases covered"),
    "text": _("Text"),
}
# What is inside these is the program's own, and means nothing to its user.
_TOLD_WHOLE = ("found",)


class _Step(NamedTuple):
    words: Text | Listing | str
    field: FieldInfo | None


def in_words(fault: Fault, data: Any) -> Text:
    """The unit's name, the labels on the way to the field, and what is wrong there.

    A key that the file should not have is given as it is written.
    """
    message = fault.for_forms().message
    if not (place := tuple(step.words for step in _steps(fault, data))):
        return message
    return _("{place}: {message}", place=Listing(place, " › "), message=message)


def place_in(model: type[Model], path: Path) -> Listing | None:
    """The labels on the way to a field, with rows by their numbers."""
    labels = tuple(step.words for step in _walk(model, None, path, None))
    return Listing(labels, " › ") if labels else None


def with_named_choices(fault: Fault, data: Any) -> Fault:
    """One that lists the values that a field takes, with the words that a form has for each."""
    if fault.message.template != NOT_A_CHOICE.template or not fault.path:
        return fault
    *_way, last = _steps(fault, data)
    told = last.field and find_about(last.field)
    if not (told and told.choices):
        return fault
    choices = Listing(tuple(Term(f"'{key}'", words) for key, words in told.choices.items()), ", ")
    values = {**fault.message.values, "choices": choices}
    return replace(fault, message=replace(fault.message, values=values))


def _steps(fault: Fault, data: Any) -> Iterator[_Step]:
    if fault.unit_id is None:
        yield from _walk(System, data, fault.path, data)
    elif unit := _unit_with_id(fault.unit_id, data):
        yield _Step(_title_of(unit), None)
        yield from _walk(_model_of(unit), unit, fault.path, data)


def _walk(model: type[Model] | None, value: Any, path: Path, data: Any) -> Iterator[_Step]:
    if not path:
        return
    key, rest = path[0], path[1:]
    fields = {f.alias or name: f for name, f in model.model_fields.items()} if model else {}
    if (field := fields.get(str(key))) is None:
        yield _Step(_printable(key), None)
        return
    told, value = find_about(field), _inside(value, key)
    label = told.label if told else _LABELS.get(str(key), _printable(key))
    inner = _model_in(field.annotation)
    if key in _TOLD_WHOLE or not rest:
        yield _Step(label, field)
    elif inner and field.annotation in (inner, inner | None):
        yield _Step(label, field)
        yield from _walk(inner, value, rest, data)
    else:
        item = _inside(value, rest[0])
        if inner is Unit and isinstance(item, dict) and (title := _title_of(item)):
            yield _Step(title, field)
            inner = _model_of(item)
        else:
            row = _row(field, rest[0], item, data)
            if inner is OwnSection and row == rest[0] and row in (value or ()):
                row = _("item {number}", number=[*value].index(row) + 1)
            yield _Step(Listing((label, row), ", "), field)
        yield from _walk(inner, item, rest[1:], data) if inner else ()


def _row(field: FieldInfo, key: str | int, item: Any, data: Any) -> Text | str:
    if isinstance(key, str):
        unit = _unit_with_id(key, data) or _unit_with_id(key.rpartition("/")[0], data)
        return _title_of(unit) if unit else _printable(key)
    if any(isinstance(mark, PerStage) for mark in field.metadata):
        item = _inside(_inside(data, "stages"), key)
    if name := _text_in(item, "id") or _text_in(item, "name"):
        return _("“{id}” (row {row})", id=name, row=str(key + 1))
    return _("row {number}", number=str(key + 1))


def _unit_with_id(unit_id: str, data: Any) -> dict[str, Any] | None:
    units = _inside(data, "units")
    if not unit_id or not isinstance(units, list):
        return None
    return next((unit for unit in units if _text_in(unit, "id") == unit_id), None)


def _title_of(unit: dict[str, Any]) -> Text | str:
    kind, unit_id = KINDS.get(_text_in(unit, "kind")), _text_in(unit, "id")
    if name := _text_in(unit, "name").strip():
        return name
    title = kind.title if kind else _("Unit")
    return _("{kind} “{id}”", kind=title, id=unit_id) if unit_id else ""


def _model_of(unit: dict[str, Any]) -> type[Model]:
    kind = KINDS.get(_text_in(unit, "kind"))
    return kind.model if kind else Unit


def _model_in(annotation: Any) -> type[Model] | None:
    if isinstance(annotation, type) and issubclass(annotation, Model):
        return annotation
    return next(filter(None, map(_model_in, get_args(annotation))), None)


def _inside(value: Any, key: str | int) -> Any:
    if isinstance(value, list) and isinstance(key, int):
        return value[key] if key < len(value) else None
    return value.get(key) if isinstance(value, dict) else None


def _text_in(value: Any, key: str) -> str:
    text = _inside(value, key)
    return _printable(text) if isinstance(text, str) else ""


def _printable(text: object) -> str:
    return UNPRINTABLE.sub("?", str(text)[:200])
