"""The plan and the profiles as A1 sheets. Printed at full size, they are to scale."""

from io import BytesIO

from reportlab.lib.units import mm
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

from hydraulics.core.text import Listing
from reports.exports.drawings import paper
from reports.exports.drawings.painter import paint, start_page
from reports.exports.drawings.sheets import sheets_of
from reports.exports.drawings.title_block import frame
from reports.exports.marks import APPLICATION
from reports.language.wording import say
from reports.memorial.own_text import read_picture
from reports.units.sewers.report import AnySewersReport

# Left, bottom, width and height, above the title block.
LOGO_MM = (paper.COLUMN_LEFT_MM + 50, 122, paper.COLUMN_MM - 100, 24)


def sheets_bytes(report: AnySewersReport, *, draft: bool = True) -> bytes:
    system, sheets, stream = report.system, sheets_of(report), BytesIO()
    logo = system.logo and ImageReader(BytesIO(read_picture(system.logo, ("logo",)).content))
    size = (paper.WIDTH_MM * mm, paper.HEIGHT_MM * mm)
    canvas = Canvas(stream, size, invariant=True, lang=system.language)
    canvas.setTitle(say(Listing((system.title, report.title), " – ")))
    canvas.setAuthor(system.details.engineer)
    canvas.setCreator(APPLICATION)
    canvas.setViewerPreference("PrintScaling", "None")
    for number, sheet in enumerate(sheets, start=1):
        canvas.bookmarkPage(str(number))
        canvas.addOutlineEntry(f"{number} – {say(sheet.title)}", str(number))
        start_page(canvas)
        canvas.saveState()
        canvas.translate(paper.LEFT_MM, paper.BOTTOM_MM)
        view = canvas.beginPath()
        view.rect(0, 0, *paper.VIEW_MM)
        canvas.clipPath(view, stroke=0)
        for origin, shapes in sheet.view:
            paint(canvas, shapes, origin)
        canvas.restoreState()
        paint(canvas, sheet.column, (paper.COLUMN_LEFT_MM, paper.TOP_MM))
        paint(canvas, frame(report, sheet, number, len(sheets), draft=draft))
        if logo:
            canvas.drawImage(logo, *LOGO_MM, mask="auto", preserveAspectRatio=True)
        canvas.showPage()
    canvas.save()
    return stream.getvalue()
