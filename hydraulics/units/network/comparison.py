"""A least-cost design beside design mode's. Field names are the public keys of `calculate`."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum

from hydraulics.core.text import _


class Why(StrEnum):
    SMALLER_AND_STEEPER = "smaller_and_steeper"
    SMALLER_ARRIVES = "smaller_arrives"
    SMALLER = "smaller"
    LARGER = "larger"
    LARGER_ARRIVES = "larger_arrives"
    UNSHORED = "unshored"
    HIGHER_ARRIVES = "higher_arrives"
    LOWER_ARRIVES = "lower_arrives"
    SHORTER_STEP = "shorter_step"
    LONGER_STEP = "longer_step"
    FLATTER = "flatter"
    STEEPER = "steeper"


WHY_WORDS = {
    Why.SMALLER_AND_STEEPER: _("A smaller pipe, steeper so as to carry the flow"),
    Why.SMALLER_ARRIVES: _("A smaller pipe, since those that arrive are smaller"),
    Why.SMALLER: _("A smaller pipe, which is enough at this slope"),
    Why.LARGER: _("A larger pipe, which loses less height"),
    Why.LARGER_ARRIVES: _("A larger pipe, to match one that arrives"),
    Why.UNSHORED: _("Shallow enough to need no shoring"),
    Why.HIGHER_ARRIVES: _("Shallower, since the flow arrives higher"),
    Why.LOWER_ARRIVES: _("Deeper, since the flow arrives lower"),
    Why.SHORTER_STEP: _("Shallower, with a shorter step at its manhole"),
    Why.LONGER_STEP: _("Deeper, with a longer step at its manhole"),
    Why.FLATTER: _("Flatter, to stay shallow"),
    Why.STEEPER: _("Steeper, for a lower depth of flow"),
}


@dataclass(frozen=True, slots=True)
class Change:
    """A section as design mode has it, and what is saved on its own pipe and trench."""

    why: Why
    design_diameter_mm: float
    design_slope: float
    design_invert_up_m: float
    design_invert_down_m: float
    saving: float


@dataclass(frozen=True)
class ItemCost:
    design: float
    least_cost: float


class SearchState(StrEnum):
    CURRENT = "current"
    OUTDATED = "outdated"
    NOT_RUN = "not_run"


@dataclass(frozen=True)
class Comparison:
    """Only a `current` search has figures. Design mode fails checks in `design_fails`."""

    state: SearchState
    design_cost: float | None = None
    saving: float | None = None
    resolution_m: float | None = None
    design_fails: tuple[str, ...] = ()
    by_item: Mapping[str, ItemCost] = field(default_factory=dict)
    changes: Mapping[str, Change] = field(default_factory=dict)
