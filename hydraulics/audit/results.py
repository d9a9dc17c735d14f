"""What an audit finds."""

from dataclasses import dataclass

from hydraulics.audit.habits import Habits
from hydraulics.audit.ranges import Printed, Range
from hydraulics.core.checks import Check, Rule
from hydraulics.core.text import Text
from hydraulics.units.network.criteria import Criteria


@dataclass(frozen=True, slots=True)
class Discrepancy:
    """A stated figure that no rounding reconciles with the `computed` one."""

    section: str
    figure: str
    stated: Printed
    computed: Range


@dataclass(frozen=True, slots=True)
class Gap:
    """The figures and rules that could not be checked in these sections, for one reason."""

    figures: tuple[str, ...]
    rules: tuple[Rule, ...]
    reason: Text
    sections: tuple[str, ...]


@dataclass(frozen=True)
class Audit:
    """`assumed_ns` were used where no n is stated. `likely_n` would fit the sheet better.

    `suspect_figures` disagree in nearly every section, as a misread column would.
    """

    sections: int
    compared: int
    discrepancies: tuple[Discrepancy, ...]
    checks: tuple[Check, ...]
    gaps: tuple[Gap, ...]
    criteria: Criteria
    habits: Habits
    states_n: bool
    assumed_ns: tuple[float, ...]
    likely_n: float | None
    suspect_figures: tuple[str, ...]
