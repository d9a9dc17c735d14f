"""The typeface of the PDFs that ReportLab draws, and how wide a text is in it."""

from functools import lru_cache

from reportlab.pdfbase.pdfmetrics import registerFont
from reportlab.pdfbase.ttfonts import TTFont

from reports.fonts import TEXT_FONTS_DIR

REGULAR, BOLD = "SourceSansPro-Regular", "SourceSansPro-Semibold"
# Drawings size their letters by the capitals, and a font by its body.
BODY_PER_CAPITAL = 1 / 0.66

# By whether it is the bold one.
FACES = [TTFont(name, str(TEXT_FONTS_DIR / f"{name}.ttf")) for name in (REGULAR, BOLD)]
for _face in FACES:
    registerFont(_face)


def width_of(text: str, height: float, *, bold: bool = False) -> float:
    return 0.001 * (height * BODY_PER_CAPITAL) * _thousandths_of_an_em(text, bold)


@lru_cache(maxsize=4096)
def _thousandths_of_an_em(text: str, bold: bool) -> float:
    return FACES[bold].stringWidth(text, 1000)


def wrapped(text: str, height: float, room: float, *, bold: bool = False) -> list[str]:
    """Lines that fit the room. A word that is longer than a line is cut."""
    lines, rest = [], " ".join(filter(None, text.replace("\n", " ").split(" ")))
    while width_of(rest, height, bold=bold) > room and len(rest) > 1:
        fitting = 1
        while width_of(rest[: fitting + 1], height, bold=bold) <= room:
            fitting += 1
        cut = rest.rfind(" ", 1, fitting + 1) if " " in rest[1 : fitting + 1] else fitting
        lines.append(rest[:cut])
        rest = rest[cut:].lstrip(" ")
    return [*lines, rest]
