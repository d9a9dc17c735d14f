"""A dam outlet's results. Field names are the public keys of `calculate`."""

from dataclasses import dataclass

from hydraulics.units.siphonage.ambient import Ambient
from hydraulics.units.siphonage.pressures import Station


@dataclass(frozen=True)
class Operation:
    """The outlet fully open at one water level of the reservoir."""

    head_m: float
    """The difference in level from this water level down to the outlet."""
    capacity_lps: float
    """The flow under this head, with the pipe running full."""
    velocity_mps: float
    """The velocity in the pipe at `capacity_lps`."""
    crest_pressure_m: float | None
    """The gauge pressure head at the crest, negative under suction; null without a crest."""
    vapour_margin_m: float | None
    """The head by which the crest's pressure exceeds the vapour pressure; null without a crest."""
    throttled_flow_lps: float | None
    """The flow to which a valve at the outlet must be closed to restore the least vapour margin
    allowed. Null without a crest, if the margin is already met, or if throttling cannot meet it."""
    stations: tuple[Station, ...]
    """The heads at the inlet, at the crest if there is one, and at the outlet."""


@dataclass(frozen=True)
class SizeOption:
    """One size of pipe, fully open at the reservoir's lowest level."""

    diameter_mm: float
    """The size, which is taken as the bore."""
    total_length_m: float
    """The pipe's length plus the equivalent length of its fittings at this size."""
    capacity_lps: float
    """The flow that it carries, running full."""


@dataclass(frozen=True)
class DamOutletResults:
    """A dam outlet: a siphon over a small dam that releases the stream's least flow."""

    flow_lps: float
    """The least flow to be released, Q7,10, in whichever unit it was given, converted to L/s."""
    hazen_williams_c: float
    """The Hazen-Williams coefficient: as given, or else that of the material."""
    required_diameter_mm: float
    """The exact bore that carries `flow_lps` at the lowest water level."""
    diameter_mm: float
    """The size adopted, taken as the bore: as given, or else the least allowed size that carries
    `flow_lps` at the lowest water level, or the largest listed if none does."""
    equivalent_length_m: float
    """The equivalent length of all the fittings, at the adopted size."""
    total_length_m: float
    """The pipe's length plus `equivalent_length_m`."""
    fitting_lengths_m: dict[str, float]
    """The equivalent length of all the fittings of each kind present, at the adopted size, keyed as
    in the input's `fittings`."""
    capacity_lps: float
    """The flow at the lowest water level, with the pipe fully open and running full."""
    max_capacity_lps: float | None
    """The capacity at the highest water level; null if `max_head_m` is not given."""
    crest_pressure_m: float | None
    """The gauge pressure head at the crest, at the lowest water level; null without a crest."""
    vapour_margin_m: float | None
    """The head by which the crest's pressure exceeds the vapour pressure, at whichever water level
    leaves less; null without a crest."""
    column_breaks: bool | None
    """Whether `vapour_margin_m` is negative, so that at that level the pipe cannot run full, and
    its capacity is not reached. Null without a crest."""
    min_level: Operation
    """The outlet at the reservoir's lowest water level."""
    max_level: Operation | None
    """The outlet at the reservoir's highest water level; null if `max_head_m` is not given."""
    sizes: tuple[SizeOption, ...]
    """The adopted size and up to two listed sizes on each side of it, smallest first."""
    ambient: Ambient
    """The properties of the water, and the air's pressure at the site."""

    @property
    def operations(self) -> tuple[Operation, ...]:
        return (self.min_level, self.max_level) if self.max_level else (self.min_level,)
