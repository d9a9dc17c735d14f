"""Carry out an edit: all that is sure is done, and each doubtful part becomes a question."""

from hydraulics.core.text import _
from projects.editing import rows
from projects.editing.cells import Typing
from projects.editing.commands import Cell, Choice, Edit, Question, RefusedError, Table
from projects.editing.ends import lead_ends
from projects.editing.grounds import Grounds
from projects.editing.journal import Meanwhile
from projects.editing.working import LIMITS, TOO_MANY, WorkingNetwork
from projects.forms.sheet_column import GROUND_OF
from projects.models import User
from projects.storage.renumbering import ENDS


def refuse_too_many_rows(edit: Edit) -> None:
    """Before any is read, which would take a gigabyte for the most that a request can hold."""
    for table, cells in edit.cells.items():
        if len({cell.row for cell in cells if cell.row < 0}) > LIMITS[table]:
            raise RefusedError(TOO_MANY)


def apply_edit(network: WorkingNetwork, edit: Edit, user: User, page: str) -> list[Question]:
    meanwhile = Meanwhile(network.unit, edit.seen, page)
    if meanwhile.is_forgotten:
        raise RefusedError(_too_old(edit))
    typing = Typing(network, edit, meanwhile)
    for table, keys in edit.remove.items():
        rows.remove_rows(typing, table, keys)
    # Manholes come first, so that sections can be led to those that the same edit makes.
    for cell in _placed_cells(typing, "manholes"):
        typing.put("manholes", cell)
    ends, grounds = [], []
    for cell in _placed_cells(typing, "sections"):
        if cell.column in GROUND_OF:
            grounds.append(cell)
        elif cell.column in ENDS:
            ends.append(cell)
        else:
            typing.put("sections", cell)
    Grounds(typing, user).put(lead_ends(typing, ends, grounds))
    rows.drop_bare_manholes(network)
    return typing.questions


def _placed_cells(typing: Typing, table: Table) -> list[Cell]:
    """The cells that have a row to go in. New rows are made, in the order in which they come."""
    cells = rows.in_rows_that_exist(typing, table, typing.edit.cells.get(table, ()))
    for cell in cells:
        typing.network.rows[table].setdefault(cell.row, {})
    return rows.without_taken_names(typing, table, cells)


def _too_old(edit: Edit) -> Question:
    return Question(
        _(
            "An edit has waited so long that Soleira cannot tell whether it was saved, or what has "
            "changed since. Look at the sheet before you send it again."
        ),
        (Choice(_("Send it again"), edit.model_copy(update={"seen": None})),),
    )
