"""The nodes and conduits of an EPA SWMM input file, in metres."""

import json
import math
import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

from hydraulics.core.text import _
from hydraulics.units.sewers.layout import MAX_SECTIONS
from projects.importing.formats.decoding import check_lines
from projects.importing.meanings import FOOT_M
from projects.importing.reading import Reading, refuse
from projects.importing.tables import (
    Cell,
    Point,
    as_cell,
    as_text,
    check_size,
    refuse_too_many_sections,
)
from reports.exports.marks import SWMM_NOTE

NODE_BLOCKS = ("JUNCTIONS", "OUTFALLS", "STORAGE", "DIVIDERS")
_US_UNITS, _METRIC_UNITS = ("CFS", "GPM", "MGD"), ("CMS", "LPS", "MLD")
# Where a divider's greatest depth stands depends on its type.
_DIVIDER_DEPTH = {"OVERFLOW": 4, "CUTOFF": 5, "TABULAR": 5, "WEIR": 7}
# No line that is read has more.
_MAX_WORDS = 12
_WORD = re.compile(r'"([^"]*)"|(\S+)')
_NOTE = re.compile(rf";{SWMM_NOTE} (\w+) (.+)")


class Line(NamedTuple):
    number: int
    words: list[str]
    # What Soleira wrote above it, by the keys of the project file.
    notes: Mapping[str, Cell]

    @property
    def name(self) -> str:
        return as_text(self.notes.get("id", self.words[0]))

    def word(self, index: int) -> str:
        return self.words[index] if index < len(self.words) else ""

    @property
    def key(self) -> str:
        """SWMM does not tell names apart by case."""
        return self.words[0].upper()


@dataclass
class Node:
    line: Line
    invert_m: float
    depth_m: float
    point: Point | None = None


@dataclass(eq=False)
class Conduit:
    line: Line
    start: Node
    end: Node
    length_m: float
    manning_n: float
    invert_up_m: float
    invert_down_m: float
    shape: str
    height_m: float
    barrels: float


class Model:
    def __init__(self, text: str, place: str, reading: Reading) -> None:
        self.place, self.reading = place, reading
        self.blocks = _blocks(text)
        if not self.lines("CONDUITS"):
            refuse(_("It has no [CONDUITS], so it is not a SWMM model of sewers."))
        if len(self.lines("CONDUITS")) > MAX_SECTIONS:
            refuse_too_many_sections()
        check_size(sum(len(self.lines(block)) for block in NODE_BLOCKS))
        options = {line.key: line.word(1).upper() for line in self.lines("OPTIONS")}
        flow_units = options.get("FLOW_UNITS", "CFS")
        if flow_units not in (*_US_UNITS, *_METRIC_UNITS):
            refuse(_("FLOW_UNITS “{units}” is not one of SWMM's.", units=flow_units[:40]))
        self.scale = FOOT_M if flow_units in _US_UNITS else 1
        if flow_units in _US_UNITS:
            message = _(
                "Its flows are in {units}, so its feet are turned into metres.", units=flow_units
            )
            reading.note(message, place)
        self.offsets_are_levels = options.get("LINK_OFFSETS") == "ELEVATION"
        self.nodes = self._nodes()
        self.conduits = self._conduits()

    def lines(self, block: str) -> list[Line]:
        return self.blocks.get(block, [])

    def _fault(self, line: Line, message: object) -> None:
        text = _(
            "row {row}, “{id}”: {message}", row=str(line.number), id=line.words[0], message=message
        )
        self.reading.fault(text, self.place)

    def _number(self, line: Line, index: int, default: float | None = None) -> float:
        word = line.word(index)
        if not word and default is not None:
            return default
        try:
            if math.isfinite(number := float(word)):
                return number
        except ValueError:
            pass
        message = _("“{given}” is not a number.", given=word[:40])
        self._fault(line, message if word else _("The line has too few values."))
        return 0

    def _nodes(self) -> dict[str, Node]:
        nodes: dict[str, Node] = {}
        for block in NODE_BLOCKS:
            for line in self.lines(block):
                at = _DIVIDER_DEPTH.get(line.word(3).upper(), 4) if block == "DIVIDERS" else 2
                depth = 0 if block == "OUTFALLS" else self._number(line, at, 0)
                node = Node(line, self._number(line, 1) * self.scale, depth * self.scale)
                if (first := nodes.setdefault(line.key, node)) is not node:
                    row = str(first.line.number)
                    self._fault(line, _("The manhole in row {row} has the same name.", row=row))
        map_units = {line.key: line.word(1).upper() for line in self.lines("MAP")}.get("UNITS", "")
        scale = {"FEET": FOOT_M, "METERS": 1, "DEGREES": 1}.get(map_units, self.scale)
        for line in self.lines("COORDINATES"):
            if line.key in nodes:
                nodes[line.key].point = (
                    self._number(line, 1) * scale,
                    self._number(line, 2) * scale,
                )
        return nodes

    def _conduits(self) -> list[Conduit]:
        shapes = {line.key: line for line in self.lines("XSECTIONS")}
        conduits = []
        for line in self.lines("CONDUITS"):
            start, end = (self._node(line, index) for index in (1, 2))
            if not (shape := shapes.get(line.key)):
                self._fault(line, _("The conduit has no line in [XSECTIONS]."))
            if start and end and shape:
                kind = shape.word(1).upper()
                height = 0 if kind in ("IRREGULAR", "STREET", "DUMMY") else self._number(shape, 2)
                conduit = Conduit(
                    *(line, start, end),
                    length_m=self._number(line, 3) * self.scale,
                    manning_n=self._number(line, 4),
                    invert_up_m=self._invert(line, 5, start),
                    invert_down_m=self._invert(line, 6, end),
                    shape=kind,
                    height_m=height * self.scale,
                    barrels=self._number(shape, 6, 1) if kind == "CIRCULAR" else 1,
                )
                conduits.append(conduit)
        return conduits

    def _node(self, line: Line, index: int) -> Node | None:
        if not (node := self.nodes.get(line.word(index).upper())):
            self._fault(line, _("There is no node “{id}”.", id=line.word(index)))
        return node

    def _invert(self, line: Line, index: int, node: Node) -> float:
        if line.word(index) in ("", "*"):
            return node.invert_m
        offset = self._number(line, index) * self.scale
        level = offset if self.offsets_are_levels else node.invert_m + offset
        if level < node.invert_m - 0.001:
            message = _(
                "Conduit “{id}” ends below its node, and is raised to the node's invert.",
                id=line.words[0],
            )
            self.reading.note(message, self.place)
        return max(level, node.invert_m)


def _blocks(text: str) -> dict[str, list[Line]]:
    check_lines(text)
    blocks: dict[str, list[Line]] = {}
    lines: list[Line] = []
    notes: dict[str, Cell] = {}
    for number, whole in enumerate(re.split(r"\r\n|\r|\n", text), start=1):
        content = whole.partition(";")[0].strip()
        if content.startswith("["):
            lines = blocks.setdefault(content.strip("[] ").upper(), [])
        elif content:
            lines.append(Line(number, _words(content), notes))
        elif note := _NOTE.match(whole):
            with suppress(ValueError, RecursionError):  # then it is a comment like any other
                notes[note[1]] = as_cell(json.loads(note[2]))
        if content:
            notes = {}
    return blocks


def _words(content: str) -> list[str]:
    if '"' not in content:
        return content.split(maxsplit=_MAX_WORDS)
    return [word[1] or word[2] or "" for word in islice(_WORD.finditer(content), _MAX_WORDS)]
