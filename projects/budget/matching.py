"""Tell which line of a price list an item is, by their descriptions."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from math import inf
from typing import Generic, TypeVar

from projects.text.folding import fold

Line = TypeVar("Line")
STEM_LETTERS = 5
# Shares of an item's words that a line must have: to be listed, and to be suggested.
LISTED_SHARE, SUGGESTED_SHARE = 0.5, 0.75
_NUMBER = r"\d+(?:[.,]\d+)?"
# As in "prof. maior que 1,5 m até 3,0 m", "profundidade de 0 a 1,5 m" and "depth over 6 m".
_DEPTH = re.compile(
    rf"(?:prof|depth)[a-z]*(?P<words>[a-z .=]{{0,20}}?)(?P<first>{_NUMBER})"
    rf"(?: ?m?,? (?:e |a |ate |up to |to |menor |ou |igual |que )+(?P<second>{_NUMBER}))?"
)
_OVER = re.compile(r"maior|acima|over")
# They tell nothing apart. The last three are of a pipe that may be of any material.
_IDLE = re.compile("com|para|por|d[ao]s|the|for|and|with|its|material|especificar|specified")


@dataclass(frozen=True)
class Traits:
    """`depth` is the range of depths that it is for, and `sizes` are its other numbers."""

    stems: tuple[str, ...]
    sizes: frozenset[float]
    depth: tuple[float, float] | None

    @classmethod
    def of(cls, description: str) -> "Traits":
        text, depth = fold(description), None
        if found := _DEPTH.search(text):
            first = _number(found["first"])
            depth = (first, inf) if _OVER.search(found["words"]) else (0, first)
            if found["second"]:
                depth = (first, _number(found["second"]))
            text = text.replace(found[0], " ")
        words = (word for word in re.findall(r"[a-z]{3,}", text) if not _IDLE.fullmatch(word))
        stems = tuple(dict.fromkeys(word[:STEM_LETTERS] for word in words))
        return cls(stems, frozenset(map(_number, re.findall(_NUMBER, text))), depth)

    def likeness(self, line: "Traits", least_share: float) -> tuple[float, ...] | None:
        """Greater is nearer. None if the line is of another thing, size or depth."""
        if not self.stems or self.stems[0] not in line.stems[:2] or not self.sizes <= line.sizes:
            return None
        if (
            self.depth
            and line.depth
            and not (line.depth[0] <= self.depth[0] and self.depth[1] <= line.depth[1])
        ):
            return None
        share = len(set(self.stems) & set(line.stems)) / len(self.stems)
        if share < least_share:
            return None
        leads = self.stems[0] == line.stems[0]
        return share, self.depth == line.depth, leads, "esgot" in line.stems, -len(line.stems)


def _number(text: str) -> float:
    return float(text.replace(",", "."))


class Matcher(Generic[Line]):
    """Over lines with their descriptions, folded. Only those that might match are analysed."""

    def __init__(self, lines: Iterable[tuple[Line, str]]) -> None:
        self._lines = list(lines)
        self._traits: dict[str, Traits] = {}

    def ranked(self, description: str, least_share: float) -> list[tuple[tuple[float, ...], Line]]:
        """The lines that fit, with their likeness, the nearest first."""
        wanted, found = Traits.of(description), []
        for line, text in self._lines if wanted.stems else ():
            if wanted.stems[0] in text[:40]:
                if text not in self._traits:
                    self._traits[text] = Traits.of(text)
                if likeness := wanted.likeness(self._traits[text], least_share):
                    found.append((likeness, line))
        return sorted(found, key=lambda pair: pair[0], reverse=True)
