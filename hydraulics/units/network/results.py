"""The results of a gravity network. Field names are the public keys of `calculate`."""

from dataclasses import dataclass

from hydraulics.units.network.comparison import Comparison
from hydraulics.units.sewers.results import LaidSection, SewersResults


@dataclass(slots=True)
class SectionResult(LaidSection):
    """A section of a gravity network, in steady uniform flow by Manning.

    Its flows are the true ones. Its depths of flow, velocities, stress and water levels are taken
    at the least design flow, `min_flow_lps`, where that is larger.
    """

    material: str | None
    """The key of the section's material, or else of the network's. Null if neither has one."""
    manning_n: float
    """Manning's n as used for this section, in s/m^(1/3)."""
    point_initial_lps: float
    """The part of the initial flow that enters this section at a point: its own point flow, and the
    network's inflow if it drains the manhole `enters_at`."""
    point_final_lps: float
    """The part of the final flow that enters this section at a point, as in `point_initial_lps`."""
    flow_initial_lps: float
    """The initial flow at the downstream end: the peak of the stage that builds the section."""
    flow_final_lps: float
    """The final flow at the downstream end: the maximum of the last stage."""
    depth_ratio_initial: float | None = None
    """The depth of flow as a fraction of the bore (y/D), at the initial flow. Null if the pipe is
    flat, adverse or surcharged at that flow."""
    velocity_initial_mps: float | None = None
    """The mean velocity at the initial flow. Null when `depth_ratio_initial` is."""
    tractive_pa: float | None = None
    """The mean tractive stress at the initial flow. Null when `depth_ratio_initial` is."""
    depth_ratio_final: float | None = None
    """The depth of flow as a fraction of the bore (y/D), at the final flow. Null if the pipe is
    flat, adverse or surcharged at that flow."""
    velocity_final_mps: float | None = None
    """The mean velocity at the final flow. Null when `depth_ratio_final` is."""
    critical_velocity_mps: float | None = None
    """The velocity above which a lower y/D applies: 6·√(g·R), with R the hydraulic radius at the
    final flow. Null when `depth_ratio_final` is."""


@dataclass(frozen=True)
class Outlet:
    """A manhole at which the flow leaves a gravity network."""

    flow_initial_lps: float
    """The flow of all the sections that end here, at the first stage's peak."""
    flow_final_lps: float
    """The flow of all the sections that end here, at the last stage's maximum."""


@dataclass(frozen=True)
class NetworkResults(SewersResults):
    """A gravity network, as designed or verified."""

    sections: dict[str, SectionResult]
    """Each section, keyed by its id."""
    outlets: dict[str, Outlet]
    """Each outlet, keyed by its manhole's id."""
    cost: float | None
    """The cost in R$, at the network's `prices`, of the new sections and of the manholes that no
    existing section touches. Null without prices, or if an item or a size in use has none."""
    least_cost: Comparison | None = None
    """The comparison with design mode. Null unless `mode` is `least_cost`."""
