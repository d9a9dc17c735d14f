"""A kind's criteria: those of its inputs whose `About` says which way they are looser."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

from pydantic.fields import FieldInfo

from hydraulics.core.fields import Default, Looser, Model, about, find_about, unit_of
from hydraulics.core.text import Listing, Text
from hydraulics.core.unit import Unit
from hydraulics.project.kinds import KINDS


@dataclass(frozen=True, eq=False)
class Criterion:
    """`path` leads to it from the unit, in the project file. `group` is the title of its group."""

    path: tuple[str, ...]
    field: FieldInfo
    looser: Looser
    group: Text | None = None

    @property
    def label(self) -> Text | Listing:
        own = about(self.field).label
        return Listing((self.group, own), " › ") if self.group else own

    @property
    def name(self) -> str:
        return self.path[-1]

    @property
    def unit(self) -> str:
        return unit_of(self.name, self.field)

    @property
    def usual(self) -> Default | None:
        """Its default, which no preset has touched."""
        if self.field.is_required() or self.field.default is None:
            return None
        return Default(self.field.default, about(self.field).source)

    def counts_in(self, kind: str, data: Mapping[str, Any]) -> bool:
        """Whether this unit's data has the value or the choice that it goes with, if any."""
        if (needed := about(self.field).needs) and not _is_given(kind, data, needed):
            return False
        if not (when := about(self.field).when):
            return True
        return data.get(when[0], KINDS[kind].model.model_fields[when[0]].default) in when[1:]

    def values_in(self, unit: Unit, results: object) -> tuple[float, ...]:
        """What the calculation used: none, one, or several where sections have their own."""
        if not self.counts_in(unit.kind, vars(unit)):
            return ()
        sections = getattr(results, "sections", None)
        if self.name == "manning_n" and sections:
            return tuple(sorted({section.manning_n for section in sections.values()}))
        value = getattr(self._holder(unit).in_force(), self.name)
        # A unit answers for a criterion that is left blank, as with the material's velocity.
        value = getattr(unit, self.name, None) if value is None else value
        return () if value is None else (value,)

    def standard_in(self, unit: Unit) -> Default | None:
        """Its default, or that of the preset which this unit claims, if that is stricter."""
        usual, preset = self.usual, self._holder(unit).default_of(self.name)
        if usual is None or self.looser is Looser.EITHER:
            return usual
        return preset if self.looser.holds(usual.value, preset.value) else usual

    def _holder(self, unit: Unit) -> Model:
        return getattr(unit, self.path[0]) if self.path[1:] else unit


def _is_given(kind: str, data: Mapping[str, Any], name: str) -> bool:
    return data.get(name) not in (None, KINDS[kind].model.model_fields[name].default)


def limits_for(kind: str, profile: Mapping[str, Mapping[str, float]]) -> dict[str, float]:
    """A utility's limits on this kind, by criterion: its own, and those that it follows."""
    found = {}
    for name, criterion in criteria_of(kind).items():
        for owner, key in filter(None, [about(criterion.field).follows, (kind, name)]):
            if key in profile.get(owner, {}):
                found[name] = profile[owner][key]
    return found


@cache
def criteria_of(kind: str) -> dict[str, Criterion]:
    """By name, or by dotted path where one of the unit's own fields has that name.

    Raises `LookupError` for a field of its `criteria` that does not declare itself.
    """
    model = KINDS[kind].model
    found = {
        ".".join(each.path) if each.name in model.model_fields else each.name: each
        for each in _among_inputs(model)
    }
    for name, field in _fields_of_criteria(model).items():
        told = about(field)
        # `DECLARED` is public, and a program that takes a name out of it undeclares that field.
        if not (told.looser or told.limits_nothing) or name not in DECLARED:
            raise LookupError(f"Declare which way the criterion {name} is looser")
        if told.looser:
            found[name] = Criterion(("criteria", name), field, told.looser)
    return {name: found[name] for name in (*model.criteria_order, *found)}


def _among_inputs(
    model: type[Model], path: tuple[str, ...] = (), group: Text | None = None
) -> Iterator[Criterion]:
    """The criteria outside `criteria`: a unit's own fields, and those of its other groups."""
    for name, field in model.model_fields.items():
        if isinstance(inner := field.annotation, type) and issubclass(inner, Model):
            if name != "criteria" and not path:
                yield from _among_inputs(inner, (name,), about(field).label)
        elif (told := find_about(field)) and told.looser:
            yield Criterion((*path, name), field, told.looser, group)


def _fields_of_criteria(model: type[Model]) -> dict[str, FieldInfo]:
    group = model.model_fields.get("criteria")
    return type(group.default).model_fields if group else {}


# The same directions as tables, for programs that read them so. Both come from the fields.
DECLARED = {
    name: about(field).looser
    for kind in KINDS.values()
    for name, field in _fields_of_criteria(kind.model).items()
}
OUTSIDE_CRITERIA = {
    name: {".".join(criterion.path): criterion.looser for criterion in _among_inputs(kind.model)}
    for name, kind in KINDS.items()
}
