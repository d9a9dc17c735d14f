"""The results of a small-bore network. Field names are the public keys of `calculate`."""

from collections.abc import Sequence
from dataclasses import dataclass

from hydraulics.units.sewers.results import LaidSection, Reach, SewersResults
from hydraulics.units.small_bore.layout import RUNS_FULL


@dataclass(slots=True)
class SectionResult(LaidSection):
    """A section of a small-bore network, at the saturation flow."""

    regime: str
    """How it was laid: `level` or `pressure`, which run full, or `sloped` or `steep`, which have a
    free surface."""
    flow_lps: float
    """The flow at the downstream end, with every lot taken and no peak factor on the lots. Point
    flows and other inflows count at their greatest."""
    depth_ratio: float | None = None
    """The depth of flow as a fraction of the bore (y/D), and 1 in a full pipe. Null if a `sloped`
    or `steep` pipe has no steady flow, being flat, adverse or surcharged."""
    velocity_mps: float | None = None
    """The mean velocity at `flow_lps`. Null when `depth_ratio` is."""
    head_loss_m: float | None = None
    """The friction loss of a full pipe, by Hazen-Williams. With a free surface, the slope times the
    length, which leaves out the steps between reaches. Null when `depth_ratio` is."""
    share_m: float | None = None
    """The most head that a full pipe may lose. Null with a free surface, and in a `level` section
    when `carry_head` is on."""
    backwater_step_m: float = 0
    """How far a pipe with a free surface was lowered, so that its water is no higher than that
    which arrives. 0 in a full pipe."""
    pressure_m: float | None = None
    """The pressure at rest, in metres of water: from the ground at the pressure-break box upstream
    down to the section's lower invert. Null unless `regime` is `pressure`."""
    added_tils: int = 0
    """The number of TILs added along a stepped section, one between each two `reaches`."""
    reaches: tuple[Reach, ...] = ()
    """The straight pieces of a stepped section, from upstream. Empty if it is in one piece."""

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
    """A manhole at which the flow leaves a small-bore network, and the head on the way to it."""

    flow_lps: float
    """The saturation flow of all the sections that end here."""
    governing: str
    """The id of the manhole from which the head is counted: the furthest if the head is given, and
    otherwise the one with the least head for its distance."""
    path_m: float
    """The distance along the sections from the manhole `governing` to the outlet."""
    available_head_m: float
    """The head, reserve included: as given, or the fall from the least cover at `governing` to the
    outfall's level plus the plant's loss or, with no outfall, to the least cover here."""
    gradient: float
    """The head shared out per metre of pipe, in m/m: `available_head_m` less `reserve_m`, over
    `path_m`. It may be less, to limit the depth or to leave head for slow sections."""
    spent_head_m: float | None
    """How much of `available_head_m` is used on reaching the outlet. Against a given head, the
    ground's own fall is not counted. Null if a section that ends here has no steady flow."""
    water_m: float | None
    """The lowest water level among the sections that end here. Null when `spent_head_m` is."""


@dataclass(frozen=True)
class ConnectionResult:
    """A house connection that runs full, from a septic tank to a collector."""

    diameter_mm: float
    """The bore: as given, or the smallest listed that loses no more than `fall_m`. If none does,
    the largest, or the smallest where there is no fall."""
    velocity_mps: float
    """The velocity in the full pipe, at the connection's flow."""
    head_loss_m: float
    """The friction loss along the connection at its flow, by Hazen-Williams."""
    fall_m: float
    """The fall from the tank's outlet to the collector where it joins: to the grade line of a full
    pipe, and to the crown of any other."""


@dataclass(frozen=True)
class Works:
    """What one design of the layout takes to build."""

    pipe_m_by_mm: dict[float, float]
    """The length of pipe in metres, keyed by its diameter in millimetres, such as `"38.0"`."""
    mean_diameter_mm: float
    """The mean diameter, weighted by length."""
    mean_depth_m: float
    """The mean depth from the ground to the invert, weighted by length."""
    max_depth_m: float
    """The greatest depth from the ground to an invert."""
    excavation_m3: float
    """The volume of the trenches down to the invert, each D + 0.5 m wide and at least 0.8 m."""
    shored_m: float
    """The length of the sections whose mean depth is over 1.25 m, and which so need shoring."""
    manholes: int
    """The number of full manholes (`PV`), without TILs or boxes. Always 0 in `small_bore`."""


@dataclass(frozen=True)
class Comparison:
    """The small-bore design, beside a conventional gravity network of the same layout."""

    small_bore: Works
    """The works of this network as designed."""
    conventional: Works
    """The works of a gravity network by the defaults of NBR 9649, with nothing fixed. The lots'
    flow is multiplied by 1.5 for its initial flow, and by 1.8 for its final flow."""


@dataclass(frozen=True)
class SmallBoreResults(SewersResults):
    """A small-bore network, as designed by Cynamon's method."""

    sections: dict[str, SectionResult]
    """Each section, keyed by its id."""
    outlets: dict[str, Outlet]
    """Each outlet, keyed by its manhole's id."""
    connections: dict[str, ConnectionResult]
    """Each house connection under pressure, keyed by its id."""
    numbers: dict[str, str]
    """Each manhole's name in Cynamon's numbering, such as `A/1` or `A-2/1`, keyed by its id."""
    population: float
    """The people on the lots along the sections when every lot is taken, not rounded. Those behind
    an inflow or a point flow are not counted."""
    flow_lps: float
    """The saturation flow that leaves by all the outlets together."""
    least_pipe_proven: bool | None
    """True if the `level` sections are proven to take the least pipe that fits the head, and false
    if they were chosen greedily. Null unless `carry_head` is on and some section is `level`."""
    comparison: Comparison
    """What this design takes to build, beside a conventional network of the same layout."""
