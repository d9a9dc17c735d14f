"""The disinfectant for Cynamon's cholera privy."""

from typing import Annotated

from hydraulics.core.expression import Symbol
from hydraulics.core.formula import formula
from hydraulics.core.record import Workings
from hydraulics.core.sources import CYNAMON
from hydraulics.core.text import _
from hydraulics.units.septic_tank.inputs import SepticTank
from hydraulics.units.septic_tank.results import CholeraPrivy
from hydraulics.units.septic_tank.sludge import Dose

DOSES_G_PER_L = {"lime": 25, "soda": 12.5}

Box = Annotated[float, Symbol("V_c", "L", _("capacity of each box"))]
Charge = Annotated[float, Symbol("m", "g", _("disinfectant for each box"))]


@formula(CYNAMON.at("10.1"))
def disinfectant_mass(dose: Dose, box: Box) -> Charge:
    return dose * box


def cholera_privy(tank: SepticTank, workings: Workings) -> CholeraPrivy | None:
    if tank.cholera_privy == "none" or tank.privy_box_l is None:
        return None
    step = disinfectant_mass.step(
        _("Dose for each box"), DOSES_G_PER_L[tank.cholera_privy], tank.privy_box_l
    )
    return CholeraPrivy(tank.cholera_privy, tank.privy_box_l, workings.show("privy", step))
