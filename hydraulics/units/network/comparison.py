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
    """A section that the least-cost search changed, with what design mode gives it."""

    why: Why
    """How the least-cost section differs from design mode's, and for what reason."""
    design_diameter_mm: float
    """The section's diameter in design mode."""
    design_slope: float
    """The section's slope in design mode, in m/m."""
    design_invert_up_m: float
    """The level of its upstream invert in design mode."""
    design_invert_down_m: float
    """The level of its downstream invert in design mode."""
    saving: float
    """What is saved on its own pipe, trench and shoring, in R$. Negative if it costs more."""


@dataclass(frozen=True)
class ItemCost:
    """What one item costs over the whole network, in each of the two designs."""

    design: float
    """The item's cost in design mode, in R$."""
    least_cost: float
    """The item's cost in the least-cost design, in R$."""


class SearchState(StrEnum):
    CURRENT = "current"
    OUTDATED = "outdated"
    NOT_RUN = "not_run"


@dataclass(frozen=True)
class Comparison:
    """The least-cost design of a network, beside the one that design mode gives."""

    state: SearchState
    """`current` if the search was run on the present data, `outdated` if they have changed since,
    and `not_run` if there has been no search, so that the results are design mode's."""
    design_cost: float | None = None
    """The network's cost in design mode, in R$. Null unless `state` is `current`."""
    saving: float | None = None
    """`design_cost` less the network's `cost`, in R$. Null unless `state` is `current`."""
    resolution_m: float | None = None
    """The widest gap in level over which the search counted two partial designs as one. Null unless
    `state` is `current`."""
    design_fails: tuple[str, ...] = ()
    """The ids of the sections in which design mode fails a check that the search must meet. Empty
    unless `state` is `current`."""
    by_item: Mapping[str, ItemCost] = field(default_factory=dict)
    """The costs of each item, keyed by `pipe`, `trench`, `shoring` and `manholes`. Empty unless
    `state` is `current`."""
    changes: Mapping[str, Change] = field(default_factory=dict)
    """Each section whose diameter or inverts differ from design mode's, keyed by its id. Empty
    unless `state` is `current`."""
