"""Self-cleaning over the whole horizon, in continuous time.

Within a straight period the slowest barrel's velocity only rises or only falls, so its ends
hold the worst case, and one root marks where a criterion starts or stops being met.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from math import ceil, floor

from hydraulics.core.flows import Inflow
from hydraulics.physics.roots import find_root
from hydraulics.units.inverted_siphon.bands import Band
from hydraulics.units.inverted_siphon.inputs import Criteria
from hydraulics.units.inverted_siphon.results import Period, YearRange
from hydraulics.units.inverted_siphon.timeline import straight_periods


@dataclass(frozen=True)
class Moment:
    """The velocities in the slowest open barrel, at the mean and at the peak flow."""

    year: float
    band: int
    mean_mps: float
    peak_mps: float


@dataclass(frozen=True)
class Cleaning:
    moments: tuple[Moment, ...]
    missed: tuple[YearRange, ...]

    @property
    def worst(self) -> Moment:
        return min(self.moments, key=lambda moment: moment.peak_mps)

    @property
    def missed_years(self) -> tuple[int, ...]:
        """The whole years that fall within a missed period."""
        ranges = (range(ceil(span.from_year), floor(span.to_year) + 1) for span in self.missed)
        return tuple(year for years in ranges for year in years)


def assess_cleaning(bands: Sequence[Band], inflow: Inflow, criteria: Criteria) -> Cleaning:
    moments: list[Moment] = []
    missed: list[YearRange] = []
    for period in straight_periods([band.capacity_lps for band in bands], inflow):
        band = bands[period.band]
        mean = _velocity_over_time(band, inflow.mean_at)
        peak = _velocity_over_time(band, inflow.peak_at)
        ends = (period.from_year, period.to_year)
        moments += (Moment(year, period.band, mean(year), peak(year)) for year in ends)
        for span in _both_missed(
            _years_below(mean, criteria.min_mean_velocity_mps, period),
            _years_below(peak, criteria.min_peak_velocity_mps, period),
        ):
            if missed and missed[-1].to_year == span.from_year:
                missed[-1] = YearRange(missed[-1].from_year, span.to_year)
            else:
                missed.append(span)
    return Cleaning(tuple(moments), tuple(missed))


def _velocity_over_time(band: Band, flow_at: Callable[[float], float]) -> Callable[[float], float]:
    return lambda year: band.slowest_velocity(flow_at(year))


def _years_below(
    velocity: Callable[[float], float], least_mps: float, period: Period
) -> YearRange | None:
    start, end = period.from_year, period.to_year
    slow_at_start, slow_at_end = velocity(start) < least_mps, velocity(end) < least_mps
    if slow_at_start == slow_at_end:
        return YearRange(start, end) if slow_at_start else None
    crossing = find_root(lambda year: velocity(year) - least_mps, start, end, xtol=1e-6)
    return YearRange(start, crossing) if slow_at_start else YearRange(crossing, end)


def _both_missed(mean: YearRange | None, peak: YearRange | None) -> Iterator[YearRange]:
    if mean and peak:
        start, end = max(mean.from_year, peak.from_year), min(mean.to_year, peak.to_year)
        if start <= end:
            yield YearRange(start, end)
