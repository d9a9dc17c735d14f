"""What a network is made of: manholes, sections, and what holds a pipe down."""

from typing import Annotated, Literal, Self

from pydantic import Field

from hydraulics.core.fields import (
    About,
    Count,
    Diameter,
    Flag,
    FlowRate,
    Level,
    Model,
    Name,
    Number,
)
from hydraulics.core.text import _

MAX_SECTIONS = 100_000
MAX_MANHOLES = 2 * MAX_SECTIONS
Coordinate = Annotated[Number, Field(ge=-1e8, le=1e8)]


class Manhole(Model):
    id: Annotated[Name, About(_("Manhole"))]
    ground_m: Annotated[Level, About(_("Ground"))]
    x_m: Annotated[Coordinate | None, About(_("East, X"))] = None
    y_m: Annotated[Coordinate | None, About(_("North, Y"))] = None


class BaseSection(Model):
    """A diameter, slope or invert that is given is fixed, and the rest is designed around it."""

    stage_ends = ("point_initial_lps", "point_final_lps")

    id: Annotated[Name, About(_("Section"))]
    start: Annotated[Name, Field(alias="from"), About(_("Upstream manhole"))]
    end: Annotated[Name, Field(alias="to"), About(_("Downstream manhole"))]
    length_m: Annotated[Number, Field(gt=0, le=20_000), About(_("Length"))]
    sides: Annotated[
        Count, Field(ge=0, le=2), About(_("Sides"), _("How many sides contribute: 0, 1 or 2."))
    ] = 2
    head: Annotated[
        Flag, About(_("Dry head"), _("It takes no flow from its upstream manhole."))
    ] = False
    point_initial_lps: Annotated[FlowRate, About(_("Initial point flow"))] = 0
    point_final_lps: Annotated[FlowRate, About(_("Final point flow"))] = 0
    diameter_mm: Annotated[Diameter | None, About(_("Diameter"))] = None
    slope: Annotated[
        Annotated[Number, Field(ge=-1, le=1)] | None, About(_("Slope"), unit="m/m")
    ] = None
    invert_up_m: Annotated[Level | None, About(_("Upstream invert"))] = None
    invert_down_m: Annotated[Level | None, About(_("Downstream invert"))] = None

    @property
    def has_typed_line(self) -> bool:
        """Whether its slope or one of its inverts is given."""
        return not (self.invert_up_m is None and self.invert_down_m is None and self.slope is None)

    def without_line(self) -> Self:
        """With its slope and inverts left to the design."""
        return self.model_copy(update=dict.fromkeys(("slope", "invert_up_m", "invert_down_m")))

    def without_choices(self) -> Self:
        """With its diameter left to the design too."""
        if self.diameter_mm is None and not self.has_typed_line:
            return self
        return self.without_line().model_copy(update={"diameter_mm": None})

    @property
    def is_settled(self) -> bool:
        """Whether nothing of it is left to choose."""
        line = (self.slope, self.invert_up_m, self.invert_down_m)
        return self.diameter_mm is not None and line.count(None) < 2

    @property
    def slope_by_inverts(self) -> float | None:
        up, down = self.invert_up_m, self.invert_down_m
        return None if up is None or down is None else (up - down) / self.length_m


class OnSection(Model):
    """Something that stands at a point of a section."""

    section: Annotated[Name, About(_("Section"))]
    at_m: Annotated[
        Number, Field(ge=0, le=20_000), About(_("Distance"), _("From the upstream manhole."))
    ]


class Obstacle(OnSection):
    """A level that the pipe must pass below: a crossing's underside, or a house connection."""

    identified_by = ("section", "at_m")

    kind: Annotated[
        Literal["crossing", "connection"],
        About(_("Kind"), choices={"crossing": _("crossing"), "connection": _("connection")}),
    ] = "crossing"
    level_m: Annotated[
        Level,
        About(
            _("Level"),
            _("A crossing's underside, or the level at which a house connection reaches the pipe."),
        ),
    ]
