"""The limits that a station is designed to, and checked against."""

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from hydraulics.core.faults import Fault
from hydraulics.core.fields import HIGHER, LOWER, About, Count, Model, Number, Speed
from hydraulics.core.sources import ILLUSTRATIVE, NBR_12208, SAO_JOAO
from hydraulics.core.text import _

Margin = Annotated[Number, Field(ge=0, le=10)]
DETENTION_CLAUSE = NBR_12208.at("4.2.1.3")


class Criteria(Model):
    min_suction_mps: Annotated[
        Speed, About(_("Least velocity in suction"), source=NBR_12208, looser=LOWER)
    ] = 0.6
    max_suction_mps: Annotated[
        Speed, About(_("Greatest velocity in suction"), source=NBR_12208, looser=HIGHER)
    ] = 1.5
    min_delivery_mps: Annotated[
        Speed, About(_("Least velocity in delivery"), source=NBR_12208, looser=LOWER)
    ] = 0.6
    max_delivery_mps: Annotated[
        Speed, About(_("Greatest velocity in delivery"), source=NBR_12208, looser=HIGHER)
    ] = 3.0
    bresse_k: Annotated[
        Annotated[Number, Field(ge=0.5, le=2)],
        About(_("Bresse's coefficient"), usual=(0.7, 1.3), source=SAO_JOAO, limits_nothing=True),
    ] = 0.9
    max_detention_min: Annotated[
        Annotated[Number, Field(ge=1, le=1440)],
        About(_("Longest detention"), source=DETENTION_CLAUSE, unit="min", looser=HIGHER),
    ] = 30
    inlet_clearance_m: Annotated[
        Margin, About(_("Clearance under the inlet sewer"), source=SAO_JOAO, looser=LOWER)
    ] = 0.3
    min_useful_depth_m: Annotated[
        Annotated[Number, Field(ge=0.05, le=10)],
        About(
            _("Least band between level switches"),
            _("For each duty pump."),
            source=SAO_JOAO,
            looser=LOWER,
        ),
    ] = 0.2
    max_useful_depth_m: Annotated[
        Annotated[Number, Field(ge=0.2, le=50)],
        About(
            _("Greatest useful depth"),
            _("Between the lowest and the highest water levels."),
            source=ILLUSTRATIVE,
            looser=HIGHER,
        ),
    ] = 3
    max_well_depth_m: Annotated[
        Annotated[Number, Field(ge=1, le=100)],
        About(
            _("Greatest depth of the well"),
            _("From the ground to the floor."),
            source=ILLUSTRATIVE,
            looser=HIGHER,
        ),
    ] = 8
    floor_clearance_m: Annotated[
        Margin,
        About(_("Height of the pump's inlet above the floor"), source=ILLUSTRATIVE, looser=LOWER),
    ] = 0.15
    min_standby_pumps: Annotated[
        Annotated[Count, Field(ge=0, le=10)],
        About(_("Least standby pumps"), source=SAO_JOAO, looser=LOWER),
    ] = 1
    npsh_margin_m: Annotated[Margin, About(_("Margin of NPSH"), source=SAO_JOAO, looser=LOWER)] = (
        1.0
    )
    min_free_passage_mm: Annotated[
        Annotated[Number, Field(ge=0, le=300)],
        About(_("Least free passage"), source=SAO_JOAO, looser=LOWER),
    ] = 50
    cover_street_m: Annotated[
        Margin, About(_("Least cover under traffic"), source=SAO_JOAO, looser=LOWER)
    ] = 1.1
    cover_pavement_m: Annotated[
        Margin, About(_("Least cover under pavements"), source=SAO_JOAO, looser=LOWER)
    ] = 0.8
    max_vacuum_m: Annotated[
        Margin,
        About(
            _("Greatest vacuum in a surge"),
            _("Below the air's pressure. Thin plastic pipes buckle long before water boils."),
            source=ILLUSTRATIVE,
            looser=HIGHER,
        ),
    ] = 0

    def faults(self) -> Iterator[Fault]:
        message = _("The greatest velocity must be above the least.")
        if self.max_suction_mps <= self.min_suction_mps:
            yield Fault(("criteria", "max_suction_mps"), message)
        if self.max_delivery_mps <= self.min_delivery_mps:
            yield Fault(("criteria", "max_delivery_mps"), message)
