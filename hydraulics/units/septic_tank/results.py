"""The results of a septic tank. Field names are the public keys of `calculate`."""

from dataclasses import dataclass

from hydraulics.units.contribution import Contribution
from hydraulics.units.septic_tank.inputs import Disinfectant


@dataclass(frozen=True)
class SludgeWorks:
    """The drying bed, or the sealed and limed chamber, that takes a tank's sludge."""

    discharge_l: float
    """The wet sludge drawn off in each discharge."""
    area_m2: float
    """The area needed to spread one discharge in a layer of `bed_depth_m`, before any rounding."""
    width_m: float
    """The inside width as built: enough for `area_m2`, in steps of 5 cm, and at least 0.30 m."""
    length_m: float
    """The inside length as built, which is the tank's, since they share its long wall."""
    dried_l: float
    """The volume of one discharge once dry: a sixth of `discharge_l`."""
    lime_kg: float | None
    """The lime for each discharge into a sealed chamber; null for a drying bed."""


@dataclass(frozen=True)
class FlushingSiphon:
    """The siphon at a tank's outlet that lets the effluent go in flushes, to clean a slow sewer."""

    chamber_length_m: float
    """The inside length of the siphon's chamber, which is as wide as the tank."""
    flush_l: float
    """The volume of each flush, which fills the house connection at least once."""
    flushes_per_day: float
    """The mean number of flushes a day: the daily flow over `flush_l`."""
    flow_lps: float
    """The flow in the house connection during a flush, under the mean head, half `drawdown_m`."""
    sewer_velocity_mps: float
    """The velocity of that flow in the sewer, taken as running full."""


@dataclass(frozen=True)
class CholeraPrivy:
    """The disinfectant for Cynamon's privy for cholera areas."""

    disinfectant: Disinfectant
    """What each box is dosed with."""
    box_l: float
    """The capacity of each box, as given."""
    dose_g: float
    """The mass of disinfectant for each box."""


@dataclass(frozen=True)
class TankResults:
    """A rectangular septic tank."""

    served: Contribution
    """The people and the daily flow that the tank is sized for."""
    detention_days: float
    """The detention time T: as given, or else one day by `cynamon` and the table's by `nbr`."""
    accumulation_days: float | None
    """The sludge accumulation rate K: as given, or else the table's. Null by `cynamon`."""
    volume_l: float
    """The useful volume that the method asks for."""
    width_m: float
    """The inside width, as built."""
    length_m: float
    """The inside length, as built: that of all the compartments, without a wall between them."""
    depth_m: float
    """The useful depth, from the floor to the water level, as built."""
    height_m: float
    """The inside height: `depth_m` plus the freeboard."""
    compartments_m: tuple[float, ...]
    """The inside length of each compartment, from the inlet to the outlet."""
    built_volume_l: float
    """The useful volume as built, from `width_m`, `length_m` and `depth_m`."""
    drying_bed_m2: float | None
    """The area of drying bed that the method asks for; null by `nbr`, or with a limed chamber."""
    sludge: SludgeWorks | None
    """The drying bed or limed chamber; null by `nbr`."""
    siphon: FlushingSiphon | None
    """The flushing siphon; null if the outlet has none."""
    cholera_privy: CholeraPrivy | None
    """The disinfectant for a cholera privy; null if none is asked for."""
