"""The results of a gravity network. Field names are the public keys of `calculate`."""

from dataclasses import dataclass

from hydraulics.units.network.comparison import Comparison
from hydraulics.units.sewers.results import LaidSection, SewersResults


@dataclass(slots=True)
class SectionResult(LaidSection):
    """Flows are the true ones, and all that follows from them uses the least design flow if larger.

    What depends on a depth of flow is None where the pipe is flat, adverse or surcharged.
    """

    material: str | None
    manning_n: float
    point_initial_lps: float
    point_final_lps: float
    flow_initial_lps: float
    flow_final_lps: float
    depth_ratio_initial: float | None = None
    velocity_initial_mps: float | None = None
    tractive_pa: float | None = None
    depth_ratio_final: float | None = None
    velocity_final_mps: float | None = None
    critical_velocity_mps: float | None = None


@dataclass(frozen=True)
class Outlet:
    flow_initial_lps: float
    flow_final_lps: float


@dataclass(frozen=True)
class NetworkResults(SewersResults):
    """`cost` is None without prices, or if an item has none."""

    sections: dict[str, SectionResult]
    outlets: dict[str, Outlet]
    cost: float | None
    least_cost: Comparison | None = None
