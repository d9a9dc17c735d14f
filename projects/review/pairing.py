"""Which row of a list in one revision is which in another."""

from collections import defaultdict, deque
from collections.abc import Mapping, Sequence
from itertools import zip_longest
from typing import Any, NamedTuple

Row = Mapping[str, Any]


class Pair(NamedTuple):
    """`number` is the row's place in the later list, or in the earlier if it was removed."""

    number: int
    before: Row | None
    after: Row | None

    @property
    def row(self) -> Row:
        return self.after or self.before or {}


def paired(old: Sequence[Row], new: Sequence[Row], identity: Sequence[str]) -> list[Pair]:
    """Equal rows go together first, then those that agree in ever less of their identity."""
    if not identity:
        return [Pair(n, *rows) for n, rows in enumerate(zip_longest(old, new), start=1)]
    every_key = list({key for row in (*old, *new) for key in row})
    left, partners = dict(enumerate(old, start=1)), dict[int, Row]()
    for keys in (every_key, *(identity[:width] for width in range(len(identity), 0, -1))):
        waiting = defaultdict[tuple[Any, ...], deque[int]](deque)
        for number, row in left.items():
            waiting[values_of(row, keys)].append(number)
        for number, row in enumerate(new, start=1):
            if number not in partners and (alike := waiting[values_of(row, keys)]):
                partners[number] = left.pop(alike.popleft())
    return [
        *(Pair(number, partners.get(number), row) for number, row in enumerate(new, start=1)),
        *(Pair(number, row, None) for number, row in left.items()),
    ]


def values_of(row: Row, keys: Sequence[str]) -> tuple[Any, ...]:
    return tuple(row.get(key) for key in keys)
