"""Suggested sets of barrels as they work behind side weirs, where their order matters."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import pairwise, permutations

from hydraulics.core.flows import Inflow
from hydraulics.units.inverted_siphon.bands import weir_bands
from hydraulics.units.inverted_siphon.barrel import Barrel
from hydraulics.units.inverted_siphon.cleaning import assess_cleaning
from hydraulics.units.inverted_siphon.inputs import InvertedSiphon
from hydraulics.units.inverted_siphon.suggestions import Suggestion


def behind_weirs(
    found: Iterable[Suggestion], siphon: InvertedSiphon, inflow: Inflow, head_m: float
) -> list[Suggestion]:
    """Each set in its cleanest order, and those with the fewest years unclean first.

    A barrel starts from rest whenever its weir starts to spill, so the least velocity ranks little.
    """

    def in_order(suggestion: Suggestion, sizes: tuple[float, ...]) -> Suggestion:
        bands = weir_bands([Barrel.of(siphon, size) for size in sizes], head_m)
        cleaning = assess_cleaning(bands, inflow, siphon.criteria)
        return replace(
            suggestion,
            barrels_mm=sizes,
            worst_peak_velocity_mps=cleaning.worst.peak_mps,
            missed_years=sum(span.to_year - span.from_year for span in cleaning.missed),
            changes=sum(a.band != b.band for a, b in pairwise(cleaning.moments)),
        )

    def cleanest(suggestion: Suggestion) -> Suggestion:
        orders = dict.fromkeys(permutations(suggestion.barrels_mm))
        return min((in_order(suggestion, sizes) for sizes in orders), key=_rank)

    return sorted(map(cleanest, found), key=_rank)


def _rank(suggestion: Suggestion) -> tuple[float, float]:
    return round(suggestion.missed_years, 3), -round(suggestion.worst_peak_velocity_mps, 6)
