"""Read typed cells, and tell one that was typed over a value that its sender had not seen."""

from collections.abc import Iterable
from typing import Any

from hydraulics.core.text import Text, _
from projects.editing.commands import Cell, Choice, Edit, Question, RefusedError, Table
from projects.editing.journal import Meanwhile
from projects.editing.working import WorkingNetwork
from projects.forms.sheet_column import Reader
from projects.units.columns import COLUMNS

USE_MINE = _("Use mine")
TRY_AGAIN = _("Try again")


class Typing:
    """One edit as it is carried out, with the questions that it has raised so far."""

    def __init__(self, network: WorkingNetwork, edit: Edit, meanwhile: Meanwhile) -> None:
        self.network, self.edit, self.meanwhile = network, edit, meanwhile
        self.questions: list[Question] = []
        self.columns = COLUMNS[network.unit.kind]
        self._readers = {
            table: {
                key: Reader(column) for key, column in self.columns[table].items() if column.spec
            }
            for table in edit.cells
        }
        for table, cells in edit.cells.items():
            if any(cell.column not in self._readers[table] for cell in cells):
                raise RefusedError(Question(_("This column cannot be typed in.")))

    def read(self, table: Table, column: str, text: str) -> Any:
        return self._readers[table][column](text)

    def ask(self, text: Text, *choices: Choice, is_clash: bool = False) -> None:
        self.questions.append(Question(text, choices, is_clash))

    def again(self, label: Text, table: Table, cells: Iterable[Cell], **more: Any) -> Choice:
        """The choice of sending these cells once more."""
        return Choice(label, Edit(cells={table: list(cells)}, seen=self.edit.seen, **more))

    def put(self, table: Table, cell: Cell) -> None:
        value = self.read(table, cell.column, cell.text)
        stored = self.network.before[table].get(cell.row, {}).get(cell.column)
        if self.may_replace(table, cell, stored, (table, cell.row, cell.column)):
            self.network.set(table, cell.row, cell.column, value)

    def may_replace(
        self, table: Table, cell: Cell, stored: Any, home: tuple[str, int, str]
    ) -> bool:
        """Asks, if not. `home` is the table, row and column in which the cell's value is stored."""
        if self.edit.overwrite or cell.row < 0:
            return True
        if stored in (self.read(table, cell.column, text) for text in (cell.was, cell.text)):
            return True
        step = self.meanwhile.last_on_cell(*home)
        # What a page has sent itself, and not yet been shown, is no colleague's work.
        if step and step.is_own:
            return True
        self.ask_about_clash(table, cell, stored, step.author if step else "")
        return False

    def ask_about_clash(self, table: Table, cell: Cell, stored: Any, author: str) -> None:
        column = self.columns[table][cell.column]
        self.ask(
            _(
                "{column} of {row}: {someone} changed it to “{theirs}”, and you typed “{yours}”.",
                column=column.label,
                row=self.network.describe(table, cell.row),
                someone=someone(author),
                theirs=column.choices.get(stored) or column.control(stored).text,
                yours=cell.text,
            ),
            self.again(USE_MINE, table, [cell], overwrite=True),
            is_clash=True,
        )


def someone(author: str) -> Text | str:
    return author or _("someone")


def by_row(cells: Iterable[Cell]) -> dict[int, list[Cell]]:
    rows: dict[int, list[Cell]] = {}
    for cell in cells:
        rows.setdefault(cell.row, []).append(cell)
    return rows
