"""Ground levels that are typed in a section's row, and belong to its manholes.

A level is changed through a section that has long stood on the manhole. One that has only now been
led there may have the wrong name, by a slip, so its level is asked about if it differs.
"""

from collections.abc import Sequence
from functools import cached_property
from typing import Any, NamedTuple

from hydraulics.core.text import _
from projects.editing import journal
from projects.editing.cells import TRY_AGAIN, USE_MINE, Typing
from projects.editing.commands import Cell, Choice, Edit
from projects.editing.working import holders
from projects.forms.sheet_column import GROUND_OF
from projects.models import User

GROUND = "ground_m"


class _Level(NamedTuple):
    cell: Cell
    value: Any


class Grounds:
    def __init__(self, typing: Typing, user: User) -> None:
        self.typing, self.network, self.user = typing, typing.network, user

    def put(self, cells: Sequence[Cell]) -> None:
        network, named = self.network, holders(self.network.rows["manholes"])
        levels: dict[int, list[_Level]] = {}
        for cell in cells:
            value = self.typing.read("sections", cell.column, cell.text)
            end = network.rows["sections"].get(cell.row, {}).get(GROUND_OF[cell.column])
            if isinstance(end, str) and value is not None:
                if end not in named:
                    named[end] = network.add("manholes", {"id": end})
                end = named[end]
            if isinstance(end, int) and end in network.rows["manholes"]:
                levels.setdefault(end, []).append(_Level(cell, value))
            elif value is not None:
                self._ask_for_name(cell)
        for manhole, typed in levels.items():
            if given := [level for level in typed if level.value is not None]:
                self._settle(manhole, given)
            elif cleared := [c for c, _none in typed if c.was and self._stands_on(c, manhole)]:
                self._change(manhole, _Level(cleared[0], None))

    def _ground(self, manhole: int) -> Any:
        return self.network.rows["manholes"][manhole].get(GROUND)

    def _settle(self, manhole: int, levels: Sequence[_Level]) -> None:
        """Take one of the levels typed for a manhole, and ask about each other that differs."""
        asked = set()
        if self._ground(manhole) is None:
            self.network.set("manholes", manhole, GROUND, levels[0].value)
        elif all(level.value != self._ground(manhole) for level in levels):
            meant = (level for level in levels if self._is_correction(level.cell, manhole))
            if correction := next(meant, None):
                self._change(manhole, correction)
                asked.add(correction.value)
        for level in levels:
            if level.value != self._ground(manhole) and level.value not in asked:
                asked.add(level.value)
                self._ask_which(manhole, level)

    def _change(self, manhole: int, level: _Level) -> None:
        home = ("manholes", manhole, GROUND)
        if self.typing.may_replace("sections", level.cell, self._ground(manhole), home):
            self.network.set(*home, level.value)

    def _stands_on(self, cell: Cell, manhole: int) -> bool:
        """Whether that end was at the manhole before this edit, and when its page saw it."""
        end = GROUND_OF[cell.column]
        if self.network.before["sections"].get(cell.row, {}).get(end) != manhole:
            return False
        step = self.typing.meanwhile.last_on_cell("sections", cell.row, end)
        return step is None or step.is_own

    def _is_correction(self, cell: Cell, manhole: int) -> bool:
        return self._stands_on(cell, manhole) and (cell.row, manhole) not in self._recent_joins

    @cached_property
    def _recent_joins(self) -> set[tuple[int, int]]:
        return journal.recent_joins(self.network.unit, self.user)

    def _ask_which(self, manhole: int, level: _Level) -> None:
        column = self.typing.columns["manholes"][GROUND]
        mine = Cell(manhole, GROUND, level.cell.text, "")
        self.typing.ask(
            _(
                "The ground at manhole “{id}” is {level}, but you typed {yours} in {row}.",
                id=self.network.end_name(manhole),
                level=column.control(self._ground(manhole)).text,
                yours=level.cell.text,
                row=self.network.describe("sections", level.cell.row),
            ),
            Choice(USE_MINE, Edit(cells={"manholes": [mine]}, overwrite=True)),
        )

    def _ask_for_name(self, cell: Cell) -> None:
        self.typing.ask(
            _(
                "In {row}, name the manhole before its ground level, {yours}.",
                row=self.network.describe("sections", cell.row),
                yours=cell.text,
            ),
            Choice(TRY_AGAIN, Edit(cells={"sections": [cell]})),
        )
