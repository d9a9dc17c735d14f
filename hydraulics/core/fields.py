"""What the project file's models are made of. Forms and memorials read the same declarations."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from enum import Enum, auto
from math import isclose
from typing import Annotated, Any, ClassVar, Self

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, Strict
from pydantic.fields import FieldInfo

from hydraulics.core.faults import RefusedValueError
from hydraulics.core.sources import Source
from hydraulics.core.text import Text, _


class Model(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    # Of a row in a list. The first key says what the row is, and the others tell apart the rows
    # that share it. With none, as among the stages, a row is known by its position.
    identified_by: ClassVar[tuple[str, ...]] = ()
    # The keys of a value that is given for the first stage and the last, and runs straight between.
    stage_ends: ClassVar[tuple[str, ...]] = ()

    @classmethod
    def __pydantic_init_subclass__(cls, **kwargs: Any) -> None:
        keys = {field.alias or name for name, field in cls.model_fields.items()}
        if unknown := set(cls.identified_by) - keys:
            raise LookupError(f"{cls.__name__} is identified by {unknown}, which it does not have")

    @classmethod
    def preset_defaults(cls, values: Mapping[str, Any]) -> Mapping[str, "Default"]:
        """Defaults that a choice among these values puts in place of the declared ones."""
        return {}

    def in_force(self) -> Self:
        """With the preset's value wherever none was given."""
        presets = self.preset_defaults(vars(self))
        blank = presets.keys() - self.model_fields_set
        return self.model_copy(update={name: presets[name].value for name in blank})

    def default_of(self, name: str) -> "Default":
        field = type(self).model_fields[name]
        declared = Default(field.default, about(field).source)
        return self.preset_defaults(vars(self)).get(name, declared)


@dataclass(frozen=True)
class Default:
    value: Any
    source: Source | None


class Looser(Enum):
    """Which way a criterion is changed to make its checks easier to pass."""

    LOWER = auto()
    HIGHER = auto()
    EITHER = auto()  # each way eases one check and tightens another

    def holds(self, value: float, reference: float) -> bool:
        if isclose(value, reference, rel_tol=1e-9):
            return False
        return self is Looser.EITHER or (value < reference) == (self is Looser.LOWER)


LOWER, HIGHER, EITHER = Looser


@dataclass(frozen=True, eq=False)
class About:
    """How a field is put to the engineer.

    `source` is where its default comes from. `when` names a sibling field, and then the values
    of it under which this one counts. `separator` goes between the items of a list. A choice
    that `sets_defaults` is one that `preset_defaults` reads.

    `looser` makes the field a criterion, which a utility may limit. Each field of a unit's
    `criteria` must give it, or else say that it `limits_nothing`. A criterion that `needs` one of
    the unit's fields counts only where that is given. One that `follows` a kind's criterion takes
    the utility's limit for that, unless it has one of its own.
    """

    label: Text
    help: Text | None = None
    usual: tuple[float, float] | None = None
    source: Source | None = None
    unit: str | None = None
    choices: Mapping[str, Text] | None = None
    when: tuple[str, ...] | None = None
    multiline: bool = False
    separator: str = "; "
    sets_defaults: bool = False
    looser: Looser | None = None
    limits_nothing: bool = False
    needs: str | None = None
    follows: tuple[str, str] | None = None


def find_about(field: FieldInfo) -> About | None:
    """None for a field that no form shows."""
    return next((item for item in field.metadata if isinstance(item, About)), None)


def about(field: FieldInfo) -> About:
    if told := find_about(field):
        return told
    raise LookupError(f"This field needs an `About` in its annotation: {field}")


_UNITS_BY_SUFFIX = {
    "_m": "m",
    "_mm": "mm",
    "_lps": "L/s",
    "_mps": "m/s",
    "_deg": "°",
    "_pa": "Pa",
    "_ha": "ha",
    "_lps_per_km": "L/s·km",
    "_km": "km",
    "_kg_per_m3": "kg/m³",
    "_lpd": "L/d",
    "_days": "d",
}


def unit_of(name: str, field: FieldInfo) -> str:
    """A field's unit, which its name ends in."""
    by_suffix = (unit for suffix, unit in _UNITS_BY_SUFFIX.items() if name.endswith(suffix))
    return about(field).unit or next(by_suffix, "")


# XML, and so SVG and DOCX, cannot hold these; nor can PostgreSQL hold a NUL.
UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def _printable(text: str) -> str:
    if UNPRINTABLE.search(text):
        raise RefusedValueError(_("The text holds a character that cannot be stored."))
    return text


def not_blank(text: str) -> str:
    if not text.strip():
        raise RefusedValueError(_("A value is required."))
    return text


def _iso_date(value: object) -> date:
    try:
        return value if isinstance(value, date) else date.fromisoformat(str(value))
    except ValueError:
        raise RefusedValueError(_("Must be a date, written as YYYY-MM-DD.")) from None


# Strict, so that `true` is not 1 and "1.200" is not 1.2.
Number = Annotated[float, Strict()]
Flag = Annotated[bool, Strict()]
Count = Annotated[int, Strict()]
Level = Annotated[Number, Field(ge=-500, le=9000)]
Diameter = Annotated[Number, Field(ge=20, le=5000)]
Slope = Annotated[Number, Field(ge=1e-5, le=1)]
ManningN = Annotated[Number, Field(ge=0.005, le=0.05)]
Speed = Annotated[Number, Field(ge=0.1, le=10)]
FlowRate = Annotated[Number, Field(ge=0, le=1e6)]
Line = Annotated[str, Field(max_length=200), AfterValidator(_printable)]
Name = Annotated[Line, AfterValidator(not_blank)]
Prose = Annotated[str, Field(max_length=50_000), AfterValidator(_printable)]
Date = Annotated[date, BeforeValidator(_iso_date)]
