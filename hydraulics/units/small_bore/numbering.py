"""The book's names for TILs (its section 9.1)."""

from collections import Counter
from string import ascii_uppercase

from hydraulics.units.sewers.tree import Tree


def book_numbers(tree: Tree) -> dict[str, str]:
    """By manhole, collector after collector.

    An outlet is a letter, A. Its longest collector is A/1, A/2… from upstream, and one that joins
    it at A/2 is A-2/1, A-2/2…. The book does not foresee a second one there, which is A-2b/1.
    """
    sections = tree.sections
    outlets: dict[str, str] = {}
    numbers: dict[str, str] = {}
    joined: Counter[str] = Counter()
    ending_with = {chain[-1]: chain for chain in tree.collectors}
    pending = []
    for chain in tree.collectors:
        if tree.next[chain[-1]] is None:
            end = sections[chain[-1]].end
            is_first = end not in outlets
            letter = outlets.setdefault(end, _letters(len(outlets)))
            pending.append((chain, letter if is_first else f"{letter}-0"))
    for chain, stem in pending:
        # A dry head's manhole is numbered with the collector that drains it.
        starts = (sections[i] for i in chain)
        own = [
            s.start
            for s in starts
            if not (
                s.head and (s.start in tree.outlet_of or s.start in outlets or s.start in numbers)
            )
        ]
        prefix = stem + (_letters(joined[stem]).lower() if joined[stem] else "")
        joined[stem] += bool(own)
        numbers |= {name: f"{prefix}/{place}" for place, name in enumerate(own, start=1)}
        pending += (
            (ending_with[before], numbers[sections[index].start].replace("/", "-"))
            for index in chain
            for before in tree.arriving[index]
            if before in ending_with
        )
    return numbers | outlets


def _letters(index: int) -> str:
    """A to Z, then AA."""
    before, last = divmod(index, len(ascii_uppercase))
    return (_letters(before - 1) if before else "") + ascii_uppercase[last]
