"""Where each name goes when rows are renamed, with those of removed rows."""

from collections.abc import Mapping

_ASIDE = "removed:"


def moves_of(names: Mapping[str, str]) -> dict[str, str]:
    """`names` has each renamed row's new name by its old one, or "" if the row is gone.

    A name that passes to a row, and that no row gives up, may have been a removed row's. It is set
    aside, and only the opposite renaming brings it back, as an undo does.
    """
    moves = dict(names)
    for freed in names.keys() - names.values():
        taken = names[freed]
        while taken and taken in names:
            taken = names[taken]
        if taken:
            moves[taken] = f"{_ASIDE}{taken}>{freed}"
            moves[f"{_ASIDE}{freed}>{taken}"] = freed
    return moves


def is_set_aside(name: str) -> bool:
    return name.startswith(_ASIDE)
