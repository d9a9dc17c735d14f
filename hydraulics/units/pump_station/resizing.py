"""Other sizes for the pipes that were left open, where Bresse's fail a check."""

from collections import Counter
from collections.abc import Callable, Iterable

from hydraulics.core.checks import Check, Status
from hydraulics.core.faults import InputError
from hydraulics.units.pump_station.inputs import PumpStation
from hydraulics.units.pump_station.pipework import Pipework, resized

# The failures that another size may mend.
MENDABLE = frozenset(
    {
        "min_velocity",
        "max_velocity",
        "pressure",
        "capacity",
        "operating_point",
        "rated_head",
        "npsh",
    }
)
# In sizes, the nearest first.
SHIFTS = (1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6, -6)


def best_sizes(
    station: PumpStation, first: Pipework, checks_of: Callable[[Pipework], Iterable[Check]]
) -> Pipework:
    """A size is changed only if that mends a failure and causes none."""

    def failures_of(pipework: Pipework) -> Counter[str]:
        return Counter(c.rule.id for c in checks_of(pipework) if c.status is Status.FAIL)

    groups = _open_groups(station)
    best, failures = first, failures_of(first) if groups else Counter()
    for rows in groups:
        start = best
        for shift in SHIFTS:
            if MENDABLE.isdisjoint(failures):
                return best
            if (trial := resized(start, station, dict.fromkeys(rows, shift))) is None:
                continue
            try:
                left = failures_of(trial)
            except InputError:  # its levels are out of order
                continue
            if left < failures:
                best, failures = trial, left
    return best


def _open_groups(station: PumpStation) -> list[list[int]]:
    """The rows of open pipes that change together: by role and material, and then all at once."""
    groups: dict[tuple[str, str | None], list[int]] = {}
    for row, pipe in sorted(enumerate(station.pipes), key=lambda pair: pair[1].role != "main"):
        if pipe.diameter_mm is None:
            groups.setdefault((pipe.role, pipe.material), []).append(row)
    together = [row for rows in groups.values() for row in rows]
    return [*groups.values(), together] if len(groups) > 1 else list(groups.values())
