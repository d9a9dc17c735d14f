"""The catalogue of sewer pipes: each material's roughness, nominal sizes and true bores."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from hydraulics.core.sources import ILLUSTRATIVE, NBR_14486, SAO_JOAO, Source
from hydraulics.core.text import Text, _

COMMERCIAL_SIZES_MM = (150, 200, 250, 300, 350, 400, 450, 500, 600, 700, 800, 900, 1000, 1200)
# For orifices, vents and outlets, which may be narrower than any sewer.
SMALL_SIZES_MM = (50, 75, 100)


@dataclass(frozen=True, slots=True)
class Size:
    nominal_mm: float
    bore_mm: float
    wall_mm: float = 0


@dataclass(frozen=True)
class Material:
    """One without `sizes` comes in any size, and its nominal size is its bore."""

    name: Text
    manning_n: float
    n_source: Source
    sizes: Mapping[float, Size] | None = None
    sizes_source: Source | None = None

    def size(self, nominal_mm: float) -> Size | None:
        return Size(nominal_mm, nominal_mm) if self.sizes is None else self.sizes.get(nominal_mm)


def by_outside(*rows: tuple[float, float, float]) -> dict[float, Size]:
    return {dn: Size(dn, round(outside - 2 * wall, 1), wall) for dn, outside, wall in rows}


MaterialKey = Literal["pvc", "concrete", "ceramic", "ductile_iron"]
MATERIALS: dict[str, Material] = {
    "pvc": Material(
        _("PVC"),
        0.010,
        NBR_14486,
        # Solid-wall sewer pipe: nominal size, outside diameter and wall. Not seen in a standard.
        by_outside(
            (100, 110, 2.5),
            (150, 160, 3.6),
            (200, 200, 4.5),
            (250, 250, 6.1),
            (300, 315, 7.7),
            (350, 355, 8.7),
            (400, 400, 9.8),
        ),
        ILLUSTRATIVE,
    ),
    "concrete": Material(_("Concrete"), 0.013, SAO_JOAO),
    "ceramic": Material(_("Vitrified clay"), 0.013, ILLUSTRATIVE),
    "ductile_iron": Material(_("Ductile iron"), 0.012, ILLUSTRATIVE),
}
MATERIAL_NAMES = {key: material.name for key, material in MATERIALS.items()}
