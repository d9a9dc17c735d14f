"""What the engineer gives for an inverted siphon."""

import re
from collections.abc import Iterator
from typing import Annotated, Literal

from pydantic import Field

from hydraulics.core.faults import Fault
from hydraulics.core.fields import (
    EITHER,
    HIGHER,
    LOWER,
    About,
    Count,
    Diameter,
    Level,
    Line,
    ManningN,
    Model,
    Number,
    Slope,
    Speed,
)
from hydraulics.core.flows import Stage
from hydraulics.core.sources import ILLUSTRATIVE, NBR_9649, PRACTICE, SAO_JOAO, TSUTIYA
from hydraulics.core.text import Text, _, metres
from hydraulics.core.unit import Unit
from hydraulics.physics.fittings import CrossingFittings
from hydraulics.physics.materials import COMMERCIAL_SIZES_MM

COEFFICIENT_FIELDS = {
    "darcy_weisbach": "roughness_mm",
    "hazen_williams": "hazen_williams_c",
    "manning": "manning_n",
}

_IRON = re.compile(r"ferro|iron|\bf[oº]?f[oº]?\b|\bfd\b", re.IGNORECASE)
_AS_INLET = _("Blank: as the inlet sewer.")


class InletSewer(Model):
    diameter_mm: Annotated[Diameter, About(_("Diameter"), usual=(150, 2000))]
    slope: Annotated[Slope, About(_("Slope"), unit="m/m", usual=(0.0005, 0.05))]
    invert_m: Annotated[Level, About(_("Invert level"), _("Where it enters the inlet chamber."))]
    manning_n: Annotated[
        ManningN,
        About(
            _("Manning's n"),
            usual=(0.01, 0.015),
            source=NBR_9649.at("5.1.4"),
            looser=EITHER,
            follows=("network", "manning_n"),
        ),
    ] = 0.013


class OutletSewer(Model):
    diameter_mm: Annotated[Diameter | None, About(_("Diameter"), _AS_INLET)] = None
    slope: Annotated[Slope | None, About(_("Slope"), _AS_INLET, unit="m/m")] = None
    invert_m: Annotated[
        Level | None, About(_("Invert level"), _("Blank: set so that nothing backs up."))
    ] = None
    manning_n: Annotated[ManningN | None, About(_("Manning's n"), _AS_INLET)] = None


class Profile(Model):
    obstacle: Annotated[Line, About(_("What it crosses"), _("A stream, a road, a gallery…"))] = ""
    low_invert_m: Annotated[
        Level | None, About(_("Lowest invert of the barrels"), _("Blank: drawn as a scheme."))
    ] = None
    leg_angle_deg: Annotated[
        Number,
        Field(ge=5, le=90),
        About(_("Angle of the legs"), _("From the horizontal."), (22.5, 45), TSUTIYA),
    ] = 45
    ground_inlet_m: Annotated[Level | None, About(_("Ground at the inlet chamber"))] = None
    ground_outlet_m: Annotated[Level | None, About(_("Ground at the outlet chamber"))] = None


class Overflow(Model):
    level_m: Annotated[Level | None, About(_("Overflow level"), _("Blank: proposed."))] = None
    freeboard_m: Annotated[
        Number,
        Field(ge=0, le=5),
        About(
            _("Freeboard"),
            _("Above the highest water level."),
            (0.1, 0.5),
            ILLUSTRATIVE,
            looser=LOWER,
        ),
    ] = 0.1
    receiving_level_m: Annotated[
        Level | None, About(_("Flood level of the receiving water"), _("Blank: not checked."))
    ] = None


class Flotation(Model):
    walls_mm: Annotated[
        tuple[Annotated[Number, Field(gt=0, le=500)], ...] | None,
        Field(min_length=1),
        About(_("Wall thickness"), _("One for all barrels, or one each. Blank: ductile iron K7.")),
    ] = None
    pipe_kg_per_m3: Annotated[
        Number,
        Field(ge=800, le=9000),
        About(
            _("Density of the pipe"),
            _("The default is ductile iron."),
            source=ILLUSTRATIVE,
            looser=HIGHER,
        ),
    ] = 7050
    concrete_kg_per_m3: Annotated[
        Number,
        Field(ge=2100, le=5000),
        About(_("Density of the concrete"), usual=(2200, 2500), source=ILLUSTRATIVE, looser=HIGHER),
    ] = 2400
    safety_factor: Annotated[
        Number,
        Field(ge=1, le=2),
        About(
            _("Safety factor against flotation"),
            usual=(1.1, 1.5),
            source=ILLUSTRATIVE,
            looser=LOWER,
        ),
    ] = 1.2
    encasement_mm: Annotated[
        Annotated[Number, Field(ge=0, le=3000)] | None,
        About(_("Concrete encasement"), _("Its thickness. Blank: proposed.")),
    ] = None


class Criteria(Model):
    min_mean_velocity_mps: Annotated[
        Speed, About(_("Least velocity at the mean flow"), source=TSUTIYA, looser=LOWER)
    ] = 0.6
    min_peak_velocity_mps: Annotated[
        Speed, About(_("Least velocity at the peak flow"), source=TSUTIYA, looser=LOWER)
    ] = 0.9
    max_velocity_mps: Annotated[
        Speed, About(_("Greatest velocity"), usual=(3, 4), source=TSUTIYA, looser=HIGHER)
    ] = 3.0
    min_diameter_mm: Annotated[
        Diameter, About(_("Least diameter"), source=TSUTIYA, looser=LOWER)
    ] = 150
    min_barrels: Annotated[
        Count, Field(ge=1, le=10), About(_("Least number of barrels"), source=TSUTIYA, looser=LOWER)
    ] = 2
    max_barrels: Annotated[
        Count,
        Field(ge=1, le=10),
        About(_("Greatest number of barrels"), source=ILLUSTRATIVE, looser=HIGHER),
    ] = 4
    head_limit_m: Annotated[
        Number,
        Field(ge=0.05, le=50),
        About(
            _("Limit on the head loss"),
            _("The outlet sewer lies this much deeper. Its invert, if given, is the limit."),
            source=ILLUSTRATIVE,
            looser=HIGHER,
        ),
    ] = 3
    max_depth_ratio: Annotated[
        Number,
        Field(gt=0, le=1),
        About(
            _("Greatest y/D in the sewers"),
            source=NBR_9649.at("5.1.6"),
            looser=HIGHER,
            follows=("network", "max_depth_ratio"),
        ),
    ] = 0.75
    ignore_step_m: Annotated[
        Number,
        Field(ge=0, le=1),
        About(
            _("Backwater that may be ignored"),
            source=SAO_JOAO,
            looser=HIGHER,
            follows=("network", "ignore_step_m"),
        ),
    ] = 0.02
    vent_area_ratio: Annotated[
        Number,
        Field(gt=0, le=1),
        About(_("Vent area over the barrels' area"), source=TSUTIYA, looser=LOWER),
    ] = 0.1
    diameters_mm: Annotated[
        tuple[Diameter, ...],
        Field(min_length=1, max_length=20),
        About(_("Commercial sizes"), source=PRACTICE, limits_nothing=True),
    ] = COMMERCIAL_SIZES_MM

    @property
    def most_barrels(self) -> int:
        """The least number prevails, where it is the greater."""
        return max(self.max_barrels, self.min_barrels)

    @property
    def allowed_sizes_mm(self) -> list[float]:
        """From the smallest. If none reaches the least diameter, all of them: its check tells."""
        sizes = sorted(set(map(float, self.diameters_mm)))
        return [size for size in sizes if size >= self.min_diameter_mm] or sizes


class BarrelFittings(CrossingFittings):
    """Of a pipe that dips from one chamber to another."""


class InvertedSiphon(Unit):
    length_m: Annotated[
        Number,
        Field(gt=0, le=10_000),
        About(_("Length"), _("Along each barrel, from chamber to chamber."), (10, 300)),
    ]
    barrels_mm: Annotated[
        tuple[Diameter, ...] | None,
        Field(min_length=1, max_length=100),
        About(
            _("Barrel diameters"),
            _("Such as 400 + 500 + 500. Blank: sized by stage."),
            separator=" + ",
        ),
    ] = None
    max_head_loss_m: Annotated[
        Annotated[Number, Field(ge=0.01, le=50)] | None,
        About(_("Greatest head loss"), _("Blank: proposed."), (0.2, 1)),
    ] = None
    material: Annotated[Line, About(_("Material"), _("As the memorial should name it."))] = ""
    loss_formula: Annotated[
        Literal["darcy_weisbach", "hazen_williams", "manning"],
        About(
            _("Head loss formula"),
            source=TSUTIYA,
            choices={
                "darcy_weisbach": _("Darcy-Weisbach"),
                "hazen_williams": _("Hazen-Williams"),
                "manning": _("Manning"),
            },
        ),
    ] = "darcy_weisbach"
    roughness_mm: Annotated[
        Number,
        Field(ge=0, le=20),
        About(
            _("Roughness K"), source=TSUTIYA, when=("loss_formula", "darcy_weisbach"), looser=LOWER
        ),
    ] = 2.0
    hazen_williams_c: Annotated[
        Number,
        Field(ge=30, le=170),
        About(
            _("Hazen-Williams C"),
            source=TSUTIYA,
            when=("loss_formula", "hazen_williams"),
            looser=HIGHER,
        ),
    ] = 100
    manning_n: Annotated[
        ManningN,
        About(_("Manning's n"), source=TSUTIYA, when=("loss_formula", "manning"), looser=LOWER),
    ] = 0.015
    fittings: Annotated[
        BarrelFittings,
        About(_("Fittings in each barrel"), _("Type 0 for one that the barrels lack.")),
    ] = BarrelFittings()
    local_k: Annotated[
        Annotated[Number, Field(ge=0, le=1000)] | None,
        About(_("Local losses as a sum, ΣK"), _("In place of the list of fittings."), (1.5, 3)),
    ] = None
    table_step_lps: Annotated[
        Annotated[Number, Field(gt=0, le=1e5)] | None,
        About(_("Step of the loss tables"), _("Blank: chosen for each diameter.")),
    ] = None
    control: Annotated[
        Literal["stop_logs", "side_weirs"],
        About(
            _("Flow is shared by"),
            source=TSUTIYA,
            choices={"stop_logs": _("Stop-logs"), "side_weirs": _("Side weirs")},
        ),
    ] = "stop_logs"
    weir_length_m: Annotated[
        Number,
        Field(ge=0.1, le=100),
        About(_("Length of each weir"), None, (1, 5), ILLUSTRATIVE, when=("control", "side_weirs")),
    ] = 2.5
    vent_diameter_mm: Annotated[
        Diameter | None, About(_("Vent diameter"), _("Blank: proposed."))
    ] = None
    sewer: Annotated[InletSewer, About(_("Inlet sewer"))]
    outlet_sewer: Annotated[OutletSewer, About(_("Outlet sewer"))] = OutletSewer()
    profile: Annotated[Profile, About(_("Profile"))] = Profile()
    overflow: Annotated[Overflow, About(_("Overflow"))] = Overflow()
    flotation: Annotated[Flotation, About(_("Flotation"))] = Flotation()
    criteria: Annotated[Criteria, About(_("Criteria"))] = Criteria()

    @property
    def total_local_k(self) -> float:
        return self.fittings.local_k if self.local_k is None else self.local_k

    @property
    def flotation_is_of_another_pipe(self) -> bool:
        """Whether the material named is not the ductile iron that flotation still assumes."""
        given = self.flotation.walls_mm and "pipe_kg_per_m3" in self.flotation.model_fields_set
        return bool(self.material.strip()) and not given and not _IRON.search(self.material)

    @property
    def coefficient(self) -> float:
        """The roughness, C or n that the chosen formula takes."""
        return float(getattr(self, COEFFICIENT_FIELDS[self.loss_formula]))

    def faults(self, stages: tuple[Stage, ...]) -> Iterator[Fault]:
        yield from super().faults(stages)
        if self.local_k is not None and self.fittings.model_fields_set:
            yield Fault(("local_k",), _("Give this sum or the list of fittings, but not both."))
        crown_m = self.sewer.invert_m + self.sewer.diameter_mm / 1000
        if self.profile.ground_inlet_m is not None and self.profile.ground_inlet_m < crown_m:
            yield Fault(("profile", "ground_inlet_m"), ground_below_crown(crown_m))
        if self.overflow.level_m is not None and self.overflow.level_m <= self.sewer.invert_m:
            message = _(
                "The overflow must be above the inlet sewer's invert, {level}.",
                level=metres(self.sewer.invert_m),
            )
            yield Fault(("overflow", "level_m"), message)


def ground_below_crown(crown_m: float) -> Text:
    return _("The ground cannot be below the sewer's crown, {level}.", level=metres(crown_m))
