"""The drying bed or limed chamber beside a Cynamon tank."""

from typing import Annotated

from hydraulics.core.expression import Symbol
from hydraulics.core.formula import formula
from hydraulics.core.record import Workings
from hydraulics.core.rounding import BUILDING_STEP_M, round_up
from hydraulics.core.sources import CYNAMON, ILLUSTRATIVE
from hydraulics.core.text import _
from hydraulics.units.contribution import People
from hydraulics.units.septic_tank.inputs import SepticTank
from hydraulics.units.septic_tank.results import SludgeWorks

# Room for a shovel.
LEAST_WIDTH_M = 0.3

Yearly = Annotated[float, Symbol("v_a", "L", _("sludge drawn off, per person a year"))]
Discharges = Annotated[float, Symbol("n", "", _("discharges a year"))]
Discharge = Annotated[float, Symbol("V_l", "L", _("sludge in each discharge"))]
Layer = Annotated[float, Symbol("h_l", "m", _("layer of sludge"))]
Area = Annotated[float, Symbol("A_l", "m²", _("area for the sludge"))]
Dried = Annotated[float, Symbol("V_s", "L", _("dry sludge"))]
Dose = Annotated[float, Symbol("d", "g/L", _("dose per litre"))]
Lime = Annotated[float, Symbol("m_cal", "kg", _("lime for each discharge"))]


@formula(CYNAMON)
def discharge_volume(people: People, yearly: Yearly, discharges: Discharges) -> Discharge:
    return people * yearly / discharges


@formula(CYNAMON)
def sludge_area(discharge: Discharge, layer: Layer) -> Area:
    return discharge / (1000 * layer)


@formula(CYNAMON)
def dried_volume(discharge: Discharge) -> Dried:
    return discharge / 6


@formula(ILLUSTRATIVE)
def lime_mass(dose: Dose, discharge: Discharge) -> Lime:
    return dose * discharge / 1000


def sludge_works(
    tank: SepticTank, people: float, length_m: float, workings: Workings
) -> SludgeWorks:
    """It shares the tank's long wall, and so its length."""
    step = discharge_volume.step(
        _("Sludge in each discharge"), people, tank.yearly_sludge_l, tank.discharges_per_year
    )
    discharge = workings.show("sludge", step)
    area = workings.show("sludge", sludge_area.step(_("Area needed"), discharge, tank.bed_depth_m))
    dried = workings.show("sludge", dried_volume.step(_("Sludge once dry"), discharge))
    lime = None
    if tank.sludge_disposal == "lime_chamber":
        step = lime_mass.step(_("Lime for each discharge"), tank.lime_g_per_l, discharge)
        lime = workings.show("sludge", step)
    width = max(LEAST_WIDTH_M, round_up(area / length_m, BUILDING_STEP_M))
    return SludgeWorks(discharge, area, width, length_m, dried, lime)
