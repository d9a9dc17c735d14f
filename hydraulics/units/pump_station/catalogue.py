"""What a station is built from: pressure pipes, and motors in their standard powers."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from hydraulics.core.sources import ILLUSTRATIVE, SAO_JOAO, Source
from hydraulics.core.text import Text, _
from hydraulics.physics.iron import DUCTILE_IRON, lined_size
from hydraulics.physics.materials import COMMERCIAL_SIZES_MM, Size, by_outside

# PN 10 is 1 MPa, which the trade takes as 100 m of water.
PN_10_M = 100


@dataclass(frozen=True)
class PressureMaterial:
    """Walls, moduli and pressure classes were not seen in a standard, and are illustrative."""

    name: Text
    sizes: Mapping[float, Size]
    new_roughness_mm: float
    aged_roughness_mm: float
    roughness_source: Source
    modulus_gpa: float
    pressure_class_m: float


# For a pipe of no named material, whose nominal size is its bore.
PLAIN_SIZES: Mapping[float, Size] = {
    dn: Size(dn, dn) for dn in (50, 65, 80, 100, *COMMERCIAL_SIZES_MM)
}
# Outside diameter, by which this pipe is named, and wall.
_POLYETHYLENE = (
    (63, 3.8), (75, 4.5), (90, 5.4), (110, 6.6), (125, 7.4), (140, 8.3), (160, 9.5), (180, 10.7),
    (200, 11.9), (225, 13.4), (250, 14.8), (280, 16.6), (315, 18.7), (355, 21.1), (400, 23.7),
    (450, 26.7), (500, 29.7), (560, 33.2), (630, 37.4),
)  # fmt: skip
# Nominal size and wall. This pipe is made to the outside diameters of iron.
_DEFOFO = (
    (100, 4.8), (150, 6.8), (200, 8.9), (250, 11.0), (300, 13.1), (350, 15.2), (400, 17.2),
    (500, 21.3),
)  # fmt: skip

MaterialKey = Literal["pead", "pvc_defofo", "cast_iron"]
MATERIALS: Mapping[str, PressureMaterial] = {
    "pead": PressureMaterial(
        _("HDPE PE 100, PN 10"),
        by_outside(*((outside, outside, wall) for outside, wall in _POLYETHYLENE)),
        0.0015,
        0.007,
        SAO_JOAO,
        1.0,
        PN_10_M,
    ),
    "pvc_defofo": PressureMaterial(
        _("PVC DEFoFo, 1 MPa"),
        by_outside(*((dn, DUCTILE_IRON[dn].outside_mm, wall) for dn, wall in _DEFOFO)),
        0.0015,
        0.06,
        ILLUSTRATIVE,
        3.0,
        PN_10_M,
    ),
    "cast_iron": PressureMaterial(
        _("Cast iron, PN 10"),
        {dn: lined_size(dn) for dn in PLAIN_SIZES if dn >= 80},
        0.25,
        0.8,
        SAO_JOAO,
        170,
        PN_10_M,
    ),
}
MATERIAL_NAMES = {key: material.name for key, material in MATERIALS.items()}

MOTORS_CV = (
    0.5, 0.75, 1, 1.5, 2, 3, 4, 5, 6, 7.5, 10, 12.5, 15, 20, 25, 30, 40, 50, 60, 75, 100, 125, 150,
    175, 200, 250, 300, 350, 400, 450, 500,
)  # fmt: skip
# Up to each power in cv, the customary reserve. Small motors need the most.
MOTOR_MARGINS = ((2, 0.5), (5, 0.3), (10, 0.2), (20, 0.15), (float("inf"), 0.1))
