"""A drawing's lines as sections. Each straight piece is one, and its row is its number."""

import codecs
import logging
import math
import re
from collections import Counter
from collections.abc import Iterator
from io import BytesIO
from itertools import islice, pairwise
from statistics import median
from typing import Any

from ezdxf import recover, units
from ezdxf.document import Drawing
from ezdxf.lldxf.encoding import decode_dxf_unicode
from ezdxf.lldxf.tagger import binary_tags_loader

from hydraulics import InputError
from hydraulics.core.text import Listing, _
from hydraulics.units.sewers.layout import MAX_SECTIONS
from projects.importing.formats.decoding import check_lines, decode, wide_encoding
from projects.importing.formats.dxf_exported import Entity, exported_tables
from projects.importing.formats.dxf_labels import Label, Position, manhole_table
from projects.importing.formats.features import LINE_HEIGHTS
from projects.importing.formats.files import File
from projects.importing.geometry import SNAP_M
from projects.importing.reading import Reading, every, refuse, refuse_as_damaged
from projects.importing.tables import Row, Table, refuse_too_many_sections
from projects.text.folding import fold
from reports.exports.marks import APPLICATION, unpacked

Piece = tuple[Position, Position]

MAX_ENTITIES = 500_000
MAX_LINES = 8_000_000
_BINARY = b"AutoCAD Binary DXF"
# Group code 0, and a name.
_ENTITY = re.compile(rb"\n *0\r?\n[A-Z]|\0\0[A-Z]{4,}\0")
_SEWER_LAYER = re.compile(r"rede|esg|coletor|trecho|tub|sewer|pipe|network|conduit|section")
_OTHER_LAYER = re.compile(r"perfil|profile|text|txt|label|seta|arrow|agua|water|parede|dren")
# A drawing's header often keeps the template's millimetres while the drawing is in metres.
_LONGEST_TYPICAL_M = 500

logging.getLogger("ezdxf").setLevel(logging.CRITICAL)


def read(file: File, reading: Reading) -> list[Table]:
    try:
        drawing = _load(file, reading)
        if entities := _exported(drawing):
            return exported_tables(file, entities, reading)
        layers, labels, others = _contents(drawing)
    except (InputError, MemoryError):
        raise
    except Exception:  # the library lets errors of many kinds through from a damaged file
        refuse_as_damaged("DXF")
    pieces = _chosen_pieces(layers, reading)
    if others:
        counts = Listing(tuple(f"{count} {kind}" for kind, count in others.items()))
        reading.note(
            _("Left out, as not open, straight lines: {counts}.", counts=counts), file.name
        )
    scale = _scale(drawing, pieces, file, reading)
    pieces = [(_scaled(start, scale), _scaled(end, scale)) for start, end in pieces]
    labels = [label._replace(at=_scaled(label.at, scale)) for label in labels]
    has_heights = any(start[2] or end[2] for start, end in pieces)
    rows = [
        Row(number, [start[2], end[2]] if has_heights else [], [start[:2], end[:2]])
        for number, (start, end) in enumerate(pieces, start=1)
    ]
    if specks := [row.number for row in rows if math.dist(*row.shape) <= SNAP_M]:
        message = _(
            "Left out, as too short on the plan: rows {rows}.", rows=", ".join(map(str, specks))
        )
        reading.note(message, file.name)
        rows = [row for row in rows if math.dist(*row.shape) > SNAP_M]
    manholes, heights_are_inverts = manhole_table(file, pieces, labels, reading)
    heights = dict(LINE_HEIGHTS) if has_heights else {}
    if heights_are_inverts:
        heights = dict(zip(heights, ("invert_up_m", "invert_down_m"), strict=True))
    return [Table(file.name, f"{file.name} [lines]", [*heights], rows, heights), manholes]


def _load(file: File, reading: Reading) -> Drawing:
    is_binary = file.content.startswith(_BINARY)
    content = file.content if is_binary else _as_usual(file, reading)
    if any(islice(_ENTITY.finditer(content), MAX_ENTITIES, None)):
        refuse(
            _(
                "A drawing takes at most {limit} entities. Save the sewers' layers in a drawing "
                "of their own.",
                limit=MAX_ENTITIES,
            )
        )
    if is_binary:
        return Drawing.load(binary_tags_loader(content))
    check_lines(content, MAX_LINES)
    if b"EOF" not in content[-100:]:
        refuse_as_damaged("DXF")
    return recover.read(BytesIO(content))[0]


def _as_usual(file: File, reading: Reading) -> bytes:
    """Undo what a text editor did to its encoding or its line ends."""
    is_wide = wide_encoding(file.content)
    content = decode(file, reading).encode() if is_wide else file.content
    content = content.removeprefix(codecs.BOM_UTF8)
    if b"\n" not in content[:1000]:
        content = content.replace(b"\r", b"\n")
    if is_wide:
        declared = recover.detect_encoding(recover.bytes_loader(BytesIO(content)))
        return content.decode().encode(declared, "dxfreplace")
    return content


def _exported(drawing: Drawing) -> list[Entity]:
    """Its lines and circles, if any of them carries Soleira's data."""
    application, entities = APPLICATION.upper(), []
    for entity in drawing.modelspace() if application in drawing.appids else ():
        places = _vertices(entity) or ([entity.dxf.center] if entity.dxftype() == "CIRCLE" else [])
        data = unpacked(entity.get_xdata(application)) if entity.has_xdata(application) else {}
        if places:
            entities.append(Entity(entity.dxf.layer, [_position(p)[:2] for p in places], data))
    return entities if any(entity.data for entity in entities) else []


def _contents(drawing: Drawing) -> tuple[dict[str, list[Piece]], list[Label], Counter[str]]:
    layers: dict[str, list[Piece]] = {}
    labels: list[Label] = []
    others = Counter[str]()
    for entity in drawing.modelspace():
        if vertices := _vertices(entity):
            layer = decode_dxf_unicode(entity.dxf.layer)
            layers.setdefault(layer, []).extend(pairwise(map(_position, vertices)))
        elif found := list(_labels(entity)):
            labels += found
        else:
            others[entity.dxftype()] += 1
    return layers, labels, others


def _vertices(entity: Any) -> list[Any]:
    match entity.dxftype():
        case "LINE":
            return [entity.dxf.start, entity.dxf.end]
        case "LWPOLYLINE" if not entity.closed and not entity.has_arc:
            return list(entity.vertices_in_wcs())
        case "POLYLINE" if not entity.is_closed and not entity.has_arc:
            is_line = entity.is_2d_polyline or entity.is_3d_polyline
            return list(entity.points_in_wcs()) if is_line else []
    return []


def _labels(entity: Any) -> Iterator[Label]:
    match entity.dxftype():
        case "POINT":
            yield Label(_position(entity.dxf.location))
        case "CIRCLE":
            yield Label(_position(entity.ocs().to_wcs(entity.dxf.center)))
        case "TEXT":
            at = entity.ocs().to_wcs(entity.get_placement()[1])
            yield Label(_position(at), decode_dxf_unicode(entity.plain_text()))
        case "MTEXT":
            yield Label(_position(entity.dxf.insert), decode_dxf_unicode(entity.plain_text()))
        case "INSERT":
            place = _position(entity.ocs().to_wcs(entity.dxf.insert))
            yield Label(place)
            for attribute in entity.attribs:
                yield Label(place, f"{attribute.dxf.tag}={decode_dxf_unicode(attribute.dxf.text)}")


def _position(vector: Any) -> Position:
    x, y, z = map(float, vector)
    if not math.isfinite(x + y + z):
        raise ValueError(vector)
    return x, y, z


def _scaled(position: Position, scale: float) -> Position:
    return position[0] * scale, position[1] * scale, round(position[2] * scale, 6)


def _chosen_pieces(layers: dict[str, list[Piece]], reading: Reading) -> list[Piece]:
    def likely(layer: str) -> bool:
        return bool(_SEWER_LAYER.search(fold(layer)) and not _OTHER_LAYER.search(fold(layer)))

    if not layers:
        refuse(_("The drawing has no lines or polylines."))
    used = [
        name for name in layers if reading.uses(name, by_default=len(layers) == 1 or likely(name))
    ]
    pieces = [piece for name in used for piece in layers[name]]
    if not pieces:
        refuse(
            _("Choose the layers that hold the sewers, of {layers}.", layers=every(layers)), "layer"
        )
    if len(pieces) > MAX_SECTIONS:
        refuse_too_many_sections()
    reading.note(_("Each straight piece on {layers} is a section.", layers=every(used)))
    return pieces


def _scale(drawing: Drawing, pieces: list[Piece], file: File, reading: Reading) -> float:
    typical = median(math.dist(start[:2], end[:2]) for start, end in pieces)
    small = drawing.units in (units.MM, units.CM, units.IN) and typical > _LONGEST_TYPICAL_M
    if small or drawing.units == units.FT:
        unit = units.decode(drawing.units) or ""
        reading.note(
            _("The drawing is in {unit}, and is turned into metres.", unit=unit), file.name
        )
        return {units.MM: 0.001, units.CM: 0.01, units.IN: 0.0254, units.FT: 0.3048}[drawing.units]
    if drawing.units != units.M:
        reading.note(_("The drawing is taken to be in metres."), file.name)
    return 1
