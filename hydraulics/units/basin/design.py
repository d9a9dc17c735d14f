"""A basin's flows in each stage. Infiltration and point flows take no peak factor."""

from dataclasses import dataclass
from typing import Annotated

from hydraulics.core.expression import Symbol
from hydraulics.core.flows import Flows, Inflow
from hydraulics.core.formula import Step, formula
from hydraulics.core.record import Record, Workings
from hydraulics.core.sources import PRACTICE, SAO_JOAO
from hydraulics.core.text import _
from hydraulics.core.unit import Outcome
from hydraulics.units.basin.inputs import Basin
from hydraulics.units.basin.population import population_of
from hydraulics.units.basin.projections import Residents

Return = Annotated[float, Symbol("C", "", _("return ratio"))]
Use = Annotated[float, Symbol("q_r", "L/d", _("water use per resident"))]
Floating = Annotated[float, Symbol("P_f", "", _("floating population"), 0)]
FloatingUse = Annotated[float, Symbol("q_f", "L/d", _("water use per visitor"))]
Domestic = Annotated[float, Symbol("Q_d", "L/s", _("mean domestic flow"))]
Rate = Annotated[float, Symbol("T_inf", "L/s·km", _("infiltration rate"))]
Extent = Annotated[float, Symbol("L_r", "km", _("length of the network"))]
Seepage = Annotated[float, Symbol("Q_inf", "L/s", _("infiltration"))]
Point = Annotated[float, Symbol("Q_c", "L/s", _("point flow"))]
K1 = Annotated[float, Symbol("K_1", "", _("coefficient of the peak day"))]
K2 = Annotated[float, Symbol("K_2", "", _("coefficient of the peak hour"))]
K3 = Annotated[float, Symbol("K_3", "", _("coefficient of the least hour"))]
Least = Annotated[float, Symbol("Q_min", "L/s", _("least flow"))]
Mean = Annotated[float, Symbol("Q_med", "L/s", _("mean flow"))]
Peak = Annotated[float, Symbol("Q_p", "L/s", _("peak flow"))]
Greatest = Annotated[float, Symbol("Q_max", "L/s", _("maximum flow"))]


@formula(SAO_JOAO)
def domestic_flow(
    ratio: Return, residents: Residents, use: Use, floating: Floating, floating_use: FloatingUse
) -> Domestic:
    return ratio * (residents * use + floating * floating_use) / 86400


@formula(SAO_JOAO)
def infiltration_flow(rate: Rate, length: Extent) -> Seepage:
    return rate * length


@formula(PRACTICE)
def least_flow(k3: K3, domestic: Domestic, seepage: Seepage, point: Point) -> Least:
    return k3 * domestic + seepage + point


@formula(PRACTICE)
def mean_flow(domestic: Domestic, seepage: Seepage, point: Point) -> Mean:
    return domestic + seepage + point


@formula(SAO_JOAO)
def peak_flow(k2: K2, domestic: Domestic, seepage: Seepage, point: Point) -> Peak:
    return k2 * domestic + seepage + point


@formula(SAO_JOAO)
def max_flow(k1: K1, k2: K2, domestic: Domestic, seepage: Seepage, point: Point) -> Greatest:
    return k1 * k2 * domestic + seepage + point


@dataclass(frozen=True)
class BasinResults:
    """A basin's own population and flows. Its `outflow` adds whatever it receives."""

    population: tuple[float, ...]
    """Residents and floating population together, in people, for each stage."""
    resident_population: tuple[float, ...]
    """Residents, in people, for each stage, as the `population_method` gives them."""
    floating_population: tuple[float, ...]
    """Visitors, in people, for each stage. 0 where none are given."""
    infiltration_lps: float
    """The infiltration rate times the network's length. It is the same in every stage."""
    point_lps: tuple[float, ...]
    """The sum of the point flows, for each stage."""
    domestic_lps: tuple[float, ...]
    """The mean sewage flow of residents and visitors alone, for each stage."""
    min_lps: tuple[float, ...]
    """The least hour's flow, for each stage: K3 × domestic, plus infiltration and point flows."""
    mean_lps: tuple[float, ...]
    """The mean flow, for each stage: domestic, plus infiltration and point flows."""
    peak_lps: tuple[float, ...]
    """Any day's peak hour, for each stage: K2 × domestic, plus infiltration and point flows."""
    max_lps: tuple[float, ...]
    """The peak day's peak hour, for each stage: K1·K2 × domestic, plus infiltration and point
    flows."""


def design(basin: Basin, inflow: Inflow) -> Outcome[BasinResults]:
    workings, stages = Workings(), inflow.stages
    people = population_of(basin, stages, workings)
    step = infiltration_flow.step(
        _("Infiltration"), basin.infiltration_lps_per_km, basin.network_km
    )
    seepage = workings.show("infiltration", step) if step.value else 0.0
    points = inflow.between(
        sum(point.initial_lps for point in basin.point_flows),
        sum(point.final_lps for point in basin.point_flows),
    )
    by_stage = [
        [workings.show(f"stage:{index}", step) for step in _stage_steps(basin, *values, seepage)]
        for index, values in enumerate(zip(people.residents, people.floating, points, strict=True))
    ]
    domestic, least, mean, peak, greatest = zip(*by_stage, strict=True)
    results = BasinResults(
        population=tuple(map(sum, zip(people.residents, people.floating, strict=True))),
        resident_population=tuple(people.residents),
        floating_population=tuple(people.floating),
        infiltration_lps=seepage,
        point_lps=tuple(points),
        domestic_lps=domestic,
        min_lps=least,
        mean_lps=mean,
        peak_lps=peak,
        max_lps=greatest,
    )
    own = Flows.model_construct(mean_lps=mean, peak_lps=peak, max_lps=greatest)
    record = Record(steps=workings.by_topic(), curves={"projections": people.projections})
    outflow = Flows.total([own, inflow.flows], len(stages))
    return Outcome(results, record, inflow, outflow, added_people=max(results.population))


def _stage_steps(
    basin: Basin, residents: float, floating: float, point: float, seepage: float
) -> list[Step]:
    use = basin.per_capita_lpd
    domestic = domestic_flow.step(
        _("Mean domestic flow"),
        basin.return_ratio,
        residents,
        use,
        floating,
        basin.floating_per_capita_lpd or use,
    )
    parts = (domestic.value, seepage, point)
    return [
        domestic,
        least_flow.step(_("Least flow"), basin.k3, *parts),
        mean_flow.step(_("Mean flow"), *parts),
        peak_flow.step(_("Peak flow"), basin.k2, *parts),
        max_flow.step(_("Maximum flow"), basin.k1, basin.k2, *parts),
    ]
