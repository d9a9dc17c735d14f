"""A dry-weather intake's inputs."""

from collections.abc import Iterator
from typing import Annotated, Literal

from pydantic import Field

from hydraulics.core.faults import Fault
from hydraulics.core.fields import EITHER, HIGHER, LOWER, About, Diameter, Level, Model, Number
from hydraulics.core.flows import Stage
from hydraulics.core.sources import SAO_JOAO
from hydraulics.core.text import _, metres
from hydraulics.core.unit import Unit

Share = Annotated[Number, Field(ge=0.05, le=1)]
Height = Annotated[Number, Field(ge=0, le=10)]


class Criteria(Model):
    storm_depth_ratio: Annotated[
        Share,
        About(
            _("Depth of the storm flow"),
            _("As a share of the drain's diameter."),
            source=SAO_JOAO,
            looser=LOWER,
        ),
    ] = 0.85
    max_weir_ratio: Annotated[
        Share,
        About(
            _("Greatest height of the weir"),
            _("As a share of the drain's diameter."),
            source=SAO_JOAO,
            looser=HIGHER,
        ),
    ] = 0.3
    tailwater_margin_m: Annotated[
        Height, About(_("Margin of the crest over the tailwater"), looser=LOWER)
    ] = 0
    min_orifice_mm: Annotated[
        Diameter, About(_("Least orifice"), source=SAO_JOAO, looser=LOWER)
    ] = 100


class Intake(Unit):
    admits_storms = True

    kind: Annotated[Literal["dry_weather_intake"], About(_("Kind"))]
    drain_diameter_mm: Annotated[Diameter, About(_("Diameter of the drain"))]
    drain_invert_m: Annotated[Level, About(_("Invert of the drain"))]
    ground_m: Annotated[Level | None, About(_("Ground at the box"))] = None
    tailwater_m: Annotated[
        Level | None, About(_("Tailwater"), _("The high tide or river level behind the weir."))
    ] = None
    step_m: Annotated[
        Height,
        About(_("Step"), _("From the drain's invert down to the orifice's."), (0.1, 0.3), SAO_JOAO),
    ] = 0.1
    sump_m: Annotated[
        Height, About(_("Depth of the grit sump"), _("Below the orifice's invert."))
    ] = 0
    orifice_diameter_mm: Annotated[
        Diameter | None, About(_("Diameter of the orifice"), _("Blank: the least that serves."))
    ] = None
    head_m: Annotated[
        Annotated[Number, Field(gt=0, le=10)] | None,
        About(_("Height of the crest"), _("Above the orifice's crown. Blank: proposed.")),
    ] = None
    discharge_coefficient: Annotated[
        Annotated[Number, Field(ge=0.3, le=1)],
        About(_("Discharge coefficient"), usual=(0.6, 0.65), source=SAO_JOAO, looser=EITHER),
    ] = 0.61
    head_from: Annotated[
        Literal["crown", "centre"],
        About(
            _("Head measured from"),
            _("The crown understates the flow, in a storm too."),
            source=SAO_JOAO,
            choices={"crown": _("The orifice's crown"), "centre": _("The orifice's centre")},
        ),
    ] = "crown"
    criteria: Annotated[Criteria, About(_("Criteria"))] = Criteria()

    def faults(self, stages: tuple[Stage, ...]) -> Iterator[Fault]:
        yield from super().faults(stages)
        crown = self.drain_invert_m + self.drain_diameter_mm / 1000
        if self.ground_m is not None and self.ground_m < crown:
            message = _(
                "Levels are out of order: the ground cannot be below the drain's crown, {level}.",
                level=metres(crown, 3),
            )
            yield Fault(("ground_m",), message)
