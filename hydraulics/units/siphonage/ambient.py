"""The water in a siphon, and the air that holds it up."""

from dataclasses import dataclass

from hydraulics.core.quantities import VISCOSITY
from hydraulics.core.record import Workings
from hydraulics.core.text import _
from hydraulics.physics import water
from hydraulics.units.siphonage.inputs import SiphonUnit

USUAL_TEMPERATURE_C = 20


@dataclass(frozen=True)
class Ambient:
    """The water in a siphon, and the air's pressure at its site."""

    temperature_c: float
    """The water's temperature: as given, or else 20 °C."""
    density_kg_per_m3: float
    """The water's density at that temperature."""
    viscosity_m2_per_s: float
    """The water's kinematic viscosity at the given temperature; 10⁻⁶ m²/s if none is given."""
    air_head_m: float
    """The atmospheric pressure at the site's altitude, as a head of this water."""
    vapour_head_m: float
    """The water's absolute vapour pressure, as a head of this water."""

    @property
    def vapour_limit_m(self) -> float:
        """The gauge pressure head at which the water boils."""
        return self.vapour_head_m - self.air_head_m


def ambient_of(unit: SiphonUnit, workings: Workings) -> Ambient:
    show, celsius = workings.show, unit.temperature_c or USUAL_TEMPERATURE_C
    density = show("density", water.density.step(_("Density of the water"), celsius))
    viscosity = VISCOSITY
    if unit.temperature_c:
        step = water.viscosity.step(_("Kinematic viscosity"), celsius, density)
        viscosity = show("viscosity", step)
    air = show("limits", water.air_pressure.step(_("Atmospheric pressure"), unit.altitude_m))
    air_m = show("limits", water.air_head.step(_("Atmospheric pressure, as a head"), air, density))
    vapour = show("limits", water.vapour_pressure.step(_("Vapour pressure"), celsius))
    step = water.vapour_head.step(_("Vapour pressure, as a head"), vapour, density)
    return Ambient(celsius, density, viscosity, air_m, show("limits", step))
