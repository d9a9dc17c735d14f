"""Project files of unfinished work, which have a project's shape but missing or wrong values.

Pages read stored data before it is valid, so a draft may hold only what could have been typed into
them. Each of its faults then has a field in which to mend it.
"""

from collections import Counter
from collections.abc import Callable, Iterator
from functools import cache
from types import GenericAlias
from typing import Annotated, Any, Literal, get_args, get_origin

from pydantic import BeforeValidator, Field, ValidationError, WrapValidator, create_model

from hydraulics import Fault, InputError, System
from hydraulics.core.faults import RefusedValueError, faults_of
from hydraulics.core.fields import UNPRINTABLE, Flag, Model, Name, Number
from hydraulics.core.flows import miscount
from hydraulics.core.text import _
from hydraulics.core.unit import Unit
from hydraulics.project.authorship import OwnSection
from hydraulics.project.budget_inputs import Budget
from hydraulics.project.kinds import KINDS
from hydraulics.units.network import Network
from projects.forms.nested import value_at
from projects.forms.schema import Spec, per_stage_specs, specs_of

# The app writes these itself, so they are never unfinished, and no form could mend them.
_NEVER_TYPED: dict[type[Model], set[str]] = {
    System: {"format", "logo", "justifications"},
    Unit: {"id", "kind", "from"},
    Network: {"found"},
    Budget: {"prices"},
    OwnSection: {"figures"},
}


def checked_draft(data: Any) -> dict[str, Any]:
    """The data, fit for `store_project`, or else `InputError` with what no form could hold."""
    try:
        _draft_of(System).model_validate(data)
    except ValidationError as error:
        raise InputError(faults_of(error)) from None
    if faults := [*_link_faults(data), *_stage_faults(data)]:
        raise InputError(faults)
    return dict(data)


def _text_or(value: object, validate: Callable[[object], object]) -> object:
    if not isinstance(value, str):
        return validate(value)
    if UNPRINTABLE.search(value):
        raise RefusedValueError(_("The text holds a character that cannot be stored."))
    return value


_AS_TYPED = WrapValidator(_text_or)
_TypedNumber = Annotated[Number, _AS_TYPED]
_KnownKind: Any = Literal[*KINDS]
_OfKnownKind = create_model("OfKnownKind", kind=(_KnownKind, ...))


def _as_draft_of_its_kind(unit: Any) -> Model:
    _OfKnownKind.model_validate(unit)
    return _draft_of(KINDS[unit["kind"]].model).model_validate(unit)


@cache
def _draft_of(model: type[Model]) -> type[Model]:
    """A model with the same keys, which may be left out or hold text, and with no rules."""
    whole = {key for base in model.__mro__ for key in _NEVER_TYPED.get(base, ())}
    fields: dict[str, Any] = {}
    for key, spec in specs_of(model).items():
        annotation = spec.field.rebuild_annotation() if key in whole else _loosened(spec)
        is_needed = spec.field.is_required() and (key in whole or key in ("stages", "units"))
        fields[key] = (annotation, ... if is_needed else None)
    return create_model(model.__name__, __base__=Model, **fields)


def _loosened(spec: Spec) -> Any:
    item: Any
    if get_origin(spec.field.annotation) is dict:
        key, item = get_args(spec.field.annotation)
        return GenericAlias(
            dict, (key, _draft_of(item) if isinstance(item, type) else _TypedNumber)
        )
    if spec.model is Unit:
        item = Annotated[Any, BeforeValidator(_as_draft_of_its_kind)]
    elif spec.model:
        item = _draft_of(spec.model)
    elif spec.is_numeric:
        item = _TypedNumber | None if spec.is_per_stage else _TypedNumber
    else:
        item = Annotated[Flag if spec.holds is bool else Name, _AS_TYPED]
    if not spec.is_list:
        return item
    limits = (rule.max_length for rule in spec.field.metadata if hasattr(rule, "max_length"))
    return Annotated[tuple[item, ...], Field(max_length=next(limits, None) if spec.model else None)]


def _link_faults(data: dict[str, Any]) -> Iterator[Fault]:
    ids = Counter(unit["id"] for unit in data["units"])
    for unit in data["units"]:
        if ids[unit["id"]] > 1:
            yield Fault(("id",), _("Another unit has the same identifier."), unit["id"])
        for source in unit.get("from", ()):
            if source not in ids or source == unit["id"]:
                yield Fault(("from",), _("There is no other unit “{id}”.", id=source), unit["id"])
    for key in value_at(data, ("budget", "works")) or ():
        if key not in ids:
            yield Fault(("budget", "works", key), _("There is no unit “{id}”.", id=key))


def _stage_faults(data: dict[str, Any]) -> Iterator[Fault]:
    if not data["stages"]:
        yield Fault(("stages",), _("The list needs at least {limit} item(s).", limit=1))
    for unit in data["units"]:
        for path, _spec in per_stage_specs(KINDS[unit["kind"]].model):
            if values := value_at(unit, path):
                yield from (
                    f.in_unit(unit["id"]) for f in miscount(path, values, len(data["stages"]))
                )
