"""A drawing that Soleira exported, whose pipes and manholes carry their own data."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from hydraulics.core.text import _
from projects.importing.formats.files import File
from projects.importing.geometry import length_of
from projects.importing.meanings import MEANINGS
from projects.importing.reading import Reading
from projects.importing.tables import Point, Row, Table, as_cell, check_size

# A line that is this much longer or shorter than it was drawn has been edited.
STRETCH_M = 0.01


class Entity(NamedTuple):
    """A line's vertices or a circle's centre. One that was drawn in CAD has no data."""

    layer: str
    points: Sequence[Point]
    data: Mapping[str, Any]


def exported_tables(file: File, entities: Sequence[Entity], reading: Reading) -> list[Table]:
    """Lines that were added in CAD to the pipes' layers are sections too."""
    lines = [entity for entity in entities if len(entity.points) > 1]
    layers = {line.layer for line in lines if line.data}
    circles = [entity for entity in entities if len(entity.points) == 1 and entity.data]
    is_placed = all(circle.data.get("placed") for circle in circles)
    reading.note(
        _(
            "Soleira exported this drawing, so its pipes' and manholes' own data are read, and "
            "not their labels."
        ),
        file.name,
    )
    pipes = [_as_edited(line) for line in lines if line.layer in layers]
    # A schematic draws some manholes twice.
    manholes = circles if is_placed else {str(c.data.get("id")): c for c in circles}.values()
    return [
        _table(file, "lines", pipes, is_placed=is_placed),
        _table(file, "points", manholes, is_placed=is_placed),
    ]


def _as_edited(line: Entity) -> Entity:
    """A pipe that was stretched is measured again."""
    drawn_m = line.data.get("drawn_m")
    if isinstance(drawn_m, float) and abs(length_of(line.points) - drawn_m) > STRETCH_M:
        return line._replace(data={**line.data, "length_m": None})
    return line


def _table(file: File, part: str, entities: Iterable[Entity], *, is_placed: bool) -> Table:
    entities = list(entities)
    check_size(len(entities))
    keys = [key for key in MEANINGS if any(key in entity.data for entity in entities)]
    rows = [
        Row(
            number,
            [as_cell(entity.data.get(key)) for key in keys],
            entity.points if is_placed else (),
        )
        for number, entity in enumerate(entities, start=1)
    ]
    return Table(file.name, f"{file.name} [{part}]", keys, rows)
