"""The names and levels that a drawing writes beside the ends of its lines."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from hydraulics.core.text import Listing, _, metres
from projects.importing.formats.files import File
from projects.importing.geometry import SNAP_M, Places
from projects.importing.reading import Reading, every
from projects.importing.tables import Cell, Row, Table, as_text, tidy
from projects.text.numbers import readings

Position = tuple[float, float, float]

TEXT_REACH_M = 5
_LEVEL = r"\s*[=:]?\s*([-+−]?\d[\d.,]*\d|\d)"
_PATTERNS = {
    "ground": re.compile(
        rf"\b(?:c\.?t\.?|nt|tn|gl|rim|ground|terreno|cota(?:[ _]t\w*)?){_LEVEL}", re.I
    ),
    "invert": re.compile(rf"\b(?:c\.?[fc]\.?|il|inv(?:ert)?|fundo|cota[ _]f\w*){_LEVEL}", re.I),
    "name": re.compile(
        r"^(?:(?:id|name|nome|pv)=)(.+)$|^((?:pv|til|tl|pi|cp|mh)[ _.-]?\d[\w.-]*|fim)\b",
        re.I | re.M,
    ),
    "number": re.compile(r"^([-+−]?\d[\d.,]*[.,]\d+)$"),
}
_SOURCES = {
    "ground": _("texts such as “CT=101.25”"),
    "point": _("the Z of points, circles or blocks"),
    "vertex": _("the Z of the lines' vertices"),
    "number": _("plain numbers"),
}


class Label(NamedTuple):
    """One without text is a point, a circle or a block."""

    at: Position
    text: str | None = None


def manhole_table(
    file: File, pieces: Sequence[Sequence[Position]], labels: Sequence[Label], reading: Reading
) -> tuple[Table, bool]:
    """A row for each place where lines end, and whether the lines' own Z are inverts."""
    ends, found = _gather(pieces, labels, file, reading)
    kinds = {kind for facts in found for kind in facts}
    sources: list[str] = [kind for kind in ("ground", "point") if kind in kinds]
    if "vertex" not in kinds and "number" in kinds:
        sources.append("number")
    name = f"{file.name} [points]"
    rows = []
    for number, (end, facts) in enumerate(zip(ends, found, strict=True), start=1):
        ground = next((facts[kind] for kind in sources if kind in facts), {})
        cells: list[Cell] = []
        for values in (facts.get("name", {}), ground, facts.get("invert", {})):
            cells.append(next(iter(values), ""))
            if len(values) > 1:
                message = _(
                    "The line end at {x}, {y} has several labels of one kind: {labels}. Move away "
                    "those that are not its own.",
                    x=f"{end[0]:.2f}",
                    y=f"{end[1]:.2f}",
                    labels=every(map(as_text, values)),
                )
                reading.fault(message, file.name)
        rows.append(Row(number, cells, [end[:2]]))
    if told := sources or [kind for kind in kinds if kind == "vertex"]:
        message = _(
            "The ground at the ends of lines is taken from {sources}.",
            sources=Listing(tuple(_SOURCES[kind] for kind in told)),
        )
        reading.note(message, file.name)
    heights = [
        (max(readings(as_text(row.cells[1])), default=0), float(z))
        for row, facts in zip(rows, found, strict=True)
        for z in facts.get("vertex", ())
        if row.cells[1] != ""
    ]
    buried = bool(heights) and all(z < ground - SNAP_M for ground, z in heights)
    return Table(file.name, name, ["id", "ground_m", "invert_m"], rows), buried


_Facts = defaultdict[str, dict[Cell, None]]


def _gather(
    pieces: Sequence[Sequence[Position]], labels: Sequence[Label], file: File, reading: Reading
) -> tuple[list[Position], list[_Facts]]:
    exact, near = Places[int](SNAP_M), Places[int](TEXT_REACH_M)
    ends: list[Position] = []
    found: list[_Facts] = []
    for end in (end for piece in pieces for end in piece):
        if (index := exact.nearest(end[:2])) is None:
            exact.add(end[:2], index := len(ends))
            near.add(end[:2], index)
            ends.append(end)
            found.append(defaultdict(dict))
        if end[2]:
            found[index]["vertex"][end[2]] = None
    unused = 0
    for label in labels:
        index = (exact if label.text is None else near).nearest(label.at[:2])
        facts = list(_facts_in(label))
        unused += label.text is not None and (index is None or not facts)
        for kind, value in facts if index is not None else ():
            found[index or 0][kind][value] = None
    if unused:
        message = _(
            "Texts left out, as no name or level within {reach} of a line's end: {count}.",
            reach=metres(TEXT_REACH_M, 0),
            count=unused,
        )
        reading.note(message, file.name)
    return ends, found


def _facts_in(label: Label) -> Iterator[tuple[str, Cell]]:
    if label.text is None:
        if label.at[2]:
            yield "point", label.at[2]
        return
    for kind, pattern in _PATTERNS.items():
        for match in pattern.finditer(label.text.strip()[:200]):
            yield kind, tidy(match[match.lastindex or 0])
