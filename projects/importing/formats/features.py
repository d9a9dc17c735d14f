"""Tables of the features of a map layer: one of its lines, and one of its points."""

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from hydraulics.core.text import _
from hydraulics.units.sewers.layout import MAX_SECTIONS
from projects.importing.formats.files import File
from projects.importing.geometry import from_web_mercator
from projects.importing.meanings import FOOT_M
from projects.importing.reading import Reading
from projects.importing.tables import (
    MAX_ROWS,
    Point,
    Row,
    Table,
    as_cell,
    check_size,
    count_cells,
    count_table,
    refuse_too_many_sections,
    tidy,
    told_apart,
)

Vertex = Sequence[float]

LINE_HEIGHTS = {"z_start": "ground_up_m", "z_end": "ground_down_m"}
POINT_HEIGHTS = {"z_point": "ground_m"}
_WEB_MERCATOR = re.compile(r"pseudo.mercator|web.mercator|:(3857|900913)$", re.I)
_IN_FEET = re.compile(r'UNIT\["[^"]*(foot|feet)[^"]*",[^\]]*\][^U]*$', re.I)


class Feature(NamedTuple):
    """`parts` are its runs of vertices, or None if it is neither a line nor a point."""

    number: int
    properties: Mapping[str, object]
    parts: Sequence[Sequence[Vertex]] | None


_Drawn = list[tuple[Feature, list[Vertex]]]


def feature_tables(
    file: File, features: Iterable[Feature], system: str, reading: Reading
) -> list[Table]:
    """`system` is the text that names the layer's coordinate system."""
    lines: _Drawn = []
    points: _Drawn = []
    shapeless: _Drawn = []
    others = []
    for count, feature in enumerate(features, start=1):
        if count > MAX_ROWS + MAX_SECTIONS:
            refuse_too_many_sections()
        count_cells(2 * sum(map(len, filter(None, feature.parts or ()))), reading)
        if feature.parts is None:
            others.append(str(feature.number))
        elif (vertices := _joined(feature.parts)) is None:
            message = _("Row {row} is drawn in pieces that do not meet.", row=str(feature.number))
            reading.fault(message, file.name)
        else:
            (lines if len(vertices) > 1 else points if vertices else shapeless).append(
                (feature, vertices)
            )
        check_size(max(len(lines), len(points), len(shapeless)))
    if others:
        message = _("Left out, as neither lines nor points: rows {rows}.", rows=", ".join(others))
        reading.note(message, file.name)
    (points if points and not lines else lines).extend(shapeless)
    groups = (("lines", lines, LINE_HEIGHTS), ("points", points, POINT_HEIGHTS))
    return [
        _table(
            file,
            f"{file.name} [{kind}]" if lines and points else file.name,
            group,
            z,
            system,
            reading,
        )
        for kind, group, z in groups
        if group
    ]


def _joined(parts: Sequence[Sequence[Vertex]]) -> list[Vertex] | None:
    vertices: list[Vertex] = []
    for part in filter(None, parts):
        if vertices and tuple(vertices[-1][:2]) != tuple(part[0][:2]):
            return None
        vertices += part
    return vertices


def _table(
    file: File,
    name: str,
    features: _Drawn,
    heights: Mapping[str, str],
    system: str,
    reading: Reading,
) -> Table:
    keys = list(dict.fromkeys(key for feature, _vertices in features for key in feature.properties))
    count_table(len(features), len(keys), reading)
    if not any(len(vertex) > 2 and vertex[2] for _f, vertices in features for vertex in vertices):
        heights = {}
    mercator, scale = _WEB_MERCATOR.search(system), FOOT_M if _IN_FEET.search(system) else 1
    rows = []
    for feature, vertices in sorted(features, key=lambda each: each[0].number):
        cells = [as_cell(feature.properties.get(key)) for key in keys]
        ends = (vertices[0], vertices[-1]) if vertices else ((), ())
        cells += (float(end[2]) * scale if len(end) > 2 else "" for end in ends[: len(heights)])
        shape: list[Point] = [(float(v[0]) * scale, float(v[1]) * scale) for v in vertices]
        if not all(math.isfinite(value) for point in shape for value in point):
            raise ValueError(feature.number)
        rows.append(
            Row(feature.number, cells, [*map(from_web_mercator, shape)] if mercator else shape)
        )
    return Table(file.name, name, told_apart([*map(tidy, keys), *heights]), rows, heights)
