"""The setting-out notes on A4, for the site. A section's note stays on one page where it can."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from io import BytesIO
from itertools import accumulate

from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas

from hydraulics.core.text import Listing, Quantity, Text, _, metres
from reports.charts.canvas import GRID, INK, MM_PER_PT, TINT, clipped
from reports.exports.drawings.painter import paint, start_page
from reports.exports.drawings.plan import pipe_words
from reports.exports.drawings.shapes import NOTES, Align, Label, Line, Shape, Solid, corners
from reports.exports.lettering import BODY_PER_CAPITAL, wrapped
from reports.exports.marks import APPLICATION
from reports.exports.setting_out import NOTE, STAKE_COLUMNS, TITLE, Note, notes_of
from reports.language.wording import say, say_column
from reports.memorial.build import revisions_of
from reports.units.sewers.report import AnySewersReport

WIDTH_MM, HEIGHT_MM, MARGIN_MM, FOOTER_MM = 210, 297, 17, 9
ROW_MM, PADDING_MM, GAP_MM = 4.6, 0.7, 4
_WIDTHS_MM = (16, 22, 14, 20, 22, 16, 16, 19, 16, 15)
_EDGES_MM = list(accumulate(_WIDTHS_MM, initial=MARGIN_MM))
_LEFT, _RIGHT, _TOP = _EDGES_MM[0], _EDGES_MM[-1], HEIGHT_MM - MARGIN_MM
# Heights of capitals, for type of so many points, and the distance between lines as a multiple.
_TITLE, _BODY, _CELL, _HEADING = (pt * MM_PER_PT / BODY_PER_CAPITAL for pt in (14, 9, 8, 7))
_LEADING = 1.85
_SHADE = replace(NOTES, colour=TINT)
_RULE = replace(NOTES, colour=GRID, width_mm=0.1)
_TOP_RULE = replace(NOTES, colour=INK, width_mm=0.25)
# Where each column's text is anchored. Names are to the left, and numbers to the right.
_ANCHORS: list[tuple[float, Align]] = [
    (left + PADDING_MM, "left") if column.decimals is None else (left + width - PADDING_MM, "right")
    for column, left, width in zip(STAKE_COLUMNS, _EDGES_MM, _WIDTHS_MM, strict=False)
]


def setting_out_bytes(report: AnySewersReport, *, draft: bool = True) -> bytes:
    system, stream = report.system, BytesIO()
    title = say(Listing((TITLE, report.title), " – "))
    pages = _Pages()
    pages.write(_lines(title, _TITLE, bold=True), _TITLE, bold=True)
    for words in (system.title, NOTE):
        pages.write(_lines(words, _BODY), _BODY)
    for note in notes_of(report):
        pages.note(_lead(report, note), note)

    canvas = Canvas(stream, (WIDTH_MM * mm, HEIGHT_MM * mm), invariant=True, lang=system.language)
    canvas.setTitle(title)
    canvas.setAuthor(system.details.engineer)
    canvas.setCreator(APPLICATION)
    footer = Label(NOTES, (_LEFT, FOOTER_MM), _footer(report, draft=draft), _CELL)
    for number, shapes in enumerate(pages.pages, start=1):
        count = Label(NOTES, (_RIGHT, FOOTER_MM), f"{number} / {len(pages.pages)}", _CELL, "right")
        start_page(canvas)
        paint(canvas, [*shapes, footer, count])
        canvas.showPage()
    canvas.save()
    return stream.getvalue()


def _footer(report: AnySewersReport, *, draft: bool) -> str:
    """It names the network, since pages come apart on site."""
    system, revision = report.system, revisions_of(report.system)[-1]
    parts: list[object] = [report.title, system.details.document_code]
    parts += [Listing((_("Rev."), clipped(revision.code, 12)), " "), revision.date]
    parts += [_("Draft: not approved")] if draft else []
    return " · ".join(clipped(" ".join(say(part).split()), 32) for part in parts if part)


def _lead(report: AnySewersReport, note: Note) -> Text:
    section = report.sections[note.section]
    return _(
        "Section {name}, from {start} to {end} · {pipe} · L = {length} · i = {slope} · rod of "
        "{rod}",
        name=section.id,
        start=section.start,
        end=section.end,
        pipe=pipe_words(report, section.id),
        length=metres(section.length_m),
        slope=Quantity(note.pipe.slope, "m/m", 5),
        rod=metres(note.rod_m),
    )


def _lines(words: object, height: float, *, bold: bool = False) -> list[str]:
    return wrapped(say(words), height, _RIGHT - _LEFT, bold=bold)


class _Pages:
    """Filled from the top down."""

    def __init__(self) -> None:
        self.pages: list[list[Shape]] = [[]]
        self.y: float = _TOP
        self.headings = [
            wrapped(say(column.heading), _HEADING, width - 2 * PADDING_MM, bold=True)
            + ([f"({column.unit})"] if column.unit else [])
            for column, width in zip(STAKE_COLUMNS, _WIDTHS_MM, strict=True)
        ]
        self.header_mm = max(map(len, self.headings)) * _HEADING * _LEADING + 2 * PADDING_MM

    def write(self, lines: Sequence[str], height: float, *, bold: bool = False) -> None:
        for line in lines:
            self.y -= height * _LEADING
            self.pages[-1].append(
                Label(NOTES, (_LEFT, self.y + height / 2), line, height, bold=bold)
            )

    def note(self, lead: Text, note: Note) -> None:
        """One that is longer than a page repeats its lead and its header on the next."""
        lines = _lines(lead, _BODY, bold=True)
        opening_mm = GAP_MM + len(lines) * _BODY * _LEADING + PADDING_MM + self.header_mm
        whole_mm = opening_mm + len(note.stakes) * ROW_MM
        self._make_room(whole_mm if whole_mm <= _TOP - MARGIN_MM else opening_mm + ROW_MM)
        columns = map(say_column, zip(*note.stakes, strict=True), STAKE_COLUMNS)
        for index, texts in enumerate(zip(*columns, strict=True)):
            if self._make_room(ROW_MM) or not index:
                self.y -= GAP_MM
                self.write(lines, _BODY, bold=True)
                self.pages[-1] += self._header()
            self.pages[-1] += self._row(texts)

    def _make_room(self, height_mm: float) -> bool:
        """Tells whether that took a new page."""
        if is_full := self.y - height_mm < MARGIN_MM - 1e-6:
            self.pages.append([])
            self.y = _TOP
        return is_full

    def _header(self) -> Iterator[Shape]:
        top = self.y - PADDING_MM
        self.y = top - self.header_mm
        yield Solid(_SHADE, corners(_LEFT, self.y, _RIGHT, top))
        yield Line(_TOP_RULE, [(_LEFT, top), (_RIGHT, top)])
        for (x, align), lines in zip(_ANCHORS, self.headings, strict=True):
            for row, line in enumerate(lines, start=1):
                y = self.y + 2 * PADDING_MM + (len(lines) - row) * _HEADING * _LEADING
                yield Label(NOTES, (x, y), line, _HEADING, align, bold=True)

    def _row(self, texts: Sequence[str]) -> Iterator[Shape]:
        self.y -= ROW_MM
        yield Line(_RULE, [(_LEFT, self.y), (_RIGHT, self.y)])
        y = self.y + (ROW_MM - _CELL) / 2
        for (x, align), text in zip(_ANCHORS, texts, strict=True):
            if text:
                yield Label(NOTES, (x, y), clipped(text.replace("\n", " "), 14), _CELL, align)
