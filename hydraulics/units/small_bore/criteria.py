"""The limits that a small-bore network is held to."""

from typing import Annotated

from pydantic import Field

from hydraulics.core.fields import HIGHER, LOWER, About, Diameter, Model, Number, Speed
from hydraulics.core.sources import CYNAMON, ILLUSTRATIVE, Source
from hydraulics.core.text import _
from hydraulics.units.network.criteria import Height

# Where the book gives PVC 5 to 6 m/s, it works with 5.
MAX_VELOCITY_MPS = {"pvc": 5.0, "ceramic": 5.0, "concrete": 4.0, "ductile_iron": 6.0}
NARROW_BELOW_MM = 50


def book(section: str) -> Source:
    return CYNAMON.at(_("section {number}", number=section))


Spacing = Annotated[Number, Field(ge=1, le=20_000)]


class Criteria(Model):
    min_velocity_mps: Annotated[
        Number, Field(ge=0, le=1), About(_("Least velocity"), source=book("7"), looser=LOWER)
    ] = 0.05
    max_velocity_mps: Annotated[
        Speed | None,
        About(_("Greatest velocity"), _("Blank: the material's."), (3, 6), looser=HIGHER),
    ] = None
    max_depth_ratio: Annotated[
        Number, Field(ge=0.1, le=0.85), About(_("Greatest y/D"), source=book("4.3"), looser=HIGHER)
    ] = 0.8
    min_diameter_mm: Annotated[
        Diameter,
        About(
            _("Least diameter"), _("The bore of a pipe of 40 mm."), source=book("7"), looser=LOWER
        ),
    ] = 38
    steep_diameter_mm: Annotated[
        Diameter, About(_("Least diameter on steep ground"), source=book("7"), looser=LOWER)
    ] = 25
    min_cover_m: Annotated[
        Height, About(_("Least cover under streets"), source=book("7"), looser=LOWER)
    ] = 1.0
    pavement_cover_m: Annotated[
        Height, About(_("Least cover under pavements"), source=book("7"), looser=LOWER)
    ] = 0.6
    lot_cover_m: Annotated[
        Height, About(_("Least cover inside lots"), source=book("7"), looser=LOWER)
    ] = 0.5
    max_depth_m: Annotated[
        Height, About(_("Greatest depth"), source=book("4.4"), looser=HIGHER)
    ] = 4.5
    box_depth_m: Annotated[
        Height,
        About(_("Depth below which a passage box serves"), source=book("4.3"), looser=HIGHER),
    ] = 1.0
    narrow_spacing_m: Annotated[
        Spacing, About(_("Greatest TIL spacing below 50 mm"), source=book("4.4"), looser=HIGHER)
    ] = 100
    max_spacing_m: Annotated[
        Spacing, About(_("Greatest TIL spacing from 50 mm"), source=book("4.4"), looser=HIGHER)
    ] = 200
    max_pressure_m: Annotated[
        Number,
        Field(gt=0, le=1000),
        About(
            _("Greatest pressure"),
            _("What the pipe and its joints bear."),
            source=ILLUSTRATIVE,
            looser=HIGHER,
        ),
    ] = 40

    def cover_at(self, location: str) -> float:
        cover_m: float = getattr(self, COVER_FIELDS[location])
        return cover_m

    def spacing_for(self, diameter_mm: float) -> float:
        return self.narrow_spacing_m if diameter_mm < NARROW_BELOW_MM else self.max_spacing_m


COVER_FIELDS = {"street": "min_cover_m", "pavement": "pavement_cover_m", "lot": "lot_cover_m"}
