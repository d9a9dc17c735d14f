"""What the engineer gives for a true siphon."""

from collections.abc import Iterator, Mapping
from math import inf
from typing import Annotated, Any, Literal

from pydantic import Field

from hydraulics.core.faults import Fault, Path
from hydraulics.core.fields import LOWER, About, Model, Number
from hydraulics.core.flows import Stage
from hydraulics.core.sources import SIPHON_LECTURE
from hydraulics.core.text import Listing, Quantity, _
from hydraulics.physics.fittings import CrossingFittings
from hydraulics.physics.friction_laws import LAW_NAMES, Law
from hydraulics.physics.iron import DUCTILE_IRON
from hydraulics.units.siphon.catalogue import true_bore
from hydraulics.units.siphonage.inputs import (
    Criteria,
    Discharge,
    Distance,
    Head,
    LossCoefficient,
    SiphonUnit,
    past_the_outlet,
)

MIN_BORE_MM, MAX_BORE_MM = 1, 5000
# Bumps any larger would all but close the pipe, and the friction laws lose their meaning.
LEAST_BORE_IN_ROUGHNESSES = 5
EXIT_K = 1.0

Bore = Annotated[Number, Field(ge=MIN_BORE_MM, le=MAX_BORE_MM)]
_ALL_BEFORE = _("From the inlet. Blank: all that may lie before it.")


class Point(Model):
    """A place on the pipe's axis, with the local losses between the inlet and it."""

    height_m: Annotated[
        Number, Field(ge=-1100, le=1000), About(_("Height"), _("Above the upstream water level."))
    ]
    length_m: Annotated[Distance, About(_("Length from the inlet"))]
    local_k: Annotated[LossCoefficient | None, About(_("ΣK so far"), _ALL_BEFORE)] = None
    equivalent_length_m: Annotated[
        Distance | None, About(_("ΣLeq so far"), _("For losses by equivalent length."))
    ] = None

    @property
    def local_losses(self) -> float | None:
        return self.equivalent_length_m if self.local_k is None else self.local_k


class Crest(Point):
    height_m: Annotated[
        Number,
        Field(ge=0, le=1000),
        About(_("Height"), _("Of its axis, above the upstream water level."), (0.5, 6)),
    ]


class SiphonFittings(CrossingFittings):
    """Of a pipe that arches over a bank."""


class Siphon(SiphonUnit):
    """Of the diameter, the head and the flow, the one that is left out is calculated."""

    diameter_mm: Annotated[
        Bore | None,
        About(_("Diameter"), _("The bore, or the DN of a catalogue pipe. Blank: calculated.")),
    ] = None
    head_m: Annotated[
        Head | None,
        About(
            _("Difference in level"),
            _("From the upstream water to the outlet, or to the water over it. Blank: calculated."),
        ),
    ] = None
    flow_lps: Annotated[
        Discharge | None, About(_("Flow wanted"), _("Blank: calculated from the other two."))
    ] = None
    length_m: Annotated[
        Number, Field(ge=0.01, le=1e5), About(_("Length"), _("Along the pipe, mouth to mouth."))
    ]
    material: Annotated[
        Literal["any", "ductile_iron"],
        About(
            _("Kind of pipe"),
            choices={"any": _("any, by its bore"), "ductile_iron": _("ductile iron, by its DN")},
        ),
    ] = "any"
    diameters_mm: Annotated[
        tuple[Bore, ...],
        Field(max_length=50),
        About(
            _("Bores to choose from"),
            _("For a calculated diameter. Blank: the exact bore."),
            when=("material", "any"),
        ),
    ] = ()
    lining_mm: Annotated[
        Number,
        Field(ge=0, le=15),
        About(_("Lining"), _("Its thickness; 0 for bare iron."), when=("material", "ductile_iron")),
    ] = 0
    roughness_mm: Annotated[
        Number,
        Field(ge=0, le=20),
        About(_("Roughness K"), _("0.15 suits unlined iron."), source=SIPHON_LECTURE, looser=LOWER),
    ] = 0.15
    friction: Annotated[Law, About(_("Friction factor by"), choices=LAW_NAMES)] = "colebrook"
    local_k: Annotated[
        LossCoefficient | None,
        About(
            _("Local losses as a sum, ΣK"),
            _("With the exit's 1.0. Blank: from the list of fittings."),
        ),
    ] = None
    equivalent_length_m: Annotated[
        Distance | None,
        About(
            _("Or as an equivalent length, ΣLeq"),
            _("Without the exit, whose velocity head is added."),
        ),
    ] = None
    fittings: Annotated[
        SiphonFittings, About(_("Fittings"), _("Type 0 for one that the pipe lacks."))
    ] = SiphonFittings()
    crest: Annotated[
        Crest | None,
        About(_("Crest of the siphon"), _("Without it, the pressures are not checked.")),
    ] = None
    points: Annotated[
        tuple[Point, ...],
        Field(max_length=50),
        About(
            _("Other points of the profile"),
            _("Bends, and above all the far end of a level top, where the pressure is least."),
        ),
    ] = ()
    criteria: Annotated[Criteria, About(_("Criteria"))] = Criteria()

    @property
    def by_length(self) -> bool:
        return self.equivalent_length_m is not None

    @property
    def total_local_k(self) -> float:
        if self.by_length:
            return EXIT_K
        return self.fittings.local_k if self.local_k is None else self.local_k

    @property
    def least_bore_mm(self) -> float:
        return max(MIN_BORE_MM, LEAST_BORE_IN_ROUGHNESSES * self.roughness_mm)

    @property
    def sizes_mm(self) -> list[float]:
        """The diameters to choose from, as they are named."""
        return sorted(set(DUCTILE_IRON if self.material == "ductile_iron" else self.diameters_mm))

    def bore_mm(self, diameter_mm: float) -> float:
        if self.material == "any":
            return diameter_mm
        return true_bore(*DUCTILE_IRON[diameter_mm], self.lining_mm)

    def profile(self) -> list[tuple[str, Point]]:
        """The crest and the other points by key, in the order in which the water meets them."""
        points = [(str(number), point) for number, point in enumerate(self.points, start=1)]
        points += [("crest", self.crest)] if self.crest else []

        def order(item: tuple[str, Point]) -> tuple[float, float]:
            losses = item[1].local_losses
            return item[1].length_m, inf if losses is None else losses

        return sorted(points, key=order)

    @classmethod
    def faults_in_draft(cls, data: Mapping[str, Any]) -> Iterator[Fault]:
        known = set(cls.given(data, "diameter_mm", "head_m", "flow_lps"))
        if data.get("inflow") or data.get("from"):
            known.add("flow_lps")
        if len(known) < 2:
            message = _("Give two of the diameter, the difference in level and the flow.")
            yield Fault(("diameter_mm" if "head_m" in known else "head_m",), message)
        ways = cls.given(data, "local_k", "equivalent_length_m", "fittings")
        if len(ways) > 1:
            message = _("Give the local losses in one way only: ΣK, ΣLeq or the list of fittings.")
            yield Fault((ways[0],), message)

    def faults(self, stages: tuple[Stage, ...]) -> Iterator[Fault]:
        yield from super().faults(stages)
        yield from self._size_faults()
        if self.points and not self.crest:
            yield Fault(("crest", "height_m"), _("A profile needs its crest."))
        so_far = 0.0
        for key, point in self.profile():
            path: Path = ("crest",) if key == "crest" else ("points", int(key) - 1)
            yield from self._point_faults(path, point, so_far)
            so_far = point.local_losses or so_far

    def _size_faults(self) -> Iterator[Fault]:
        if self.material == "ductile_iron" and self.diameter_mm not in (None, *DUCTILE_IRON):
            message = _(
                "The catalogue has no such DN. It has {sizes}.", sizes=Listing(tuple(DUCTILE_IRON))
            )
            yield Fault(("diameter_mm",), message)
            return
        widest_mm = self.diameter_mm or max(self.sizes_mm, default=MAX_BORE_MM)
        if self.bore_mm(widest_mm) < self.least_bore_mm:
            message = _("This roughness would all but close the pipe. Check that it is in mm.")
            yield Fault(("roughness_mm",), message)

    def _point_faults(self, path: Path, point: Point, so_far: float) -> Iterator[Fault]:
        yield from past_the_outlet(path, point.length_m, self.length_m)
        if self.crest and point.height_m > self.crest.height_m:
            yield Fault((*path, "height_m"), _("No point can be higher than the crest."))
        key, other, total = "local_k", "equivalent_length_m", self.total_local_k
        if self.equivalent_length_m is not None:
            key, other, total = other, key, self.equivalent_length_m
        if getattr(point, other) is not None:
            message = _("Give these losses in the same way as those of the whole pipe.")
            yield Fault((*path, other), message)
        elif point.local_losses is not None and not so_far <= point.local_losses <= total + 1e-9:
            message = _(
                "Losses add up from the inlet, so this must be from {low} to the whole pipe's "
                "{high}.",
                low=Quantity(so_far),
                high=Quantity(total),
            )
            yield Fault((*path, key), message)
