"""Whether a file is quick enough to make in the web process.

A memorial is weighed by what it prints, so that a new kind of unit or chapter needs no line here.
`./run bench weight` sets each estimate beside the time that is measured.
"""

from collections import Counter
from collections.abc import Iterable
from enum import Enum, auto
from io import BytesIO
from typing import Any, NamedTuple

from PIL import Image

from hydraulics import InputError, System, calculate, validate_system
from hydraulics.core.text import Listing, Text
from hydraulics.units.sewers.inputs import Sewers
from reports.document import model
from reports.document.pictures import Raster
from reports.language.wording import say
from reports.memorial.build import build_memorial

# The most sections for which each kind of file is made in the web process.
LIGHT_SECTIONS = {".dxf": 150, ".pdf": 150, ".xlsx": 500}
LIGHT_SECTIONS_OF_TEXT = 2000
# Past any of these a project is heavy without being weighed, which would itself be slow.
LIGHT_UNITS, LIGHT_STAGES, LIGHT_UNIT_STAGES, LIGHT_PHOTOS = 20, 40, 200, 20


class Output(Enum):
    PAGE = auto()
    PDF = auto()
    DOCX = auto()
    # All of a ZIP but its PDF.
    EXPORTS = auto()


class Amounts(NamedTuple):
    """What a memorial holds. `sheet_cells` are those of networks' sheets, which cost less."""

    cells: float = 0
    sheet_cells: float = 0
    steps: float = 0
    charts: float = 0
    paragraphs: float = 0
    letters: float = 0
    photo_pixels: float = 0
    sewer_metres: float = 0


# The milliseconds that one of each takes on a slow machine, fitted to the benchmark's projects.
COSTS = {
    Output.PAGE: Amounts(0.029, 0.0053, 0.59, 3.4, 0.024, 0.0002, 9e-6, 0.001),
    Output.PDF: Amounts(2.6, 0.81, 60, 63, 4.6, 0.047, 19e-6, 0.046),
    Output.DOCX: Amounts(0.018, 0.31, 11, 73, 0.031, 0.0002, 20e-6, 0.006),
    Output.EXPORTS: Amounts(0.022, 0.63, 15, 79, 0.027, 0.0002, 48e-6, 0.036),
}
# A process of its own takes a second or two to start, and a PDF's job must wait for its turn.
LIGHT_SECONDS = {Output.PAGE: 2, Output.PDF: 12, Output.DOCX: 3, Output.EXPORTS: 4}


def sections_in(data: dict[str, Any]) -> int:
    return sum(len(unit.get("sections", ())) for unit in data["units"])


def has_many_sections(data: dict[str, Any], suffix: str = "") -> bool:
    return sections_in(data) > LIGHT_SECTIONS.get(suffix, LIGHT_SECTIONS_OF_TEXT)


def is_slow_to_calculate(data: dict[str, Any]) -> bool:
    """Whether it may take a second or more to calculate it and put its memorial together."""
    units, stages = len(data["units"]), len(data["stages"])
    photos = sum(len(own.get("figures", ())) for own in data.get("memorial", {}).values())
    return (
        units > LIGHT_UNITS
        or stages > LIGHT_STAGES
        or units * stages > LIGHT_UNIT_STAGES
        or photos > LIGHT_PHOTOS
        or has_many_sections(data)
    )


def is_heavy(data: dict[str, Any], *outputs: Output) -> bool:
    """Whether any of these is slow for this project file's data. Faults are quick to tell."""
    if is_slow_to_calculate(data):
        return True
    try:
        system = validate_system(data)
        amounts = amounts_in(system, build_memorial(system, calculate(system)))
    except InputError:
        return False
    return any(seconds_for(amounts, output) > LIGHT_SECONDS[output] for output in outputs)


def seconds_for(amounts: Amounts, output: Output) -> float:
    return sum(amount * ms for amount, ms in zip(amounts, COSTS[output], strict=True)) / 1000


def amounts_in(system: System, document: model.Document) -> Amounts:
    counts: Counter[str] = Counter()
    for section in document.sections():
        for block in section.blocks:
            counts.update(_amounts(block))
    networks = (unit for unit in system.units if isinstance(unit, Sewers))
    metres = sum(section.length_m for network in networks for section in network.sections)
    return Amounts(**counts, sewer_metres=metres)


def _amounts(block: model.Block) -> dict[str, int]:
    match block:
        case model.SheetBlock(table=table):
            return {"sheet_cells": len(table.rows) * len(table.columns)}
        case model.TableBlock(table=table):
            cells = [cell for row in table.rows for cell in row]
            words = (say(cell) for cell in cells if isinstance(cell, str | Text | Listing))
            return {"cells": len(cells), "letters": _letters(words)}
        case model.ChecksBlock(checks=checks):
            return {"cells": 6 * len(checks)}
        case model.StepBlock():
            return {"steps": 1}
        case model.Figure(picture=Raster(content=content)):
            with Image.open(BytesIO(content)) as image:
                return {"photo_pixels": image.width * image.height}
        case model.Figure():
            return {"charts": 1}
        case model.Paragraph(sentences):
            return {"paragraphs": 1, "letters": _letters(sentences)}
        case model.Items(items):
            return {"paragraphs": len(items), "letters": _letters(items)}
    return {}


def _letters(words: Iterable[object]) -> int:
    """Of plain strings. A paragraph of Soleira's is short, and its letters are in its own cost."""
    return sum(len(each) for each in words if isinstance(each, str))
