"""Whether this version of Soleira still gives the results that were frozen with a revision."""

from math import isclose

from pydantic_core import from_json

from hydraulics import System
from hydraulics.project.calculation import Outcomes
from reports.project.results import results_json

# Far below what is printed, and above what another solver or processor changes.
_TOLERANCE = 1e-6
# The words under these keys are no mere wording.
_EXACT = ("results", "status")


def agrees(frozen_results: bytes, system: System, outcomes: Outcomes) -> bool:
    """A later version may add keys, and reword the checks and the budget, but judges alike."""
    return _same(from_json(frozen_results), from_json(results_json(outcomes, system)))


def _same(frozen: object, now: object, *, is_exact: bool = False) -> bool:
    match frozen, now:
        case dict(before), dict(after):
            return all(
                key in after and _same(value, after[key], is_exact=is_exact or key in _EXACT)
                for key, value in before.items()
            )
        case list(before), list(after):
            return len(before) == len(after) and all(
                _same(a, b, is_exact=is_exact) for a, b in zip(before, after, strict=True)
            )
        case (int() | float()) as before, (int() | float()) as after:
            return isclose(before, after, rel_tol=1e-9, abs_tol=_TOLERANCE)
        case str(), str() if not is_exact:
            return True
    return frozen == now
