"""What a form needs to know about a field of a `hydraulics` model."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from functools import cache, cached_property
from types import NoneType
from typing import Annotated, Any, get_args, get_origin

from pydantic import TypeAdapter, ValidationError
from pydantic.fields import FieldInfo

from hydraulics.core.fields import About, Model, about, unit_of
from hydraulics.core.flows import PerStage
from hydraulics.core.unit import UnitIds


@dataclass(frozen=True, eq=False)
class Spec:
    """`key` is the field's name in the project file."""

    key: str
    field: FieldInfo

    @cached_property
    def about(self) -> About:
        return about(self.field)

    @cached_property
    def unit(self) -> str:
        return unit_of(self.key, self.field)

    @cached_property
    def _types(self) -> list[Any]:
        return list(_types_in(self.field.annotation))

    @cached_property
    def holds(self) -> Any:
        """The type of its value, or of its items if it is a list."""
        return self._types[-1]

    @cached_property
    def is_list(self) -> bool:
        return self._types[0] is tuple

    @cached_property
    def is_numeric(self) -> bool:
        return self.holds in (int, float)

    @cached_property
    def is_date(self) -> bool:
        return self.holds is date

    @cached_property
    def is_per_stage(self) -> bool:
        return any(isinstance(item, PerStage) for item in self.field.metadata)

    @cached_property
    def counts_people(self) -> bool:
        return any(isinstance(m, PerStage) and m.counts_people for m in self.field.metadata)

    @cached_property
    def is_share(self) -> bool:
        """Whether it is a fraction, such as an efficiency, which people also give in per cent."""
        return self.holds is float and not self.unit and self.fits(0.5) and not self.fits(2.0)

    @cached_property
    def is_unit_ids(self) -> bool:
        return any(isinstance(item, UnitIds) for item in self.field.metadata)

    @cached_property
    def model(self) -> type[Model] | None:
        return (
            self.holds if isinstance(self.holds, type) and issubclass(self.holds, Model) else None
        )

    @cached_property
    def default(self) -> Any:
        return None if self.field.is_required() else self.field.default

    @cached_property
    def condition(self) -> tuple[str, str] | None:
        """The name of the unit's choice that switches this field on, and the values that do."""
        when = self.about.when
        return (when[0], " ".join(when[1:])) if when else None

    def fits(self, number: float) -> bool:
        """Whether this number, as the value or as an item, is within the field's bounds."""
        return self.accepts([plain(number)] if self.is_list else plain(number))

    def accepts(self, value: object) -> bool:
        try:
            self.adapter.validate_python(value)
        except ValidationError:
            return False
        return True

    @cached_property
    def adapter(self) -> TypeAdapter[Any]:
        return TypeAdapter(self.field.rebuild_annotation())


def plain(number: float) -> float:
    """A whole number as an int, which a count needs and a project file reads better with."""
    return int(number) if number.is_integer() and abs(number) < 1e15 else number


@cache
def specs_of(model: type[Model]) -> dict[str, Spec]:
    specs = (Spec(field.alias or name, field) for name, field in model.model_fields.items())
    return {spec.key: spec for spec in specs}


def per_stage_specs(model: type[Model]) -> Iterator[tuple[tuple[str, ...], Spec]]:
    """Each with its path."""
    for key, spec in specs_of(model).items():
        if spec.is_per_stage:
            yield (key,), spec
        elif spec.model and not spec.is_list:
            yield from (((key, *rest), inner) for rest, inner in per_stage_specs(spec.model))


def _types_in(annotation: Any) -> Iterator[Any]:
    """Unwrap `Annotated`, `| None`, `tuple[X, ...]` and `Literal`."""
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is None:
        yield annotation if isinstance(annotation, type) else type(annotation)
        return
    if origin is tuple:
        yield tuple
    inner = arguments if origin is Annotated else [a for a in arguments if a is not NoneType]
    yield from _types_in(inner[0])
