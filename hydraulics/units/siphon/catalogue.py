"""The true bore of a catalogue pipe."""

from typing import Annotated

from hydraulics.core.expression import Symbol
from hydraulics.core.formula import formula
from hydraulics.core.sources import SIPHON_LECTURE
from hydraulics.core.text import _

Outside = Annotated[float, Symbol("DE", "mm", _("outside diameter"))]
Wall = Annotated[float, Symbol("e", "mm", _("thickness of the iron"))]
Lining = Annotated[float, Symbol("e_r", "mm", _("thickness of the lining"))]
TrueBore = Annotated[float, Symbol("D", "mm", _("inside diameter"))]


@formula(SIPHON_LECTURE)
def true_bore(outside: Outside, wall: Wall, lining: Lining) -> TrueBore:
    return outside - 2 * (wall + lining)
