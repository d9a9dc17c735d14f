"""The start of an imported unit's rows, as tables to show before they are stored."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from pydantic.fields import FieldInfo

from hydraulics.core.fields import Model, about, unit_of
from hydraulics.core.text import Quantity, Text, _

SHOWN = 6


class Heading(NamedTuple):
    label: Text
    unit: str
    is_number: bool


class FirstRows(NamedTuple):
    headings: list[Heading]
    rows: list[list[tuple[object, bool]]]


def first_rows(model: type[Model], rows: Sequence[Mapping[str, Any]]) -> FirstRows:
    """With the columns that any row has, even one that is not shown."""
    headings: list[Heading] = []
    shown: list[list[tuple[object, bool]]] = [[] for _row in rows[:SHOWN]]
    for name, field in model.model_fields.items():
        key = field.alias or name
        if (example := next((row[key] for row in rows if key in row), None)) is None:
            continue
        is_number = not isinstance(example, str | bool)
        headings.append(Heading(about(field).label, unit_of(name, field), is_number))
        for cells, row in zip(shown, rows, strict=False):
            cells.append((_words(row.get(key), name, field), is_number))
    return FirstRows(headings, shown)


def _words(value: Any, name: str, field: FieldInfo) -> object:
    match value:
        case None:
            return ""
        case True:
            return _("Yes")
        case str():
            return (about(field).choices or {}).get(value, value)
    return Quantity(value, decimals=3 if name.endswith("_m") else None)
