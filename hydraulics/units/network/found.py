"""A least-cost design that was found before, so that calculating need not search again."""

from typing import Annotated

from pydantic import Field

from hydraulics.core.fields import Diameter, Line, Model, Name, Number
from hydraulics.units.sewers.layout import MAX_SECTIONS

# Wider than a typed level's bounds, which a designed one may pass.
Invert = Annotated[Number, Field(ge=-1e9, le=1e9)]


class FoundSection(Model):
    """`site` is a digest of the ground, the length and the fixed values that it was laid for."""

    id: Name
    site: Line
    diameter_mm: Diameter
    invert_up_m: Invert
    invert_down_m: Invert


class Found(Model):
    """`digest` is of the inputs that were searched. Without sections, no search has been run."""

    digest: Line = ""
    resolution_m: Annotated[Number, Field(ge=0)] = 0
    sections: Annotated[tuple[FoundSection, ...], Field(max_length=MAX_SECTIONS)] = ()
