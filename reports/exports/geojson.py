"""A network as GeoJSON (RFC 7946): a line for each section and a point for each manhole."""

import json
from collections.abc import Iterator
from typing import Any

from hydraulics import Fault, InputError
from hydraulics.core.text import _
from hydraulics.site.coordinates import ZONES, Point
from reports.exports.marks import SOURCE_SYSTEM
from reports.exports.network_data import Fields, manhole_fields, section_fields, status_of
from reports.exports.network_tables import result_columns
from reports.language.wording import say
from reports.units.sewers.report import AnySewersReport

# Where a small-bore section's results have the names of what may be typed.
_ALSO_TYPED = {"regime", "diameter_mm", "slope", "invert_up_m", "invert_down_m"}
_ALSO_TYPED |= {"depth_up_m", "depth_down_m"}


def geojson_bytes(report: AnySewersReport) -> bytes:
    if faults := list(place_faults(report)):
        raise InputError(faults)
    manholes, code = list(manhole_fields(report)), report.system.coordinate_system
    places = {row["id"]: _position((row.pop("x_m"), row.pop("y_m")), code) for row in manholes}
    features = [
        _feature("LineString", [places[s.start], places[s.end]], _properties(report, s.id))
        for s in report.unit.sections
    ]
    for row in manholes:
        row["bottom_m"], row["height_m"] = row.pop("invert_m"), row.pop("depth_m")
        features.append(_feature("Point", places[row["id"]], row))
    # Before RFC 7946, a null "crs" was how a file said that it is in no known system.
    system = {SOURCE_SYSTEM: code} if code else {"crs": None}
    head = _encode({"type": "FeatureCollection", "name": say(report.title), **system})
    lines = ",\n".join(map(_encode, features))
    return f'{head[:-1]}, "features": [\n{lines}\n]}}\n'.encode()


def place_faults(report: AnySewersReport) -> Iterator[Fault]:
    """The first manhole that a map could not show, since the rest are likely to be the same."""
    zone = ZONES.get(report.system.coordinate_system or "")
    for row, manhole in enumerate(report.unit.manholes):
        if manhole.id not in report.results.manholes:
            continue
        if manhole.x_m is None or manhole.y_m is None:
            message = _("A map needs the coordinates of every manhole.")
        elif zone and not zone.holds((manhole.x_m, manhole.y_m)):
            message = _(
                "These coordinates are not in {system}. Correct them, or the project's coordinate "
                "system.",
                system=zone.title,
            )
        else:
            continue
        key = "y_m" if manhole.y_m is None and manhole.x_m is not None else "x_m"
        yield Fault(("manholes", row, key), message, report.id, manhole.id)
        return


def _position(point: Point, code: str | None) -> list[float]:
    """Nine decimals of a degree are a tenth of a millimetre. SIRGAS 2000 stands for WGS 84."""
    return [round(value, 9) for value in (ZONES[code].unproject(point) if code else point)]


def _properties(report: AnySewersReport, name: str) -> Fields:
    fields, result = section_fields(report, name), report.results.sections[name]
    for key in result_columns(report):
        is_adopted = report.unit.kind == "small_bore" and key in _ALSO_TYPED
        fields[f"adopted_{key}" if is_adopted else key] = getattr(result, key)
    return fields | {"status": status_of(report, name).value}


def _feature(kind: str, coordinates: list[Any], properties: Fields) -> dict[str, Any]:
    geometry = {"type": kind, "coordinates": coordinates}
    return {"type": "Feature", "geometry": geometry, "properties": properties}


_encode = json.JSONEncoder(ensure_ascii=False, allow_nan=False).encode
