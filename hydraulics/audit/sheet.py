"""A calculation sheet as it is stated. A figure's key is that of a network's results, if any."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import inf
from typing import NamedTuple

from hydraulics.audit.ranges import Printed
from hydraulics.core.record import Column
from hydraulics.core.text import _

ENDS = ("up", "down")

FIGURES = {
    "ground_up_m": Column(_("Upstream ground"), "m", 3),
    "depth_up_m": Column(_("Upstream depth"), "m", 3),
    "depth_down_m": Column(_("Downstream depth"), "m", 3),
    "cover_up_m": Column(_("Upstream cover"), "m", 3),
    "cover_down_m": Column(_("Downstream cover"), "m", 3),
    "slope": Column(_("Slope"), "m/m", 5),
    "flow_initial_lps": Column(_("Initial flow"), "L/s", 2),
    "flow_final_lps": Column(_("Final flow"), "L/s", 2),
    "floored_initial_lps": Column(_("Initial flow for calculation"), "L/s", 2),
    "floored_final_lps": Column(_("Final flow for calculation"), "L/s", 2),
    "depth_ratio_initial": Column(_("Initial y/D"), "", 3),
    "depth_ratio_final": Column(_("Final y/D"), "", 3),
    "flow_depth_initial_m": Column(_("Initial depth of flow"), "m", 3),
    "flow_depth_final_m": Column(_("Final depth of flow"), "m", 3),
    "velocity_initial_mps": Column(_("Initial velocity"), "m/s", 2),
    "velocity_final_mps": Column(_("Final velocity"), "m/s", 2),
    "critical_velocity_mps": Column(_("Critical velocity"), "m/s", 2),
    "tractive_pa": Column(_("Tractive stress"), "Pa", 2),
    "tractive_final_pa": Column(_("Final tractive stress"), "Pa", 2),
    "water_up_m": Column(_("Upstream water level"), "m", 3),
    "water_down_m": Column(_("Downstream water level"), "m", 3),
}
# The figures whose absence from a sheet is worth telling.
USUAL = (
    *("depth_up_m", "depth_down_m", "slope", "depth_ratio_initial", "depth_ratio_final"),
    *("velocity_initial_mps", "velocity_final_mps", "critical_velocity_mps", "tractive_pa"),
    *("water_up_m", "water_down_m"),
)


class Stage(NamedTuple):
    """The keys of the figures that belong to the initial flow, or to the final."""

    flow: str
    floored: str
    point: str
    households: str
    ratio: str
    depth: str
    velocity: str
    stress: str
    critical: str

    @property
    def of_stream(self) -> tuple[str, ...]:
        return (self.ratio, self.depth, self.velocity, self.stress, self.critical)


def _stage(name: str, stress: str, critical: str) -> Stage:
    return Stage(
        f"flow_{name}_lps",
        f"floored_{name}_lps",
        f"point_{name}_lps",
        f"households_{name}",
        f"depth_ratio_{name}",
        f"flow_depth_{name}_m",
        f"velocity_{name}_mps",
        stress,
        critical,
    )


INITIAL = _stage("initial", "tractive_pa", "critical_initial_mps")
FINAL = _stage("final", "tractive_final_pa", "critical_velocity_mps")
STAGES = (INITIAL, FINAL)


@dataclass(frozen=True, slots=True)
class StatedSection:
    """One row of a sheet. Any number may be missing, and so may the manholes."""

    id: str
    numbers: Mapping[str, Printed]
    start: str = ""
    end: str = ""
    head: bool = False
    location: str = "street"
    material: str = ""
    stage: int = 1


class Junctions(NamedTuple):
    """By section, the indexes of those that it drains, and of those that leave beside it."""

    arriving: list[Sequence[int]]
    beside: list[Sequence[int]]


def junctions_of(sections: Sequence[StatedSection]) -> Junctions:
    """Few sheets mark their dry heads, so a manhole's lowest outlet is the one that drains it."""
    into: dict[str, list[int]] = {}
    out_of: dict[str, list[int]] = {}
    for index, section in enumerate(sections):
        if section.start != section.end:
            into.setdefault(section.end, []).append(index)
        if section.start and not section.head:
            out_of.setdefault(section.start, []).append(index)
    junctions = Junctions([()] * len(sections), [()] * len(sections))
    for manhole, outlets in out_of.items():
        lowest = min(outlets, key=lambda index: _height(sections[index].numbers))
        junctions.arriving[lowest] = into.get(manhole, ())
        junctions.beside[lowest] = [index for index in outlets if index != lowest]
    return junctions


def _height(numbers: Mapping[str, Printed]) -> tuple[float, ...]:
    """Where the levels do not tell the lowest outlet, it is the one with the most flow."""
    invert = numbers.get("invert_up_m", Printed(inf))
    depth, flow = (numbers.get(key, Printed(0)) for key in ("depth_up_m", FINAL.flow))
    return (invert.value, -depth.value, -flow.value)
