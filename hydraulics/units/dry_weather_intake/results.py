"""The results of a dry-weather intake. Field names are the public keys of `calculate`."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Rating:
    """A row of the orifice's rating table, in free discharge."""

    head_m: float
    """The head on the orifice, measured from the intake's `datum_m`."""
    level_m: float
    """The water level in the box at that head."""
    flow_lps: float
    """The flow through the orifice at that head."""


@dataclass(frozen=True)
class IntakeResults:
    """A weir across a storm drain, and an orifice that draws off the dry-weather sewage."""

    design_flow_lps: float
    """The dry-weather flow that the orifice must pass: the greatest maximum inflow of any stage."""
    orifice_diameter_mm: float
    """The orifice's diameter, as given or as chosen."""
    head_m: float
    """The height of the weir's crest above the orifice's crown, whatever `datum_m` is."""
    box_floor_m: float
    """The level of the box's floor: the orifice's invert less the depth of the grit sump."""
    box_height_m: float | None
    """The height from the box's floor to the ground. Null if `ground_m` is not given."""
    orifice_invert_m: float
    """The level of the orifice's invert: the drain's invert less `step_m`."""
    orifice_crown_m: float
    """The level of the top of the orifice."""
    datum_m: float
    """The level from which heads are measured: the orifice's crown or centre, by `head_from`."""
    weir_crest_m: float
    """The level of the weir's crest."""
    storm_level_m: float
    """The water level taken for a storm: `storm_depth_ratio` of the way up the drain."""
    max_weir_level_m: float
    """The highest level allowed for the crest: `max_weir_ratio` of the way up the drain."""
    required_head_m: float
    """The head above `datum_m` at which the orifice passes the design flow."""
    capacity_lps: float
    """The flow through the orifice with the water at the weir's crest."""
    storm_flow_lps: float
    """The flow through the orifice with the water at `storm_level_m`, or at the crest if higher."""
    rating: tuple[Rating, ...]
    """One row for each round step of head, rising, and a last one for `storm_flow_lps`."""
