"""The results of a small-bore network. Field names are the public keys of `calculate`."""

from collections.abc import Sequence
from dataclasses import dataclass

from hydraulics.units.sewers.results import LaidSection, Reach, SewersResults
from hydraulics.units.small_bore.layout import RUNS_FULL


@dataclass(slots=True)
class SectionResult(LaidSection):
    """In a full pipe the water levels are those of the grade line, and `depth_ratio` is 1.

    `head_loss_m` is the fall of the water along the pipe. `share_m` is the most that a full pipe
    may lose, and None where head is carried on. `reaches` are a stepped section's pieces, with a
    TIL between each two. `pressure_m` is at rest, and only of a collector under pressure.
    """

    regime: str
    flow_lps: float
    depth_ratio: float | None = None
    velocity_mps: float | None = None
    head_loss_m: float | None = None
    share_m: float | None = None
    backwater_step_m: float = 0
    pressure_m: float | None = None
    added_tils: int = 0
    reaches: tuple[Reach, ...] = ()

    @property
    def runs_full(self) -> bool:
        return self.regime in RUNS_FULL

    def pieces(self) -> Sequence[Reach]:
        return self.reaches or LaidSection.pieces(self)

    @property
    def mean_depth_m(self) -> float:
        if not (reaches := self.reaches):
            return (self.depth_up_m + self.depth_down_m) / 2
        invert_m = sum(r.invert_up_m + r.invert_down_m for r in reaches) / (2 * len(reaches))
        return (self.ground_up_m + self.ground_down_m) / 2 - invert_m


@dataclass(frozen=True)
class Outlet:
    """The head is counted from the manhole `governing`, which is `path_m` away.

    `spent_head_m` is None if a pipe that arrives has no steady flow.
    """

    flow_lps: float
    governing: str
    path_m: float
    available_head_m: float
    gradient: float
    spent_head_m: float | None
    water_m: float | None


@dataclass(frozen=True)
class ConnectionResult:
    """`fall_m` is from the tank's outlet to the water in the collector."""

    diameter_mm: float
    velocity_mps: float
    head_loss_m: float
    fall_m: float


@dataclass(frozen=True)
class Works:
    """What one design of the layout takes to build. `pipe_m_by_mm` is by diameter."""

    pipe_m_by_mm: dict[float, float]
    mean_diameter_mm: float
    mean_depth_m: float
    max_depth_m: float
    excavation_m3: float
    shored_m: float
    manholes: int


@dataclass(frozen=True)
class Comparison:
    small_bore: Works
    conventional: Works


@dataclass(frozen=True)
class SmallBoreResults(SewersResults):
    """`numbers` are the book's, by manhole. `least_pipe_proven` is None unless head is carried."""

    sections: dict[str, SectionResult]
    outlets: dict[str, Outlet]
    connections: dict[str, ConnectionResult]
    numbers: dict[str, str]
    population: float
    flow_lps: float
    least_pipe_proven: bool | None
    comparison: Comparison
