"""Water at a temperature, and the air's pressure at an altitude. All in SI units."""

from math import exp, pow
from typing import Annotated

from pydantic import Field

from hydraulics.core.expression import Symbol
from hydraulics.core.fields import Number
from hydraulics.core.formula import formula
from hydraulics.core.quantities import GRAVITY, Viscosity
from hydraulics.core.sources import Source
from hydraulics.core.text import _

# The range of a project file's field, over which the formulas below are within 1.5% of IAPWS.
WaterTemperature = Annotated[Number, Field(ge=4, le=60)]

Temperature = Annotated[float, Symbol("t", "°C", _("temperature of the water"))]
Altitude = Annotated[float, Symbol("z", "m", _("altitude"))]
Density = Annotated[float, Symbol("ρ", "kg/m³", _("density of water"), decimals=1)]
AirPressure = Annotated[float, Symbol("p_atm", "Pa", _("atmospheric pressure"), decimals=0)]
VapourPressure = Annotated[float, Symbol("p_v", "Pa", _("vapour pressure"), decimals=0)]
AirHead = Annotated[float, Symbol("H_atm", "m", _("atmospheric pressure, as a head"))]
VapourHead = Annotated[float, Symbol("H_v", "m", _("vapour pressure, as a head"))]

HYDROSTATICS = Source(_("hydrostatics"))


@formula(Source(_("Thiesen's formula")))
def density(temperature: Temperature) -> Density:
    return 1000 - (temperature + 288.94) * (temperature - 3.986) ** 2 / (
        508.93 * (temperature + 68.13)
    )


@formula(Source(_("Vogel's equation")))
def viscosity(temperature: Temperature, density: Density) -> Viscosity:
    return 0.00002414 / density * exp(570.58 / (temperature + 133.15))


@formula(Source(_("Buck's equation")))
def vapour_pressure(temperature: Temperature) -> VapourPressure:
    return 611.21 * exp((18.678 - temperature / 234.5) * (temperature / (257.14 + temperature)))


@formula(Source(_("standard atmosphere")))
def air_pressure(altitude: Altitude) -> AirPressure:
    return 101325 * pow(1 - altitude / 44331, 5.2559)


@formula(HYDROSTATICS)
def air_head(pressure: AirPressure, density: Density) -> AirHead:
    return pressure / (density * GRAVITY)


@formula(HYDROSTATICS)
def vapour_head(pressure: VapourPressure, density: Density) -> VapourHead:
    return pressure / (density * GRAVITY)
