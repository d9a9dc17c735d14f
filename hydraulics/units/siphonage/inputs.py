"""What the engineer gives for any pipe that works as a siphon."""

from collections.abc import Iterator, Mapping
from typing import Annotated, Any, ClassVar

from pydantic import AfterValidator, Field

from hydraulics.core.faults import Fault, Path, RefusedValueError
from hydraulics.core.fields import HIGHER, LOWER, About, Model, Number
from hydraulics.core.flows import Stage
from hydraulics.core.sources import ILLUSTRATIVE, SIPHON_LECTURE
from hydraulics.core.text import Quantity, _
from hydraulics.core.unit import Unit
from hydraulics.physics.water import WaterTemperature

MIN_HEAD_M, MAX_HEAD_M = 1e-4, 1000


def _drives_a_flow(head_m: float) -> float:
    if head_m < MIN_HEAD_M:
        raise RefusedValueError(
            _(
                "With no head nothing flows. Put the outlet below the upstream water level, and "
                "give the difference as a positive number."
            )
        )
    return head_m


Head = Annotated[Number, Field(le=MAX_HEAD_M), AfterValidator(_drives_a_flow)]
Discharge = Annotated[Number, Field(ge=1e-5, le=1e6)]
Distance = Annotated[Number, Field(ge=0, le=1e5)]
LossCoefficient = Annotated[Number, Field(ge=0, le=10_000)]
Depth = Annotated[Number, Field(ge=0, le=100)]


class Criteria(Model):
    max_crest_height_m: Annotated[
        Number,
        Field(gt=0, le=10),
        About(_("Practical limit of the crest's height"), source=SIPHON_LECTURE, looser=HIGHER),
    ] = 6
    min_vapour_margin_m: Annotated[
        Number,
        Field(ge=0, le=10),
        About(_("Least margin over vapour pressure"), source=ILLUSTRATIVE, looser=LOWER),
    ] = 1
    max_velocity_mps: Annotated[
        Number,
        Field(ge=0.1, le=50),
        About(_("Greatest velocity"), source=ILLUSTRATIVE, looser=HIGHER),
    ] = 6


class SiphonUnit(Unit):
    needs_inflow: ClassVar[bool] = False

    temperature_c: Annotated[
        WaterTemperature | None,
        About(_("Temperature of the water"), _("Blank: 20 °C."), (15, 30), unit="°C"),
    ] = None
    altitude_m: Annotated[
        Number,
        Field(ge=-500, le=6000),
        About(_("Altitude of the site"), _("It sets the air's pressure.")),
    ] = 0
    inlet_depth_m: Annotated[
        Depth, About(_("Submergence of the inlet"), _("Below the upstream water level."))
    ] = 0
    outlet_depth_m: Annotated[
        Depth, About(_("Submergence of the outlet"), _("0 for a free discharge."))
    ] = 0

    def faults(self, stages: tuple[Stage, ...]) -> Iterator[Fault]:
        yield from super().faults(stages)
        yield from self.faults_in_draft(self.model_dump(by_alias=True, exclude_unset=True))

    @staticmethod
    def given(data: Mapping[str, Any], *keys: str) -> list[str]:
        return [key for key in keys if data.get(key) not in (None, {})]


def past_the_outlet(path: Path, distance_m: float, length_m: float) -> Iterator[Fault]:
    if distance_m > length_m:
        message = _(
            "This lies past the outlet: the whole pipe is {length} long.",
            length=Quantity(length_m, "m"),
        )
        yield Fault((*path, "length_m"), message)
