"""A least-cost design that was found before, so that calculating need not search again."""

from typing import Annotated

from pydantic import Field

from hydraulics.core.fields import Diameter, Line, Model, Name, Number
from hydraulics.units.sewers.layout import MAX_SECTIONS

# Wider than a typed level's bounds, which a designed one may pass.
Invert = Annotated[Number, Field(ge=-1e9, le=1e9)]


class FoundSection(Model):
    id: Name
    """The section."""
    site: Line
    """A digest of the ground, the length and the fixed values that it was laid for."""
    diameter_mm: Diameter
    """The diameter that the search chose."""
    invert_up_m: Invert
    """The upstream invert that the search chose."""
    invert_down_m: Invert
    """The downstream invert that the search chose."""


class Found(Model):
    digest: Line = ""
    """A digest of the inputs that were searched."""
    resolution_m: Annotated[Number, Field(ge=0)] = 0
    """The widest gap in level over which the search took two partial designs as one."""
    sections: Annotated[tuple[FoundSection, ...], Field(max_length=MAX_SECTIONS)] = ()
    """The design that was found. With none, no search has been run."""
