"""Rules, and the verdicts that they give."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import Literal, NamedTuple

from hydraulics.core.fields import Model
from hydraulics.core.sources import PROJECT_CRITERION, Source
from hydraulics.core.text import Listing, Text, _


class Status(StrEnum):
    PASS = "pass"
    WARN = "warn"  # a recommendation is not met
    FAIL = "fail"  # a requirement is not met


def worst_status(statuses: Iterable[Status]) -> Status:
    return max(statuses, key=list(Status).index, default=Status.PASS)


@dataclass(frozen=True, slots=True)
class Subject:
    """The part that a check is about: `key` for programs, `label` for readers."""

    key: str
    label: Text | Listing | str


# Not frozen: a large network makes one for each rule and section, and freezing triples the cost.
@dataclass(slots=True, unsafe_hash=True)
class Check:
    """A value of None does not exist, such as the depth in a full pipe. It never passes."""

    rule: "Rule"
    status: Status
    value: float | None
    limit: float
    message: Text
    subject: Subject | None = None

    @property
    def has_remark(self) -> bool:
        """Whether its message says more than its status does."""
        return self.message is not _MET

    @property
    def is_within_rounding(self) -> bool:
        """Whether it passes only by the allowance for the rounding of what was typed."""
        return self.message is _WITHIN_ROUNDING

    def within_rounding(self) -> "Check":
        return replace(self, status=Status.PASS, message=_WITHIN_ROUNDING)


# Far below any measurement, yet above the rounding of a design that sits exactly on its limit.
_ROUNDING = 1e-9
_MET = _("Met.")
_WITHIN_ROUNDING = _("Met within the rounding of the values that were typed.")


class Miss(NamedTuple):
    """The two sides of a check that is not met. A value of None is the worst of all."""

    value: float | None
    limit: float

    def shortfall(self, relation: str) -> float:
        return math.inf if self.value is None else _sign(relation) * (self.value - self.limit)

    def is_worse_than(self, earlier: "Miss", relation: str) -> bool:
        """Whether its value went the wrong way, or it is further from a limit that moved."""
        sign = _sign(relation)
        if earlier.value is None:
            return self.value is None and sign * (earlier.limit - self.limit) > _ROUNDING
        if self.value is None:
            return True
        further = self.shortfall(relation) - earlier.shortfall(relation)
        return max(further, sign * (self.value - earlier.value)) > _ROUNDING


def _sign(relation: str) -> int:
    return 1 if relation == "≤" else -1


@dataclass(frozen=True, slots=True)
class Rule:
    """A bound on a value. `severity` is the status of a value on the wrong side of it."""

    id: str
    title: Text
    relation: Literal["≥", "≤", ">"]
    unit: str
    decimals: int
    source: Source
    severity: Status = Status.FAIL

    def under(self, criteria: Model, *fields: str) -> "Rule":
        """The rule with these limits. One that the engineer changed is no longer the source's."""
        if any(getattr(criteria, field) != criteria.default_of(field).value for field in fields):
            return replace(self, source=PROJECT_CRITERION)
        preset = criteria.preset_defaults(vars(criteria)).get(fields[0])
        return replace(self, source=preset.source) if preset and preset.source else self

    def allows(self, value: float, limit: float) -> bool:
        if not (math.isfinite(value) and math.isfinite(limit)):
            raise ArithmeticError(f"{self.id} is not finite")
        margin = limit - value if self.relation == "≤" else value - limit
        return margin > 0 if self.relation == ">" else margin >= -_ROUNDING

    def check(
        self,
        value: float,
        limit: float,
        *,
        remedy: Text,
        note: Text = _MET,
        subject: Subject | None = None,
        allowance: float = 0,
    ) -> Check:
        """The message is `note` for a pass, and otherwise `remedy`: what would mend it.

        A value that misses the limit by less than `allowance` passes, and its message says so.
        """
        if self.allows(value, limit):
            return Check(self, Status.PASS, value, limit, note, subject)
        if abs(value - limit) < allowance - _ROUNDING:
            return Check(self, Status.PASS, value, limit, _WITHIN_ROUNDING, subject)
        return Check(self, self.severity, value, limit, remedy, subject)

    def unknown(self, limit: float, message: Text) -> Check:
        """The check of a value that cannot be told. The message says why."""
        return Check(self, self.severity, None, limit, message)
