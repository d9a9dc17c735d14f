"""What the engineer gives for a basin."""

from collections.abc import Iterator
from itertools import pairwise
from math import inf
from typing import Annotated, ClassVar, Literal

from pydantic import Field

from hydraulics.core.faults import Fault
from hydraulics.core.fields import LOWER, About, FlowRate, Line, Model, Number
from hydraulics.core.flows import PerStage, Stage, miscount
from hydraulics.core.sources import PRACTICE, SAO_JOAO
from hydraulics.core.text import Quantity, _
from hydraulics.core.unit import Unit

People = Annotated[Number, Field(ge=0, le=1e8)]
PeopleByStage = Annotated[tuple[People, ...], PerStage(counts_people=True)]
Hectares = Annotated[Number, Field(gt=0, le=1e7)]
PerCapita = Annotated[Number, Field(gt=0, le=2000)]
Projection = Literal["arithmetic", "geometric", "logistic"]
PROJECTION_NAMES = {
    "arithmetic": _("arithmetic"),
    "geometric": _("geometric"),
    "logistic": _("logistic"),
}
MAX_YEARS_FROM_CENSUS = 100

_CENSUS, _ZONE, _LOTS = (("population_method", name) for name in ("census", "zone", "lots"))
_REQUIRED = {
    "typed": ("population",),
    "census": (),
    "zone": ("zone_population", "area_ha", "zone_area_ha"),
    "lots": ("lots", "people_per_lot"),
}


class Census(Model):
    identified_by = ("year",)

    year: Annotated[Number, Field(ge=-200, le=3000), About(_("Year"))]
    population: Annotated[People, Field(ge=1), About(_("Population"))]


class PointFlow(Model):
    identified_by = ("name",)
    stage_ends = ("initial_lps", "final_lps")

    name: Annotated[Line, About(_("Name"))] = ""
    initial_lps: Annotated[FlowRate, About(_("First stage"))]
    final_lps: Annotated[FlowRate, About(_("Last stage"))]


class Basin(Unit):
    needs_inflow: ClassVar[bool] = False

    population_method: Annotated[
        Literal["typed", "census", "zone", "lots"],
        About(
            _("Population is"),
            choices={
                "typed": _("typed for each stage"),
                "census": _("projected from censuses"),
                "zone": _("a share of a zone's, by area"),
                "lots": _("counted from lots"),
            },
        ),
    ] = "typed"
    population: Annotated[
        PeopleByStage, About(_("Residents"), when=("population_method", "typed"))
    ] = ()
    censuses: Annotated[
        tuple[Census, ...], Field(max_length=30), About(_("Censuses"), when=_CENSUS)
    ] = ()
    projection: Annotated[
        Projection,
        About(
            _("Projection"),
            _("Through the first and last censuses, and for the logistic also the middle one."),
            choices=PROJECTION_NAMES,
            when=_CENSUS,
        ),
    ] = "geometric"
    zone_population: Annotated[PeopleByStage, About(_("Zone's residents"), when=_ZONE)] = ()
    zone_floating_population: Annotated[
        PeopleByStage, About(_("Zone's floating population"), when=_ZONE)
    ] = ()
    area_ha: Annotated[Hectares | None, About(_("Area of the basin"), when=_ZONE)] = None
    zone_area_ha: Annotated[Hectares | None, About(_("Area of the zone"), when=_ZONE)] = None
    lots: Annotated[People | None, About(_("Number of lots"), when=_LOTS)] = None
    people_per_lot: Annotated[
        Annotated[Number, Field(gt=0, le=10_000)] | None,
        About(_("People per lot"), usual=(3, 5), when=_LOTS),
    ] = None
    occupancy: Annotated[
        tuple[Annotated[Number, Field(ge=0, le=1)], ...],
        PerStage(),
        About(_("Share of lots occupied"), _("From 0 to 1. Blank: saturation."), when=_LOTS),
    ] = ()
    floating_population: Annotated[
        PeopleByStage,
        About(
            _("Floating population"),
            _("Visitors at the height of the season. Blank: none."),
            when=("population_method", "typed", "census", "lots"),
        ),
    ] = ()
    per_capita_lpd: Annotated[
        PerCapita, About(_("Water use per person"), usual=(100, 250), unit="L/d", looser=LOWER)
    ]
    floating_per_capita_lpd: Annotated[
        PerCapita | None,
        About(_("Water use per visitor"), _("Blank: as a resident's."), unit="L/d"),
    ] = None
    return_ratio: Annotated[
        Number,
        Field(gt=0, le=1.5),
        About(_("Return ratio C"), usual=(0.5, 0.9), source=SAO_JOAO, looser=LOWER),
    ] = 0.8
    k1: Annotated[
        Number, Field(ge=1, le=5), About(_("K1, peak day"), source=SAO_JOAO, looser=LOWER)
    ] = 1.2
    k2: Annotated[
        Number, Field(ge=1, le=10), About(_("K2, peak hour"), source=SAO_JOAO, looser=LOWER)
    ] = 1.5
    k3: Annotated[Number, Field(ge=0, le=1), About(_("K3, least hour"), source=PRACTICE)] = 0.5
    infiltration_lps_per_km: Annotated[
        Number,
        Field(ge=0, le=100),
        About(
            _("Infiltration"),
            _("Leave it blank if its network is a unit here."),
            (0.05, 1),
            looser=LOWER,
            needs="network_km",
            follows=("network", "infiltration_lps_per_km"),
        ),
    ] = 0
    network_km: Annotated[Number, Field(ge=0, le=1e5), About(_("Length of its network"))] = 0
    point_flows: Annotated[
        tuple[PointFlow, ...],
        Field(max_length=100),
        About(_("Point flows"), _("Industries, hospitals, schools. They take no peak factor.")),
    ] = ()

    def faults(self, stages: tuple[Stage, ...]) -> Iterator[Fault]:
        yield from super().faults(stages)
        for name in _REQUIRED[self.population_method]:
            if getattr(self, name) in (None, ()):
                yield Fault((name,), _("A value is required."))
        for name, field in type(self).model_fields.items():
            if any(isinstance(m, PerStage) for m in field.metadata) and getattr(self, name):
                yield from miscount((name,), getattr(self, name), len(stages))
        if self.infiltration_lps_per_km and "network_km" not in self.model_fields_set:
            yield Fault(("network_km",), _("Infiltration needs the length of the network."))
        if self.population_method == "census":
            yield from self._census_faults(stages)
        if self.population_method == "zone" and (self.area_ha or 0) > (self.zone_area_ha or inf):
            yield Fault(("area_ha",), _("The basin cannot be larger than its zone."))

    def _census_faults(self, stages: tuple[Stage, ...]) -> Iterator[Fault]:
        needed = 3 if self.projection == "logistic" else 2
        if len(self.censuses) < needed:
            yield Fault(("projection",), _("This projection needs {count} censuses.", count=needed))
            return
        for row, (earlier, later) in enumerate(pairwise(self.censuses), start=1):
            if later.year <= earlier.year:
                message = _(
                    "Years must rise: this census must come after {year}.",
                    year=Quantity(earlier.year),
                )
                yield Fault(("censuses", row, "year"), message)
        last = self.censuses[-1].year
        if any(abs(stage.year - last) > MAX_YEARS_FROM_CENSUS for stage in stages):
            message = _(
                "A stage is over {limit} years from this census. Count stages and censuses in the "
                "same calendar.",
                limit=MAX_YEARS_FROM_CENSUS,
            )
            yield Fault(("censuses", len(self.censuses) - 1, "year"), message)
