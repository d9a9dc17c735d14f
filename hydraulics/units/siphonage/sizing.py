"""The choice of a diameter from a list, and the flow that it gives under any head."""

from bisect import bisect_left
from collections.abc import Callable, Iterable

from hydraulics.core.checks import Rule
from hydraulics.core.record import Curve
from hydraulics.core.sources import ENERGY_BALANCE
from hydraulics.core.text import _

CAPACITY = Rule("capacity", _("Capacity"), "≥", "L/s", 2, ENERGY_BALANCE)
_NEIGHBOURS = 2
_CURVE_POINTS = 40


def least_that_carries(
    sizes_mm: Iterable[float], capacity_lps: Callable[[float], float], wanted_lps: float
) -> float | None:
    """Decided by the rule that then checks it, so that the two cannot disagree on a tie."""
    sizes = sorted(sizes_mm)
    first = bisect_left(sizes, True, key=lambda s: CAPACITY.allows(capacity_lps(s), wanted_lps))
    return sizes[first] if first < len(sizes) else None


def around(diameter_mm: float, sizes_mm: Iterable[float]) -> list[float]:
    """This diameter among its neighbours in the list."""
    sizes = sorted({diameter_mm, *sizes_mm})
    index = sizes.index(diameter_mm)
    return sizes[max(0, index - _NEIGHBOURS) : index + _NEIGHBOURS + 1]


def rating_curve(head_for: Callable[[float], float], greatest_flow: float) -> Curve:
    """Flow in L/s against head, up to a quarter more than this flow in m³/s."""
    flows = (1.25 * greatest_flow * n / _CURVE_POINTS for n in range(1, _CURVE_POINTS + 1))
    return Curve.through("rating", [(0, 0), *((head_for(flow), 1000 * flow) for flow in flows)])
