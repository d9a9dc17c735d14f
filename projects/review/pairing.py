"""Which row of a list in one revision is which in another."""

from collections import defaultdict, deque
from collections.abc import Mapping, Sequence
from itertools import zip_longest
from typing import Any, NamedTuple

from hydraulics.core.fields import Model
from hydraulics.project.authorship import Drawing, RevisionEntry
from hydraulics.project.budget_inputs import Extra, Price
from hydraulics.units.basin.inputs import Census, PointFlow
from hydraulics.units.network.inputs import Bore
from hydraulics.units.pump_station.equipment import CurvePoint
from hydraulics.units.pump_station.pipe_inputs import ProfilePoint
from hydraulics.units.sewers.layout import Obstacle
from hydraulics.units.small_bore.layout import Connection

Row = Mapping[str, Any]

# The first key says what a row is, and the others tell apart the rows that share it.
# In a list that is not here, such as the stages or a line's pipes, the position is the identity.
IDENTITIES: Mapping[type[Model] | None, tuple[str, ...]] = {
    Bore: ("nominal_mm",),
    Census: ("year",),
    Connection: ("id", "section"),
    CurvePoint: ("flow_lps",),
    Drawing: ("code", "title"),
    Extra: ("description", "stage"),
    Obstacle: ("section", "at_m"),
    PointFlow: ("name",),
    Price: ("item", "code", "description"),
    ProfilePoint: ("distance_m",),
    RevisionEntry: ("code",),
}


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
