"""What the engineer gives for an existing station."""

from typing import Annotated, Literal

from pydantic import Field

from hydraulics.core.fields import About, Line, Number
from hydraulics.core.text import _
from hydraulics.core.unit import Unit


class ExistingStation(Unit):
    kind: Annotated[Literal["existing_station"], About(_("Kind"))]
    installed_capacity_lps: Annotated[
        Annotated[Number, Field(gt=0, le=1e6)],
        About(_("Installed capacity"), _("Without the standby pumps.")),
    ]
    informed_by: Annotated[Line, About(_("Informed by"), _("Who gave the capacity."))] = ""
