"""What the engineer gives for a small-bore network."""

from collections import Counter
from collections.abc import Iterator
from typing import Annotated, ClassVar, Literal

from pydantic import Field

from hydraulics.core.faults import Fault
from hydraulics.core.fields import HIGHER, LOWER, About, Diameter, Flag, Level, Model, Number
from hydraulics.core.flows import Stage
from hydraulics.core.text import _, metres
from hydraulics.physics.materials import MATERIAL_NAMES, MaterialKey
from hydraulics.units.sewers.inputs import Sewers
from hydraulics.units.sewers.layout import MAX_SECTIONS, BaseSection
from hydraulics.units.small_bore.criteria import MAX_VELOCITY_MPS, Criteria, book
from hydraulics.units.small_bore.layout import Connection, Section

MAX_CONNECTIONS = 1000
# On steep ground, less room than this between the cover and the greatest depth gives no step.
LEAST_STEP_M = 0.1


class Lots(Model):
    frontage_m: Annotated[
        Number, Field(ge=1, le=1000), About(_("Frontage of a lot"), None, (6, 20), book("11"))
    ] = 10
    people: Annotated[
        Number, Field(ge=0, le=1000), About(_("People in a lot"), None, (3, 5), book("11"))
    ] = 5
    per_capita_lpd: Annotated[
        Number,
        Field(gt=0, le=2000),
        About(
            _("Water used by a person"),
            None,
            (80, 250),
            book("11"),
            unit="L/d",
            looser=LOWER,
            follows=("basin", "per_capita_lpd"),
        ),
    ] = 100
    occupancy: Annotated[
        Number,
        Field(gt=0, le=1),
        About(
            _("Share of the length with lots"),
            _("It allows for crossings, and for corner lots that face two streets."),
            source=book("9.1"),
            looser=LOWER,
        ),
    ] = 0.8


class SmallBore(Sewers):
    on_sections: ClassVar[str] = "connections"

    regime: Annotated[
        Literal["auto", "level", "sloped", "steep"],
        About(
            _("Regime"),
            _(
                "A section may be given its own in the sheet. One without its own is sloped "
                "if it would be too slow when level."
            ),
            choices={
                "auto": _("Chosen for each section"),
                "level": _("Level: full pipes"),
                "sloped": _("Sloped: free surface"),
                "steep": _("Steep: free surface, in steps"),
            },
        ),
    ] = "auto"
    lots: Annotated[
        Lots, About(_("Lots"), _("At saturation: every lot is taken, with no peak factor."))
    ] = Lots()
    available_head_m: Annotated[
        Annotated[Number, Field(ge=0.001, le=100)] | None,
        About(
            _("Available head"),
            _("Or give the outfall's level. With neither, only the fall of the ground is used."),
        ),
    ] = None
    outfall_level_m: Annotated[
        Level | None,
        About(_("Highest water at the outfall"), _("The head is then derived from it.")),
    ] = None
    plant_loss_m: Annotated[
        Number,
        Field(ge=0, le=20),
        About(
            _("Head loss in the plant"),
            _("It counts with the outfall's level."),
            None,
            book("11"),
            looser=LOWER,
            needs="outfall_level_m",
        ),
    ] = 0.5
    reserve_m: Annotated[
        Number,
        Field(ge=0, le=20),
        About(_("Head kept in reserve"), _("For the steps against backwater."), (0, 0.1)),
    ] = 0
    carry_head: Annotated[
        Flag,
        About(
            _("Carry unspent head on"),
            _("Level sections then take the least pipe that fits the whole head."),
        ),
    ] = False
    material: Annotated[
        MaterialKey,
        About(_("Material"), _("It gives the greatest velocity."), choices=MATERIAL_NAMES),
    ] = "pvc"
    hazen_williams_c: Annotated[
        Number,
        Field(ge=50, le=160),
        About(_("Hazen-Williams C"), _("For full pipes."), (100, 140), book("11"), looser=HIGHER),
    ] = 140
    bazin_n: Annotated[
        Number,
        Field(ge=0.01, le=2),
        About(_("Bazin's n"), _("For a free surface."), source=book("4.3"), looser=LOWER),
    ] = 0.16
    diameters_mm: Annotated[
        tuple[Diameter, ...],
        Field(min_length=1, max_length=50),
        About(_("Bores to choose from"), source=book("4.1")),
    ] = (38, 50, 60, 75, 100, 125, 150, 200, 250, 300)
    criteria: Annotated[Criteria, About(_("Criteria"))] = Criteria()
    connections: Annotated[
        tuple[Connection, ...],
        Field(max_length=MAX_CONNECTIONS),
        About(
            _("House connections under pressure"),
            _("For a house, or a group of houses, whose pipe cannot keep a steady fall."),
        ),
    ] = ()
    annex_tables: Annotated[
        Flag, About(_("Annex Tables I and II"), _("Computed for these bores and this material."))
    ] = False
    sections: Annotated[tuple[Section, ...], Field(max_length=MAX_SECTIONS), About(_("Sections"))]

    @property
    def max_velocity_mps(self) -> float:
        return self.criteria.max_velocity_mps or MAX_VELOCITY_MPS[self.material]

    @property
    def plant_inlet_m(self) -> float | None:
        """The lowest level at which the water may leave the network."""
        return None if self.outfall_level_m is None else self.outfall_level_m + self.plant_loss_m

    def faults_of_kind(self, stages: tuple[Stage, ...]) -> Iterator[Fault]:
        yield from self._head_faults()
        yield from self._connection_faults()
        if self.material != "pvc":
            for name in sorted({"hazen_williams_c", "bazin_n"} - self.model_fields_set):
                yield Fault((name,), _("The default is that of PVC. Give this material's."))
        drained = (section.start for section in self.sections if not section.head)
        if self.enters_at is not None and self.enters_at not in drained:
            message = _("No section takes flow from a manhole “{id}”.", id=self.enters_at)
            yield Fault(("enters_at",), message)
        cover_m = max(map(self.criteria.cover_at, {section.location for section in self.sections}))
        if self.criteria.max_depth_m < cover_m + LEAST_STEP_M:
            message = _("Must be at least {limit}.", limit=metres(cover_m + LEAST_STEP_M))
            yield Fault(("criteria", "max_depth_m"), message)

    def may_fall_in_steps(self, section: BaseSection) -> bool:
        return 0 < (section.slope or 0) < (section.slope_by_inverts or 0)

    def _head_faults(self) -> Iterator[Fault]:
        if self.available_head_m is None:
            return
        if self.outfall_level_m is not None:
            message = _("Give either the available head or the outfall's level, and not both.")
            yield Fault(("available_head_m",), message)
        if self.reserve_m >= self.available_head_m:
            message = _("Must be less than {limit}.", limit=metres(self.available_head_m))
            yield Fault(("reserve_m",), message)

    def _connection_faults(self) -> Iterator[Fault]:
        under_pressure = {section.id for section in self.sections if section.regime == "pressure"}
        uses = Counter(connection.id for connection in self.connections)
        for row, connection in enumerate(self.connections):
            if uses[connection.id] > 1:
                yield Fault(("connections", row, "id"), _("Another connection has the same name."))
            if connection.section in under_pressure and connection.at_m:
                message = _(
                    "A collector under pressure is joined only at a pressure-break box. Give a "
                    "distance of 0, or split the section at this point."
                )
                yield Fault(("connections", row, "at_m"), message)
