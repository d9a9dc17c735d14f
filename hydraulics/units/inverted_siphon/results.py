"""The results of an inverted siphon. Field names are the public keys of `calculate`."""

from dataclasses import dataclass


@dataclass(frozen=True)
class LossRow:
    """The head loss in one barrel at one flow, from chamber to chamber, without any weir's."""

    flow_lps: float
    """The flow in this one barrel."""
    velocity_mps: float
    """The velocity in the barrel, running full."""
    local_m: float
    """The head loss in the fittings: `local_k` times the velocity head."""
    friction_m: float
    """The head loss by friction along the whole barrel."""
    total_m: float
    """The sum of the local and friction losses."""


@dataclass(frozen=True)
class VelocityRange:
    """The velocities in those open barrels of a band that behave alike."""

    barrels: tuple[int, ...]
    """The numbers of these barrels, counted from 1."""
    diameter_mm: float
    """The bore of each of them."""
    min_velocity_mps: float
    """The velocity in each at the band's `min_flow_lps`."""
    max_velocity_mps: float
    """The velocity in each at the band's `max_flow_lps`."""


@dataclass(frozen=True)
class BandResult:
    """An operating band: one set of open barrels, and the range of flows that it serves."""

    barrels: tuple[int, ...]
    """The numbers of the open barrels, counted from 1."""
    barrels_mm: tuple[float, ...]
    """The bore of each open barrel, in the order of `barrels`."""
    min_flow_lps: float
    """The capacity of the band before. For the first band, the least of the stages' mean flows, or
    0 if that already fills it."""
    max_flow_lps: float
    """The band's capacity: what its barrels carry together at `max_head_loss_m`."""
    min_head_loss_m: float
    """The head loss at `min_flow_lps`. With side weirs, that of the last barrel to open."""
    max_head_loss_m: float
    """The head loss at `max_flow_lps`: the greatest allowed, which is the same in every band."""
    velocities: tuple[VelocityRange, ...]
    """One item for each group of open barrels that behave alike."""
    from_year: float | None
    """The year of the band's first use, which may be past the last stage. If it is never used: the
    first stage's year where the flow has outgrown it by then, and otherwise null."""
    to_year: float | None
    """The year when that use ends, as the maximum flow rises or falls out of the band, which may be
    past the last stage; null if it does not end. If the band is never used: the year when the flow
    first passes it, or null."""
    inlet_depth_ratio: float | None
    """The inlet sewer's y/D in uniform flow at `max_flow_lps`; null if it cannot carry that."""
    inlet_level_m: float | None
    """The water level in the inlet chamber at `max_flow_lps`, from the inlet sewer's normal depth;
    null if the sewer cannot carry that flow."""
    outlet_level_m: float | None
    """The water level in the outlet chamber that leaves the barrels their whole head:
    `inlet_level_m` less `max_head_loss_m`. Null when `inlet_level_m` is."""


@dataclass(frozen=True)
class Period:
    """A span of years in which the maximum flow stays within one band."""

    band: int
    """The band in use, as its position in `bands`, counted from 0."""
    from_year: float
    """The year when the period begins, with its fraction, on the scale of the stages' years."""
    to_year: float
    """The year when the period ends, with its fraction."""
    overloaded: bool = False
    """Whether the maximum flow exceeds the capacity of all the barrels. `band` is then the last."""


@dataclass(frozen=True)
class YearRange:
    """A span of time, on the scale of the stages' years."""

    from_year: float
    """The year when it begins, with its fraction."""
    to_year: float
    """The year when it ends, with its fraction."""


@dataclass(frozen=True)
class Weir:
    """The side weir in front of a barrel."""

    barrel: int
    """The number of the barrel that it feeds, counted from 1."""
    starts_at_lps: float
    """The inflow at which it begins to spill: the capacity of the barrels before it."""
    crest_m: float | None
    """The level of its crest: the inlet sewer's normal water level at `starts_at_lps`. Null if the
    sewer cannot carry that flow."""
    length_m: float
    """The length of its crest."""
    flow_lps: float
    """The flow over it when its barrel is at capacity."""
    loss_m: float
    """The head over its crest at `flow_lps`, all of which is taken as lost."""


@dataclass(frozen=True)
class Ballast:
    """An empty barrel wholly under water, and the concrete that holds it down, with no soil."""

    barrels: tuple[int, ...]
    """The numbers of the barrels that have this bore and wall, counted from 1."""
    diameter_mm: float
    """The bore of each of them."""
    wall_mm: float
    """The thickness of the pipe's wall: as given, or else that of ductile iron of class K7."""
    pipe_kg_per_m: float
    """The mass of the empty pipe, per metre of one barrel."""
    displaced_kg_per_m: float
    """The mass of the water that the bare pipe displaces, per metre of one barrel."""
    bare_safety_factor: float
    """The pipe's mass over that of the water displaced, with no concrete. Below 1, it floats."""
    required_m3_per_m: float
    """The concrete that gives the safety factor asked for, per metre of one barrel; 0 if the bare
    pipe is heavy enough."""
    required_encasement_mm: float
    """The thickness of a ring of concrete around the pipe that holds `required_m3_per_m`."""
    encasement_mm: float
    """The thickness adopted: as given, or else the required one rounded up in steps of 10 mm."""
    concrete_m3_per_m: float
    """The concrete in the adopted encasement, per metre of one barrel."""
    safety_factor: float
    """The mass of the pipe and its adopted encasement, over that of the water they displace."""


@dataclass(frozen=True)
class Geometry:
    """The barrels' invert in profile: a descending leg, a level bottom and a rising leg."""

    low_invert_m: float
    """The invert level of the level bottom."""
    assumed: bool
    """Whether `low_invert_m` was not given, and is only assumed so that a scheme can be drawn."""
    descent_run_m: float
    """The horizontal length of the leg that descends from the inlet chamber."""
    bottom_run_m: float
    """The length of the level bottom."""
    ascent_run_m: float
    """The horizontal length of the leg that rises to the outlet chamber."""
    span_m: float
    """The horizontal distance from chamber to chamber: the sum of the three runs."""


@dataclass(frozen=True)
class SiphonResults:
    """An inverted siphon: barrels that run full under an obstacle, between two chambers."""

    barrels_mm: tuple[float, ...]
    """The bore of each barrel, given or proposed, spares included. Barrel 1 is the first."""
    required_diameters_mm: tuple[float, ...]
    """For each stage, the bore that carries the mean flow that the stage adds at the least velocity
    allowed for the mean flow; 0 if it adds none, or if its flow counts with a later stage's."""
    required_peak_diameters_mm: tuple[float, ...]
    """For each stage, the bore that carries the peak flow that the stage adds at the least velocity
    allowed for the peak flow; 0 if it adds none, or if its flow counts with a later stage's."""
    local_k: float
    """The sum of the local loss coefficients of one barrel, ΣK."""
    max_head_loss_m: float
    """The greatest head loss allowed between the chambers, given or proposed."""
    loss_tables: dict[str, tuple[LossRow, ...]]
    """One barrel's head loss at equal steps of flow, keyed by its bore in mm, such as "400"."""
    bands: tuple[BandResult, ...]
    """The operating bands, in rising order of capacity."""
    periods: tuple[Period, ...]
    """The bands in their order of use. If the maximum flow is still rising at the last stage, they
    go on past it until all the barrels are at capacity."""
    design_flow_lps: float
    """The greatest of the stages' maximum flows."""
    design_head_loss_m: float
    """The head loss at the design flow, in the band that carries it. With side weirs, the greatest
    in any barrel."""
    capacity_lps: float
    """What all the barrels carry together at `max_head_loss_m`."""
    standby_capacity_lps: float
    """What the other barrels carry at `max_head_loss_m` when the one of greatest capacity is
    closed; 0 with only one barrel."""
    standby_head_loss_m: float | None
    """The head loss at which those other barrels carry the design flow; null with one barrel."""
    standby_inlet_level_m: float | None
    """The water level in the inlet chamber at the design flow with that barrel closed, ignoring the
    overflow, and never below `inlet_max_level_m`. Null with only one barrel."""
    max_velocity_mps: float
    """The greatest velocity in any barrel at the maximum flow, from the first stage to the last."""
    worst_peak_velocity_mps: float
    """The least velocity in any open barrel at the peak flow, from the first stage to the last. A
    barrel behind a weir counts as open once the maximum flow spills into it, so this may be 0."""
    worst_peak_year: float
    """The year of `worst_peak_velocity_mps`, with its fraction."""
    worst_mean_velocity_mps: float
    """The least velocity in any open barrel at the mean flow, from the first stage to the last.
    With side weirs it may be 0, as at the peak flow."""
    missed_cleaning_periods: tuple[YearRange, ...]
    """The spans, up to the last stage, in which the slowest open barrel misses the self-cleaning
    velocity both at the mean flow and at the peak flow."""
    missed_cleaning_years: tuple[int, ...]
    """The whole-numbered years that lie within `missed_cleaning_periods`."""
    inlet_floor_m: float
    """The level of the inlet chamber's floor, which is the inlet sewer's invert."""
    inlet_max_level_m: float
    """The highest water level in the inlet chamber up to the design flow, with any backwater from
    the barrels or the weirs."""
    outlet_floor_m: float
    """The level of the outlet chamber's floor, which is the outlet sewer's invert: as given, or
    else the highest that leaves the barrels the whole of `max_head_loss_m`."""
    outlet_max_level_m: float
    """The outlet chamber's water level at the design flow, from the outlet sewer's normal depth."""
    outlet_diameter_mm: float
    """The diameter of the outlet sewer: as given, or else that of the inlet sewer."""
    weirs: tuple[Weir, ...]
    """One side weir for each barrel after the first; empty with stop-logs."""
    vent_required_diameter_mm: float
    """The diameter of a vent whose area is the criteria's `vent_area_ratio` of all the barrels'."""
    vent_diameter_mm: float
    """The vent's size: as given, or else the nearest to the required diameter, even if smaller."""
    overflow_level_m: float
    """The level at which the inlet chamber spills: as given, or else a freeboard above its highest
    water and the receiving water's flood, and no lower than the inlet sewer's crown."""
    flotation: tuple[Ballast, ...]
    """The check against flotation, with one item for each distinct bore and wall."""
    profile: Geometry
    """The shape of the barrels in profile, which is the same for all."""
    enlarged: bool = False
    """Whether the proposed barrels are larger or more than the method's, which would not carry the
    design flow within the head and the greatest velocity."""
    spare_barrels_mm: tuple[float, ...] = ()
    """The last of `barrels_mm`, which were proposed only to make up the least number."""
