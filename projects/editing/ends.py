"""Lead a section's ends to the manholes that its user meant by the names that they typed."""

from collections.abc import Sequence

from hydraulics.core.text import Text, _
from projects.editing.cells import Typing
from projects.editing.commands import Cell, Choice, Edit, End, Join
from projects.editing.working import holders
from projects.forms.sheet_column import GROUND_OF

_END_OF: dict[str, End] = {"from": "from", "to": "to"}


def lead_ends(typing: Typing, cells: Sequence[Cell], grounds: Sequence[Cell]) -> list[Cell]:
    """Gives the `grounds` whose ends are settled. The others go with the question about the end."""
    network, manholes = typing.network, typing.network.rows["manholes"]
    waiting = {(cell.row, GROUND_OF[cell.column]): cell for cell in grounds}
    present = holders(manholes)
    known = typing.meanwhile.manhole_names if cells else {}
    former = {name: key for key, name in known.items() if name}
    for cell in cells:
        holder, meant = present.get(cell.text), former.get(cell.text)
        is_in_doubt = holder is not None and holder in known and holder != meant
        if "id" not in manholes.get(meant or 0, {}) or (holder is not None and not is_in_doubt):
            meant = None
        value = meant or holder or cell.text or None
        if not _may_move(typing, cell, value):
            waiting.pop((cell.row, cell.column), None)
        elif holder is not None and is_in_doubt:
            _ask_which(typing, cell, meant, holder, waiting.pop((cell.row, cell.column), None))
        else:
            network.set("sections", cell.row, cell.column, value)
    for join in typing.edit.joins:
        _join(typing, join)
    return list(waiting.values())


def _may_move(typing: Typing, cell: Cell, value: int | str | None) -> bool:
    """Asks, if a colleague has led that end elsewhere. To rename its manhole is not to move it."""
    network, meanwhile = typing.network, typing.meanwhile
    stored = network.before["sections"].get(cell.row, {}).get(cell.column)
    shown = network.end_name(stored)
    if typing.edit.overwrite or cell.row < 0 or stored == value or (shown or "") == cell.was:
        return True
    step = meanwhile.last_on_cell("sections", cell.row, cell.column)
    if meanwhile.seen is not None and (step is None or step.is_own):
        return True
    typing.ask_about_clash("sections", cell, shown, step.author if step else "")
    return False


def _ask_which(
    typing: Typing, cell: Cell, meant: int | None, holder: int, ground: Cell | None
) -> None:
    network = typing.network

    def choice(label: Text, manhole: int) -> Choice:
        join = Join(cell.row, _END_OF[cell.column], manhole)
        return Choice(label, Edit(joins=[join], cells={"sections": [ground]} if ground else {}))

    row, present = network.describe("sections", cell.row), _("The one that has the name now")
    if meant is None:
        text = _(
            "In {row} you typed “{id}”, a name that has just been given to a manhole. Is that the "
            "one that you mean? If not, type another name.",
            row=row,
            id=cell.text,
        )
        typing.ask(text, choice(present, holder))
        return
    text = _(
        "In {row} you typed “{id}”. That manhole has been renamed “{other}”, and another has its "
        "name. Which do you mean?",
        row=row,
        id=cell.text,
        other=network.end_name(meant),
    )
    typing.ask(text, choice(_("The one that had the name"), meant), choice(present, holder))


def _join(typing: Typing, join: Join) -> None:
    rows = typing.network.rows
    has_section = join.section < 0 or join.section in rows["sections"]
    if has_section and "id" in rows["manholes"].get(join.manhole, {}):
        typing.network.set("sections", join.section, join.end, join.manhole)
    else:
        typing.ask(_("A section was not led to its manhole, since one of the two is gone."))
