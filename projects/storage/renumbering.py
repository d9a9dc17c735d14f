"""Which section or manhole of a network is which after its names have changed.

Names are not recorded as they change, and a network may have been imported anew, so rows are
recognised by what they are: their place, their ground, their lengths and their neighbours.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

Row = Mapping[str, Any]
Names = dict[str, str]
ENDS = ("from", "to")


@dataclass(frozen=True)
class Renumbering:
    """Later names by earlier ones, changed or not. A row that was removed is in neither."""

    sections: Names
    manholes: Names


def renumbering(earlier: Row, later: Row) -> Renumbering:
    """Of two versions of a unit. Names are trusted, unless more values agree without them."""
    old, new = _Network(earlier), _Network(later)
    by_name = Renumbering(
        {name: name for name in old.sections if name in new.sections},
        {name: name for name in old.manholes if name in new.manholes},
    )
    manholes = _same_manholes(old, new)
    by_shape = Renumbering(_same_sections(old, new, manholes), manholes)
    if not _has_renames(old, new, by_shape):
        return by_name
    return max(by_name, by_shape, key=lambda names: _agreement(old, new, names))


def sure_sections(earlier: Row, later: Row) -> Names:
    """The later name of every earlier section. It is blank if that is gone, or in any doubt.

    A comparison may pair rows on a likeness, since it shows how they differ. A comment may not.
    """
    old, new, names = _Network(earlier), _Network(later), renumbering(earlier, later)
    is_renumbered = any(a != b for t in (names.sections, names.manholes) for a, b in t.items())
    alike = _Pairs()
    for mark in (_Network.course, _Network.lie, _Network.turn):
        alike.join(*({name: mark(n, name) for name in n.sections} for n in (old, new)))

    def is_sure(before: str, after: str) -> bool:
        ends = old.ends(before)
        keeps_names = before == after and ends == new.ends(after)
        is_left_alone = keeps_names and all(names.manholes.get(end) == end for end in ends)
        return not is_renumbered or is_left_alone or alike.names.get(before) == after

    sure = {before: after for before, after in names.sections.items() if is_sure(before, after)}
    return dict.fromkeys(old.sections, "") | sure


class _Network:
    """A draft's rows may lack any value."""

    def __init__(self, unit: Row) -> None:
        self.sections: dict[str, Row] = {r["id"]: r for r in unit["sections"] if "id" in r}
        self.manholes: dict[str, Row] = {r["id"]: r for r in unit["manholes"] if "id" in r}
        # Each manhole's neighbours, with the direction and the length of the section to each.
        self.links = defaultdict[str, dict[str, Hashable]](dict)
        for section in self.sections.values():
            start, end = (section.get(key, "") for key in ENDS)
            if start in self.manholes and end in self.manholes:
                self.links[start][end] = ("out", section.get("length_m"))
                self.links[end][start] = ("in", section.get("length_m"))

    def place(self, name: str) -> Hashable:
        point = tuple(self.manholes[name].get(key) for key in ("x_m", "y_m"))
        return None if None in point else point

    def ground(self, name: str) -> Hashable:
        return self.manholes[name].get("ground_m")

    def surroundings(self, name: str) -> Hashable:
        return self.ground(name), frozenset(Counter(self.links[name].values()).items())

    def ends(self, section: str) -> list[str]:
        return [self.sections[section].get(key, "") for key in ENDS]

    def course(self, section: str) -> Hashable:
        return self._at_ends(section, self.place)

    def lie(self, section: str) -> Hashable:
        grounds = self._at_ends(section, self.ground)
        return grounds and (grounds, self.sections[section].get("length_m"))

    def turn(self, section: str) -> Hashable:
        """Tells apart the equal sections of a flat street, while none is added or removed."""
        lie, steps = self.lie(section), self._steps.get(self.ends(section)[1])
        return lie and (lie, steps, len(self.sections))

    @cached_property
    def _steps(self) -> dict[str, int]:
        """How many sections lie between each manhole and the nearest outlet."""
        starts = {self.ends(section)[0] for section in self.sections}
        reached = [name for name in self.manholes if name not in starts]
        steps = dict.fromkeys(reached, 0)
        for name in reached:
            further = [other for other in self.links[name] if other not in steps]
            steps |= dict.fromkeys(further, steps[name] + 1)
            reached += further
        return steps

    def _at_ends(self, section: str, mark: Callable[[str], Hashable]) -> Hashable:
        marks = tuple(mark(end) if end in self.manholes else None for end in self.ends(section))
        return None if None in marks else marks


class _Pairs:
    """Earlier names joined to later ones, each at most once."""

    def __init__(self) -> None:
        self.names: Names = {}
        self.taken: set[str] = set()

    def join(self, old: Mapping[str, Hashable], new: Mapping[str, Hashable]) -> list[str]:
        """Join the free names whose mark is theirs alone on each side, and give the earlier."""
        earlier = _alone((name, mark) for name, mark in old.items() if name not in self.names)
        later = _alone((name, mark) for name, mark in new.items() if name not in self.taken)
        joined = {name: later[mark] for mark, name in earlier.items() if mark in later}
        self.names |= joined
        self.taken.update(joined.values())
        return list(joined)


def _alone(marked: Iterable[tuple[str, Hashable]]) -> dict[Hashable, str]:
    bearers = defaultdict[Hashable, list[str]](list)
    for name, mark in marked:
        bearers[mark].append(name)
    return {m: names[0] for m, names in bearers.items() if m is not None and len(names) == 1}


def _same_manholes(old: _Network, new: _Network) -> Names:
    """The surest marks come first, and each manhole that they tell leads to its neighbours."""
    pairs = _Pairs()
    marks: list[Callable[[_Network, str], Hashable]] = [
        _Network.place,
        _Network.surroundings,
        _Network.ground,
        lambda network, name: name,
    ]
    for mark in marks:
        known = pairs.join(*({name: mark(n, name) for name in n.manholes} for n in (old, new)))
        while known:
            name = known.pop()
            before, after = old.links[name], new.links[pairs.names[name]]
            known += pairs.join(
                {other: (link, old.ground(other)) for other, link in before.items()},
                {other: (link, new.ground(other)) for other, link in after.items()},
            )
            known += pairs.join(before, after)
    return pairs.names


def _same_sections(old: _Network, new: _Network, manholes: Names) -> Names:
    """One that was split or led elsewhere keeps one of its ends."""
    pairs = _Pairs()
    moved = {name: _with_ends(row, manholes) for name, row in old.sections.items()}
    for keys in (ENDS, ("from",), ("to",)):
        pairs.join(
            *(
                {name: tuple(map(row.get, keys)) for name, row in rows.items()}
                for rows in (moved, new.sections)
            )
        )
    return pairs.names


def _with_ends(section: Row, manholes: Names) -> Row:
    return {**section, **{end: manholes.get(section.get(end, "")) for end in ENDS}}


def _has_renames(old: _Network, new: _Network, names: Renumbering) -> bool:
    """A section of another name and another length is no sign of any: it was replaced."""
    return any(a != b for a, b in names.manholes.items()) or any(
        a != b and old.sections[a].get("length_m") == new.sections[b].get("length_m")
        for a, b in names.sections.items()
    )


def _agreement(old: _Network, new: _Network, names: Renumbering) -> int:
    """How many values, names apart, are the same in the rows that these names join."""
    rows = [(old.manholes[a], new.manholes[b]) for a, b in names.manholes.items()]
    rows += (
        (_with_ends(old.sections[a], names.manholes), new.sections[b])
        for a, b in names.sections.items()
    )
    return sum(
        key != "id" and value == after.get(key)
        for before, after in rows
        for key, value in before.items()
    )
