"""A true siphon's results. Those of a crest or a catalogue pipe are None without one."""

from dataclasses import dataclass
from typing import Literal

from hydraulics.units.siphon.pipe import Iteration
from hydraulics.units.siphonage.ambient import Ambient
from hydraulics.units.siphonage.pressures import Station

Unknown = Literal["flow", "head", "diameter"]
Regime = Literal["laminar", "transitional", "turbulent"]


@dataclass(frozen=True)
class SizeOption:
    """A listed size under the siphon's head. `nominal_error` is a share of the true flow."""

    diameter_mm: float
    bore_mm: float
    flow_lps: float
    nominal_flow_lps: float | None
    nominal_error: float | None


@dataclass(frozen=True)
class LawOption:
    law: str
    friction_factor: float
    flow_lps: float


@dataclass(frozen=True)
class Conditions:
    """The crest's place in the second and third working conditions."""

    rising_loss_m: float
    max_crest_height_m: float
    fall_m: float
    max_fall_m: float


@dataclass(frozen=True)
class TrueSiphonResults:
    """`flow_lps` is that of the pipe running full, which it cannot do if `column_breaks`."""

    solved_for: Unknown
    flow_lps: float
    head_m: float
    diameter_mm: float
    bore_mm: float
    wanted_flow_lps: float | None
    required_diameter_mm: float | None
    nominal_flow_lps: float | None
    nominal_error: float | None
    velocity_mps: float
    reynolds: float
    regime: Regime
    friction_factor: float
    head_loss_m: float
    crest_pressure_m: float | None
    min_pressure_m: float | None
    vapour_margin_m: float | None
    column_breaks: bool | None
    throttled_flow_lps: float | None
    conditions: Conditions | None
    ambient: Ambient
    iterations: tuple[Iteration, ...]
    stations: tuple[Station, ...]
    sizes: tuple[SizeOption, ...]
    laws: tuple[LawOption, ...]
