"""Words for an item that has left the design, of which a price keeps only the key."""

import re

from hydraulics.core.text import Listing, Text, _
from hydraulics.physics.materials import MATERIAL_NAMES
from hydraulics.units.takeoff.assumptions import SURFACES

# By the start of a key: its family or, where there is one here, its first two parts.
NAMES = {
    "setting_out": _("Setting out of the pipeline"),
    "paving_removal": _("Demolition of paving"),
    "excavation": _("Excavation of trench in soil"),
    "rock": _("Excavation in rock"),
    "pit": _("Excavation of pit in soil"),
    "shoring": _("Shoring of trench"),
    "pit_shoring": _("Shoring of pit"),
    "bedding": _("Bedding of sand"),
    "crossing": _("Crossing under the obstacle: earthworks and dewatering"),
    "pipe": _("Pipe"),
    "fitting": _("Fitting"),
    "manhole": _("Manhole (PV)"),
    "manhole/TIL": _("Inspection and cleaning pipe (TIL)"),
    "manhole/TL": _("Cleaning terminal (TL)"),
    "manhole/CP": _("Passage box (CP)"),
    "manhole/CR": _("Pressure-break box (CR)"),
    "manhole/TV": _("Sealed TIL (TV)"),
    "drop_pipe": _("Drop pipe, by its height"),
    "drop_fittings": _("Drop pipe's tee and bend"),
    "concrete": _("Concrete for walls and slabs"),
    "concrete/encasement": _("Concrete for encasing the barrels"),
    "formwork": _("Formwork for walls and slabs"),
    "steel": _("Steel reinforcement"),
    "waterproofing": _("Waterproofing of walls and floor"),
    "filling": _("Filling of a filter"),
    "part": _("Part or accessory"),
    "equipment": _("Equipment"),
    "backfill": _("Backfill, compacted"),
    "borrow": _("Soil from a borrow pit, for backfill"),
    "disposal": _("Loading and haulage of spoil"),
    "paving": _("Restoration of paving"),
    "household_tank": _("Septic tank for one lot"),
}
_SIZE = re.compile(r"(\d+(?:\.\d+)?)(?:-(\d+(?:\.\d+)?)|(\+))?")


def item_name(key: str) -> Listing | str:
    family, *parts = key.split("/")
    if family == "extra":
        return "/".join(parts)
    name = NAMES.get("/".join([family, *parts[:1]])) or NAMES.get(family, _("Item"))
    return Listing((name, *filter(None, map(_detail, parts))), ", ")


def _detail(part: str) -> Text | str | None:
    """A material, a surface, a size or a band of depths."""
    if not (size := _SIZE.fullmatch(part)):
        return SURFACES.get(part) or MATERIAL_NAMES.get(part)
    low, high, is_open = size.groups()
    if high:
        return Text("{low}–{high}", {"low": float(low), "high": float(high)})
    return Text("> {low}" if is_open else "{low}", {"low": float(low)})
