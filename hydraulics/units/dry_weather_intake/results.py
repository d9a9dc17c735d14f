"""The results of a dry-weather intake. Field names are the public keys of `calculate`."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Rating:
    head_m: float
    level_m: float
    flow_lps: float


@dataclass(frozen=True)
class IntakeResults:
    """Heads are measured from `datum_m`, except `head_m`: the crest's height above the crown."""

    design_flow_lps: float
    orifice_diameter_mm: float
    head_m: float
    box_floor_m: float
    box_height_m: float | None
    orifice_invert_m: float
    orifice_crown_m: float
    datum_m: float
    weir_crest_m: float
    storm_level_m: float
    max_weir_level_m: float
    required_head_m: float
    capacity_lps: float
    storm_flow_lps: float
    rating: tuple[Rating, ...]
