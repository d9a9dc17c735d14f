"""What the geometry adds to the columns: positions in metres, lengths and connections."""

from collections.abc import Sequence
from itertools import count, groupby

from hydraulics.core.text import _, metres
from hydraulics.site.coordinates import ZONES, UtmZone
from projects.importing.geometry import SNAP_M, Places, are_degrees, length_of
from projects.importing.reading import Reading, some
from projects.importing.records import Record

_COORDINATES = ((("x_m", "y_m"),), (("x_up_m", "y_up_m"), ("x_down_m", "y_down_m")))
ENDS = (("from", 0), ("to", -1))


def place_in_metres(records: Sequence[Record], reading: Reading) -> None:
    """Leave each record's position in its `shape`. All tables in degrees share one UTM zone."""
    zone = ZONES.get(reading.choices.coordinate_system or reading.coordinate_system)
    for _sheet, group in groupby(records, lambda record: id(record.sheet)):
        own = list(group)
        for record in own:
            values = record.values
            for keys in _COORDINATES:
                if not record.shape and all(x in values and y in values for x, y in keys):
                    record.shape = [(values[x], values[y]) for x, y in keys]
        placed = [record for record in own if record.shape]
        if are_degrees([record.shape for record in placed]):
            zone = zone or UtmZone.around(placed[0].shape[0])
            for record in placed:
                record.shape = [zone.project(point) for point in record.shape]
            message = _(
                "The coordinates are longitude and latitude, and are projected to UTM {zone}.",
                zone=str(zone),
            )
            reading.note(message, own[0].sheet.table.name)


def measure(sections: Sequence[Record], manholes: Sequence[Record], reading: Reading) -> None:
    """Along the section's own line, or else straight between its manholes."""
    points = {manhole.name: manhole.shape[0] for manhole in manholes if manhole.shape}
    measured = []
    for section in sections:
        if "length_m" in section.values or "length_m" in section.unreadable:
            continue
        ends = (section.values.get(end, "") for end, _index in ENDS)
        if len(shape := section.shape or [points[n] for n in ends if n and n in points]) > 1:
            section.values["length_m"] = round(length_of(shape), 3)
            measured.append(section.name)
    if measured:
        reading.note(_("Lengths measured on the plan: {sections}.", sections=some(measured)))


def connect(sections: Sequence[Record], manholes: Sequence[Record], reading: Reading) -> None:
    """Name the manholes that only a position gives."""
    loose = [
        (section, end, section.shape[index])
        for section in sections
        for end, index in ENDS
        if section.shape and end not in section.values and end not in section.unreadable
    ]
    nameless = [m for m in manholes if m.shape and not m.name and "id" not in m.unreadable]
    if not loose and not nameless:
        return
    named = [(manhole.shape[0], manhole.name) for manhole in manholes if manhole.shape]
    named += ((s.shape[i], s.values.get(end, "")) for s in sections if s.shape for end, i in ENDS)
    places = Places[str](SNAP_M)
    for point, name in dict.fromkeys(named):
        if name:
            places.add(point, name)
    taken = {r.values.get(key) for r in (*manholes, *sections) for key in ("id", "from", "to")}
    free = (name for number in count(1) if (name := f"PV-{number}") not in taken)
    made = []
    for record, key, point in (*loose, *((m, "id", m.shape[0]) for m in nameless)):
        if (found := places.nearest(point)) is None:
            places.add(point, found := next(free))
            made.append(found)
        record.values[key] = found
    if loose:
        message = _(
            "Lines flow in the direction in which they were drawn. Ends within {reach} of each "
            "other are one manhole.",
            reach=metres(SNAP_M),
        )
        reading.note(message)
    if made:
        reading.note(_("Manholes without a name are named {names}.", names=some(made)))
