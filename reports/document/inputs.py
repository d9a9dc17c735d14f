"""Tables of a unit's inputs, made from the same declarations as its form."""

from collections.abc import Iterable

from hydraulics.core.fields import Model, about, unit_of
from hydraulics.core.record import Cell, Column, Table
from hydraulics.core.text import Listing, Quantity, Text, _

COLUMNS = (Column(_("Item")), Column(_("Value")), Column(_("Origin")))


def inputs_table(title: Text, rows: Iterable[tuple[Cell, ...]]) -> Table:
    return Table(title, COLUMNS, tuple(rows))


def input_rows(model: Model, *names: str, within: Text | None = None) -> list[tuple[Cell, ...]]:
    """A row for each of these fields (or of all) that has a value and counts."""
    rows: list[tuple[Cell, ...]] = []
    for name in names or type(model).model_fields:
        field, value = type(model).model_fields[name], getattr(model, name)
        told = about(field)
        if value in (None, "", ()) or (
            told.when and getattr(model, told.when[0]) not in told.when[1:]
        ):
            continue
        unit = unit_of(name, field)
        shown = told.choices[value] if told.choices else _with_unit(value, unit, told.separator)
        origin: Cell = _("project data") if name in model.model_fields_set else _("default value")
        default = model.default_of(name)
        if default.source and value == default.value:
            origin = default.source
        elif default.source and isinstance(default.value, int | float):
            origin = _("project data, in place of {usual}", usual=Quantity(default.value, unit))
        rows.append((Listing((within, told.label), ": ") if within else told.label, shown, origin))
    return rows


def _with_unit(value: float | str | tuple[float, ...], unit: str, separator: str) -> Cell:
    if isinstance(value, tuple):
        return Listing((*value[:-1], Quantity(value[-1], unit)), separator)
    return value if isinstance(value, str) else Quantity(value, unit)
