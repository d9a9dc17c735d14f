"""A dam outlet's results. Those of the crest or the highest level are None without one."""

from dataclasses import dataclass

from hydraulics.units.siphonage.ambient import Ambient
from hydraulics.units.siphonage.pressures import Station


@dataclass(frozen=True)
class Operation:
    """The outlet fully open at one water level. Heights are measured up from the lowest level."""

    head_m: float
    capacity_lps: float
    velocity_mps: float
    crest_pressure_m: float | None
    vapour_margin_m: float | None
    throttled_flow_lps: float | None
    stations: tuple[Station, ...]


@dataclass(frozen=True)
class SizeOption:
    diameter_mm: float
    total_length_m: float
    capacity_lps: float


@dataclass(frozen=True)
class DamOutletResults:
    """`capacity_lps` and `crest_pressure_m` are at the lowest level, `vapour_margin_m` the least.

    Capacities are those of the pipe running full, which it cannot do if `column_breaks`.
    """

    flow_lps: float
    hazen_williams_c: float
    required_diameter_mm: float
    diameter_mm: float
    equivalent_length_m: float
    total_length_m: float
    fitting_lengths_m: dict[str, float]
    capacity_lps: float
    max_capacity_lps: float | None
    crest_pressure_m: float | None
    vapour_margin_m: float | None
    column_breaks: bool | None
    min_level: Operation
    max_level: Operation | None
    sizes: tuple[SizeOption, ...]
    ambient: Ambient

    @property
    def operations(self) -> tuple[Operation, ...]:
        return (self.min_level, self.max_level) if self.max_level else (self.min_level,)
