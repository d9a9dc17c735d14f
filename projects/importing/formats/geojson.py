"""GeoJSON. A feature's row is its place in the file, from 1."""

import json
from typing import Any

from hydraulics.core.text import _
from hydraulics.project.json_limits import load_within
from projects.importing.formats.decoding import decode
from projects.importing.formats.features import Feature, feature_tables
from projects.importing.formats.files import File
from projects.importing.reading import Reading, refuse, refuse_as_damaged
from projects.importing.tables import Table
from reports.exports.marks import SOURCE_SYSTEM

# Each vertex is a list.
MAX_OBJECTS, MAX_VALUES = 3_000_000, 8_000_000


def read(file: File, reading: Reading) -> list[Table]:
    try:
        data = load_within(decode(file, reading), MAX_OBJECTS, MAX_VALUES)
        match data:
            case {"features": list(items)}:
                pass
            case {"type": "Feature"}:
                items = [data]
            case {"format": _format, "units": _units}:
                refuse(_("This is a project file. Upload it from the list of projects."))
            case _:
                refuse(_("It is JSON, but has no GeoJSON features."))
        system = ((data.get("crs") or {}).get("properties") or {}).get("name", "")
        reading.coordinate_system = str(data.get(SOURCE_SYSTEM, reading.coordinate_system))
        features = (_feature(number, item) for number, item in enumerate(items, start=1))
        return feature_tables(file, features, system, reading)
    except json.JSONDecodeError as error:
        refuse(
            _(
                "It is not valid JSON at line {line}, column {column}.",
                line=str(error.lineno),
                column=str(error.colno),
            )
        )
    except (ArithmeticError, AttributeError, LookupError, TypeError, ValueError):
        refuse_as_damaged("GeoJSON")


def _feature(number: int, item: Any) -> Feature:
    properties = dict(item.get("properties") or {})
    if "id" in item:
        properties.setdefault("id", item["id"])
    geometry = item.get("geometry") or {"type": "MultiLineString", "coordinates": []}
    coordinates: Any = geometry.get("coordinates")
    match geometry["type"].lower():
        case "point":
            return Feature(number, properties, [[coordinates]])
        case "multipoint" if len(coordinates) == 1:
            return Feature(number, properties, [coordinates])
        case "linestring":
            return Feature(number, properties, [coordinates])
        case "multilinestring":
            return Feature(number, properties, coordinates)
    return Feature(number, properties, None)
