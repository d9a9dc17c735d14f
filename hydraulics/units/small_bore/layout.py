"""The sections of a small-bore network, and the house connections that run under pressure."""

from typing import Annotated, Literal

from pydantic import Field

from hydraulics.core.fields import About, Diameter, Flag, Level, Name, Number
from hydraulics.core.text import _
from hydraulics.units.sewers.layout import BaseSection, OnSection
from hydraulics.units.small_bore.criteria import book

Regime = Literal["level", "sloped", "steep", "pressure"]
REGIME_WORDS = {
    "level": _("level pipe"),
    "sloped": _("sloped"),
    "steep": _("steep"),
    "pressure": _("under pressure"),
}
RUNS_FULL = ("level", "pressure")


class Section(BaseSection):
    length_m: Annotated[Number, Field(ge=0.01, le=20_000), About(_("Length"))]
    regime: Annotated[
        Regime | None,
        About(
            _("Regime"),
            _("Choose “under pressure” for a collector that follows the ground down and up again."),
            choices=REGIME_WORDS,
        ),
    ] = None
    location: Annotated[
        Literal["street", "pavement", "lot"],
        About(
            _("Laid under"),
            choices={"street": _("street"), "pavement": _("pavement"), "lot": _("lot")},
        ),
    ] = "street"
    flushed: Annotated[
        Flag,
        About(
            _("Flushing siphons"),
            _("Its septic tanks have flushing siphons, so it needs no least velocity."),
        ),
    ] = False
    break_box: Annotated[
        Flag,
        About(
            _("Break box"),
            _("Under pressure, it starts at a pressure-break box even if nothing joins there."),
        ),
    ] = False

    @property
    def fixes_its_fall(self) -> bool:
        """Whether it was told to run full, or given what settles its slope."""
        return self.regime in RUNS_FULL or self.slope is not None or self.invert_down_m is not None

    @property
    def point_lps(self) -> float:
        return max(self.point_initial_lps, self.point_final_lps)


class Connection(OnSection):
    """From a septic tank, or a group of them, to a collector. Its lots are already counted."""

    identified_by = ("id", "section")

    id: Annotated[Name, About(_("Name"))]
    tank_outlet_m: Annotated[Level, About(_("Tank's outlet"), _("The level of its water."))]
    length_m: Annotated[Number, Field(gt=0, le=2000), About(_("Length"))]
    flow_lps: Annotated[
        Number,
        Field(ge=0.001, le=100),
        About(
            _("Flow"),
            _("Blank: one flush of 10 L in a minute."),
            source=book("3"),
        ),
    ] = 0.17
    diameter_mm: Annotated[Diameter | None, About(_("Diameter"))] = None
