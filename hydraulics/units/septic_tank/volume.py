"""The useful volume that each method asks for."""

from dataclasses import dataclass
from math import inf
from typing import Annotated

from hydraulics.core.expression import Symbol
from hydraulics.core.formula import formula
from hydraulics.core.record import Workings
from hydraulics.core.sources import CYNAMON, NBR_17076
from hydraulics.core.text import _
from hydraulics.units.contribution import Contribution, People, PerCapita
from hydraulics.units.septic_tank.inputs import SepticTank

CYNAMON_DETENTION_DAYS = 1.0
# NBR 7229's tables: days, by the top of each band of daily flow (L) and of temperature (°C).
_DETENTION = {1500: 1.0, 3000: 0.92, 4500: 0.83, 6000: 0.75, 7500: 0.67, 9000: 0.58, inf: 0.5}
_FIRST_YEAR_ACCUMULATION = {10: 94.0, 20: 65.0, inf: 57.0}
_FURTHER_YEAR_ACCUMULATION = 40

Detention = Annotated[float, Symbol("T", "d", _("detention time"))]
Stored = Annotated[float, Symbol("v_l", "L", _("room for sludge, per person"))]
Accumulation = Annotated[float, Symbol("K", "d", _("rate of accumulation of digested sludge"))]
Fresh = Annotated[float, Symbol("L_f", "L/d", _("fresh sludge per person"))]
Volume = Annotated[float, Symbol("V", "L", _("useful volume needed"))]


@formula(CYNAMON)
def cynamon_volume(people: People, per_capita: PerCapita, days: Detention, room: Stored) -> Volume:
    return people * (per_capita * days + room)


@formula(NBR_17076)
def standard_volume(
    people: People, per_capita: PerCapita, days: Detention, accumulation: Accumulation, fresh: Fresh
) -> Volume:
    return 1000 + people * (per_capita * days + accumulation * fresh)


@dataclass(frozen=True)
class Need:
    volume_l: float
    detention_days: float
    accumulation_days: float | None = None


def volume_needed(tank: SepticTank, served: Contribution, workings: Workings) -> Need:
    caption, load = _("Useful volume"), (served.people, served.per_capita_lpd)
    if tank.method == "cynamon":
        days = tank.detention_days or CYNAMON_DETENTION_DAYS
        step = cynamon_volume.step(caption, *load, days, tank.stored_sludge_l)
        return Need(workings.show("volume", step), days)
    days = tank.detention_days or in_band(_DETENTION, served.flow_lpd)
    accumulation = tank.accumulation_days or (
        in_band(_FIRST_YEAR_ACCUMULATION, tank.coldest_month_c)
        + _FURTHER_YEAR_ACCUMULATION * (tank.cleaning_years - 1)
    )
    step = standard_volume.step(caption, *load, days, accumulation, tank.fresh_sludge_lpd)
    return Need(workings.show("volume", step), days, accumulation)


def in_band(table: dict[float, float], value: float) -> float:
    """A band includes its top, even where binary arithmetic lands a hair above it."""
    return next(entry for top, entry in table.items() if round(value, 6) <= top)
