"""What an edit does to whole rows: remove them, find them removed, or give them a name in use."""

from collections.abc import Sequence

from hydraulics.core.text import Listing, _
from projects.editing.cells import Typing, by_row, someone
from projects.editing.changes import POSITION
from projects.editing.commands import Cell, Choice, Edit, Table
from projects.editing.reversing import reverse
from projects.editing.working import WorkingNetwork, holders, name_counts
from projects.storage.renumbering import ENDS


def remove_rows(typing: Typing, table: Table, keys: Sequence[int]) -> None:
    network, edit = typing.network, typing.edit
    for key in dict.fromkeys(key for key in keys if key in network.rows[table]):
        editor = None if edit.overwrite else typing.meanwhile.other_editor_of(table, key)
        if editor is None:
            del network.rows[table][key]
            continue
        typing.ask(
            _(
                "You asked to remove {row}, but {someone} has just worked on it.",
                row=network.describe(table, key),
                someone=someone(editor),
            ),
            Choice(_("Remove it anyway"), Edit(remove={table: [key]})),
        )


def in_rows_that_exist(typing: Typing, table: Table, cells: Sequence[Cell]) -> list[Cell]:
    """The other cells are held back, unless the edit overwrites and their row can be put back."""
    network, edit = typing.network, typing.edit
    missing = by_row(c for c in cells if c.row >= 0 and c.row not in network.rows[table])
    for key, lost in missing.items():
        removal = typing.meanwhile.removal_of(table, key)
        if removal and edit.overwrite:
            typing.questions += reverse(network, removal.change.of_row(table, key))
        elif typed := tuple(_("“{id}”", id=cell.text) for cell in lost if cell.text):
            put_back = typing.again(_("Put the row back"), table, lost, overwrite=True)
            typing.ask(
                _(
                    "You typed {texts} in a row that {someone} has removed.",
                    texts=Listing(typed),
                    someone=someone(removal.author if removal else ""),
                ),
                *([put_back] if removal else []),
            )
    return [cell for cell in cells if cell.row < 0 or cell.row in network.rows[table]]


def without_taken_names(typing: Typing, table: Table, cells: Sequence[Cell]) -> list[Cell]:
    """A row does not take another's name, or all that refers to the one would pass to the other.

    Names that are all changed at once may change hands. A section that is typed whole may repeat a
    name, which the sheet then marks.
    """
    rows = typing.network.rows[table]
    names = {cell.row: cell.text for cell in cells if cell.column == "id"}
    names = {key: name for key, name in names.items() if name != rows.get(key, {}).get("id")}
    if not any(names.values()) or _is_consistent_renaming(typing, table, cells, names):
        return list(cells)
    held, taken, typed = set(), holders(rows), by_row(cells)
    for key, name in names.items():
        others = [cell for cell in typed[key] if cell.column != "id"]
        if not name or (table == "sections" and (others or key < 0)):
            continue
        if (holder := taken.setdefault(name, key)) != key:
            held.add(key)
            values = [cell._replace(row=holder) for cell in others if cell.text]
            use = Choice(
                _("Put my values in that row"), Edit(cells={table: values}, overwrite=True)
            )
            text = _(
                "Another row is already called “{id}”, so what you typed for {row} was not saved.",
                id=name,
                row=typing.network.describe(table, key),
            )
            typing.ask(text, *([use] if values else []))
    return [cell for cell in cells if cell.row not in held]


def _is_consistent_renaming(
    typing: Typing, table: Table, cells: Sequence[Cell], names: dict[int, str]
) -> bool:
    rows = typing.network.rows[table]
    if any(cell.column != "id" or cell.row < 0 for cell in cells):
        return False
    # A name that a colleague has changed will be held back, and so is not free for another row.
    if not typing.edit.overwrite and any(c.was != rows[c.row].get("id", "") for c in cells):
        return False
    kept = name_counts(row for key, row in rows.items() if key not in names)
    given = [name for name in names.values() if name]
    return len(set(given)) == len(given) and kept.keys().isdisjoint(given)


def drop_bare_manholes(network: WorkingNetwork) -> None:
    """One with only a name goes with its last section, or it would stand as a fault."""
    manholes = network.rows["manholes"]
    if bare := {key for key, row in manholes.items() if row.keys() <= {"id", POSITION}}:
        had, have = (
            {row.get(end) for row in rows["sections"].values() for end in ENDS}
            for rows in (network.before, network.rows)
        )
        for key in bare & had - have:
            del manholes[key]
