"""What a kind of unit declares of itself."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from hydraulics.core.flows import Inflow
from hydraulics.core.text import Text
from hydraulics.core.unit import Outcome, Unit
from hydraulics.units.takeoff.tally import Takeoff

# Adds to a takeoff the quantities of a unit, given that unit and its results.
Measurer = Callable[[Takeoff, Any, Any], None]


@dataclass(frozen=True)
class Kind:
    """`measure` is None for a kind of which nothing is built."""

    title: Text
    model: type[Unit]
    calculate: Callable[[Any, Inflow], Outcome[Any]]
    measure: Measurer | None = None
