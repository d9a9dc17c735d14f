"""The results that every kind of network has. Field names are the public keys of `calculate`."""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import NamedTuple

from hydraulics.core.printed import printed_height, reaches_height
from hydraulics.units.sewers.reasons import Reason


class Reach(NamedTuple):
    """A straight piece of a section, between two distances from its upstream manhole."""

    from_m: float
    """The distance from the section's upstream manhole to the start of the reach."""
    to_m: float
    """The distance from the section's upstream manhole to the end of the reach."""
    invert_up_m: float
    """The level of the invert at the start of the reach."""
    invert_down_m: float
    """The level of the invert at the end of the reach."""


@dataclass(slots=True)
class Allowance:
    """How far a section may be from its results, either way, by the rounding of what was typed."""

    up_m: float
    """Of the upstream invert."""
    down_m: float
    """Of the downstream invert."""
    slope: float
    """Of the slope, in m/m."""
    flow_depth_m: float
    """Of the water's height above the invert, which follows from the slope or the grade line."""


# Not frozen, which would double the time that a large network takes.
@dataclass(slots=True)
class LaidSection:
    """The pipe between two manholes, as it is laid in any kind of network."""

    length_m: float
    """The length between its manholes, as given."""
    ground_up_m: float
    """The ground level at the upstream manhole."""
    ground_down_m: float
    """The ground level at the downstream manhole."""
    invert_up_m: float
    """The level of the pipe's invert at its upstream end."""
    invert_down_m: float
    """The level of the pipe's invert at its downstream end."""
    depth_up_m: float
    """The depth from the ground to the upstream invert."""
    depth_down_m: float
    """The depth from the ground to the downstream invert."""
    cover_m: float
    """The cover from the ground to the top of the pipe, at the end that has less. The top includes
    the wall where its thickness is known."""
    diameter_mm: float
    """The nominal size. It is the bore in a pipe of no material, and in a small-bore network."""
    bore_mm: float
    """The inside diameter, which the hydraulics use."""
    slope: float
    """The fall of the invert per length of pipe, in m/m. Negative if the pipe rises."""
    slope_reason: Reason
    """The rule that decided the slope."""
    diameter_reason: Reason
    """The rule that decided the diameter."""
    depth_reason: Reason
    """The rule that decided the level of the upstream invert."""
    _: KW_ONLY
    water_up_m: float | None = None
    """The water level at the upstream end: at the final flow in a gravity network, and the grade
    line in a full small-bore pipe. Null where the pipe has no steady flow."""
    water_down_m: float | None = None
    """The water level at the downstream end, taken as `water_up_m` is, and null when that is."""
    step_m: float | None = None
    """The fall from the downstream invert to the next section's upstream invert. Negative if that
    is higher, and null at an outlet."""
    drop_pipe: bool = False
    """Whether `step_m` is high enough to need a drop pipe. Always false in a small-bore network."""
    allowance: Allowance | None = None
    """What its checks allow for rounding. Null unless an invert or a slope is typed in it or, under
    pressure, between the same two boxes."""

    def pieces(self) -> Sequence[Reach]:
        return [Reach(0, self.length_m, self.invert_up_m, self.invert_down_m)]

    def ground_at(self, distance_m: float) -> float:
        return (
            self.ground_up_m + (self.ground_down_m - self.ground_up_m) * distance_m / self.length_m
        )

    @property
    def printed_step_m(self) -> float | None:
        """`step_m` between the two inverts as they are printed, which decides a drop pipe."""
        down_m = self.invert_down_m
        return None if self.step_m is None else printed_height(down_m, down_m - self.step_m)

    @property
    def height_m(self) -> float:
        """From the invert to the top of the pipe."""
        return min(self.depth_up_m, self.depth_down_m) - self.cover_m

    @property
    def mean_depth_m(self) -> float:
        return (self.depth_up_m + self.depth_down_m) / 2

    @property
    def max_depth_m(self) -> float:
        return max(self.depth_up_m, self.depth_down_m)


@dataclass(slots=True)
class ManholeResult:
    """A manhole, or the smaller fitting or box that stands in for one."""

    kind: str
    """`PV` (manhole), `TIL` (inspection and cleaning pipe) or `TL` (cleaning terminal). Small-bore:
    `TIL`, `CP` (passage box), `CR` (pressure-break box) or `TV` (sealed TIL)."""
    invert_m: float
    """The level of the lowest invert among the sections that arrive or leave."""
    depth_m: float
    """The depth from the ground to `invert_m`."""
    arriving: int
    """The number of sections that end here."""
    drop_pipes: int
    """The number of arriving sections that need a drop pipe."""

    def is_as_deep_as(self, depth_m: float) -> bool:
        """By its levels as they are printed."""
        return reaches_height(self.invert_m + self.depth_m, self.invert_m, depth_m)


@dataclass(frozen=True)
class PipeTotal:
    """The total of the sections that share a diameter, material and stage, new or existing."""

    diameter_mm: float
    """The `diameter_mm` that these sections share."""
    material: str | None
    """The key of their material, such as `pvc`. Null if they have none."""
    existing: bool
    """Whether they are already built. Always false in a small-bore network."""
    stage: int
    """The stage that builds them, counted from 1. Always 1 in a small-bore network."""
    sections: int
    """The number of these sections."""
    length_m: float
    """The sum of their lengths."""
    mean_depth_m: float
    """Their mean depth from the ground to the invert, weighted by length."""
    max_depth_m: float
    """Their greatest depth from the ground to the invert, at either end."""


@dataclass(frozen=True)
class SewersResults:
    """The results that every kind of network has."""

    sections: Mapping[str, LaidSection]
    """Each section, keyed by its id."""
    manholes: Mapping[str, ManholeResult]
    """Each manhole at which a section starts or ends, keyed by its id."""
    collectors: tuple[tuple[str, ...], ...]
    """One list for each collector, the longest first, of its sections' ids from upstream. At a
    junction, the collector that has come furthest goes on."""
    by_diameter: tuple[PipeTotal, ...]
    """One total for each diameter, from the smallest. A gravity network also splits them by
    material, and lists the new pipes stage by stage before the existing ones."""
    length_m: float
    """The total length of the sections, existing ones included."""
    max_depth_m: float
    """The greatest depth from the ground to an invert, at either end of any section."""
