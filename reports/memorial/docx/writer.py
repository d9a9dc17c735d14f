"""Write the document model as Word's paragraphs, in the order in which the PDF has them."""

from collections.abc import Iterator
from itertools import groupby
from typing import assert_never

from django.utils import translation

from hydraulics.core.record import Column, Table
from hydraulics.core.text import Text, _
from reports.document import model
from reports.document.pictures import Raster
from reports.equations.mathml import step_parts, symbols_of
from reports.language.wording import NO_BREAK, say
from reports.memorial.docx import markup, tables
from reports.memorial.docx.equations import lines_of
from reports.memorial.docx.markup import KEEP_WITH_NEXT, TAB, cell, field, paragraph, row, run
from reports.memorial.docx.package import END_OF_PAGES, LANDSCAPE_WIDTH_MM, Package
from reports.memorial.docx.styles import TEXT_WIDTH_MM
from reports.memorial.numbering import figure_label, table_label

NEW_PAGE = "<w:pageBreakBefore/>"
LOGO_MM, PHOTO_MM = (70, 24), (TEXT_WIDTH_MM, 170)
EQUATION_NUMBER_MM = 12
_BLANK = "_" * 14


def write_docx(document: model.Document) -> bytes:
    with translation.override(document.language):
        return _Writer(document).content()


def _anchor(index: int) -> str:
    return f"_Toc{index:09}"


class _Writer:
    def __init__(self, document: model.Document) -> None:
        self.document, self.package = document, Package(document)
        self.sections = list(enumerate(document.sections(), start=1))

    def content(self) -> bytes:
        body, landscapes = [*self._cover(), *self._revisions(), *self._contents()], [False]
        for is_landscape, sections in groupby(self.sections, lambda each: each[1].landscape):
            body.append(END_OF_PAGES)
            landscapes.append(is_landscape)
            for place, (index, section) in enumerate(sections):
                body.append(self._heading(index, section, new_page=section.new_page and place > 0))
                body += (piece for block in section.blocks for piece in self._block(block))
        return self.package.content(body, landscapes)

    def _cover(self) -> Iterator[str]:
        document, details = self.document, self.document.details
        if document.logo:
            yield paragraph(
                "Issuer", self.package.photo(document.logo, details.consultancy, LOGO_MM)
            )
        yield paragraph("Issuer", run(details.consultancy))
        yield paragraph("Subtitle", run(_("Descriptive and calculation memorial")))
        yield paragraph("Title", run(document.title))
        yield paragraph("CoverState", run(_("Draft: not approved") if document.draft else ""))
        facts = (
            (_("Client"), details.client),
            (_("Place"), details.place),
            (_("Contract"), details.contract),
            (_("Responsible engineer"), details.engineer),
            (_("Document code"), details.document_code),
            (_("Revision"), f"{document.revision.code} · {document.issued_in_words}"),
        )
        rows = (row(cell(paragraph("Normal", run(w))) for w in fact) for fact in facts if fact[1])
        yield markup.table("CoverTable", (46, TEXT_WIDTH_MM - 46), rows)

    def _revisions(self) -> Iterator[str]:
        title = _("Revision table")
        columns = tuple(map(Column, (_("Rev."), _("Date"), _("Description"), _("By"))))
        rows = ((e.code, say(e.date), e.description, e.author) for e in self.document.revisions)
        yield paragraph("TOCHeading", run(title), properties=NEW_PAGE)
        yield tables.data_table(Table(title, columns, tuple(rows)))

    def _contents(self) -> Iterator[str]:
        """A field, already filled with all but the page numbers, which only a layout can give."""
        yield paragraph("TOCHeading", run(_("Contents")))
        for index, section in self.sections:
            page = field(f"PAGEREF {_anchor(index)} \\h", "")
            entry = run(section.number) + TAB + run(section.title) + TAB + page
            yield paragraph(
                "Toc2" if "." in section.number else "Toc1",
                markup.field_start('TOC \\o "1-2" \\h \\z \\u') if index == 1 else "",
                f'<w:hyperlink w:anchor="{_anchor(index)}">{entry}</w:hyperlink>',
                markup.FIELD_END if index == len(self.sections) else "",
            )

    def _heading(self, index: int, section: model.Section, *, new_page: bool) -> str:
        style = "Heading2" if "." in section.number else "Heading1"
        title = markup.bookmark(index, _anchor(index), run(section.title))
        style = style if section.numbered else "UnnumberedHeading"
        return paragraph(style, title, properties=NEW_PAGE if new_page else "")

    def _block(self, block: model.Block) -> Iterator[str]:
        match block:
            case model.Paragraph(sentences):
                yield paragraph("BodyText", run(" ".join(map(say, sentences))))
            case model.Items(items):
                yield from (paragraph("ListBullet", run(item)) for item in items)
            case model.TableBlock() | model.ChecksBlock():
                yield from _table(block)
            case model.Figure():
                yield from self._figure(block)
            case model.StepBlock():
                yield from _step(_printed(block))
            case model.PrintedStep():
                yield from _step(block)
            case model.References(entries):
                yield from (paragraph("Bibliography", run(entry)) for entry in entries)
            case model.Signature():
                yield from self._signature()
            case _:
                assert_never(block)

    def _figure(self, figure: model.Figure) -> Iterator[str]:
        yield _caption(figure_label(figure.number), figure.caption)
        if isinstance(figure.picture, Raster):
            picture = self.package.photo(figure.picture, say(figure.caption), PHOTO_MM)
        else:
            picture = self.package.chart(figure.picture(), say(figure.caption))
        yield paragraph("Figure", picture, properties=KEEP_WITH_NEXT if figure.source else "")
        if figure.source:
            yield tables.source_note(figure.source)

    def _signature(self) -> Iterator[str]:
        details = self.document.details
        place = f"{say(_('Place and date'))}: {_BLANK * 3}"
        yield paragraph("BodyText", run(place), properties=KEEP_WITH_NEXT)
        yield paragraph("Signatory", run(details.engineer or _("Responsible engineer")))
        numbers = ((_("CREA"), details.crea), (_("ART"), details.art))
        yield paragraph("Signature", run(" · ".join(f"{say(k)} {v or _BLANK}" for k, v in numbers)))
        if details.consultancy:
            yield paragraph("Signature", run(details.consultancy))


def _caption(label: Text, title: model.Words) -> str:
    """Its number is a sequence field, so a table that the user adds in Word is counted too."""
    word, _space, number = say(label).partition(" ")
    return paragraph(
        "Caption", run(f"{word} "), field(f"SEQ {word} \\* ARABIC", number), run(f" – {say(title)}")
    )


def _table(block: model.TableBlock | model.ChecksBlock) -> Iterator[str]:
    label = table_label(block.number)
    if isinstance(block, model.ChecksBlock):
        yield from (_caption(label, block.title), tables.checks_table(block.checks))
        return
    yield _caption(label, block.table.title)
    if isinstance(block, model.SheetBlock):
        yield tables.sheet_table(block.table, block.statuses, LANDSCAPE_WIDTH_MM)
    else:
        yield tables.data_table(block.table)


def _printed(block: model.StepBlock) -> model.PrintedStep:
    step, symbols = block.step, tuple(symbols_of(block.step)) if block.first_use else ()
    parts = tuple(step_parts(step))
    return model.PrintedStep(say(step.caption), say(step.source), parts, symbols, block.number)


def _step(step: model.PrintedStep) -> Iterator[str]:
    flow = KEEP_WITH_NEXT if step.symbols else ""
    yield paragraph("Step", run(f"{step.caption} "), run(f"[{step.source}]", "Citation"))
    lines = "".join(paragraph("Equation", line, properties=flow) for line in lines_of(step.parts))
    number = paragraph("EquationNumber", run(f"({step.number})"), properties=flow)
    widths = (TEXT_WIDTH_MM - EQUATION_NUMBER_MM, EQUATION_NUMBER_MM)
    yield markup.table("EquationTable", widths, [row([cell(lines), cell(number, centred=True)])])
    if step.symbols:
        entries = []
        for symbol in step.symbols:
            base, _underscore, subscript = symbol.letter.partition("_")
            unit = f"{NO_BREAK}({symbol.unit})" if symbol.unit else ""
            meaning = run(f":{NO_BREAK}{say(symbol.meaning)}{unit}")
            entries.append(run(base, "Emphasis") + run(subscript, "Subscript") + meaning)
        yield paragraph("Symbols", run("; ").join(entries), run("."))
