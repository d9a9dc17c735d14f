"""The results of a pump station. Field names are the public keys of `calculate`."""

from dataclasses import dataclass
from typing import Literal

from hydraulics.units.pump_station.pipe_inputs import Role

WaterLevel = Literal["min_level", "max_level"]


@dataclass(frozen=True)
class PipeRun:
    """One of a station's pipes, with its catalogue's values filled in."""

    role: Role
    """Each pump has its own `suction` and `manifold`, and a `main` carries the flow of all."""
    material: str | None
    """The key of its material, such as `pead`. Null if it has none."""
    diameter_mm: float
    """The size, as given or as chosen: nominal with a material, and otherwise the bore."""
    bore_mm: float
    """The inside diameter, which the hydraulics use."""
    wall_mm: float | None
    """The thickness of the wall, from the catalogue. Null without a material."""
    length_m: float
    """The pipe's length, as given."""
    roughness_mm: float
    """The absolute roughness of the aged pipe, as given or from its material."""
    new_roughness_mm: float
    """The absolute roughness of the new pipe: as given, or its material's, or else the aged one."""
    local_k: float
    """The sum of its local loss coefficients (ΣK): its fittings', and the `local_k` given."""
    pressure_class_m: float | None
    """Its rated pressure in metres of water, as given or from its material. Null with neither."""
    bresse_diameter_mm: float
    """The first estimate of its bore by Bresse's formula, K·√Q, for its part of the design flow."""


@dataclass(frozen=True)
class PipeResult(PipeRun):
    """One of a station's pipes, with its losses at the design flow once it has aged."""

    flow_lps: float
    """The design flow in a `main`, and one duty pump's share of it in any other pipe."""
    velocity_mps: float
    """The mean velocity in the bore, at `flow_lps`."""
    reynolds: float
    """The Reynolds number at that velocity."""
    friction_factor: float
    """The Darcy friction factor, with the aged roughness."""
    friction_loss_m: float
    """The head lost to friction along the pipe, by Darcy-Weisbach."""
    local_loss_m: float
    """The head lost in its fittings: `local_k` times the velocity head."""
    loss_m: float
    """The friction loss and the local loss together."""


@dataclass(frozen=True)
class Case:
    """One way in which the station runs."""

    pumps: int
    """The number of pumps that run together."""
    level: WaterLevel
    """The water level in the well: `min_level` is the lowest, and `max_level` the highest."""
    aged: bool
    """True if the pipes have their aged roughness, and false if they have their new one."""
    speed_ratio: float
    """The pumps' speed, as a fraction of the speed of their curve."""


@dataclass(frozen=True)
class OperatingPoint(Case):
    """Where the pumps' curve crosses the system's, in one way of running the station."""

    flow_lps: float
    """The flow of the running pumps together."""
    head_m: float
    """The total head of each running pump: the static head and the losses at this flow."""
    pump_flow_lps: float
    """The flow of each running pump."""
    efficiency: float | None
    """The pump's efficiency, as a fraction. Null if its curve gives none at this flow."""
    pump_power_kw: float | None
    """The power at the shaft of each running pump. Null if `efficiency` is null or 0."""
    npsh_available_m: float
    """The NPSH available at the pump's axis at this level and flow, net of the suction's losses."""
    npsh_required_m: float | None
    """The NPSH required, by the pump's curve or else its data sheet. Null if neither gives it."""


@dataclass(frozen=True)
class OperatingPoints:
    """Where the pumps run, by their curve, in each way of running the station."""

    min_level: OperatingPoint | None
    """The duty point: all the duty pumps at the lowest level, with aged pipes. Null if the curves
    do not cross."""
    max_level: OperatingPoint | None
    """All the duty pumps at the highest level, with aged pipes. Null if the curves do not cross."""
    min_level_new: OperatingPoint | None
    """As `min_level`, with new pipes. It repeats that point if no pipe's roughness differs."""
    max_level_new: OperatingPoint | None
    """As `max_level`, with new pipes. It repeats that point if no pipe's roughness differs."""
    all: tuple[OperatingPoint, ...]
    """A point for each number of duty pumps, at each level, with aged pipes and, if they differ,
    new ones, at the running speed. Cases in which the curves do not cross are left out."""
    reduced_speed: tuple[OperatingPoint, ...]
    """One pump at the lowest level with aged pipes, for each step of 0.1 in speed down to
    `min_speed_ratio` at which the curves cross. Empty without a variable-speed drive."""
    design_speed_ratio: float | None
    """The fraction of the curve's speed at which the duty pumps give exactly the design flow, at
    the lowest level with aged pipes. Null if none from 0.05 to 1.2 does so within the curve."""


@dataclass(frozen=True)
class WellLevels:
    """The levels of the wet well, as given or as proposed."""

    floor_m: float
    """The level of the well's floor."""
    min_level_m: float
    """The lowest water level, at which the last running pump stops."""
    max_level_m: float
    """The highest water level, at which the last duty pump starts."""
    pump_axis_m: float
    """The level of the pump's axis: as given, or else that of `mouth_m`."""
    mouth_m: float
    """The level at which the water enters a pump or its suction pipe."""
    inlet_invert_m: float | None
    """The level of the inlet sewer's invert: as given, or else the lowest outlet of the units that
    feed the station. Null if neither is known."""


@dataclass(frozen=True)
class Switch:
    """The levels at which one of the duty pumps starts and stops."""

    start_m: float
    """The water level at which the pump starts, as the well fills."""
    stop_m: float
    """The water level at which the pump stops, as the well empties."""


@dataclass(frozen=True)
class StageEnergy:
    """The pumping in one stage, with all its mean inflow lifted at the duty point.

    The duty point is `operating_points.min_level` or, without that, the design flow.
    """

    hours_per_day: float
    """The hours a day for which the duty pumps run together, and at most 24."""
    energy_kwh_per_year: float
    """The energy used in a year: at the motors if `motor_efficiency` is given, and otherwise at the
    pumps' shafts."""


@dataclass(frozen=True)
class Alternative:
    """The station at its design flow, if the longest stretch of its force main had this size."""

    diameter_mm: float
    """The size of the stretch: nominal with a material, and otherwise the bore."""
    bore_mm: float
    """The inside diameter of that size."""
    velocity_mps: float
    """The velocity in the stretch at the design flow."""
    total_head_m: float
    """The pumps' head at the design flow, from the lowest level, with aged pipes."""
    power_kw: float
    """The shaft power of the duty pumps together at that head, by the station's `efficiency`."""
    energy_kwh_per_year: float
    """The energy to lift the last stage's mean inflow for a year, at the design flow and
    `power_kw`. It includes the motors' losses if `motor_efficiency` is given."""
    velocity_allowed: bool
    """Whether `velocity_mps` is within the criteria's least and greatest for a delivery pipe."""
    adopted: bool
    """Whether this is the size that the station has."""


@dataclass(frozen=True)
class MainPoint:
    """A point of the force main. Pressures are gauge, at its invert, in metres of water."""

    distance_m: float
    """The distance along the main from the station."""
    ground_m: float | None
    """The ground level. Null without a `profile`."""
    invert_m: float
    """The level of the pipe's invert. Without a `profile`, the main is taken to rise evenly from
    the pump's axis to the discharge level."""
    cover_m: float | None
    """The cover from the ground to the top of the pipe. Null without a `profile`."""
    surface: str | None
    """Where the pipe lies: `street`, `pavement` or `exposed`, by the row of `profile` at this point
    or else the next one. Null without a `profile`."""
    surveyed: bool
    """True at a row of `profile`, and false where the levels were interpolated or assumed."""
    feature: Literal["high", "low"] | None
    """`high` at a summit of the profile, `low` at the bottom of a dip, and null elsewhere."""
    grade_m: float
    """The level of the hydraulic grade line, with all the duty pumps running at the lowest level
    with aged pipes."""
    pressure_m: float
    """The pressure in that same case: `grade_m` less `invert_m`."""
    least_pressure_m: float
    """The least steady pressure while pumping, of any number of duty pumps, level and roughness."""
    greatest_pressure_m: float
    """The greatest steady pressure while pumping, over the same cases as `least_pressure_m`."""
    surge_max_pressure_m: float
    """The greatest pressure when the power fails: that of the discharge level plus the surge at
    this point, or `greatest_pressure_m` if larger."""
    surge_min_pressure_m: float
    """The least pressure when the power fails: that of the discharge level less the surge at this
    point. Negative below the air's pressure, and never below that at which the water boils."""
    pressure_class_m: float | None
    """The pressure that the pipe here is rated for, and the lesser of the two at a joint between
    stretches. Null if a stretch here has none."""
    column_parts: bool = False
    """Whether the surge takes the pressure here down to that at which the water boils. The main's
    greatest pressures may then be well above `surge_max_pressure_m`."""


@dataclass(frozen=True)
class SurgeResult:
    """A first estimate of the surge in the force main when the power fails, with no protection."""

    wave_speed_mps: float
    """The speed of the pressure wave: as given, or by Korteweg's formula. For several stretches,
    the one speed that gives the same time of travel."""
    wave_speed_assumed: bool
    """Whether 1,200 m/s was assumed for some stretch, for want of a material or a given speed."""
    velocity_mps: float
    """The velocity in the main at `pumped_flow_lps`, as the mean of its stretches by length."""
    period_s: float
    """The time for the wave to run the length of the main and return, 2·L/a."""
    stop_time_s: float
    """The time for the flow to stop: as given, or by Mendiluce's formula."""
    joukowsky_m: float
    """The surge head of a sudden stop, by Joukowsky's formula."""
    michaud_m: float | None
    """The surge head of a slow stop, by Michaud's formula. Null unless `stop_time_s` is longer than
    `period_s`."""
    head_m: float
    """The rise and the fall of the head at the station, about the discharge level: `michaud_m`, or
    `joukowsky_m` where that is null."""


@dataclass(frozen=True)
class StationResults:
    """A pump station: its wet well, identical pumps in parallel, and force main."""

    design_flow_lps: float
    """The flow that the duty pumps together are chosen for: as given, or else the greatest maximum
    inflow of any stage."""
    pumped_flow_lps: float
    """The greatest flow that the duty pumps give by their curve. With no curve, or one too low to
    cross the system's, the design flow. It is passed on as every stage's peak and maximum."""
    pipes: tuple[PipeResult, ...]
    """One item for each of the station's `pipes`, in the order given."""
    static_head_min_m: float
    """The least static head: from the well's highest water level up to the discharge level."""
    static_head_max_m: float
    """The greatest static head: from the well's lowest water level up to the discharge level."""
    total_head_m: float
    """The pumps' head at the design flow, from the lowest level, with aged pipes."""
    alternatives: tuple[Alternative, ...]
    """One item for each size compared for the longest stretch of main, from the smallest: the size
    adopted, and up to two on either side."""
    operating_points: OperatingPoints | None
    """Where the pumps' curve crosses the system's. Null without a `pump_curve`."""
    well: WellLevels
    """The levels of the wet well."""
    switches: tuple[Switch, ...]
    """One item for each duty pump, in the order in which they start."""
    well_area_m2: float
    """The well's area in plan."""
    required_volume_m3: float
    """The least useful volume, Q·T/4, with Q the pumped flow and T the cycle time."""
    useful_volume_m3: float
    """The well's volume between the lowest and the highest water levels."""
    effective_volume_m3: float
    """The well's volume from the floor to the mean of the lowest and highest water levels."""
    reserve_volume_m3: float | None
    """The well's volume from the highest water level up to the inlet sewer's invert. 0 if that
    invert is lower, and null if it is not known."""
    detention_min: float | None
    """The detention time in minutes: the effective volume over the mean inflow of the first stage
    that has any. Null if no stage has."""
    starts_per_hour: float
    """The most starts in an hour, which come when the inflow is half the pumped flow. It is taken
    for the whole pumped flow and the whole useful volume."""
    submergence_m: float
    """The depth of water over the well's `mouth_m`, at the lowest level."""
    required_submergence_m: float
    """The least submergence against vortices: by Gordon's formula at the greatest flow of one pump
    running alone, or the data sheet's if larger."""
    power_kw: float
    """The shaft power of the duty pumps together, at the design flow and `total_head_m`, by the
    station's `efficiency`."""
    power_cv: float
    """`power_kw` in metric horsepower (1 cv is 0.7355 kW)."""
    greatest_pump_power_kw: float
    """The greatest shaft power of one pump, of any number of duty pumps, level and roughness.
    Without a curve, the data sheet's rated point counts too."""
    motor_cv: float | None
    """The standard motor proposed for each pump, in metric horsepower: the smallest that covers
    `greatest_pump_power_kw` with a reserve of 10% to 50%. Null if that is over 500 cv."""
    motor_kw: float | None
    """`motor_cv` in kilowatts, and null when that is. It is not the data sheet's `motor_kw`."""
    energy: tuple[StageEnergy, ...]
    """The hours of pumping and the energy used, for each stage."""
    atmospheric_m: float
    """The air's pressure, in metres of water: as given, or from the altitude."""
    vapour_m: float
    """The vapour pressure, in metres of water: as given, or from the sewage's temperature."""
    npsh_available_m: float
    """The NPSH available at the pump's axis, at the design flow and the lowest level, net of the
    aged suction's losses."""
    main: tuple[MainPoint, ...]
    """Points of the force main, from the station on: its ends, each row of `profile`, each joint
    between stretches, and where the surge starts to fade or to make the water boil."""
    surge: SurgeResult
    """The estimate of the surge when the power fails."""
    pipes_resized: bool = False
    """Whether a pipe that was left open has another size than Bresse's, which failed a check."""
