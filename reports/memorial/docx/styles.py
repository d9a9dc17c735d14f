"""The document's styles and numbering. All formatting is here, so a user can restyle it in Word."""

from reports.memorial.docx.markup import twips

FONT = "Arial"
INK, NAVY, SOFT, RUST = "17242D", "0B4A73", "4D5B65", "96380B"
STATUS_COLOURS = {"pass": "17663A", "warn": "875200", "fail": "B3261E"}
TEXT_WIDTH_MM = 160
HEADINGS, BULLETS = 1, 2
# The font's size in points, and the padding at each side of a cell in millimetres.
TABLE_PT, SHEET_PT, TABLE_PADDING_MM, SHEET_PADDING_MM = 8.5, 6, 1.4, 0.4

_KEPT = "<w:keepNext/><w:keepLines/>"
_CAPITALS = "<w:b/><w:caps/>"


def _paragraph(
    name: str,
    size: float,
    spacing: tuple[float, float] = (0, 0),
    align: str = "left",
    *,
    colour: str = INK,
    letters: str = "",
    flow: str = "",
    indent: str = "",
    level: int | None = None,
) -> str:
    """Word knows a built-in style by its English name, and shows it in the user's language."""
    style_id = "".join(word[0].upper() + word[1:] for word in name.split())
    before, after = (round(points * 20) for points in spacing)
    outline = "" if level is None else f'<w:outlineLvl w:val="{level}"/>'
    following = '<w:next w:val="BodyText"/>' if outline else ""
    return (
        f'<w:style w:type="paragraph" w:styleId="{style_id}"><w:name w:val="{name}"/>'
        f'<w:basedOn w:val="Normal"/>{following}<w:qFormat/><w:pPr>{flow}'
        f'<w:spacing w:before="{before}" w:after="{after}"/>{indent}<w:jc w:val="{align}"/>'
        f'{outline}</w:pPr><w:rPr>{letters}<w:color w:val="{colour}"/>'
        f'<w:sz w:val="{round(size * 2)}"/></w:rPr></w:style>'
    )


def _character(name: str, letters: str) -> str:
    return (
        f'<w:style w:type="character" w:styleId="{name.replace(" ", "")}"><w:name w:val="{name}"/>'
        f"<w:rPr>{letters}</w:rPr></w:style>"
    )


def _rule(side: str, eighths: int, colour: str = INK) -> str:
    return f'<w:{side} w:val="single" w:sz="{eighths}" w:space="0" w:color="{colour}"/>'


def _table(name: str, padding_mm: float, borders: str = "", *, has_header: bool = False) -> str:
    sides = {"top": 0.5, "left": padding_mm, "bottom": 0.5, "right": padding_mm}
    margins = "".join(f'<w:{side} w:w="{twips(mm)}" w:type="dxa"/>' for side, mm in sides.items())
    header = (
        '<w:tblStylePr w:type="firstRow"><w:rPr><w:b/></w:rPr><w:tcPr>'
        f"<w:tcBorders>{_rule('bottom', 4)}</w:tcBorders>"
        '<w:shd w:val="clear" w:color="auto" w:fill="F1F4F6"/><w:vAlign w:val="bottom"/></w:tcPr>'
        "</w:tblStylePr>"
    )
    return (
        f'<w:style w:type="table" w:styleId="{name.replace(" ", "")}"><w:name w:val="{name}"/>'
        f"<w:tblPr><w:tblBorders>{borders}</w:tblBorders><w:tblCellMar>{margins}</w:tblCellMar>"
        f"</w:tblPr>{header if has_header else ''}</w:style>"
    )


def _numbered(numbering: int, level: int = 0) -> str:
    return f'<w:numPr><w:ilvl w:val="{level}"/><w:numId w:val="{numbering}"/></w:numPr>'


def _tab(kind: str, at_mm: float, leader: str = "none") -> str:
    return f'<w:tab w:val="{kind}" w:leader="{leader}" w:pos="{twips(at_mm)}"/>'


def styles(language: str) -> str:
    contents = f"<w:tabs>{_tab('left', 12)}{_tab('right', TEXT_WIDTH_MM, 'dot')}</w:tabs>"
    ruled = _rule("top", 8) + _rule("bottom", 8) + _rule("insideH", 2, "D5DBE0")
    signed = f'<w:ind w:left="{twips(25)}" w:right="{twips(25)}"/>'
    every = [
        "<w:docDefaults><w:rPrDefault><w:rPr>"
        f'<w:rFonts w:ascii="{FONT}" w:hAnsi="{FONT}" w:cs="{FONT}"/><w:sz w:val="20"/>'
        f'<w:lang w:val="{language}"/></w:rPr></w:rPrDefault><w:pPrDefault><w:pPr><w:widowControl/>'
        '<w:spacing w:line="264" w:lineRule="auto"/></w:pPr></w:pPrDefault></w:docDefaults>'
        '<w:style w:type="paragraph" w:default="1" w:styleId="Normal"><w:name w:val="Normal"/>'
        "<w:qFormat/></w:style>",
        _paragraph("Body Text", 10, (3, 6), "both"),
        _paragraph(
            "heading 1",
            12,
            (20, 8),
            colour=NAVY,
            letters=_CAPITALS,
            flow=_KEPT + _numbered(HEADINGS),
            level=0,
        ),
        _paragraph(
            "heading 2",
            11,
            (14, 6),
            colour=NAVY,
            letters="<w:b/>",
            flow=_KEPT + _numbered(HEADINGS, 1),
            level=1,
        ),
        _paragraph(
            "Unnumbered Heading",
            12,
            (20, 8),
            "center",
            colour=NAVY,
            letters=_CAPITALS,
            flow=_KEPT,
            level=0,
        ),
        _paragraph(
            "TOC Heading", 12, (16, 8), "center", colour=NAVY, letters=_CAPITALS, flow=_KEPT
        ),
        _paragraph("toc 1", 10, (4, 0), letters="<w:b/>", flow=contents),
        _paragraph("toc 2", 10, flow=contents),
        _paragraph("Title", 22, (12, 18), "center", letters="<w:b/>"),
        _paragraph("Subtitle", 12, (130, 0), "center", colour=NAVY, letters="<w:caps/>"),
        _paragraph("Issuer", 13, (0, 6), "center", letters="<w:b/>"),
        _paragraph("Cover State", 10, (0, 110), "center", colour=RUST, letters=_CAPITALS),
        _paragraph("List Bullet", 10, (0, 3), flow=_numbered(BULLETS)),
        _paragraph("caption", 9, (10, 4), "center", letters="<w:b/>", flow=_KEPT),
        _paragraph("Figure", 10, (0, 4), "center"),
        _paragraph("Note", 8, (3, 6), "center", colour=SOFT),
        _paragraph("Table Text", TABLE_PT),
        _paragraph("Table Number", TABLE_PT, align="right"),
        _paragraph("Table Remark", 8, colour=SOFT, letters="<w:i/>"),
        _paragraph("Table End", 4),
        _paragraph("Sheet Text", SHEET_PT),
        _paragraph("Sheet Number", SHEET_PT, align="right"),
        _paragraph("Step", 9.5, (7, 1), flow=_KEPT),
        _paragraph("Equation", 10.5, (1, 1)),
        _paragraph("Equation Number", 10, align="right"),
        _paragraph("Symbols", 8, (1, 3), colour=SOFT),
        _paragraph("Bibliography", 10, (0, 7)),
        _paragraph("Signature", 10, align="center", flow=_KEPT, indent=signed),
        _paragraph(
            "Signatory",
            10,
            (60, 0),
            "center",
            letters="<w:b/>",
            flow=f"{_KEPT}<w:pBdr>{_rule('top', 4)}</w:pBdr>",
            indent=signed,
        ),
        _paragraph(
            "header", 8, colour=SOFT, flow=f"<w:pBdr>{_rule('bottom', 4, '9AA6AE')}</w:pBdr>"
        ),
        _paragraph("footer", 8, colour=SOFT),
        _character("Citation", f'<w:color w:val="{SOFT}"/><w:sz w:val="16"/>'),
        _character("Emphasis", "<w:i/>"),
        _character("Strong", "<w:b/>"),
        _character("Subscript", '<w:vertAlign w:val="subscript"/>'),
        _character("Draft", f'<w:b/><w:color w:val="{RUST}"/>'),
        *(_character(f"Status {s}", f'<w:color w:val="{c}"/>') for s, c in STATUS_COLOURS.items()),
        _table("Data Table", TABLE_PADDING_MM, ruled, has_header=True),
        _table("Sheet Table", SHEET_PADDING_MM, ruled, has_header=True),
        _table("Cover Table", 0, _rule("top", 2, "C9D1D7") + _rule("insideH", 2, "C9D1D7")),
        _table("Equation Table", 0),
    ]
    return "".join(every)


def numbering() -> str:
    def level(
        index: int, kind: str, style: str, text: str, left_mm: float, hanging_mm: float
    ) -> str:
        return (
            f'<w:lvl w:ilvl="{index}"><w:start w:val="1"/><w:numFmt w:val="{kind}"/>'
            f'<w:pStyle w:val="{style}"/><w:lvlText w:val="{text}"/><w:lvlJc w:val="left"/><w:pPr>'
            f'<w:ind w:left="{twips(left_mm)}" w:hanging="{twips(hanging_mm)}"/></w:pPr></w:lvl>'
        )

    lists = {
        HEADINGS: level(0, "decimal", "Heading1", "%1", 9, 9)
        + level(1, "decimal", "Heading2", "%1.%2", 12, 12),
        BULLETS: level(0, "bullet", "ListBullet", "•", 7, 4),
    }
    kinds = (f'<w:abstractNum w:abstractNumId="{n}">{v}</w:abstractNum>' for n, v in lists.items())
    uses = (f'<w:num w:numId="{n}"><w:abstractNumId w:val="{n}"/></w:num>' for n in lists)
    return "".join([*kinds, *uses])
