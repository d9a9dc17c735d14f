"""What the engineer gives for a dam outlet."""

from collections.abc import Iterator, Mapping
from typing import Annotated, Any

from pydantic import Field

from hydraulics.core.faults import Fault
from hydraulics.core.fields import LOWER, About, Diameter, Model, Number
from hydraulics.core.flows import Stage
from hydraulics.core.sources import DAEE, PRACTICE
from hydraulics.core.text import Quantity, _
from hydraulics.physics.materials import COMMERCIAL_SIZES_MM, SMALL_SIZES_MM
from hydraulics.units.dam_outlet.catalogue import MATERIALS, MaterialKey, OutletFittings
from hydraulics.units.siphonage.inputs import (
    Criteria,
    Discharge,
    Distance,
    Head,
    LossCoefficient,
    SiphonUnit,
    past_the_outlet,
)

LPS_PER_UNIT = {"flow_lps": 1, "flow_m3_per_h": 1000 / 3600, "flow_m3_per_s": 1000}
_MATERIAL_CHOICES = {
    key: _("{name} (C = {c})", name=material.name, c=material.c)
    for key, material in MATERIALS.items()
}


class Crest(Model):
    height_m: Annotated[
        Number,
        Field(ge=0, le=1000),
        About(_("Height"), _("Of its axis, above the lowest water level."), (0.5, 6)),
    ]
    length_m: Annotated[
        Distance, About(_("Length from the inlet"), _("On a level top, to its far end."))
    ]
    local_k: Annotated[
        LossCoefficient | None,
        About(_("ΣK so far"), _("In place of the list of fittings before the crest.")),
    ] = None


class OutletCriteria(Criteria):
    min_diameter_mm: Annotated[
        Diameter, About(_("Least diameter"), _("Against clogging."), source=DAEE, looser=LOWER)
    ] = 150
    diameters_mm: Annotated[
        tuple[Diameter, ...],
        Field(min_length=1, max_length=50),
        About(_("Commercial sizes"), source=PRACTICE, limits_nothing=True),
    ] = (*SMALL_SIZES_MM, *COMMERCIAL_SIZES_MM)


class DamOutlet(SiphonUnit):
    flow_lps: Annotated[
        Discharge | None,
        About(_("Least flow Q7,10"), _("In this unit, or in one of the next two.")),
    ] = None
    flow_m3_per_h: Annotated[Discharge | None, About(_("Or in m³/h"), unit="m³/h")] = None
    flow_m3_per_s: Annotated[
        Annotated[Number, Field(ge=1e-6, le=1000)] | None, About(_("Or in m³/s"), unit="m³/s")
    ] = None
    head_m: Annotated[
        Head,
        About(
            _("Head at the lowest level"),
            _("From the reservoir's lowest water level down to the outlet."),
        ),
    ]
    max_head_m: Annotated[
        Head | None, About(_("Head at the highest level"), _("Blank: not calculated."))
    ] = None
    length_m: Annotated[
        Number, Field(ge=0.1, le=1e5), About(_("Length"), _("Along the pipe, mouth to mouth."))
    ]
    material: Annotated[MaterialKey | None, About(_("Material"), choices=_MATERIAL_CHOICES)] = None
    hazen_williams_c: Annotated[
        Annotated[Number, Field(ge=30, le=170)] | None,
        About(_("Hazen-Williams C"), _("Blank: that of the material.")),
    ] = None
    diameter_mm: Annotated[Diameter | None, About(_("Diameter"), _("Blank: proposed."))] = None
    fittings: Annotated[OutletFittings, About(_("Fittings"))] = OutletFittings()
    crest: Annotated[
        Crest | None,
        About(_("Crest of the siphon"), _("Without it, the pressures are not checked.")),
    ] = None
    fittings_before_crest: Annotated[
        OutletFittings | None,
        About(_("Fittings before the crest"), _("All blank: every one but the exit, for safety.")),
    ] = None
    criteria: Annotated[OutletCriteria, About(_("Criteria"))] = OutletCriteria()

    @property
    def least_flow_lps(self) -> float:
        return sum((getattr(self, key) or 0) * lps for key, lps in LPS_PER_UNIT.items())

    @property
    def coefficient(self) -> float:
        return self.hazen_williams_c or MATERIALS[str(self.material)].c

    @property
    def rising_fittings(self) -> OutletFittings:
        return self.fittings_before_crest or self.fittings.model_copy(update={"exit": 0})

    @classmethod
    def faults_in_draft(cls, data: Mapping[str, Any]) -> Iterator[Fault]:
        flows = cls.given(data, *LPS_PER_UNIT)
        if not flows:
            yield Fault(("flow_lps",), _("A value is required."))
        for key in flows[1:]:
            yield Fault((key,), _("Give the flow in one unit only."))
        if not cls.given(data, "material", "hazen_williams_c"):
            yield Fault(("hazen_williams_c",), _("Choose the material, or give its C."))

    def faults(self, stages: tuple[Stage, ...]) -> Iterator[Fault]:
        yield from super().faults(stages)
        if self.max_head_m and self.max_head_m < self.head_m:
            message = _(
                "This cannot be less than the head at the lowest level, {head}.",
                head=Quantity(self.head_m, "m"),
            )
            yield Fault(("max_head_m",), message)
        # The table's entrances and exit start from a negative length.
        if self.length_m + self.fittings.fixed_m <= 0:
            yield Fault(("length_m",), _("The pipe is too short for its entrances and exits."))
        if self.crest:
            yield from past_the_outlet(("crest",), self.crest.length_m, self.length_m)
        if self.fittings_before_crest:
            yield from self._rising_faults(self.fittings_before_crest)

    def _rising_faults(self, rising: OutletFittings) -> Iterator[Fault]:
        if not self.crest:
            yield Fault(("crest", "height_m"), _("The fittings before the crest need a crest."))
        elif self.crest.local_k is not None:
            message = _("Give this sum or the list of fittings, but not both.")
            yield Fault(("crest", "local_k"), message)
        for key, count in rising.present():
            if count > (total := getattr(self.fittings, key)):
                message = _("The whole pipe has only {count} of these.", count=total)
                yield Fault(("fittings_before_crest", key), message)
