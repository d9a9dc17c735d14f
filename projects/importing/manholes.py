"""Gather each manhole's ground and position from its own row and from its sections' ends."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from hydraulics.core.text import _, metres
from projects.importing.reading import Reading, every, some
from projects.importing.records import Record
from projects.importing.tables import Point
from projects.text.folding import fold

# One table may print to the centimetre what another prints to the millimetre.
GROUND_SLACK_M = 0.00501
POSITION_SLACK_M = 2


@dataclass(slots=True)
class Site:
    """A manhole. `source` is the row that gave its ground, or else the first that names it."""

    source: Record
    ground_m: float | None = None
    invert_m: float | None = None
    point: Point | None = None
    unreadable: bool = False
    other_grounds: set[float] = field(default_factory=set)

    def data(self, name: str) -> dict[str, Any]:
        place = (
            {"x_m": round(self.point[0], 3), "y_m": round(self.point[1], 3)} if self.point else {}
        )
        return {"id": name, "ground_m": self.ground_m} | place


def gather_sites(
    sections: Sequence[Record], manholes: Sequence[Record], reading: Reading
) -> dict[str, Site]:
    used = {section.values.get(end) for section in sections for end in ("from", "to")}
    sites: dict[str, Site] = {}
    astray = []
    for name, record, ground_key, point in _mentions(sections, _in_use(manholes, used, reading)):
        site = sites.get(name) or sites.setdefault(name, Site(record))
        site.unreadable |= ground_key in record.unreadable
        if ground_key in record.values:
            _take_ground(name, site, record, record.values[ground_key], reading)
        site.point = site.point or point
        if site.point and point and math.dist(site.point, point) > POSITION_SLACK_M:
            astray.append(record.name)
    for manhole in manholes:
        if manhole.name in sites:
            _take_invert(sites[manhole.name], manhole)
    if astray:
        message = _(
            "These sections are drawn away from a manhole that they name, which keeps its first "
            "position: {sections}.",
            sections=some(dict.fromkeys(astray)),
        )
        reading.note(message)
    _tell_missing_grounds(sites, reading)
    _tell_lookalikes(sites, reading)
    return sites


def _in_use(manholes: Sequence[Record], used: set[Any], reading: Reading) -> list[Record]:
    first: dict[str, Record] = {}
    for manhole in manholes:
        if not manhole.name:
            if "id" not in manhole.unreadable:
                manhole.refuse("id", _("A value is required."), reading)
        elif (earlier := first.setdefault(manhole.name, manhole)) is not manhole:
            message = _("The manhole in row {row} has the same name.", row=str(earlier.row))
            reading.fault(message, manhole.place)
    if unused := [name for name in first if name not in used]:
        reading.note(
            _("Left out, as manholes that no section touches: {names}.", names=every(unused))
        )
    return [manhole for name, manhole in first.items() if name in used]


def _mentions(
    sections: Sequence[Record], manholes: Sequence[Record]
) -> Iterator[tuple[str, Record, str, Point | None]]:
    for manhole in manholes:
        yield manhole.name, manhole, "ground_m", manhole.shape[0] if manhole.shape else None
    for section in sections:
        for end, ground, index in (("from", "ground_up_m", 0), ("to", "ground_down_m", -1)):
            if name := section.values.get(end):
                yield name, section, ground, section.shape[index] if section.shape else None


def _take_ground(name: str, site: Site, record: Record, level: float, reading: Reading) -> None:
    if site.ground_m is None:
        site.source, site.ground_m = record, level
    elif abs(level - site.ground_m) > GROUND_SLACK_M and level not in site.other_grounds:
        site.other_grounds.add(level)
        message = _(
            "The ground at manhole “{id}” is {level} here, and {other} in {place}.",
            id=name,
            level=metres(level, 3),
            other=metres(site.ground_m, 3),
            place=site.source.place,
        )
        if not reading.choices.ground:
            reading.fault(message, record.place, "ground")
            return
        if (level < site.ground_m) == (reading.choices.ground == "lowest"):
            site.source, site.ground_m = record, level
        kept = _(
            "{disagreement} {level} is kept.", disagreement=message, level=metres(site.ground_m, 3)
        )
        reading.note(kept, record.place)


def _take_invert(site: Site, manhole: Record) -> None:
    site.invert_m = manhole.values.get("invert_m")
    if site.invert_m is None and site.ground_m is not None and "depth_m" in manhole.values:
        site.invert_m = round(site.ground_m - manhole.values["depth_m"], 6)


def _tell_missing_grounds(sites: dict[str, Site], reading: Reading) -> None:
    missing = [
        name for name, site in sites.items() if site.ground_m is None and not site.unreadable
    ]
    if missing and len(missing) == len(sites):
        message = _(
            "No ground levels were found. Say which columns hold them, or add a table of manholes."
        )
        reading.fault(message, choice="column")
        return
    for name in missing:
        message = _("There is no manhole “{id}” with a ground level.", id=name)
        reading.fault(message, sites[name].source.place)


def _tell_lookalikes(sites: dict[str, Site], reading: Reading) -> None:
    """Typing "PV 1" for "pv1" cuts a network in two, and nothing else would show it."""
    spellings: dict[str, list[str]] = {}
    for name in sites:
        key = name.lower() if name.isascii() else fold(name)
        spellings.setdefault(key.replace(" ", "").removesuffix(".0"), []).append(name)
    if alike := [name for names in spellings.values() if len(names) > 1 for name in names]:
        message = _(
            "These names are nearly the same, and are taken as different manholes: {names}.",
            names=some(alike),
        )
        reading.note(message)
