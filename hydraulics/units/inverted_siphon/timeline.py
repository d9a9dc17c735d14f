"""Which band is in use in each year, when the barrels are set for the maximum flow."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from hydraulics.core.flows import Inflow
from hydraulics.units.inverted_siphon.results import Period


def straight_periods(capacities: Sequence[float], inflow: Inflow) -> list[Period]:
    """The horizon, cut at every stage and change of band, so that flows are linear in each."""
    stages = list(zip(inflow.years, inflow.flows.max_lps, strict=True))
    if len(stages) == 1:
        ((year, flow),) = stages
        return [_period(capacities, year, year, flow)]
    return [period for leg in pairwise(stages) for period in _cut(capacities, *leg)]


def operating_periods(capacities: Sequence[float], inflow: Inflow) -> tuple[Period, ...]:
    """The bands in their order of use, carried on past the horizon while capacity remains."""
    periods = straight_periods(capacities, inflow)
    years, flows = inflow.years, inflow.flows.max_lps
    if len(years) > 1 and flows[-2] < flows[-1] < capacities[-1]:
        growth = (flows[-1] - flows[-2]) / (years[-1] - years[-2])
        full_year = years[-1] + (capacities[-1] - flows[-1]) / growth
        periods += _cut(capacities, (years[-1], flows[-1]), (full_year, capacities[-1]))
    return tuple(_joined(periods))


def years_of_band(
    band: int, periods: Sequence[Period], capacity_lps: float, inflow: Inflow
) -> tuple[float | None, float | None]:
    """When a band's first use begins and ends. For one never used, when the flow passes it."""
    start, horizon = inflow.years[0], inflow.years[-1]
    first = next((period for period in periods if period.band == band), None)
    if first is None:
        if inflow.flows.max_lps[0] >= capacity_lps:
            return start, start
        return None, next((period.from_year for period in periods if period.band > band), None)
    if first.overloaded:
        return first.from_year, first.from_year
    ends = first is not periods[-1] or first.to_year > horizon
    return first.from_year, first.to_year if ends else None


def _cut(
    capacities: Sequence[float], start: tuple[float, float], end: tuple[float, float]
) -> Iterator[Period]:
    (year_0, flow_0), (year_1, flow_1) = start, end
    crossed = (flow for flow in capacities if min(flow_0, flow_1) < flow < max(flow_0, flow_1))
    cuts = sorted(
        (year_0 + (year_1 - year_0) * (flow - flow_0) / (flow_1 - flow_0), flow) for flow in crossed
    )
    for (from_year, from_flow), (to_year, to_flow) in pairwise([start, *cuts, end]):
        yield _period(capacities, from_year, to_year, (from_flow + to_flow) / 2)


def _period(capacities: Sequence[float], from_year: float, to_year: float, flow: float) -> Period:
    band = bisect_left(capacities, flow)
    return Period(min(band, len(capacities) - 1), from_year, to_year, band == len(capacities))


def _joined(periods: Iterable[Period]) -> list[Period]:
    joined: list[Period] = []
    for period in periods:
        if joined and (joined[-1].band, joined[-1].overloaded) == (period.band, period.overloaded):
            joined[-1] = replace(joined[-1], to_year=period.to_year)
        else:
            joined.append(period)
    return joined
