"""A basin: from its population to its flows."""

from hydraulics.core.text import _
from hydraulics.units.basin.design import BasinResults, design
from hydraulics.units.basin.inputs import Basin
from hydraulics.units.kind import Kind

KIND = Kind(_("Basin"), Basin, design)

__all__ = ["KIND", "Basin", "BasinResults", "design"]
