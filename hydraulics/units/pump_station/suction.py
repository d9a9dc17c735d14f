"""The air and the water at the station, and the suction head that they leave."""

from dataclasses import dataclass
from typing import Annotated

from hydraulics.core.expression import Symbol
from hydraulics.core.formula import formula
from hydraulics.core.quantities import VISCOSITY, WATER_DENSITY
from hydraulics.core.record import Workings
from hydraulics.core.sources import ENERGY_BALANCE
from hydraulics.core.text import _
from hydraulics.physics import water
from hydraulics.units.pump_station.inputs import PumpStation
from hydraulics.units.pump_station.pipework import SuctionLoss, WellLevel

# That of the São João memorial: warm, since warm water cavitates sooner.
USUAL_TEMPERATURE_C = 30

Axis = Annotated[float, Symbol("z_b", "m", _("level of the pump's axis"), 3)]
Available = Annotated[float, Symbol("NPSH_d", "m", _("NPSH available"))]


@formula(ENERGY_BALANCE)
def npsh_available(
    air: water.AirHead, vapour: water.VapourHead, level: WellLevel, axis: Axis, loss: SuctionLoss
) -> Available:
    return air - vapour + (level - axis) - loss


@dataclass(frozen=True)
class Ambient:
    atmospheric_m: float
    vapour_m: float


def viscosity_of(station: PumpStation, workings: Workings) -> float:
    if (temperature := station.temperature_c) is None:
        return VISCOSITY
    show = workings.under("viscosity")
    density = show(water.density.step(_("Density"), temperature))
    return show(water.viscosity.step(_("Viscosity"), temperature, density))


def ambient_of(station: PumpStation, axis_m: float, workings: Workings) -> Ambient:
    show, air, vapour = workings.under("npsh"), station.atmospheric_m, station.vapour_m
    if air is None:
        altitude = axis_m if station.altitude_m is None else station.altitude_m
        pressure = show(water.air_pressure.step(_("Atmospheric pressure"), altitude))
        air = show(water.air_head.step(_("As a head"), pressure, WATER_DENSITY))
    if vapour is None:
        temperature = station.temperature_c or USUAL_TEMPERATURE_C
        pressure = show(water.vapour_pressure.step(_("Vapour pressure"), temperature))
        vapour = show(water.vapour_head.step(_("As a head"), pressure, WATER_DENSITY))
    return Ambient(air, vapour)
