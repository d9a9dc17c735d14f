"""The crews that keep the plant and the septic tanks upstream of it."""

from typing import Annotated

from hydraulics.core.expression import Symbol
from hydraulics.core.formula import formula
from hydraulics.core.record import Workings
from hydraulics.core.rounding import round_up
from hydraulics.core.sources import CYNAMON
from hydraulics.core.text import _
from hydraulics.units.filter_plant.inputs import FilterPlant
from hydraulics.units.filter_plant.results import Staff

# The sand is raked every three months, and the sludge let out once a year.
VISITS_PER_YEAR = 4 + 1
CREW_SIZE = 2

Tanks = Annotated[float, Symbol("n_t", "", _("septic tanks"))]
Cleanings = Annotated[float, Symbol("n_l", "", _("cleanings of each tank a year"))]
TankPace = Annotated[float, Symbol("p_t", "", _("tanks that a crew cleans in a day"))]
Visits = Annotated[float, Symbol("n_v", "", _("visits to the plant a year"))]
PlantPace = Annotated[float, Symbol("p_e", "", _("plants that a crew serves in a day"))]
CrewDays = Annotated[float, Symbol("D", "d", _("days of a crew's work a year"))]


@formula(CYNAMON)
def crew_days(
    tanks: Tanks, cleanings: Cleanings, tank_pace: TankPace, visits: Visits, plant_pace: PlantPace
) -> CrewDays:
    return tanks * cleanings / tank_pace + visits / plant_pace


def staff_for(plant: FilterPlant, people: float, workings: Workings) -> Staff:
    tanks = int(round_up(people / plant.people_per_tank, 1))
    step = crew_days.step(
        _("Days of work a year"),
        tanks,
        plant.tank_cleanings_per_year,
        plant.tanks_per_day,
        VISITS_PER_YEAR,
        plant.plants_per_day,
    )
    days = workings.show("staff", step)
    crews = int(round_up(days / plant.working_days, 1))
    return Staff(tanks, days, crews, CREW_SIZE * crews)
