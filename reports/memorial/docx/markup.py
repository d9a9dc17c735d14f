"""WordprocessingML as text. python-docx has no objects for fields, equations or numbering."""

from collections.abc import Iterable, Sequence
from html import escape

from reports.language.wording import say

TWIPS_PER_MM = 1440 / 25.4
TAB = "<w:r><w:tab/></w:r>"
KEEP_WITH_NEXT = "<w:keepNext/>"


def twips(millimetres: float) -> int:
    return round(millimetres * TWIPS_PER_MM)


def run(words: object, style: str = "") -> str:
    styled = f'<w:rPr><w:rStyle w:val="{style}"/></w:rPr>' if style else ""
    return f'<w:r>{styled}<w:t xml:space="preserve">{escape(say(words), quote=False)}</w:t></w:r>'


def paragraph(style: str, *content: str, properties: str = "") -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{properties}</w:pPr>{"".join(content)}</w:p>'


def _field_mark(kind: str) -> str:
    return f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>'


FIELD_END = _field_mark("end")


def field_start(instruction: str) -> str:
    code = f'<w:r><w:instrText xml:space="preserve"> {instruction} </w:instrText></w:r>'
    return _field_mark("begin") + code + _field_mark("separate")


def field(instruction: str, shown: str) -> str:
    """`shown` stands until the reader's program works the field out."""
    return field_start(instruction) + run(shown) + FIELD_END


def bookmark(number: int, name: str, content: str) -> str:
    start = f'<w:bookmarkStart w:id="{number}" w:name="{name}"/>'
    return f'{start}{content}<w:bookmarkEnd w:id="{number}"/>'


def cell(content: str, span: int = 1, *, centred: bool = False) -> str:
    properties = f'<w:gridSpan w:val="{span}"/>' if span > 1 else ""
    properties += '<w:vAlign w:val="center"/>' if centred else ""
    return (
        f"<w:tc><w:tcPr>{properties}</w:tcPr>{content}</w:tc>"
        if properties
        else f"<w:tc>{content}</w:tc>"
    )


def row(cells: Iterable[str], *, is_header: bool = False) -> str:
    repeated = "<w:tblHeader/>" if is_header else ""
    return f"<w:tr><w:trPr><w:cantSplit/>{repeated}</w:trPr>{''.join(cells)}</w:tr>"


def table(style: str, widths_mm: Sequence[float], rows: Iterable[str]) -> str:
    widths = [twips(width) for width in widths_mm]
    grid = "".join(f'<w:gridCol w:w="{width}"/>' for width in widths)
    return (
        f'<w:tbl><w:tblPr><w:tblStyle w:val="{style}"/><w:tblW w:w="{sum(widths)}" w:type="dxa"/>'
        '<w:jc w:val="center"/><w:tblLayout w:type="fixed"/><w:tblLook w:val="0620"/></w:tblPr>'
        f"<w:tblGrid>{grid}</w:tblGrid>{''.join(rows)}</w:tbl>"
    )
