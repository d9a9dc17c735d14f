"""What the engineer gives for a filter plant."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Annotated, Any, Literal

from pydantic import Field

from hydraulics.core.faults import Fault
from hydraulics.core.fields import HIGHER, LOWER, About, Count, Default, Level, Number
from hydraulics.core.flows import Stage
from hydraulics.core.sources import CYNAMON, ILLUSTRATIVE
from hydraulics.core.text import _, metres
from hydraulics.units.contribution import TreatmentUnit


@dataclass(frozen=True)
class Loading:
    load_kg_per_m3_day: float
    rate_m3_per_m2_day: float


# The book names the two ends, and its example takes the middle.
CLIMATES = {"hot": Loading(2, 20), "mild": Loading(1.5, 15), "cold": Loading(1, 10)}

Side = Annotated[Number, Field(ge=0.3, le=500)]
Layer = Annotated[Number, Field(ge=0.05, le=2)]
Bed = Annotated[Number, Field(ge=0.3, le=10)]
PerDay = Annotated[Number, Field(ge=0.1, le=100)]


class FilterPlant(TreatmentUnit):
    criteria_order = ("bod_g_per_person_day", "min_first_bed_m", "sand_m")

    bod_g_per_person_day: Annotated[
        Number,
        Field(ge=1, le=500),
        About(
            _("BOD per person"),
            _("After the septic tanks, which remove half of it."),
            source=CYNAMON,
            unit="g/d",
            looser=LOWER,
        ),
    ] = 27
    bod_mg_per_l: Annotated[
        Annotated[Number, Field(ge=1, le=10_000)] | None,
        About(_("Measured BOD"), _("If given, it replaces the BOD per person."), unit="mg/L"),
    ] = None
    climate: Annotated[
        Literal["hot", "mild", "cold"] | None,
        About(
            _("Climate"),
            _("It sets and limits the two rates below. Blank: those of the book's example."),
            choices={"hot": _("hot"), "mild": _("mild"), "cold": _("cold")},
            sets_defaults=True,
        ),
    ] = None
    load_kg_per_m3_day: Annotated[
        Number,
        Field(ge=0.05, le=20),
        About(
            _("Organic load on the stone"),
            usual=(1, 2),
            source=CYNAMON,
            unit="kg/m³·d",
            looser=HIGHER,
        ),
    ] = CLIMATES["mild"].load_kg_per_m3_day
    rate_m3_per_m2_day: Annotated[
        Number,
        Field(ge=0.5, le=200),
        About(_("Filtration rate"), usual=(10, 20), source=CYNAMON, unit="m³/m²·d", looser=HIGHER),
    ] = CLIMATES["mild"].rate_m3_per_m2_day

    built_width_m: Annotated[
        Side | None, About(_("Width of each filter"), _("Blank: proposed."))
    ] = None
    built_length_m: Annotated[
        Side | None, About(_("Length of each filter"), _("Blank: proposed."))
    ] = None
    first_bed_m: Annotated[
        Bed | None, About(_("Height of the first stone bed"), _("Blank: proposed."))
    ] = None
    sand_m: Annotated[
        Layer, About(_("Layer of sand"), usual=(0.25, 0.3), source=CYNAMON, looser=LOWER)
    ] = 0.3
    sludge_chamber_width_m: Annotated[
        Side | None,
        About(
            _("Width of the sludge chamber"),
            _("It runs beside the stone filters. Blank: a third of their width, at least 0.60 m."),
        ),
    ] = None
    wall_m: Annotated[Layer, About(_("Wall thickness"), source=ILLUSTRATIVE)] = 0.15

    inlet_invert_m: Annotated[
        Level | None,
        About(
            _("Invert of the arriving sewer"),
            _("Blank: the lowest that the receiving water allows."),
        ),
    ] = None
    receiving_level_m: Annotated[
        Level | None, About(_("Highest level of the receiving water"), _("Blank: not checked."))
    ] = None
    ground_m: Annotated[Level | None, About(_("Ground level at the plant"))] = None

    people_per_tank: Annotated[
        Number, Field(ge=1, le=1e6), About(_("People per septic tank"), source=CYNAMON)
    ] = 5
    tank_cleanings_per_year: Annotated[
        Count, Field(ge=0, le=12), About(_("Cleanings of each tank a year"), source=CYNAMON)
    ] = 1
    tanks_per_day: Annotated[
        PerDay, About(_("Tanks that a crew cleans in a day"), source=CYNAMON)
    ] = 8
    plants_per_day: Annotated[
        PerDay, About(_("Plants that a crew serves in a day"), usual=(2, 4), source=CYNAMON)
    ] = 2
    working_days: Annotated[
        Number, Field(ge=1, le=366), About(_("Working days a year"), source=CYNAMON)
    ] = 200

    length_ratio: Annotated[
        Number, Field(ge=1, le=10), About(_("Length over width"), source=CYNAMON)
    ] = 2
    drop_m: Annotated[
        Number,
        Field(ge=0.01, le=0.5),
        About(_("Loss at each passage"), source=CYNAMON, looser=LOWER),
    ] = 0.1
    min_first_bed_m: Annotated[
        Bed, About(_("Least height of the first bed"), source=CYNAMON, looser=LOWER)
    ] = 1.2
    max_first_bed_m: Annotated[
        Bed, About(_("Greatest height of the first bed"), source=ILLUSTRATIVE, looser=HIGHER)
    ] = 3
    max_filter_length_m: Annotated[
        Side, About(_("Greatest length of a filter"), source=ILLUSTRATIVE, looser=HIGHER)
    ] = 30

    @classmethod
    def preset_defaults(cls, values: Mapping[str, Any]) -> Mapping[str, Default]:
        loading = CLIMATES.get(str(values.get("climate")))
        return {k: Default(v, CYNAMON) for k, v in vars(loading).items()} if loading else {}

    def faults(self, stages: tuple[Stage, ...]) -> Iterator[Fault]:
        yield from super().faults(stages)
        bed = "first_bed_m" if self.first_bed_m else "min_first_bed_m"
        if round(getattr(self, bed) - 2 * self.drop_m, 2) <= 0:
            message = _(
                "The third bed is {drop} lower than the first, so it would hold no stone.",
                drop=metres(2 * self.drop_m),
            )
            yield Fault((bed,), message)
        has_datum = self.inlet_invert_m is not None or self.receiving_level_m is not None
        if self.ground_m is not None and not has_datum:
            message = _("To place the plant in the ground, give this or the receiving level.")
            yield Fault(("inlet_invert_m",), message)
