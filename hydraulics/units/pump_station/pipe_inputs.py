"""The inputs that describe a station's pipes, and the force main's profile."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Annotated, Literal

from pydantic import Field

from hydraulics.core.faults import Fault
from hydraulics.core.fields import About, Diameter, Level, Model, Number
from hydraulics.core.text import Listing, Quantity, Text, _, metres
from hydraulics.physics.fittings import Fittings
from hydraulics.physics.materials import Size
from hydraulics.units.pump_station.catalogue import (
    MATERIAL_NAMES,
    MATERIALS,
    PLAIN_SIZES,
    MaterialKey,
    PressureMaterial,
)

Role = Literal["suction", "manifold", "main"]
ROLE_NAMES = {"suction": _("Suction"), "manifold": _("Manifold"), "main": _("Force main")}
Roughness = Annotated[Number, Field(ge=0, le=10)]
Distance = Annotated[Number, Field(ge=0, le=100_000)]
# A surveyed chainage and the length of pipe along it differ by about this share.
LENGTH_SLACK = 0.01


class Pipe(Model):
    role: Annotated[
        Role,
        About(
            _("Role"),
            _("Each pump has its own suction and manifold. A force main carries all of them."),
            choices=ROLE_NAMES,
        ),
    ]
    material: Annotated[
        MaterialKey | None,
        About(
            _("Material"),
            _("Gives the true bore, the roughness, the wall and the pressure class."),
            choices=MATERIAL_NAMES,
        ),
    ] = None
    diameter_mm: Annotated[
        Diameter | None,
        About(
            _("Diameter"),
            _("Nominal with a material, and otherwise the bore. Blank: chosen by Bresse."),
        ),
    ] = None
    length_m: Annotated[Annotated[Number, Field(gt=0, le=100_000)], About(_("Length"))]
    roughness_mm: Annotated[
        Roughness | None, About(_("Aged roughness"), _("The pumps are chosen for this one."))
    ] = None
    new_roughness_mm: Annotated[Roughness | None, About(_("New roughness"))] = None
    pressure_class_m: Annotated[
        Annotated[Number, Field(ge=5, le=1000)] | None,
        About(_("Pressure class"), _("In metres of water: 100 for PN 10.")),
    ] = None
    local_k: Annotated[
        Annotated[Number, Field(ge=0, le=1000)],
        About(_("Other local losses, ΣK"), _("Added to those of the fittings.")),
    ] = 0
    fittings: Annotated[Fittings, About(_("Fittings"))] = Fittings()

    @property
    def catalogue(self) -> PressureMaterial | None:
        return MATERIALS[self.material] if self.material else None

    @property
    def sizes(self) -> Mapping[float, Size]:
        return self.catalogue.sizes if self.catalogue else PLAIN_SIZES

    def problems(self) -> Iterator[tuple[str, Text]]:
        if self.catalogue and self.diameter_mm and self.diameter_mm not in self.sizes:
            yield (
                "diameter_mm",
                _(
                    "{material} comes in these nominal sizes: {sizes}. For another bore, leave the "
                    "material blank.",
                    material=self.catalogue.name,
                    sizes=Listing(tuple(self.sizes)),
                ),
            )
        aged = self.roughness_mm
        if aged is None and self.catalogue:
            aged = self.catalogue.aged_roughness_mm
        if aged is None:
            yield "roughness_mm", _("Give the roughness, or choose a material.")
        elif self.new_roughness_mm is not None and self.new_roughness_mm > aged:
            yield (
                "new_roughness_mm",
                _(
                    "A new pipe cannot be rougher than an aged one, {roughness}.",
                    roughness=Quantity(aged, "mm"),
                ),
            )


def pipe_faults(pipes: Sequence[Pipe]) -> Iterator[Fault]:
    if all(pipe.role != "main" for pipe in pipes):
        yield Fault(("pipes",), _("At least one pipe must be the force main."))
    for row, pipe in enumerate(pipes):
        yield from (Fault(("pipes", row, key), message) for key, message in pipe.problems())


class ProfilePoint(Model):
    identified_by = ("distance_m",)

    distance_m: Annotated[
        Distance | None,
        About(_("Distance"), _("From the station. Blank in the last row: the main's end.")),
    ] = None
    ground_m: Annotated[Level, About(_("Ground"))]
    invert_m: Annotated[Level, About(_("Invert"))]
    surface: Annotated[
        Literal["street", "pavement", "exposed"],
        About(
            _("Lies"),
            choices={
                "street": _("In the street"),
                "pavement": _("In the pavement"),
                "exposed": _("Exposed"),
            },
        ),
    ] = "street"


def profile_faults(points: Sequence[ProfilePoint], length_m: float) -> Iterator[Fault]:
    if len(points) == 1:
        yield Fault(("profile",), _("A profile needs at least its two ends."))
    if len(points) < 2:
        return
    *inner, last = (point.distance_m for point in points)
    problems = {row: _("A value is required.") for row, at in enumerate(inner) if at is None}
    if inner[0]:
        problems[0] = _("The profile starts at the station, at distance 0.")
    for row, (before, at) in enumerate(pairwise(inner), start=1):
        if before is not None and at is not None and not before < at < length_m:
            problems[row] = _(
                "Distances must rise: this one must lie between {before} and the main's end, at "
                "{length}.",
                before=metres(before),
                length=metres(length_m),
            )
    if last is not None and abs(last - length_m) > LENGTH_SLACK * length_m:
        problems[len(inner)] = _(
            "The profile must end where the force main does, at {length}. Leave this blank.",
            length=metres(length_m),
        )
    yield from (Fault(("profile", row, "distance_m"), problems[row]) for row in sorted(problems))
