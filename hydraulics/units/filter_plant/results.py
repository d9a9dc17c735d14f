"""The results of a filter plant. Field names are the public keys of `calculate`."""

from dataclasses import dataclass
from typing import Literal

from hydraulics.units.contribution import Contribution


@dataclass(frozen=True)
class Filters:
    """As built. All four have the same plan, and `beds_m` are the three heights of stone."""

    width_m: float
    length_m: float
    area_m2: float
    beds_m: tuple[float, ...]
    stone_m3: float
    sand_m3: float
    load_kg_per_m3_day: float
    rate_m3_per_m2_day: float


@dataclass(frozen=True)
class Chamber:
    """Its inside length along the plant, and its levels."""

    length_m: float
    water_m: float
    floor_m: float


@dataclass(frozen=True)
class Profile:
    """`datum` is the level that was given. With none, the inlet's invert is zero."""

    datum: Literal["inlet", "receiving_water", "none"]
    inlet: Chamber
    stone_filters: tuple[Chamber, ...]
    sand_filter: Chamber
    outlet: Chamber

    @property
    def chambers(self) -> tuple[Chamber, ...]:
        return (self.inlet, *self.stone_filters, self.sand_filter, self.outlet)


@dataclass(frozen=True)
class Site:
    """The row of chambers, over its walls, and the inside of the sludge chamber beside it."""

    length_m: float
    width_m: float
    sludge_length_m: float
    sludge_width_m: float


@dataclass(frozen=True)
class Staff:
    """A crew is an operator and a helper."""

    tanks: int
    crew_days_per_year: float
    crews: int
    people: int


@dataclass(frozen=True)
class PlantResults:
    """From `stone_m3` to `stone_height_m`, what the method asks for before any rounding."""

    served: Contribution
    bod_kg_per_day: float
    stone_m3: float
    filter_area_m2: float
    width_m: float
    length_m: float
    stone_height_m: float
    built: Filters
    head_loss_m: float
    profile: Profile
    site: Site
    footprint_m2: float
    staff: Staff
