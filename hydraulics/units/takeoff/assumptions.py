"""What quantities rest on that no hydraulic calculation settles."""

from itertools import pairwise
from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from hydraulics.core.faults import RefusedValueError
from hydraulics.core.fields import About, Count, Flag, Model, Number
from hydraulics.core.sources import ILLUSTRATIVE
from hydraulics.core.text import Text, _

LEAST_TRENCH_WIDTH_M, WORKING_ROOM_M, SHORED_BELOW_M = 0.8, 0.5, 1.25


def assumed(label: Text, help_: Text | None = None, unit: str | None = None) -> About:
    return About(label, help_, source=ILLUSTRATIVE, unit=unit)


def _rising(depths: tuple[float, ...]) -> tuple[float, ...]:
    if any(lower <= upper for upper, lower in pairwise(depths)):
        raise RefusedValueError(_("Each depth must be greater than the one before."))
    return depths


Metres = Annotated[Number, Field(ge=0, le=10)]
Thickness = Annotated[Number, Field(ge=0.05, le=2)]
Percent = Annotated[Number, Field(ge=0, le=100)]
Months = Annotated[Count, Field(ge=1, le=60)]
StageNumber = Annotated[Count, Field(ge=1, le=100)]
Bands = Annotated[
    tuple[Annotated[Number, Field(ge=0.1, le=100)], ...],
    Field(min_length=1, max_length=30),
    AfterValidator(_rising),
]
Surface = Literal["asphalt", "blocks", "cobbles", "concrete", "none"]
SURFACES = {
    "asphalt": _("asphalt"),
    "blocks": _("interlocking blocks"),
    "cobbles": _("cobblestones"),
    "concrete": _("concrete"),
    "none": _("unpaved"),
}


class Earthworks(Model):
    least_width_m: Annotated[Number, Field(ge=0.1, le=10), assumed(_("Least trench width"))] = (
        LEAST_TRENCH_WIDTH_M
    )
    working_room_m: Annotated[
        Metres, assumed(_("Working room in a trench"), _("Added to the pipe's diameter."))
    ] = WORKING_ROOM_M
    bedding_m: Annotated[
        Number, Field(ge=0, le=1), assumed(_("Sand bedding"), _("Its thickness, below the invert."))
    ] = 0.1
    shored_below_m: Annotated[Metres, assumed(_("Shoring where deeper than"))] = SHORED_BELOW_M
    depth_bands_m: Annotated[
        Bands, assumed(_("Depth bands of excavation"), _("The foot of each, as in the price list."))
    ] = (1.5, 3, 4.5, 6)
    banding: Annotated[
        Literal["mean_depth", "layers"],
        About(
            _("Excavation goes to a band"),
            _("SINAPI's trench compositions go by a section's mean depth."),
            choices={
                "mean_depth": _("Whole, by its mean depth"),
                "layers": _("Layer by layer"),
            },
        ),
    ] = "mean_depth"
    rock_percent: Annotated[Percent, assumed(_("Share of the excavation in rock"), unit="%")] = 0
    borrowed_percent: Annotated[
        Percent, assumed(_("Share of the backfill from a borrow pit"), unit="%")
    ] = 0
    bulking_percent: Annotated[Percent, assumed(_("Bulking of the spoil"), unit="%")] = 25


class Paving(Model):
    street: Annotated[
        Surface, About(_("Surface of the streets"), source=ILLUSTRATIVE, choices=SURFACES)
    ] = "asphalt"
    pavement: Annotated[
        Surface, About(_("Surface of the pavements"), source=ILLUSTRATIVE, choices=SURFACES)
    ] = "concrete"
    overcut_m: Annotated[Metres, assumed(_("Paving cut beyond each side of a trench"))] = 0.15


class Structures(Model):
    manhole_bands_m: Annotated[
        Bands, assumed(_("Depth bands of manholes"), _("The foot of each, as in the price list."))
    ] = (1.5, 2, 2.5, 3, 4, 5, 6)
    wall_m: Annotated[
        Thickness, assumed(_("Walls of wells and tanks"), _("A filter plant gives its own."))
    ] = 0.2
    slab_m: Annotated[Thickness, assumed(_("Floor and roof slabs"))] = 0.15
    steel_kg_per_m3: Annotated[Number, Field(ge=0, le=500), assumed(_("Steel in the concrete"))] = (
        80
    )
    pit_room_m: Annotated[Metres, assumed(_("Working room around a structure"))] = 0.5
    inlet_depth_m: Annotated[
        Metres,
        assumed(_("Depth of a well's or plant's inlet"), _("Used where it has no ground level.")),
    ] = 1.5
    household_tanks: Annotated[
        Flag,
        About(
            _("A septic tank for each small-bore lot"),
            _("Clear it if the tanks exist, or are counted as a unit of their own."),
        ),
    ] = True


class Assumptions(Model):
    earthworks: Annotated[Earthworks, About(_("Earthworks"))] = Earthworks()
    paving: Annotated[Paving, About(_("Paving"))] = Paving()
    structures: Annotated[Structures, About(_("Manholes and structures"))] = Structures()


class Works(Model):
    """When a unit is built, and how many times."""

    copies: Annotated[
        Count, Field(ge=0, le=100_000), About(_("How many"), _("0 leaves the unit out."))
    ] = 1
    stage: Annotated[
        StageNumber, About(_("Stage"), _("A network's later sections keep their own."))
    ] = 1
    first_month: Annotated[Months, About(_("First month"), _("Counted within the stage."))] = 1
    months: Annotated[Months | None, About(_("Months"), _("Blank: from the pace."))] = None
