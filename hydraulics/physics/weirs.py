"""A weir that discharges freely, with critical flow over its crest. All in SI units."""

from math import pow, sqrt
from typing import Annotated

from hydraulics.core.expression import Symbol
from hydraulics.core.formula import formula
from hydraulics.core.quantities import GRAVITY, Flow
from hydraulics.core.sources import Source
from hydraulics.core.text import _

CRITICAL_FLOW = Source(_("critical flow over a broad crest"))

CrestLength = Annotated[float, Symbol("L_v", "m", _("length of the weir's crest"))]
WeirHead = Annotated[float, Symbol("h_v", "m", _("head over the weir's crest"))]


@formula(CRITICAL_FLOW)
def weir_head(flow: Flow, length: CrestLength) -> WeirHead:
    """The same as Q = 1.705·L·h^1.5. A sharp crest passes a little more, so this errs safe."""
    return 3 / 2 * pow(flow / (length * sqrt(GRAVITY)), 2 / 3)
