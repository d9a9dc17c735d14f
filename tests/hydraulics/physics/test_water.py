import pytest
from fluids.atmosphere import ATMOSPHERE_1976
from pytest import approx

from hydraulics.physics import water


# IAPWS-95 and IAPWS 2008 at one atmosphere: kg/m³, mPa·s and kPa.
@pytest.mark.parametrize(
    ("celsius", "density", "viscosity", "vapour"),
    [
        (5, 999.97, 1.5182, 0.8726),
        (20, 998.21, 1.0016, 2.3393),
        (30, 995.65, 0.7972, 4.2470),
        (60, 983.20, 0.4660, 19.946),
    ],
)
def test_water_agrees_with_the_steam_tables(celsius, density, viscosity, vapour):
    assert water.density(celsius) == approx(density, abs=0.05)
    assert water.viscosity(celsius, density) * density * 1000 == approx(viscosity, rel=0.015)
    assert water.vapour_pressure(celsius) / 1000 == approx(vapour, rel=0.001)


@pytest.mark.parametrize("altitude", [-100, 0, 800, 3000])
def test_air_pressure_agrees_with_fluids(altitude):
    assert water.air_pressure(altitude) == approx(ATMOSPHERE_1976(altitude).P, rel=3e-4)
