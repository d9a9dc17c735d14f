"""The tally of one unit's quantities."""

from collections import defaultdict
from collections.abc import Iterator

from hydraulics.core.text import Text
from hydraulics.units.takeoff.assumptions import Assumptions, Works
from hydraulics.units.takeoff.items import Item


class Takeoff:
    """`notes` tell what had to be assumed of this unit, and what is left out of it."""

    def __init__(self, assumptions: Assumptions, works: Works) -> None:
        self.assumptions, self.works = assumptions, works
        self.notes: list[Text] = []
        self._items: dict[str, Item] = {}
        self._sums: dict[tuple[int, str], float] = defaultdict(float)

    def add(self, item: Item, quantity: float, stage: int = 1) -> None:
        if quantity > 0:
            self._items[item.key] = item
            self._sums[max(stage, self.works.stage), item.key] += quantity * self.works.copies

    def entries(self) -> Iterator[tuple[int, Item, float]]:
        """Each stage, item and quantity, in the order of a bill."""
        for stage, key in sorted(self._sums, key=lambda at: (at[0], self._items[at[1]].order)):
            yield stage, self._items[key], self._sums[stage, key]
