"""A pipe with the fittings that were counted for its head loss."""

from hydraulics.core.fields import Model, about
from hydraulics.core.text import _
from hydraulics.units.takeoff import items
from hydraulics.units.takeoff.items import Material
from hydraulics.units.takeoff.tally import Takeoff

FITTINGS_UNKNOWN = _("Its local losses are given as a sum, so no fittings are counted.")
# These lose head, and are only the pipe's own ends.
_NOT_PIECES = ("entrance", "entrance_projecting", "exit")


def add_pipework(
    takeoff: Takeoff,
    material: Material,
    diameter_mm: float,
    length_m: float,
    fittings: Model | None,
    lines: int = 1,
) -> None:
    takeoff.add(items.pipe(material, diameter_mm), length_m * lines)
    if fittings is None:
        return
    for key, count in fittings:
        if key not in _NOT_PIECES:
            name = about(type(fittings).model_fields[key]).label
            takeoff.add(items.fitting(key, name, material, diameter_mm), count * lines)
