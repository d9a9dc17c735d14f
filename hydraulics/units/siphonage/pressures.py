"""Pressures along a siphon. Heights are measured up from the upstream water level."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from math import floor, log10
from typing import Annotated

from hydraulics.core.expression import Symbol
from hydraulics.core.formula import formula
from hydraulics.core.quantities import GRAVITY, Velocity
from hydraulics.core.record import Workings
from hydraulics.core.rounding import round_down
from hydraulics.core.sources import ENERGY_BALANCE
from hydraulics.core.text import Text, _
from hydraulics.physics.roots import find_root
from hydraulics.physics.water import AirHead, VapourHead
from hydraulics.units.siphonage.ambient import Ambient
from hydraulics.units.siphonage.inputs import SiphonUnit

Head = Annotated[float, Symbol("H", "m", _("difference in level"))]
Kinetic = Annotated[float, Symbol("h_v", "m", _("velocity head"))]
CrestHeight = Annotated[float, Symbol("H_1", "m", _("height of the crest above the water"))]
RisingLength = Annotated[float, Symbol("L_1", "m", _("length of the rising leg"))]
RisingK = Annotated[float, Symbol("ΣK_1", "", _("local loss coefficients of the rising leg"))]
RisingEquivalent = Annotated[
    float, Symbol("ΣL_eq1", "m", _("equivalent length of the rising leg's fittings"))
]
RisingLoss = Annotated[float, Symbol("h_1", "m", _("head loss in the rising leg"))]
Pressure = Annotated[float, Symbol("H_p", "m", _("gauge pressure head at the crest"))]
Margin = Annotated[float, Symbol("M", "m", _("margin over vapour pressure"))]

RISING_LOSS = _("Head loss up to the crest")
_NAMES = {"inlet": _("inlet mouth"), "crest": _("siphon's crest"), "outlet": _("outlet mouth")}


@formula(ENERGY_BALANCE)
def velocity_head(velocity: Velocity) -> Kinetic:
    return velocity**2 / (2 * GRAVITY)


@formula(ENERGY_BALANCE)
def pressure_head(height: CrestHeight, kinetic: Kinetic, loss: RisingLoss) -> Pressure:
    return -(height + kinetic + loss)


@formula(ENERGY_BALANCE)
def vapour_margin(air: AirHead, pressure: Pressure, vapour: VapourHead) -> Margin:
    return air + pressure - vapour


@dataclass(frozen=True)
class Station:
    """A place on the pipe's axis, and the heads there with the pipe fully open and running full."""

    key: str
    """`inlet`, `crest`, `outlet`, or a point's position in the input's `points`, counted from 1."""
    length_m: float
    """The distance from the inlet, along the pipe."""
    height_m: float
    """The height of the axis above the upstream water level, negative below it. In a dam outlet,
    always above the reservoir's lowest level."""
    energy_m: float
    """The height of the energy line, from the same datum as `height_m`."""
    grade_m: float
    """The height of the hydraulic grade line: `energy_m` less the velocity head."""
    pressure_m: float
    """The gauge pressure head, negative under suction: `grade_m` less `height_m`."""
    vapour_margin_m: float
    """The head by which the absolute pressure here exceeds the vapour pressure."""

    @property
    def name(self) -> Text:
        return _NAMES.get(self.key) or _("point {number}", number=self.key)


@dataclass(frozen=True)
class Place:
    """Where a station is, and the head that is lost before it."""

    key: str
    length_m: float
    height_m: float
    loss_m: float


def stations_along(
    unit: SiphonUnit,
    ambient: Ambient,
    places: Iterable[Place],
    *,
    length_m: float,
    head_m: float,
    kinetic_m: float,
    rise_m: float = 0,
) -> tuple[Station, ...]:
    """The two mouths and the places between, with the upstream water `rise_m` above its datum."""
    inlet = Place("inlet", 0, -unit.inlet_depth_m, 0)
    # The water leaves at the pressure around the outlet, whatever losses were counted before it.
    outlet = Place("outlet", length_m, -head_m - unit.outlet_depth_m, head_m + rise_m - kinetic_m)

    def station(place: Place) -> Station:
        energy = rise_m - place.loss_m
        pressure = pressure_head(place.height_m - rise_m, kinetic_m, place.loss_m)
        margin = vapour_margin(ambient.air_head_m, pressure, ambient.vapour_head_m)
        where = (place.key, place.length_m, place.height_m)
        return Station(*where, energy, energy - kinetic_m, pressure, margin)

    return tuple(map(station, (inlet, *places, outlet)))


def weakest(stations: Iterable[Station]) -> Station | None:
    """That of least pressure among those that the engineer placed."""
    placed = (station for station in stations if station.key not in ("inlet", "outlet"))
    return min(placed, key=lambda station: station.pressure_m, default=None)


def show_crest(
    workings: Workings, topic: str, ambient: Ambient, height: float, kinetic: float, loss: float
) -> float:
    """Print the crest's pressure and its margin, and give the pressure."""
    step = pressure_head.step(_("Pressure at the crest"), height, kinetic, loss)
    pressure = workings.show(topic, step)
    air, vapour = ambient.air_head_m, ambient.vapour_head_m
    workings.show(
        topic, vapour_margin.step(_("Margin over vapour pressure"), air, pressure, vapour)
    )
    return pressure


def throttled_lps(spare_m: Callable[[float], float], open_flow: float) -> float | None:
    """The flow, rounded down, that leaves no pressure to spare; None if throttling cannot help."""
    trickle = open_flow / 1000
    if not spare_m(open_flow) < 0 < spare_m(trickle):
        return None
    flow_lps = 1000 * find_root(spare_m, trickle, open_flow, xtol=trickle / 1e6)
    return round_down(flow_lps, 10.0 ** (floor(log10(flow_lps)) - 2))
