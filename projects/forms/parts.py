"""The parts into which a form's inputs are gathered."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from hydraulics.core.text import Text, _
from projects.forms.inputs import Input
from projects.forms.layout import Group
from projects.forms.schema import Spec


@dataclass
class Grid:
    """Inputs in a table: a row for each stage, or for each item of the list named `list_name`."""

    columns: list[Spec]
    rows: list[tuple[str, list[Input]]]
    list_name: str = ""
    least_rows: int = 0
    condition: tuple[str, str] | None = None
    row_heading: Text = field(default=_("Stage"))
    widget = "grid"

    @property
    def inputs(self) -> list[Input]:
        return [cell for _heading, cells in self.rows for cell in cells]

    @property
    def names(self) -> list[str]:
        return [control.name for control in self.inputs]

    def name_at(self, row: int, column: Spec) -> str:
        """That of an input, which in a list may be of a row that is yet to be added."""
        if self.list_name:
            return f"{self.list_name}.{row}.{column.key}"
        return self.rows[row][1][self.columns.index(column)].name


@dataclass
class Card:
    """One item of a list that is too rich for a row: its own inputs, and groups of further ones."""

    heading: str
    fields: list[Input]
    groups: list[tuple[Text, list[Input]]]


@dataclass
class Cards:
    cards: list[Card]
    list_name: str
    least_rows: int
    widget = "cards"

    @property
    def inputs(self) -> list[Input]:
        parts = (part for c in self.cards for part in (c.fields, *(g for _title, g in c.groups)))
        return [control for part in parts for control in part]


Item = Input | Grid | Cards


@dataclass
class Fieldset:
    title: Text
    help: Text | None
    layout: Group
    items: list[Item] = field(default_factory=list)

    @property
    def inputs(self) -> Iterator[Input]:
        for item in self.items:
            yield from [item] if isinstance(item, Input) else item.inputs

    @property
    def is_open(self) -> bool:
        return not self.layout.folded or any(control.messages for control in self.inputs)
