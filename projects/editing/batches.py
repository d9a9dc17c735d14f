"""The batch of edits that programs may post to a sheet's content: all of it is saved, or none."""

from pydantic import BaseModel

from hydraulics.core.text import Text
from projects.editing import commands
from projects.editing.commands import Cell, Key, RefusedError, Table
from projects.editing.service import perform
from projects.models import Unit, User

Edit = Cell


class Batch(BaseModel):
    table: Table
    edits: list[Cell] = []
    remove: list[Key] = []
    overwrite: bool = False


class RefusedBatchError(Exception):
    def __init__(self, problems: list[Text], *, can_overwrite: bool = False) -> None:
        self.problems, self.can_overwrite = problems, can_overwrite
        super().__init__(problems)


def save_batch(unit: Unit, batch: Batch, user: User) -> dict[int, int]:
    """Gives the primary key of each new row, by the number that stood for it."""
    edit = commands.Edit.model_construct(
        cells={batch.table: batch.edits},
        remove={batch.table: batch.remove},
        overwrite=batch.overwrite,
    )
    try:
        receipt = perform(unit, user, edit, all_or_none=True)
    except RefusedError as refusal:
        raise RefusedBatchError(
            [question.text for question in refusal.questions],
            can_overwrite=all(question.is_clash for question in refusal.questions),
        ) from None
    return dict(receipt["created"][batch.table])
