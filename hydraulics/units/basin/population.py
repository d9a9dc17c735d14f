"""A basin's resident and floating population in each stage, by the method chosen."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated

import numpy as np

from hydraulics.core.expression import Symbol
from hydraulics.core.faults import Fault, InputError
from hydraulics.core.flows import Stage
from hydraulics.core.formula import formula
from hydraulics.core.record import Curve, Workings
from hydraulics.core.sources import PRACTICE, SAO_JOAO
from hydraulics.core.text import Text, _
from hydraulics.units.basin.inputs import Basin
from hydraulics.units.basin.projections import Residents, fit_all

People = Annotated[float, Symbol("P", "", _("population of the basin"), 0)]
ZonePeople = Annotated[float, Symbol("P_z", "", _("population of the zone"))]
Area = Annotated[float, Symbol("A_b", "ha", _("area of the basin"))]
ZoneArea = Annotated[float, Symbol("A_z", "ha", _("area of the zone"))]
Lots = Annotated[float, Symbol("N_l", "", _("number of lots"))]
PerLot = Annotated[float, Symbol("p", "", _("people per lot"))]
Occupancy = Annotated[float, Symbol("o", "", _("share of lots occupied"))]

MAX_POPULATION = 1e8


@formula(SAO_JOAO)
def share_of_zone(people: ZonePeople, area: Area, zone_area: ZoneArea) -> People:
    return people * (area / zone_area)


@formula(PRACTICE)
def on_lots(lots: Lots, per_lot: PerLot, occupancy: Occupancy) -> Residents:
    return lots * per_lot * occupancy


@dataclass(frozen=True)
class Population:
    """`projections` are the curves through the censuses, where there are any."""

    residents: Sequence[float]
    floating: Sequence[float]
    projections: tuple[Curve, ...] = ()


def population_of(basin: Basin, stages: Sequence[Stage], workings: Workings) -> Population:
    floating = basin.floating_population or [0.0] * len(stages)
    match basin.population_method:
        case "typed":
            return Population(basin.population, floating)
        case "census":
            residents, curves = _projected(basin, stages, workings)
            return Population(residents, floating, curves)
        case "zone":
            return _from_zone(basin, stages, workings)
        case "lots":
            steps = (
                on_lots.step(
                    _residents_in(stage), basin.lots or 0, basin.people_per_lot or 0, share
                )
                for stage, share in zip(stages, basin.occupancy or [1] * len(stages), strict=True)
            )
            return Population([workings.show("population", step) for step in steps], floating)


def _residents_in(stage: Stage) -> Text:
    return _("{stage}: resident population", stage=stage.name)


def _from_zone(basin: Basin, stages: Sequence[Stage], workings: Workings) -> Population:
    def share(caption: Text, people: float) -> float:
        step = share_of_zone.step(caption, people, basin.area_ha or 0, basin.zone_area_ha or 0)
        # Whole people, so that the printed parts add up to the printed total.
        return round(workings.show("population", step))

    residents = [
        share(_residents_in(s), n) for s, n in zip(stages, basin.zone_population, strict=True)
    ]
    floating = [
        share(_("{stage}: floating population", stage=stage.name), people)
        for stage, people in zip(stages, basin.zone_floating_population, strict=False)
    ]
    return Population(residents, floating or [0.0] * len(stages))


def _projected(
    basin: Basin, stages: Sequence[Stage], workings: Workings
) -> tuple[list[float], tuple[Curve, ...]]:
    fits = fit_all(basin.censuses)
    if basin.projection not in fits:
        message = _(
            "No logistic curve passes through these censuses: the population must rise, and at a "
            "falling rate. Choose another projection."
        )
        raise InputError([Fault(("projection",), message)])
    chosen = fits[basin.projection]
    steps = [*chosen.steps, *(chosen.at(_residents_in(stage), stage.year) for stage in stages)]
    residents = [workings.show("population", step) for step in steps][len(chosen.steps) :]
    if not all(0 <= people <= MAX_POPULATION for people in residents):
        message = _("This projection gives a negative or impossible population. Choose another.")
        raise InputError([Fault(("projection",), message)])
    known = [*(census.year for census in basin.censuses), *(stage.year for stage in stages)]
    years = np.linspace(min(known), max(known), 41).tolist()
    curves = tuple(
        Curve.through(name, ((year, max(0, fit.at(_("Population"), year).value)) for year in years))
        for name, fit in fits.items()
    )
    return residents, curves
