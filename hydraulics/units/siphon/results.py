"""A true siphon's results. Field names are the public keys of `calculate`."""

from dataclasses import dataclass
from typing import Literal

from hydraulics.units.siphon.pipe import Iteration
from hydraulics.units.siphonage.ambient import Ambient
from hydraulics.units.siphonage.pressures import Station

Unknown = Literal["flow", "head", "diameter"]
Regime = Literal["laminar", "transitional", "turbulent"]


@dataclass(frozen=True)
class SizeOption:
    """One size of pipe, running full under the siphon's `head_m`."""

    diameter_mm: float
    """The size as it is named: the DN of a catalogue pipe, and otherwise the bore."""
    bore_mm: float
    """Its true inside diameter."""
    flow_lps: float
    """The flow that it carries, with its true bore."""
    nominal_flow_lps: float | None
    """The flow if the DN were taken for the bore; null unless the pipe is from the catalogue."""
    nominal_error: float | None
    """`nominal_flow_lps` less `flow_lps`, as a fraction of `flow_lps`; null when the first is."""


@dataclass(frozen=True)
class LawOption:
    """The adopted pipe under the siphon's `head_m`, by one law of friction."""

    law: str
    """The law: `colebrook`, `churchill`, `haaland` or `swamee_jain`."""
    friction_factor: float
    """Darcy's friction factor by this law, at the flow that it gives."""
    flow_lps: float
    """The flow by this law."""


@dataclass(frozen=True)
class Conditions:
    """The crest's place in the second and third working conditions, at the siphon's `flow_lps`."""

    rising_loss_m: float
    """The head loss from the inlet to the crest, by friction and in fittings."""
    max_crest_height_m: float
    """The second condition's limit: the height above the upstream water level at which the crest
    would be at vapour pressure."""
    fall_m: float
    """The fall of the descending leg: from the crest to the outlet, or to the water over it."""
    max_fall_m: float
    """The third condition's limit: the greatest fall with which the descending leg stays full."""


@dataclass(frozen=True)
class TrueSiphonResults:
    """A true siphon: a full pipe of one diameter that rises above the water that it draws."""

    solved_for: Unknown
    """Which of the flow, the head and the diameter was calculated; `flow` if all were given."""
    flow_lps: float
    """The flow of the adopted pipe under `head_m`, fully open and running full."""
    head_m: float
    """The difference in level from the upstream water to the outlet, or to the water over it."""
    diameter_mm: float
    """The size adopted: the DN of a catalogue pipe, and otherwise the bore."""
    bore_mm: float
    """The true inside diameter of the adopted pipe."""
    wanted_flow_lps: float | None
    """The flow to be carried: as given, or else the greatest maximum inflow; null with neither."""
    required_diameter_mm: float | None
    """The exact bore that carries `wanted_flow_lps` under `head_m`; null if a size is given."""
    nominal_flow_lps: float | None
    """The flow if the DN were taken for the bore; null unless the pipe is from the catalogue."""
    nominal_error: float | None
    """`nominal_flow_lps` less `flow_lps`, as a fraction of `flow_lps`; null when the first is."""
    velocity_mps: float
    """The velocity in the pipe at `flow_lps`."""
    reynolds: float
    """The Reynolds number at `flow_lps`."""
    regime: Regime
    """Laminar below a Reynolds number of 2000, turbulent from 4000, and transitional between."""
    friction_factor: float
    """Darcy's friction factor at `flow_lps`, by the chosen law."""
    head_loss_m: float
    """The head lost before the outlet: `head_m` less the velocity head that leaves the pipe."""
    crest_pressure_m: float | None
    """The gauge pressure head at the crest, negative under suction; null without a crest."""
    min_pressure_m: float | None
    """The least gauge pressure head among the crest and the given points; null without a crest."""
    vapour_margin_m: float | None
    """The head by which that least pressure exceeds the vapour pressure; null without a crest."""
    column_breaks: bool | None
    """Whether `vapour_margin_m` is negative, so that the pipe cannot run full, and its flow and
    pressures are not reached. Null without a crest."""
    throttled_flow_lps: float | None
    """The flow to which a valve at the outlet must be closed to restore the least vapour margin
    allowed. Null without a crest, if the margin is already met, or if throttling cannot meet it."""
    conditions: Conditions | None
    """The second and third working conditions; null without a crest."""
    ambient: Ambient
    """The properties of the water, and the air's pressure at the site."""
    iterations: tuple[Iteration, ...]
    """The rounds of the search for the flow, until the friction factor changes by 0.000005 or less.
    Empty if the head was calculated, or if the flow is held at a Reynolds number of 2000."""
    stations: tuple[Station, ...]
    """The heads at the inlet, the crest, each given point and the outlet, in the order of flow."""
    sizes: tuple[SizeOption, ...]
    """The adopted size and up to two listed sizes on each side of it, smallest first."""
    laws: tuple[LawOption, ...]
    """One item for each law of friction, the chosen one included."""
