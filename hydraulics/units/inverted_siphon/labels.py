"""How barrels and years are named to a reader."""

from collections import Counter
from collections.abc import Iterable, Sequence
from math import comb, prod

from hydraulics.core.text import Listing, Quantity, Text, _, year
from hydraulics.units.inverted_siphon.results import YearRange


def barrel_label(numbers: Iterable[int]) -> str:
    return "+".join(f"({number})" for number in numbers)


def sizes_label(diameters_mm: Iterable[float]) -> Listing:
    return Listing(tuple(Quantity(size) for size in diameters_mm), " + ")


def barrel_choices(numbers: Sequence[int], barrels_mm: Sequence[float]) -> Text | str:
    """A set of barrels, and the other forms that equal barrels give it."""
    wanted = Counter(barrels_mm[number - 1] for number in numbers)
    forms = prod(comb(barrels_mm.count(size), count) for size, count in wanted.items())
    if forms == 1:
        return barrel_label(numbers)
    if forms > 2:
        return _("{barrels} or equal ones", barrels=barrel_label(numbers))
    # With two forms, the second takes the last barrels of each size where the first took the first.
    last_first = list(enumerate(barrels_mm, start=1))[::-1]
    other = (
        number
        for size, count in wanted.items()
        for number in [n for n, diameter in last_first if diameter == size][:count]
    )
    return _("{first} or {second}", first=barrel_label(numbers), second=barrel_label(sorted(other)))


def year_ranges(ranges: Iterable[YearRange]) -> Listing:
    """Between semicolons, since the years have decimal commas. Ranges that touch are one."""
    ends: list[tuple[Quantity, Quantity]] = []
    for span in ranges:
        start = year(span.from_year)
        if ends and ends[-1][1] == start:
            start = ends.pop()[0]
        ends.append((start, year(span.to_year)))
    return Listing(tuple(_year_range(*pair) for pair in ends), "; ")


def _year_range(start: Quantity, end: Quantity) -> Text | Quantity:
    return start if start == end else _("{start} to {end}", start=start, end=end)
