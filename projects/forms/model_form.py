"""A form for stored inputs, made from a `hydraulics` model. The model alone validates them."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from copy import deepcopy
from dataclasses import replace
from itertools import groupby
from typing import Any

from django.http import QueryDict

from hydraulics.core.faults import Fault, Path
from hydraulics.core.fields import Model
from hydraulics.core.text import _
from projects.forms.inputs import Input
from projects.forms.layout import Group, Layout
from projects.forms.nested import put, value_at
from projects.forms.parts import Card, Cards, Fieldset, Grid, Item
from projects.forms.schema import Spec, specs_of
from reports.language.wording import say


class InputsForm:
    def __init__(
        self,
        model: type[Model],
        layout: Layout,
        data: dict[str, Any],
        *,
        stages: Sequence[str] = (),
        other_units: Mapping[str, str] | None = None,
    ) -> None:
        self.model, self.data, self.stages = model, data, stages
        self.other_units = other_units or {}
        self.fieldsets = [self._fieldset(group) for group in layout]
        self.inputs = [control for fieldset in self.fieldsets for control in fieldset.inputs]

    def read(self, posted: QueryDict) -> dict[str, Any]:
        """The data with these entries worked in. What was not posted stays as it is."""
        data = deepcopy(self.data)
        for control in self.inputs:
            if control.name in posted:
                put(data, control.path, control.read(posted.getlist(control.name)))
        return _without_blanks(self.model, data)

    def has_rows_of(self, posted: QueryDict) -> bool:
        """Whether the page that posted this had the same stages and list items."""
        cells = {control.name for control in self.inputs if _is_cell(control.name)}
        return cells == set(filter(_is_cell, posted))

    def differences(self, other: dict[str, Any]) -> list[tuple[str, str, str]]:
        """The label, this form's value and the other's, for each input in which they differ."""
        rows = (
            (self.full_label(c), c.describe(c.value), c.describe(value_at(other, c.path)))
            for c in self.inputs
        )
        return [row for row in rows if row[1] != row[2]]

    def list_at(self, name: str) -> Path | None:
        grids = (i for group in self.fieldsets for i in group.items if not isinstance(i, Input))
        return tuple(name.split(".")) if name and name in (g.list_name for g in grids) else None

    @property
    def grids(self) -> list[Grid]:
        return [item for group in self.fieldsets for item in group.items if isinstance(item, Grid)]

    def input_for(self, path: Path) -> Input | None:
        """The input at this path, or else the first within it, or else the one that holds it."""
        if not path:
            return None
        return next((c for c in self.inputs if c.path[: len(path)] == path[: len(c.path)]), None)

    def full_label(self, control: Input) -> str:
        """With its group's title, where that says whose diameter or level it is."""
        spec = specs_of(self.model)[str(control.path[0])]
        return f"{say(spec.about.label)}, {control.label}" if spec.model else control.label

    def show(self, faults: Iterable[Fault]) -> list[Fault]:
        """Put each fault at its input, and give back those that have none."""
        homeless = []
        for fault in faults:
            if control := self.input_for(fault.path):
                control.messages.append(fault.message)
            else:
                homeless.append(fault)
        return homeless

    def _fieldset(self, group: Group) -> Fieldset:
        first = specs_of(self.model)[group.fields[0]].about
        fieldset = Fieldset(group.title or first.label, None if group.title else first.help, group)
        fieldset.items += self._items(self.model, (), group.fields)
        return fieldset

    def _items(self, model: type[Model], parent: Path, keys: Iterable[str]) -> Iterator[Item]:
        specs = [specs_of(model)[key] for key in keys]
        presets = model.preset_defaults(value_at(self.data, parent) or {})
        for (is_per_stage, _when), alike in groupby(specs, lambda s: (s.is_per_stage, s.condition)):
            if is_per_stage:
                yield self._stage_grid(parent, list(alike))
                continue
            for spec in alike:
                path = (*parent, spec.key)
                if spec.model and spec.is_list:
                    columns = list(specs_of(spec.model).values())
                    as_list = self._cards if any(c.model for c in columns) else self._list_grid
                    yield as_list(path, spec, columns)
                elif spec.model:
                    yield from self._items(spec.model, path, specs_of(spec.model))
                elif self.other_units or not spec.is_unit_ids:
                    yield replace(self._input(path, spec), preset=presets.get(spec.key))

    def _stage_grid(self, parent: Path, columns: list[Spec]) -> Grid:
        rows = [
            (stage, [self._input((*parent, spec.key, index), spec, stage) for spec in columns])
            for index, stage in enumerate(self.stages)
        ]
        return Grid(columns, rows, condition=columns[0].condition)

    def _list_grid(self, path: Path, spec: Spec, columns: list[Spec]) -> Grid:
        rows = []
        for index in range(len(value_at(self.data, path) or ())):
            row = say(_("row {number}", number=index + 1))
            rows.append((row, [self._input((*path, index, c.key), c, row) for c in columns]))
        name = ".".join(map(str, path))
        return Grid(columns, rows, name, int(spec.field.is_required()), spec.condition)

    def _cards(self, path: Path, spec: Spec, parts: list[Spec]) -> Cards:
        cards = []
        for index in range(len(value_at(self.data, path) or ())):
            row, at = say(_("item {number}", number=index + 1)), (*path, index)
            fields = [self._input((*at, p.key), p, row) for p in parts if not p.model]
            groups = [
                (
                    p.about.label,
                    [self._input((*at, p.key, k), s, row) for k, s in specs_of(p.model).items()],
                )
                for p in parts
                if p.model
            ]
            cards.append(Card(row, fields, groups))
        return Cards(cards, ".".join(map(str, path)), int(spec.field.is_required()))

    def _input(self, path: Path, spec: Spec, row: str = "") -> Input:
        label = ", ".join(filter(None, [say(spec.about.label), row]))
        choices = self.other_units if spec.is_unit_ids else spec.about.choices
        return Input(path, spec, value_at(self.data, path), label, choices)


def _is_cell(name: str) -> bool:
    return any(part.isdigit() for part in name.split("."))


def _without_blanks(model: type[Model], data: dict[str, Any]) -> dict[str, Any]:
    """Drop optional parts that are wholly blank. Required ones stay, to be faulted by field."""
    for key, spec in specs_of(model).items():
        if spec.is_per_stage and all(item is None for item in data.get(key) or ()):
            data.pop(key, None)
        elif spec.model and not spec.is_list and (key in data or spec.field.is_required()):
            inner = _without_blanks(spec.model, data.get(key) or {})
            put(data, (key,), inner if inner or spec.field.is_required() else None)
        elif spec.model and spec.is_list:
            for item in data.get(key) or ():
                _without_blanks(spec.model, item)
    return data
