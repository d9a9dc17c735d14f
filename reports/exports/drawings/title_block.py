"""A sheet's frame and title block, from the sheet's lower left corner."""

from collections.abc import Iterator

from hydraulics.core.text import Listing, Text, _
from reports.exports.drawings import paper
from reports.exports.drawings.shapes import FRAME, LEADING, NOTES, Label, Line, Shape, box
from reports.exports.drawings.sheets import Sheet
from reports.exports.lettering import wrapped
from reports.language.wording import say
from reports.memorial.build import revisions_of
from reports.units.sewers.report import AnySewersReport

CAPTION_MM, INSET_MM = 1.5, 2

# A caption, what stands under it, and its share of the row.
_Field = tuple[Text, object, float]


def frame(
    report: AnySewersReport, sheet: Sheet, number: int, count: int, *, draft: bool
) -> Iterator[Shape]:
    system, left = report.system, paper.COLUMN_LEFT_MM
    details, revision = system.details, revisions_of(system)[-1]
    # From the foot up: each row's height, the height of its letters, and its fields.
    rows: list[tuple[float, float, list[_Field]]] = [
        (
            13,
            2.8,
            [
                (_("Document code"), details.document_code, 0.3),
                (_("Scale"), sheet.scale, 0.27),
                (_("Date"), revision.date, 0.17),
                (_("Rev."), revision.code, 0.1),
                (_("Drawing sheet"), f"{number} / {count}", 0.16),
            ],
        ),
        (
            16,
            2.5,
            [
                (_("Responsible engineer"), details.engineer, 0.3),
                (_("CREA"), details.crea, 0.18),
                (_("ART"), details.art, 0.22),
                (_("Signature"), "", 0.3),
            ],
        ),
        (19, 4.0, [(_("Subject"), Listing((report.title, sheet.title), " – "), 1)]),
        (19, 3.5, [(_("Project"), system.title, 1)]),
        (13, 2.5, [(_("Place"), details.place, 0.57), (_("Contract"), details.contract, 0.43)]),
        (
            16,
            3.0,
            [(_("Client"), details.client, 0.57), (_("Consultancy"), details.consultancy, 0.43)],
        ),
    ]
    y: float = paper.BOTTOM_MM
    for height, size, fields in rows:
        x: float = left
        for caption, value, share in fields:
            width = share * paper.COLUMN_MM
            yield box(NOTES, x, y, x + width, y + height)
            yield Label(NOTES, (x + INSET_MM, y + height - 3), say(caption).upper(), CAPTION_MM)
            yield from _fitted(
                say(value), size, x + INSET_MM, y + 1, width - 2 * INSET_MM, height - 5
            )
            x += width
        y += height
    yield Line(FRAME, [(left, y), (paper.RIGHT_MM, y)])
    yield Line(FRAME, [(left, paper.BOTTOM_MM), (left, paper.TOP_MM)])
    yield box(FRAME, paper.LEFT_MM, paper.BOTTOM_MM, paper.RIGHT_MM, paper.TOP_MM)
    if draft:
        middle = left + paper.COLUMN_MM / 2
        yield Label(
            NOTES, (middle, y + 5), say(_("Draft: not approved")).upper(), 4, "center", bold=True
        )


def _fitted(
    text: str, size: float, x: float, y: float, width: float, height: float
) -> Iterator[Label]:
    """In the largest letters, up to this size, that leave none of it out."""
    while len(lines := wrapped(text, size, width, bold=True)) * size * LEADING > height:
        size *= 0.92
    top = y + (height + len(lines) * size * LEADING) / 2
    for row, line in enumerate(lines):
        yield Label(NOTES, (x, top - size * (1.25 + row * LEADING)), line, size, bold=True)
