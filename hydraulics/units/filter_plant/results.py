"""The results of a filter plant. Field names are the public keys of `calculate`."""

from dataclasses import dataclass
from typing import Literal

from hydraulics.units.contribution import Contribution


@dataclass(frozen=True)
class Filters:
    """The three stone filters and the sand filter, as built. All four have the same plan."""

    width_m: float
    """The inside width of each filter."""
    length_m: float
    """The inside length of each filter."""
    area_m2: float
    """The plan area of each filter."""
    beds_m: tuple[float, ...]
    """The height of stone in each of the three stone filters, in the order of flow."""
    stone_m3: float
    """The volume of stone in the three beds together."""
    sand_m3: float
    """The volume of sand in the sand filter."""
    load_kg_per_m3_day: float
    """The organic load, in kg of BOD a day per m³ of the stone in all three beds."""
    rate_m3_per_m2_day: float
    """The filtration rate, in m³ a day per m² of one filter. The whole flow passes through each."""


@dataclass(frozen=True)
class Chamber:
    """One chamber in the plant's row."""

    length_m: float
    """Its inside length, along the row."""
    water_m: float
    """The level of its water surface."""
    floor_m: float
    """The level of its floor, under any drains."""


@dataclass(frozen=True)
class Profile:
    """The plant's hydraulic profile: its chambers and their levels, in the order of flow."""

    datum: Literal["inlet", "receiving_water", "none"]
    """The given level that fixes the others: the `inlet` sewer's invert, or else the highest level
    of the `receiving_water`. With `none`, the inlet's invert is zero."""
    inlet: Chamber
    """The inlet chamber, whose water is level with the arriving sewer's invert."""
    stone_filters: tuple[Chamber, ...]
    """The three stone filters, in the order of flow."""
    sand_filter: Chamber
    """The sand filter, which runs drowned."""
    outlet: Chamber
    """The outlet chamber, whose water is the plant's `head_loss_m` below the inlet chamber's."""

    @property
    def chambers(self) -> tuple[Chamber, ...]:
        return (self.inlet, *self.stone_filters, self.sand_filter, self.outlet)


@dataclass(frozen=True)
class Site:
    """The plant in plan: a row of six chambers, with a sludge chamber beside the stone filters."""

    length_m: float
    """The length of the row, over its walls."""
    width_m: float
    """The width of the row, over its walls, without the sludge chamber."""
    sludge_length_m: float
    """The inside length of the sludge chamber, which runs along the three stone filters."""
    sludge_width_m: float
    """The inside width of the sludge chamber."""


@dataclass(frozen=True)
class Staff:
    """The crews that keep the plant and the septic tanks upstream of it."""

    tanks: int
    """The number of septic tanks to keep: the people served over `people_per_tank`, rounded up."""
    crew_days_per_year: float
    """The days of one crew's work a year, to clean the tanks and to visit the plant."""
    crews: int
    """The crews needed: `crew_days_per_year` over `working_days`, rounded up."""
    people: int
    """The number of workers: an operator and a helper in each crew."""


@dataclass(frozen=True)
class PlantResults:
    """A filter plant: three anaerobic stone filters and a sand filter, in series."""

    served: Contribution
    """The people and the daily flow that the plant is sized for."""
    bod_kg_per_day: float
    """The load of BOD that arrives: from the measured BOD if given, or else from the people."""
    stone_m3: float
    """The stone that the organic load asks for, in all three beds together, before any rounding."""
    filter_area_m2: float
    """The plan area that the filtration rate asks of each filter, before any rounding."""
    width_m: float
    """The width of a filter of that area whose sides are in `length_ratio`, before any rounding."""
    length_m: float
    """The length of that filter, before any rounding."""
    stone_height_m: float
    """The height of stone needed, in all three beds together: `stone_m3` over `filter_area_m2`."""
    built: Filters
    """The filters as built."""
    head_loss_m: float
    """The fall of the water from the inlet chamber to the outlet chamber, whatever the flow."""
    profile: Profile
    """The chambers and their levels."""
    site: Site
    """The plant's sides in plan."""
    footprint_m2: float
    """The ground taken by the row of chambers and the sludge chamber, walls included."""
    staff: Staff
    """The crews that keep the plant and its septic tanks."""
