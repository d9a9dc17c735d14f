"""A shapefile's set of files, or a .dbf alone. A feature's row is its record's number."""

import codecs
import struct
import warnings
from collections.abc import Iterator, Mapping
from io import BytesIO
from itertools import pairwise, repeat
from pathlib import PurePosixPath
from typing import Any

import shapefile  # type: ignore[import-untyped]

from hydraulics.core.text import _
from projects.importing.formats.decoding import code_page, is_utf8
from projects.importing.formats.features import Feature, Vertex, feature_tables
from projects.importing.formats.files import File
from projects.importing.reading import Reading, refuse, refuse_as_damaged
from projects.importing.tables import Table, check_cells, check_size

_ERRORS = (
    *(shapefile.ShapefileException, struct.error),
    *(ArithmeticError, AssertionError, LookupError, MemoryError, TypeError, ValueError),
)
# It keeps every byte, so that text can be decoded once all of it has been seen.
_RAW = "latin-1"


def read(parts: Mapping[str, File], reading: Reading) -> list[Table]:
    if ".dbf" not in parts:
        refuse(_("A shapefile needs its .shp and .dbf files. Give them together, or in a ZIP."))
    file = parts.get(".shp", parts[".dbf"])
    if not reading.uses(PurePosixPath(file.stem).name):
        return []
    system = parts[".prj"].content.decode(_RAW) if ".prj" in parts else ""
    try:
        with warnings.catch_warnings(action="ignore"):
            return feature_tables(file, _features(parts, reading), system, reading)
    except _ERRORS:
        refuse_as_damaged("shapefile")


def _features(parts: Mapping[str, File], reading: Reading) -> Iterator[Feature]:
    streams: dict[str, Any] = {
        suffix[1:]: BytesIO(parts[suffix].content)
        for suffix in (".shp", ".shx", ".dbf")
        if suffix in parts and (suffix != ".shx" or ".shp" in parts)
    }
    layer = shapefile.Reader(encoding=_RAW, **streams)
    check_size(height := layer.numRecords or 0)
    check_cells(reading.cells + height * (len(layer.fields) - 1))
    records = list(layer.iterRecords(deleted_as_None=True))
    names = [field.name for field in layer.fields[1:]]
    texts = [*names, *(v for record in records for v in record or () if isinstance(v, str))]
    encoding = _encoding(parts, " ".join(texts).encode(_RAW), reading)

    def decoded(value: Any) -> Any:
        return value.encode(_RAW).decode(encoding, "replace") if isinstance(value, str) else value

    names = [*map(decoded, names)]
    shapes = layer.iterShapes() if ".shp" in parts else repeat(None, len(records))
    for number, (record, shape) in enumerate(zip(records, shapes, strict=True), start=1):
        if record is not None:
            yield Feature(
                number, dict(zip(names, map(decoded, record), strict=True)), _parts(shape)
            )


def _encoding(parts: Mapping[str, File], text: bytes, reading: Reading) -> str:
    if reading.choices.encoding or is_utf8(text):
        return reading.choices.encoding or "utf-8"
    declared = parts[".cpg"].content.decode(_RAW).strip() if ".cpg" in parts else ""
    # ESRI writes "88591" for ISO 8859-1, and "1252" or "ANSI 1252" for a Windows code page.
    declared = declared.removeprefix("ANSI ").removeprefix("OEM ")
    if declared.isdigit():
        declared = f"iso8859-{declared[4:]}" if declared.startswith("8859") else f"cp{declared}"
    try:
        text.decode(declared)
    except (LookupError, ValueError):
        return code_page(text, parts[".dbf"].name, reading)
    return codecs.lookup(declared).name


def _parts(shape: Any) -> list[list[Vertex]] | None:
    if shape is None or not shape.points:
        return []
    kind = shape.shapeTypeName
    if not kind.startswith(("POINT", "POLYLINE")) and len(shape.points) > 1:
        return None
    vertices = list(shape.points)
    if kind.endswith("Z"):
        vertices = [(*point[:2], z) for point, z in zip(vertices, shape.z, strict=True)]
    starts = list(shape.parts) if kind.startswith("POLYLINE") else [0]
    if sorted([0, *starts]) != [0, *starts]:
        raise ValueError("Its parts overlap")
    return [vertices[start:end] for start, end in pairwise([*starts, len(vertices)])]
