"""A step as Word's own equations (Office Math), from the MathML that the other writers use."""

from collections.abc import Iterable
from html import escape
from xml.etree.ElementTree import Element, fromstring

from hydraulics.core.formula import Step
from reports.equations.mathml import step_parts
from reports.equations.svg import draw_math

# Lines are broken here, since LibreOffice breaks no equation by itself.
LINE_PT = 370
_FONT = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'
_NO_DEGREE = '<m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/>'
_UPRIGHT, _PROSE = '<m:rPr><m:sty m:val="p"/></m:rPr>', "<m:rPr><m:nor/></m:rPr>"


def equation_lines(step: Step) -> list[str]:
    return lines_of(step_parts(step))


def lines_of(parts: Iterable[str]) -> list[str]:
    """`parts` are `<math>` elements, between which a line may break."""
    lines: list[str] = []
    room = 0.0
    for part in parts:
        width, markup = draw_math(part).width, _convert(fromstring(part))  # noqa: S314 (Soleira wrote it)
        if width > room:
            # LibreOffice takes a sign with nothing before it for an error.
            lines.append(_run("\N{NO-BREAK SPACE}" * 3, _PROSE) if lines else "")
            room = LINE_PT
        lines[-1] += markup
        room -= width
    left = '<m:oMathParaPr><m:jc m:val="left"/></m:oMathParaPr>'
    return [f"<m:oMathPara>{left}<m:oMath>{line}</m:oMath></m:oMathPara>" for line in lines]


def _convert(node: Element) -> str:
    match node.tag, list(node):
        case "mfrac", [above, below]:
            return f"<m:f>{_in('num', [above])}{_in('den', [below])}</m:f>"
        case "msup", [base, script]:
            return f"<m:sSup>{_in('e', [base])}{_in('sup', [script])}</m:sSup>"
        case "msub", [base, script]:
            return f"<m:sSub>{_in('e', [base])}{_in('sub', [script])}</m:sSub>"
        case "msqrt", inside:
            return f"<m:rad>{_NO_DEGREE}{_in('e', inside)}</m:rad>"
        case "mrow", [opening, inside, _closing] if opening.text == "(":
            return f"<m:d>{_in('e', [inside])}</m:d>"
        case "math" | "mrow", children:
            return "".join(map(_convert, children))
    return _token(node)


def _token(node: Element) -> str:
    text = node.text or ""
    match node.tag:
        case "mi" if len(text) == 1:
            return _run(text, _UPRIGHT if "mathvariant" in node.attrib else "")
        case "mo" | "mn":
            return _run(text, _UPRIGHT)
        case "mi" | "mtext":
            # As mathematics, LibreOffice would turn Reynolds's Re into the real part's ℜ.
            return _run(text, _PROSE)
        case "mspace":
            return _run("\N{NO-BREAK SPACE}", _PROSE)
    raise ValueError(f"Office Math has no form for <{node.tag}>")


def _in(tag: str, nodes: Iterable[Element]) -> str:
    return f"<m:{tag}>{''.join(map(_convert, nodes))}</m:{tag}>"


def _run(text: str, manner: str) -> str:
    return f'<m:r>{manner}{_FONT}<m:t xml:space="preserve">{escape(text, quote=False)}</m:t></m:r>'
