"""The things that are measured. An item's key is public: prices are linked to it."""

import re
from bisect import bisect_left
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from math import inf
from typing import NamedTuple

from hydraulics.core.text import Quantity, Text, _
from hydraulics.physics.materials import MATERIAL_NAMES
from hydraulics.units.takeoff.assumptions import SURFACES

# The first part of every key, in the order of a bill.
FAMILIES = (
    *("setting_out", "paving_removal", "excavation", "rock", "pit", "shoring", "pit_shoring"),
    *("bedding", "crossing", "pipe", "fitting", "manhole", "drop_pipe", "drop_fittings"),
    *("concrete", "formwork", "steel", "waterproofing", "filling", "part", "equipment"),
    *("backfill", "borrow", "disposal", "paving", "household_tank", "extra"),
)
# Depths that differ by less are the same, whatever binary arithmetic has left over.
SLACK_M = 1e-9


@dataclass(frozen=True, slots=True)
class Item:
    key: str
    description: Text | str
    unit: str

    @property
    def family(self) -> str:
        return self.key.partition("/")[0]

    @property
    def order(self) -> tuple[int, list[tuple[str, float]]]:
        """By family, and then as people sort: DN 75 before DN 150. Extras stay as they come."""
        if self.family not in FAMILIES:
            raise ValueError(f"The item {self.key} must start with one of {FAMILIES}")
        parts = re.findall(r"([^0-9]*)([0-9]+(?:\.[0-9]+)?|$)", self.key)
        natural = [(words, float(number or 0)) for words, number in parts]
        return FAMILIES.index(self.family), [] if self.family == "extra" else natural


class Band(NamedTuple):
    """Deeper than `top_m`, and down to `foot_m`."""

    top_m: float
    foot_m: float

    @property
    def key(self) -> str:
        return f"{self.top_m:g}+" if self.foot_m == inf else f"{self.top_m:g}-{self.foot_m:g}"

    @property
    def words(self) -> Text:
        top, foot = Quantity(self.top_m, "m"), Quantity(self.foot_m, "m")
        if self.foot_m == inf:
            return _("depth over {top}", top=top)
        if self.top_m == 0:
            return _("depth up to {foot}", foot=foot)
        return _("depth over {top} up to {foot}", top=top, foot=foot)


@lru_cache(maxsize=64)
def bands_of(feet_m: tuple[float, ...]) -> Sequence[Band]:
    return tuple(map(Band, (0, *feet_m), (*feet_m, inf)))


def band_at(depth_m: float, feet_m: tuple[float, ...]) -> Band:
    return bands_of(feet_m)[bisect_left(feet_m, depth_m - SLACK_M)]


SETTING_OUT = Item("setting_out", _("Setting out of the pipeline"), "m")
BEDDING = Item("bedding", _("Bedding of sand"), "m³")
BACKFILL = Item("backfill", _("Backfill, compacted"), "m³")
BORROW = Item("borrow", _("Soil from a borrow pit, for backfill"), "m³")
DISPOSAL = Item("disposal", _("Loading and haulage of spoil"), "m³")
FLUSHING_SIPHON = Item("part/flushing_siphon", _("Flushing siphon"), "un")

_BANDED = {
    "excavation": (_("Excavation of trench in soil"), "m³"),
    "pit": (_("Excavation of pit in soil"), "m³"),
    "rock": (_("Excavation in rock"), "m³"),
    "shoring": (_("Shoring of trench"), "m²"),
    "pit_shoring": (_("Shoring of pit"), "m²"),
    "manhole/PV": (_("Manhole (PV)"), "un"),
    "manhole/TIL": (_("Inspection and cleaning pipe (TIL)"), "un"),
    "manhole/TL": (_("Cleaning terminal (TL)"), "un"),
    "manhole/CP": (_("Passage box (CP)"), "un"),
    "manhole/CR": (_("Pressure-break box (CR)"), "un"),
    "manhole/TV": (_("Sealed TIL (TV)"), "un"),
}


@lru_cache(maxsize=1024)
def banded(key: str, band: Band) -> Item:
    what, unit = _BANDED[key]
    return Item(f"{key}/{band.key}", _("{what}, {detail}", what=what, detail=band.words), unit)


@lru_cache
def paving(surface: str) -> tuple[Item, Item]:
    name = SURFACES[surface]
    return (
        Item(f"paving_removal/{surface}", _("Demolition of paving: {surface}", surface=name), "m²"),
        Item(f"paving/{surface}", _("Restoration of paving: {surface}", surface=name), "m²"),
    )


def sized(
    key: str, what: Text | str, diameter_mm: float, unit: str = "un", *, is_bore: bool = False
) -> Item:
    # A diameter that was solved for has more digits than any pipe is named by.
    size = round(diameter_mm, 1)
    values = {"what": what, "size": Quantity(size, "mm")}
    words = _("{what}, Ø {size}", **values) if is_bore else _("{what}, DN {size}", **values)
    return Item(f"{key}/{size:g}", words, unit)


class Material(NamedTuple):
    key: str
    name: Text | str


ANY_MATERIAL = Material("any", _("material to be specified"))
MATERIALS: Mapping[str | None, Material] = {
    None: ANY_MATERIAL,
    **{key: Material(key, name) for key, name in MATERIAL_NAMES.items()},
}


@lru_cache(maxsize=1024)
def pipe(material: Material, diameter_mm: float, *, is_bore: bool = False) -> Item:
    what = _("Pipe ({material})", material=material.name)
    return sized(f"pipe/{material.key}", what, diameter_mm, "m", is_bore=is_bore)


def fitting(key: str, name: Text, material: Material, diameter_mm: float) -> Item:
    what = (
        name if material == ANY_MATERIAL else _("{what}, {detail}", what=name, detail=material.name)
    )
    return sized(f"fitting/{key}/{material.key}", what, diameter_mm)
