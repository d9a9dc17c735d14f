"""The file around the text: its styles, pictures, running heads and page set-up."""

from datetime import datetime
from io import BytesIO

import docx
from docx.enum.section import WD_ORIENTATION
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.oxml.xmlchemy import BaseOxmlElement
from docx.shared import Mm
from lxml.etree import tostring
from PIL import Image
from resvg_py import svg_to_bytes

from hydraulics.core.text import _
from reports.charts.canvas import clipped
from reports.document.model import Document
from reports.document.pictures import Raster
from reports.fonts import FAMILY, FONTS
from reports.language.wording import say
from reports.memorial.docx import styles
from reports.memorial.docx.markup import TAB, field, paragraph, run, twips

CHART_DPI, PHOTO_DPI = 220, 96
LANDSCAPE_WIDTH_MM = 267
# A page's width and height, and its margins from the top, clockwise.
_PAGES = {False: (210, 297, 30, 20, 20, 30), True: (297, 210, 26, 15, 18, 15)}
_LANGUAGES = {"pt-br": "pt-BR", "en": "en-GB"}
# The last paragraph of a run of pages holds their set-up, which `content` fills in.
END_OF_PAGES = paragraph("TableEnd", properties="<w:sectPr/>")


class Package:
    def __init__(self, document: Document) -> None:
        self.document, self.file = document, docx.Document()
        self.pictures = 0

    def chart(self, svg: str, description: str) -> str:
        fonts = [str(path) for path in FONTS.values()]
        png = svg_to_bytes(
            svg_string=svg,
            background="white",
            width=round(styles.TEXT_WIDTH_MM / 25.4 * CHART_DPI),
            dpi=72,
            font_files=fonts,
            sans_serif_family=FAMILY,
        )
        return self._picture(bytes(png), description, styles.TEXT_WIDTH_MM)

    def photo(self, raster: Raster, description: str, room_mm: tuple[float, float]) -> str:
        with Image.open(BytesIO(raster.content)) as image:
            width, height = image.size
        width_mm = min(width / PHOTO_DPI * 25.4, room_mm[0], room_mm[1] * width / height)
        # Saved anew, since Word reads fewer kinds of JPEG than Pillow does.
        return self._picture(Raster.from_upload(raster.content).content, description, width_mm)

    def _picture(self, content: bytes, description: str, width_mm: float) -> str:
        inline = self.file.part.new_pic_inline(BytesIO(content), Mm(width_mm))
        self.pictures += 1
        inline.attrib.update(dict.fromkeys(("distT", "distB", "distL", "distR"), "0"))
        inline.docPr.set("id", str(self.pictures))
        inline.docPr.set("descr", description)
        return f"<w:r><w:drawing>{tostring(inline, encoding='unicode')}</w:drawing></w:r>"

    def content(self, body: list[str], landscapes: list[bool]) -> bytes:
        """`landscapes` tells which way each run of pages lies."""
        file = self.file
        _fill(file.styles.element, styles.styles(_LANGUAGES[self.document.language]))
        _fill(file.part.numbering_part.element, styles.numbering())
        # Word then offers to work out the page numbers of the contents when it opens the file.
        _fill(
            file.settings.element,
            '<w:updateFields w:val="true"/><w:compat><w:compatSetting w:name="compatibilityMode" '
            'w:uri="http://schemas.microsoft.com/office/word" w:val="15"/></w:compat>',
        )
        # Whole, since lxml takes quadratic time to move a table away from its namespace's owner.
        file.element.replace(file.element.body, _parsed("".join([*body, "<w:sectPr/>"])))
        for index, is_landscape in enumerate(landscapes):
            self._set_up(index, is_landscape=is_landscape)
        self._describe()
        stream = BytesIO()
        file.save(stream)
        return stream.getvalue()

    def _set_up(self, index: int, *, is_landscape: bool) -> None:
        document, pages = self.document, self.file.sections[index]
        width, height, top, right, bottom, left = _PAGES[is_landscape]
        pages.orientation = WD_ORIENTATION.LANDSCAPE if is_landscape else WD_ORIENTATION.PORTRAIT
        pages.page_width, pages.page_height = Mm(width), Mm(height)
        pages.top_margin, pages.bottom_margin = Mm(top), Mm(bottom)
        pages.left_margin, pages.right_margin, pages.gutter = Mm(left), Mm(right), Mm(0)
        pages.header_distance, pages.footer_distance = Mm(top - 12), Mm(9)
        pages.different_first_page_header_footer = index == 0
        tab = f'<w:tabs><w:tab w:val="right" w:pos="{twips(width - left - right)}"/></w:tabs>'
        page = field("PAGE", "") + run(" / ") + field("NUMPAGES", "")
        revision = f"{say(_('Rev.'))} {clipped(document.revision.code, 12)}"
        code = (clipped(document.details.document_code, 60), revision, say(document.issued))
        state = run(
            _("Draft: not approved") if document.draft else _("Valid only with its approval sheet"),
            "Draft",
        )
        for part, style, words, end in (
            (pages.header, "Header", clipped(document.title, 75), page),
            (pages.footer, "Footer", " · ".join(filter(None, code)), state),
        ):
            part.is_linked_to_previous = False
            _fill(part.part.element, paragraph(style, run(words), TAB, end, properties=tab))

    def _describe(self) -> None:
        document, properties = self.document, self.file.core_properties
        properties.title, properties.language = document.title, _LANGUAGES[document.language]
        properties.author = properties.last_modified_by = document.details.engineer
        properties.created = properties.modified = datetime(*document.issued.timetuple()[:3])
        properties.comments = ""


def _parsed(markup: str) -> BaseOxmlElement:
    return parse_xml(f"<w:body {nsdecls('w', 'm')}>{markup}</w:body>")


def _fill(element: BaseOxmlElement, markup: str) -> None:
    """With this markup, in place of all that it holds."""
    element[:] = list(_parsed(markup))
