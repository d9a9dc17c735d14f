"""The results of an inverted siphon. Field names are the public keys of `calculate`."""

from dataclasses import dataclass


@dataclass(frozen=True)
class LossRow:
    flow_lps: float
    velocity_mps: float
    local_m: float
    friction_m: float
    total_m: float


@dataclass(frozen=True)
class VelocityRange:
    barrels: tuple[int, ...]
    diameter_mm: float
    min_velocity_mps: float
    max_velocity_mps: float


@dataclass(frozen=True)
class BandResult:
    """One set of open barrels. Its levels are at `max_flow_lps`, its capacity.

    A band that the flow has outgrown at the start begins and ends in the first year. A year is
    None when the flow never gets there, and a level when the sewer cannot carry that flow.
    """

    barrels: tuple[int, ...]
    barrels_mm: tuple[float, ...]
    min_flow_lps: float
    max_flow_lps: float
    min_head_loss_m: float
    max_head_loss_m: float
    velocities: tuple[VelocityRange, ...]
    from_year: float | None
    to_year: float | None
    inlet_depth_ratio: float | None
    inlet_level_m: float | None
    outlet_level_m: float | None


@dataclass(frozen=True)
class Period:
    """Years spent in `bands[band]`. `overloaded` is flow beyond all the barrels' capacity."""

    band: int
    from_year: float
    to_year: float
    overloaded: bool = False


@dataclass(frozen=True)
class YearRange:
    from_year: float
    to_year: float


@dataclass(frozen=True)
class Weir:
    """The side weir in front of a barrel. It has no level if the sewer would fill first."""

    barrel: int
    starts_at_lps: float
    crest_m: float | None
    length_m: float
    flow_lps: float
    loss_m: float


@dataclass(frozen=True)
class Ballast:
    """An empty barrel under water, per metre of its length."""

    barrels: tuple[int, ...]
    diameter_mm: float
    wall_mm: float
    pipe_kg_per_m: float
    displaced_kg_per_m: float
    bare_safety_factor: float
    required_m3_per_m: float
    required_encasement_mm: float
    encasement_mm: float
    concrete_m3_per_m: float
    safety_factor: float


@dataclass(frozen=True)
class Geometry:
    """The barrels' invert in profile. `assumed` is a depth that the engineer did not give."""

    low_invert_m: float
    assumed: bool
    descent_run_m: float
    bottom_run_m: float
    ascent_run_m: float
    span_m: float


@dataclass(frozen=True)
class SiphonResults:
    barrels_mm: tuple[float, ...]
    required_diameters_mm: tuple[float, ...]
    required_peak_diameters_mm: tuple[float, ...]
    local_k: float
    max_head_loss_m: float
    loss_tables: dict[str, tuple[LossRow, ...]]
    bands: tuple[BandResult, ...]
    periods: tuple[Period, ...]
    design_flow_lps: float
    design_head_loss_m: float
    capacity_lps: float
    standby_capacity_lps: float
    standby_head_loss_m: float | None
    standby_inlet_level_m: float | None
    max_velocity_mps: float
    worst_peak_velocity_mps: float
    worst_peak_year: float
    worst_mean_velocity_mps: float
    missed_cleaning_periods: tuple[YearRange, ...]
    missed_cleaning_years: tuple[int, ...]
    inlet_floor_m: float
    inlet_max_level_m: float
    outlet_floor_m: float
    outlet_max_level_m: float
    outlet_diameter_mm: float
    weirs: tuple[Weir, ...]
    vent_required_diameter_mm: float
    vent_diameter_mm: float
    overflow_level_m: float
    flotation: tuple[Ballast, ...]
    profile: Geometry
