"""A search for the sets of barrels that stay cleanest over the horizon, with stop-logs."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations, combinations_with_replacement, pairwise

from hydraulics.core.flows import Inflow
from hydraulics.units.inverted_siphon.bands import all_open, stop_log_bands
from hydraulics.units.inverted_siphon.barrel import Barrel
from hydraulics.units.inverted_siphon.cleaning import assess_cleaning
from hydraulics.units.inverted_siphon.inputs import InvertedSiphon
from hydraulics.units.inverted_siphon.timeline import straight_periods

BARREL_COUNTS = (2, 3, 4)
# A set is calculated in full unless its estimate falls this far short of those already kept.
ESTIMATE_MARGIN = 1.05

Sizes = tuple[float, ...]


@dataclass(frozen=True)
class Suggestion:
    barrels_mm: Sizes
    worst_peak_velocity_mps: float
    missed_years: float
    capacity_lps: float
    standby_capacity_lps: float
    changes: int  # how often the stop-logs are moved within the horizon


def suggest_barrels(
    siphon: InvertedSiphon, inflow: Inflow, max_head_m: float, *, per_count: int = 3
) -> list[Suggestion]:
    """The best sets of two, three and four barrels, ranked together by their worst velocity.

    A set must carry the design flow at `max_head_m`, and no barrel may pass the greatest velocity
    there. Of sets that are equally clean, the one with less pipe comes first. A set that gains
    nothing by its added pipe is left out.
    """
    criteria = siphon.criteria
    barrels = {
        barrel.diameter_mm: barrel
        for barrel in (Barrel.of(siphon, size) for size in sorted(criteria.diameters_mm))
        if barrel.diameter_mm >= criteria.min_diameter_mm
        and barrel.velocity(barrel.flow(max_head_m)) <= criteria.max_velocity_mps
    }
    search = _Search(siphon, inflow, max_head_m, barrels)
    counts = (
        count for count in BARREL_COUNTS if criteria.min_barrels <= count <= criteria.most_barrels
    )
    found = sorted((each for count in counts for each in search.best(count, per_count)), key=_rank)
    return [
        suggestion
        for place, suggestion in enumerate(found)
        if not any(_outdoes(better, suggestion, inflow.design_lps) for better in found[:place])
    ]


def _outdoes(cleaner: Suggestion, other: Suggestion, design_lps: float) -> bool:
    """Whether `other` only adds pipe to a set that already has a full reserve."""
    return (
        cleaner.standby_capacity_lps >= design_lps
        and len(cleaner.barrels_mm) <= len(other.barrels_mm)
        and sum(cleaner.barrels_mm) < sum(other.barrels_mm)
        and cleaner.changes <= other.changes
        and cleaner.missed_years <= other.missed_years + 1e-6
    )


def _rank(suggestion: Suggestion) -> tuple[float, int, float]:
    sizes = suggestion.barrels_mm
    return -round(suggestion.worst_peak_velocity_mps, 6), len(sizes), sum(sizes)


class _Search:
    def __init__(
        self, siphon: InvertedSiphon, inflow: Inflow, head_m: float, barrels: Mapping[float, Barrel]
    ) -> None:
        self.criteria, self.inflow, self.head_m = siphon.criteria, inflow, head_m
        self.barrels = barrels
        self.capacity = {size: barrel.flow(head_m) for size, barrel in barrels.items()}
        self.velocity = {size: barrels[size].velocity(flow) for size, flow in self.capacity.items()}

    def best(self, count: int, wanted: int) -> list[Suggestion]:
        estimates = {
            sizes: self._estimate(sizes)
            for sizes in combinations_with_replacement(self.barrels, count)
            if self._capacity(sizes) >= self.inflow.design_lps
        }
        kept: list[tuple[float, Sizes]] = []
        for sizes in sorted(estimates, key=estimates.__getitem__, reverse=True):
            if len(kept) == wanted and estimates[sizes] * ESTIMATE_MARGIN < kept[-1][0]:
                break
            kept.append((round(self._worst_velocity(sizes), 6), sizes))
            kept = sorted(kept, key=lambda pair: (-pair[0], sum(pair[1])))[:wanted]
        return [self._suggestion(sizes) for _velocity, sizes in kept]

    def _capacity(self, sizes: Sizes) -> float:
        return sum(self.capacity[size] for size in sizes)

    def _slow_moments(self, sizes: Sizes) -> Iterator[tuple[Sizes, float]]:
        """The open barrels and the least peak flow of each period."""
        sets = {part for count in range(1, len(sizes) + 1) for part in combinations(sizes, count)}
        bands = sorted(sets, key=self._capacity)
        for period in straight_periods([self._capacity(band) for band in bands], self.inflow):
            ends = (period.from_year, period.to_year)
            yield bands[period.band], min(map(self.inflow.peak_at, ends))

    def _estimate(self, sizes: Sizes) -> float:
        """Barrels share a flow nearly as they do at capacity, and the smallest is the slowest."""
        return min(
            self.velocity[band[0]] * flow / self._capacity(band)
            for band, flow in self._slow_moments(sizes)
        )

    def _worst_velocity(self, sizes: Sizes) -> float:
        return min(
            all_open(self._barrels(band), self.head_m).slowest_velocity(flow)
            for band, flow in self._slow_moments(sizes)
        )

    def _barrels(self, sizes: Sequence[float]) -> list[Barrel]:
        return [self.barrels[size] for size in sizes]

    def _suggestion(self, sizes: Sizes) -> Suggestion:
        bands = stop_log_bands(self._barrels(sizes), self.head_m)
        cleaning = assess_cleaning(bands, self.inflow, self.criteria)
        used = [moment.band for moment in cleaning.moments]
        return Suggestion(
            barrels_mm=sizes,
            worst_peak_velocity_mps=cleaning.worst.peak_mps,
            missed_years=sum(span.to_year - span.from_year for span in cleaning.missed),
            capacity_lps=self._capacity(sizes),
            standby_capacity_lps=self._capacity(sizes[:-1]),
            changes=sum(before != after for before, after in pairwise(used)),
        )
