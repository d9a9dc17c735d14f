"""The results of a septic tank. Field names are the public keys of `calculate`."""

from dataclasses import dataclass

from hydraulics.units.contribution import Contribution
from hydraulics.units.septic_tank.inputs import Disinfectant


@dataclass(frozen=True)
class SludgeWorks:
    """A drying bed or, with `lime_kg` for each discharge, a sealed chamber."""

    discharge_l: float
    area_m2: float
    width_m: float
    length_m: float
    dried_l: float
    lime_kg: float | None


@dataclass(frozen=True)
class FlushingSiphon:
    """Its chamber is as wide as the tank. The flow is that under the mean head."""

    chamber_length_m: float
    flush_l: float
    flushes_per_day: float
    flow_lps: float
    sewer_velocity_mps: float


@dataclass(frozen=True)
class CholeraPrivy:
    disinfectant: Disinfectant
    box_l: float
    dose_g: float


@dataclass(frozen=True)
class TankResults:
    """`volume_l` and `drying_bed_m2` are what the method asks for. Sides are inside, as built."""

    served: Contribution
    detention_days: float
    accumulation_days: float | None
    volume_l: float
    width_m: float
    length_m: float
    depth_m: float
    height_m: float
    compartments_m: tuple[float, ...]
    built_volume_l: float
    drying_bed_m2: float | None
    sludge: SludgeWorks | None
    siphon: FlushingSiphon | None
    cholera_privy: CholeraPrivy | None
