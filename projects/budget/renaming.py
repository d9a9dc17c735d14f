"""Keep an extra item's prices with it while its description, which is its key, is retyped.

A description is saved letter by letter, so on the way it may be blank, or be another item's. The
row then holds a claim: the description under which its own prices wait, or "" if it has none.
"""

from collections.abc import Sequence
from typing import Any

from hydraulics.project.budget_inputs import extra_key

Row = dict[str, Any]
# By row. None is a row whose prices are under its own description.
Claims = list[str | None]


def follow_descriptions(old: Row, typed: Sequence[Row], data: Row, claims: Claims) -> Claims:
    """Relink the prices in `data`, where the extras of the `old` budget were `typed` over."""
    was, now = _descriptions(old.get("extras", ())), _descriptions(typed)
    owned = _owned(was, claims)
    for row, (before, after) in enumerate(zip(was, now, strict=False)):
        if after == before or not after or _prices_of(after, data):
            continue
        if own := _prices_of(owned[row], data):
            is_shared = owned.count(owned[row]) > 1
            kept = [price for price in data["prices"] if is_shared or price not in own]
            data["prices"] = [*kept, *(price | {"item": extra_key(after)} for price in own)]
            # Another row of this description has these prices only for as long as this one does.
            owned = ["" if each == after else each for each in owned]
        owned[row] = after
    return _claims(owned, now, data)


def without_row(rows: Sequence[Row], claims: Claims, index: int) -> Claims:
    """Other rows of its description inherit its prices."""
    names = _descriptions(rows)
    owned = _owned(names, claims)
    left, _name = owned.pop(index), names.pop(index)
    return [
        None if own == name or (name == left and not own) else own
        for own, name in zip(owned, names, strict=True)
    ]


def _descriptions(rows: Sequence[Row]) -> list[str]:
    return [row.get("description", "") for row in rows]


def _owned(names: Sequence[str], claims: Claims) -> list[str]:
    held = dict(enumerate(claims))
    return [name if (claim := held.get(row)) is None else claim for row, name in enumerate(names)]


def _claims(owned: Sequence[str], names: Sequence[str], data: Row) -> Claims:
    claims: Claims = []
    for own, name in zip(owned, names, strict=False):
        waiting = own if _prices_of(own, data) else ""
        claims.append(waiting if own != name and (waiting or _prices_of(name, data)) else None)
    return claims


def _prices_of(description: str, data: Row) -> list[Row]:
    key = extra_key(description)
    return [price for price in data.get("prices", ()) if description and price["item"] == key]
