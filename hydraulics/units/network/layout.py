"""A section of a gravity network, and the values that settle how it is laid."""

from typing import Annotated, Literal, NamedTuple

from pydantic import Field

from hydraulics.core.fields import About, Count, Flag, ManningN
from hydraulics.core.text import _
from hydraulics.physics.materials import MATERIAL_NAMES, MaterialKey
from hydraulics.units.sewers.layout import BaseSection


class Section(BaseSection):
    """Of a gravity network."""

    existing: Annotated[
        Flag, About(_("Existing"), _("It is verified as it is, with its diameter and inverts."))
    ] = False
    location: Annotated[
        Literal["street", "pavement"],
        About(_("Laid under"), choices={"street": _("street"), "pavement": _("pavement")}),
    ] = "street"
    stage: Annotated[
        Count, Field(ge=1, le=100), About(_("Stage"), _("The stage in which it is built, from 1."))
    ] = 1
    material: Annotated[MaterialKey | None, About(_("Material"), choices=MATERIAL_NAMES)] = None
    manning_n: Annotated[ManningN | None, About(_("Manning's n"))] = None


class Choice(NamedTuple):
    """A size and two levels that a search chose for a section."""

    diameter_mm: float
    invert_up_m: float
    invert_down_m: float
