"""Set the MathML that `mathml` writes as SVG, for the PDF: WeasyPrint garbles MathML.

ziamath can do this, but it lays out each row once more for every row around it, which took 8 s for
one siphon's formulas, and it draws outlines. Here the numbers stay text that a reader can search.
"""

import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cache
from html import escape
from xml.etree.ElementTree import Element, fromstring

from fontTools.ttLib import TTFont

from reports.fonts import MATH_FAMILY, MATH_FONT

SIZE_PT = 11.0
SCRIPT_SCALE = 0.72
# In ems: the height of capitals and of fraction bars, the depth of descenders, and a rule's weight.
ASCENT, AXIS, DESCENT, RULE = 0.72, 0.26, 0.2, 0.05
_SPACES = {"0": "", "0.11em": "\N{THIN SPACE}", "0.25em": "\N{NO-BREAK SPACE}"}


@dataclass(frozen=True)
class _Run:
    text: str
    size: float
    x: float = 0
    y: float = 0


@dataclass(frozen=True)
class _Stroke:
    """An SVG path in relative moves, from (x, y)."""

    moves: str
    x: float = 0
    y: float = 0


@dataclass(frozen=True)
class Box:
    """In points from the left end of the baseline, with y downward."""

    width: float
    ascent: float
    descent: float
    marks: tuple[_Run | _Stroke, ...]

    def marks_at(self, x: float, y: float = 0) -> tuple[_Run | _Stroke, ...]:
        return tuple(replace(mark, x=mark.x + x, y=mark.y + y) for mark in self.marks)

    def svg(self) -> bytes:
        strokes = (m for m in self.marks if isinstance(m, _Stroke))
        path = "".join(f"M{m.x:.2f} {m.y:.2f}{m.moves}" for m in strokes)
        runs = "".join(
            f'<text x="{m.x:.2f}" y="{m.y:.2f}" font-size="{m.size:.2f}">{escape(m.text)}</text>'
            for m in self.marks
            if isinstance(m, _Run)
        )
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" font-family="{MATH_FAMILY}" fill="#17242d" '
            f'viewBox="0 {-self.ascent:.2f} {self.width:.2f} {self.ascent + self.descent:.2f}">'
            f'<path d="{path}" fill="none" stroke="#17242d" stroke-width="{RULE * SIZE_PT:.2f}"/>'
            f"{runs}</svg>"
        ).encode()


def draw_math(mathml: str) -> Box:
    box = _set(fromstring(mathml), SIZE_PT)  # noqa: S314 (Soleira wrote it)
    return Box(box.width + 1, box.ascent + 1, box.descent + 1, box.marks)


def _set(node: Element, size: float) -> Box:
    match node.tag, list(node):
        case "mfrac", [above, below]:
            return _fraction(_set(above, size), _set(below, size), size)
        case "msup", [base, script]:
            box = _set(base, size)
            return _scripted(box, _set(script, size * SCRIPT_SCALE), 0.35 * size - box.ascent)
        case "msub", [base, script]:
            return _scripted(_set(base, size), _set(script, size * SCRIPT_SCALE), 0.18 * size)
        case "msqrt", [inside]:
            return _root(_set(inside, size), size)
        case "mrow", [opening, inside, _closing] if opening.text == "(":
            return _bracketed(_set(inside, size), size)
        case "math" | "mrow", children:
            return _row(_set(child, size) for child in children)
    return _text(_token(node), size)


def _token(node: Element) -> str:
    text = node.text or ""
    match node.tag:
        case "mi" if len(text) == 1 and "mathvariant" not in node.attrib:
            return _italic(text)
        case "mo" if "separator" in node.attrib:
            return text + _SPACES["0.25em"]
        case "mo":
            return _SPACES[node.attrib["lspace"]] + text + _SPACES[node.attrib["rspace"]]
        case "mspace":
            return _SPACES[node.attrib["width"]]
        case "mi" | "mn" | "mtext":
            return text
    raise ValueError(f"<{node.tag}> cannot be set")


def _italic(letter: str) -> str:
    if letter == "h":  # the one gap in Unicode's italic alphabets
        return "\N{PLANCK CONSTANT}"
    _script, case, *_letter, name = unicodedata.name(letter).split()
    return unicodedata.lookup(f"MATHEMATICAL ITALIC {case} {name}")


@cache
def _advances() -> dict[str, float]:
    """Each character's width, in ems."""
    with TTFont(MATH_FONT) as font:
        widths, em = font["hmtx"], font["head"].unitsPerEm
        return {chr(code): widths[glyph][0] / em for code, glyph in font.getBestCmap().items()}


def _text(text: str, size: float) -> Box:
    width = sum(_advances()[letter] for letter in text) * size
    return Box(width, ASCENT * size, DESCENT * size, (_Run(text, size),))


def _row(boxes: Iterable[Box]) -> Box:
    x, ascent, descent = 0.0, 0.0, 0.0
    marks: list[_Run | _Stroke] = []
    for box in _joined(boxes):
        marks += box.marks_at(x)
        x, ascent, descent = x + box.width, max(ascent, box.ascent), max(descent, box.descent)
    return Box(x, ascent, descent, tuple(marks))


def _joined(boxes: Iterable[Box]) -> Iterator[Box]:
    """Neighbouring text as one run, since each run costs WeasyPrint a millisecond."""
    waiting: _Run | None = None
    for box in boxes:
        match box.marks:
            case (_Run(text, size),):
                waiting = _Run((waiting.text if waiting else "") + text, size)
            case _:
                yield from [_text(waiting.text, waiting.size), box] if waiting else [box]
                waiting = None
    if waiting:
        yield _text(waiting.text, waiting.size)


def _fraction(above: Box, below: Box, size: float) -> Box:
    width, bar_y, gap = max(above.width, below.width) + 0.4 * size, -AXIS * size, 0.12 * size
    above_y, below_y = bar_y - gap - above.descent, bar_y + gap + below.ascent
    marks = (
        *above.marks_at((width - above.width) / 2, above_y),
        _Stroke(f"h{width - 0.2 * size:.2f}", 0.1 * size, bar_y),
        *below.marks_at((width - below.width) / 2, below_y),
    )
    return Box(width, above.ascent - above_y, below_y + below.descent, marks)


def _scripted(base: Box, script: Box, y: float) -> Box:
    gap = 0.6 if y < 0 else 0
    ascent, descent = max(base.ascent, script.ascent - y), max(base.descent, script.descent + y)
    marks = (*base.marks, *script.marks_at(base.width + gap, y))
    return Box(base.width + gap + script.width + 0.3, ascent, descent, marks)


def _root(inside: Box, size: float) -> Box:
    top, hook = inside.ascent + 0.1 * size, 0.2 * (inside.ascent + inside.descent) + 0.2 * size
    sign = (
        f"l{0.14 * size:.2f} {-0.1 * size:.2f}l{0.22 * size:.2f} {hook:.2f}"
        f"l{0.3 * size:.2f} {-top - inside.descent:.2f}h{inside.width + 0.2 * size:.2f}"
    )
    marks = (_Stroke(sign, 0, inside.descent - hook + 0.1 * size), *inside.marks_at(0.76 * size))
    return Box(inside.width + 0.9 * size, top + RULE * size, inside.descent, marks)


def _bracketed(inside: Box, size: float) -> Box:
    height, bulge = inside.ascent + inside.descent, 0.42 * size
    if height < 1.4 * size:
        return _row([_text("(", size), inside, _text(")", size)])
    marks = (
        _Stroke(f"q{-1.4 * bulge:.2f} {height / 2:.2f} 0 {height:.2f}", bulge, -inside.ascent),
        *inside.marks_at(bulge),
        _Stroke(
            f"q{1.4 * bulge:.2f} {height / 2:.2f} 0 {height:.2f}",
            bulge + inside.width,
            -inside.ascent,
        ),
    )
    return Box(inside.width + 2 * bulge, inside.ascent, inside.descent, marks)
