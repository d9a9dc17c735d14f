"""The results that every kind of network has. Field names are the public keys of `calculate`."""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import NamedTuple

from hydraulics.units.sewers.reasons import Reason


class Reach(NamedTuple):
    """A straight piece of a section, between two distances from its upstream manhole."""

    from_m: float
    to_m: float
    invert_up_m: float
    invert_down_m: float


# Not frozen, which would double the time that a large network takes.
@dataclass(slots=True)
class LaidSection:
    """What every kind of network tells of a section.

    The water levels are None where the pipe has no steady flow. `step_m` is the fall to the next
    section's invert, and None at an outlet.
    """

    length_m: float
    ground_up_m: float
    ground_down_m: float
    invert_up_m: float
    invert_down_m: float
    depth_up_m: float
    depth_down_m: float
    cover_m: float
    diameter_mm: float
    bore_mm: float
    slope: float
    slope_reason: Reason
    diameter_reason: Reason
    depth_reason: Reason
    _: KW_ONLY
    water_up_m: float | None = None
    water_down_m: float | None = None
    step_m: float | None = None
    drop_pipe: bool = False

    def pieces(self) -> Sequence[Reach]:
        return [Reach(0, self.length_m, self.invert_up_m, self.invert_down_m)]

    def ground_at(self, distance_m: float) -> float:
        return (
            self.ground_up_m + (self.ground_down_m - self.ground_up_m) * distance_m / self.length_m
        )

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
    """`kind` is the trade's abbreviation, such as "PV" or "TIL"."""

    kind: str
    invert_m: float
    depth_m: float
    arriving: int
    drop_pipes: int


@dataclass(frozen=True)
class PipeTotal:
    diameter_mm: float
    material: str | None
    existing: bool
    stage: int
    sections: int
    length_m: float
    mean_depth_m: float
    max_depth_m: float


@dataclass(frozen=True)
class SewersResults:
    sections: Mapping[str, LaidSection]
    manholes: Mapping[str, ManholeResult]
    collectors: tuple[tuple[str, ...], ...]
    by_diameter: tuple[PipeTotal, ...]
    length_m: float
    max_depth_m: float
