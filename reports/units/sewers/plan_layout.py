"""Where a plan draws each section, and in which colour. The app and the memorial share both."""

from bisect import bisect_left
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from hydraulics.core.checks import Check, Status, worst_status
from hydraulics.core.text import Quantity, Text, _
from hydraulics.units.sewers.inputs import Sewers
from hydraulics.units.sewers.results import SewersResults
from hydraulics.units.sewers.tree import Tree
from reports.charts.canvas import Point
from reports.language.wording import STATUS_WORDS

# Each is darker and is drawn wider than the last, so that the order survives a grey print.
RAMP = ("#8aa9bd", "#3f93c4", "#2c8a6b", "#c27a12", "#b3401b", "#7b2d73", "#17242d")
STATUS_COLOURS = {Status.PASS: "#8aa9bd", Status.WARN: "#d08a00", Status.FAIL: "#b3261e"}
DEPTH_BANDS_M = (1.25, 2, 3, 4.5, 6)
# A schematic's lanes are this share of a section apart.
LANE = 0.6


@dataclass(frozen=True)
class Layout:
    """A line for each section, from upstream, with north up. A schematic is not to scale."""

    lines: Sequence[Sequence[Point]]
    is_schematic: bool


@dataclass(frozen=True)
class Colouring:
    """`classes` has an index into `legend` for each section."""

    title: Text
    legend: Sequence[tuple[str, Text | Quantity]]
    classes: Sequence[int]


def lay_out(network: Sewers) -> Layout:
    places = {
        m.id: (m.x_m, m.y_m) for m in network.manholes if m.x_m is not None and m.y_m is not None
    }
    if len(set(places.values())) > 1 and all(
        s.start in places and s.end in places for s in network.sections
    ):
        return Layout([(places[s.start], places[s.end]) for s in network.sections], False)
    return Layout(_schematic(Tree(network.sections)), True)


def _schematic(tree: Tree) -> list[Sequence[Point]]:
    """Flow runs to the right, each collector in a lane. Branches hang below, and none cross."""
    steps_to_outlet = [0] * len(tree.sections)
    for index in reversed(tree.downward):
        following = tree.next[index]
        steps_to_outlet[index] = 0 if following is None else steps_to_outlet[following] + 1
    ending_with = {chain[-1]: chain for chain in tree.collectors}
    stack: list[tuple[list[int], float | None]] = [
        (chain, None) for chain in reversed(tree.collectors) if tree.next[chain[-1]] is None
    ]
    lines: list[Sequence[Point]] = [()] * len(tree.sections)
    outlet_lanes: dict[str, float] = {}
    y = 0.0
    while stack:
        chain, joins_y = stack.pop()
        if joins_y is None:
            joins_y = outlet_lanes.setdefault(tree.sections[chain[-1]].end, y)
        for index in chain:
            lines[index] = ((-steps_to_outlet[index] - 1, y), (-steps_to_outlet[index], y))
        if joins_y != y:
            lines[chain[-1]] = (*lines[chain[-1]], (-steps_to_outlet[chain[-1]], joins_y))
        for index in reversed(chain):
            stack += ((ending_with[i], y) for i in tree.arriving[index] if i in ending_with)
        y -= LANE
    return lines


def colourings(
    results: SewersResults, unmet: Mapping[str, Sequence[Check]]
) -> dict[str, Colouring]:
    sections = results.sections
    statuses = list(Status)
    return {
        "diameter": _by_diameter([result.diameter_mm for result in sections.values()]),
        "depth": _by_depth([result.max_depth_m for result in sections.values()]),
        "check": Colouring(
            _("Check"),
            [(STATUS_COLOURS[status], STATUS_WORDS[status]) for status in statuses],
            [
                statuses.index(worst_status(c.status for c in unmet[name])) if name in unmet else 0
                for name in sections
            ],
        ),
    }


def _by_diameter(diameters: Sequence[float]) -> Colouring:
    """With more sizes than colours, neighbouring sizes share one."""
    sizes = sorted(set(diameters))
    count = min(len(sizes), len(RAMP))
    groups = [sizes[len(sizes) * i // count : len(sizes) * (i + 1) // count] for i in range(count)]
    labels = [
        _("{start} to {end}", start=g[0], end=Quantity(g[-1], "mm"))
        if g[1:]
        else Quantity(g[0], "mm")
        for g in groups
    ]
    class_of = {size: index for index, group in enumerate(groups) for size in group}
    colours = RAMP[1:] if count < len(RAMP) else RAMP
    legend = list(zip(colours, labels, strict=False))
    return Colouring(_("Diameter"), legend, [class_of[size] for size in diameters])


def _by_depth(depths: Sequence[float]) -> Colouring:
    labels = [_("up to {depth}", depth=Quantity(limit, "m")) for limit in DEPTH_BANDS_M]
    labels.append(_("over {depth}", depth=Quantity(DEPTH_BANDS_M[-1], "m")))
    classes = [bisect_left(DEPTH_BANDS_M, round(depth, 6)) for depth in depths]
    return Colouring(_("Depth"), list(zip(RAMP, labels, strict=False)), classes)
