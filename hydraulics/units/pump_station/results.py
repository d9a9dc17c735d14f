"""The results of a pump station. Field names are the public keys of `calculate`."""

from dataclasses import dataclass
from typing import Literal

from hydraulics.units.pump_station.pipe_inputs import Role

WaterLevel = Literal["min_level", "max_level"]


@dataclass(frozen=True)
class PipeRun:
    """A pipe with its catalogue's values filled in. `local_k` includes its fittings."""

    role: Role
    material: str | None
    diameter_mm: float
    bore_mm: float
    wall_mm: float | None
    length_m: float
    roughness_mm: float
    new_roughness_mm: float
    local_k: float
    pressure_class_m: float | None
    bresse_diameter_mm: float


@dataclass(frozen=True)
class PipeResult(PipeRun):
    """At the design flow, once aged."""

    flow_lps: float
    velocity_mps: float
    reynolds: float
    friction_factor: float
    friction_loss_m: float
    local_loss_m: float
    loss_m: float


@dataclass(frozen=True)
class Case:
    """One way in which the station runs."""

    pumps: int
    level: WaterLevel
    aged: bool
    speed_ratio: float


@dataclass(frozen=True)
class OperatingPoint(Case):
    """`flow_lps` is of the running pumps together, and the power is each one's.

    What the pump's curve does not give at this flow is None.
    """

    flow_lps: float
    head_m: float
    pump_flow_lps: float
    efficiency: float | None
    pump_power_kw: float | None
    npsh_available_m: float
    npsh_required_m: float | None


@dataclass(frozen=True)
class OperatingPoints:
    """The duty pumps together, with aged pipes and with new ones. None: the curves do not cross.

    `all` has every number of pumps, and `reduced_speed` the steps of a variable-speed drive.
    """

    min_level: OperatingPoint | None
    max_level: OperatingPoint | None
    min_level_new: OperatingPoint | None
    max_level_new: OperatingPoint | None
    all: tuple[OperatingPoint, ...]
    reduced_speed: tuple[OperatingPoint, ...]
    design_speed_ratio: float | None


@dataclass(frozen=True)
class WellLevels:
    """`mouth_m` is where the water enters a pump or its suction pipe."""

    floor_m: float
    min_level_m: float
    max_level_m: float
    pump_axis_m: float
    mouth_m: float
    inlet_invert_m: float | None


@dataclass(frozen=True)
class Switch:
    """The levels at which one of the duty pumps starts and stops."""

    start_m: float
    stop_m: float


@dataclass(frozen=True)
class StageEnergy:
    hours_per_day: float
    energy_kwh_per_year: float


@dataclass(frozen=True)
class Alternative:
    """The station at its design flow, had the longest stretch of main this size."""

    diameter_mm: float
    bore_mm: float
    velocity_mps: float
    total_head_m: float
    power_kw: float
    energy_kwh_per_year: float
    velocity_allowed: bool
    adopted: bool


@dataclass(frozen=True)
class MainPoint:
    """A point of the force main. Pressures are at its invert, in metres of water.

    `surveyed` is false where the levels were interpolated or assumed.
    """

    distance_m: float
    ground_m: float | None
    invert_m: float
    cover_m: float | None
    surface: str | None
    surveyed: bool
    feature: Literal["high", "low"] | None
    grade_m: float
    pressure_m: float
    least_pressure_m: float
    greatest_pressure_m: float
    surge_max_pressure_m: float
    surge_min_pressure_m: float
    pressure_class_m: float | None


@dataclass(frozen=True)
class SurgeResult:
    """`head_m` is the rise and the fall of the head at the station."""

    wave_speed_mps: float
    wave_speed_assumed: bool
    velocity_mps: float
    period_s: float
    stop_time_s: float
    joukowsky_m: float
    michaud_m: float | None
    head_m: float


@dataclass(frozen=True)
class StationResults:
    """`total_head_m`, `power_kw` and `npsh_available_m` are at the design flow and lowest level.

    `power_kw` is of the duty pumps together. `pumped_flow_lps` is what the station passes on.
    `reserve_volume_m3` lies between the highest level and the inlet sewer.
    """

    design_flow_lps: float
    pumped_flow_lps: float
    pipes: tuple[PipeResult, ...]
    static_head_min_m: float
    static_head_max_m: float
    total_head_m: float
    alternatives: tuple[Alternative, ...]
    operating_points: OperatingPoints | None
    well: WellLevels
    switches: tuple[Switch, ...]
    well_area_m2: float
    required_volume_m3: float
    useful_volume_m3: float
    effective_volume_m3: float
    reserve_volume_m3: float | None
    detention_min: float | None
    starts_per_hour: float
    submergence_m: float
    required_submergence_m: float
    power_kw: float
    power_cv: float
    greatest_pump_power_kw: float
    motor_cv: float | None
    motor_kw: float | None
    energy: tuple[StageEnergy, ...]
    atmospheric_m: float
    vapour_m: float
    npsh_available_m: float
    main: tuple[MainPoint, ...]
    surge: SurgeResult
