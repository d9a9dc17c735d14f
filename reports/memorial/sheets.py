"""A long sheet as an HTML table. Built here, since a template takes seconds for 2,000 rows."""

from collections.abc import Iterable, Sequence
from html import escape

from django.utils.safestring import SafeString

from hydraulics.core.record import Column
from reports.document.model import SheetBlock
from reports.language.wording import NO_VALUE, say, say_column

# In Source Sans a digit, a minus and a figure space are this wide, and a comma half of it.
DIGIT_EM = 0.497
FIGURE_SPACE, FIGURE_DASH = "\N{FIGURE SPACE}", "\N{FIGURE DASH}"
HALF_SPACE = " "  # which paper.css widens to a comma's width
MAX_NAME_LETTERS = 17


def sheet_table(block: SheetBlock) -> SafeString:
    columns = block.table.columns
    classes = ["" if column.decimals is None else ' class="number"' for column in columns]
    head = "".join(
        f'<th scope="col"{c}>{_heading(h)}</th>' for h, c in zip(columns, classes, strict=True)
    )
    cells = (
        [f"<td{class_}>{escape(text)}</td>" for text in texts]
        for texts, class_ in zip(_said_columns(block), classes, strict=True)
    )
    return _table("data wide sheet", head, cells, block)


def packed_sheet(block: SheetBlock) -> SafeString:
    """For WeasyPrint, to which each cell costs 0.8 ms and 20 kB: a row's numbers share one cell.

    They line up because each is padded with spaces that are as wide as digits.
    """
    *columns, last = zip(block.table.columns, _said_columns(block), strict=True)
    head, cells = [], []
    for column, texts in (pair for pair in columns if pair[0].decimals is None):
        letters = min(max(7, *map(len, texts)), MAX_NAME_LETTERS)
        head.append(f'<th style="width:{letters * 0.52 + 0.4:.2f}em">{_heading(column)}</th>')
        cells.append([_cell(text, letters) for text in texts])

    numbers = [(c, *_padded(c, texts)) for c, texts in columns if c.decimals is not None]
    spans = "".join(f'<span style="width:{em:.3f}em">{_heading(c)}</span>' for c, em, _t in numbers)
    head.append(f'<th style="width:{sum(em for _c, em, _t in numbers) + 1:.2f}em">{spans}</th>')
    lines = zip(*(texts for _column, _em, texts in numbers), strict=True)
    cells.append([f'<td class="numbers">{"".join(line)}</td>' for line in lines])

    head.append(f"<th>{_heading(last[0])}</th>")
    cells.append([f"<td>{escape(text)}</td>" for text in last[1]])
    return _table("packed", "".join(head), cells, block)


def _said_columns(block: SheetBlock) -> list[list[str]]:
    by_column = zip(*block.table.rows, strict=True)
    return [say_column(*pair) for pair in zip(by_column, block.table.columns, strict=True)]


def _heading(column: Column) -> str:
    lines = [*say(column.heading).split(), *([f"({column.unit})"] if column.unit else [])]
    return "<br>".join(map(escape, lines))


def _cell(text: str, letters: int) -> str:
    wrapping = ' class="long-word"' if len(text) > letters else ""
    return f"<td{wrapping}>{escape(text)}</td>"


def _padded(column: Column, texts: Sequence[str]) -> tuple[float, list[str]]:
    """The column's width in ems, and its texts padded on the left to that width."""
    halves = [2 * len(text) - text.count(",") - text.count(".") for text in texts]
    heading = max(map(len, [*say(column.heading).split(), column.unit + ")"]))
    width = max(max(halves) + 3, 2 * heading + 2)
    width += (width - halves[0]) % 2  # so that the usual cell needs no half space
    padded = [
        FIGURE_SPACE * ((width - used) // 2) + HALF_SPACE * ((width - used) % 2) + text
        for text, used in zip(texts, halves, strict=True)
    ]
    return width * DIGIT_EM / 2, [text.replace(NO_VALUE, FIGURE_DASH) for text in padded]


def _table(
    classes: str, head: str, cells: Iterable[Sequence[str]], block: SheetBlock
) -> SafeString:
    rows = zip(block.statuses, zip(*cells, strict=True), strict=True)
    body = "".join(f'<tr class="{status.value}">{"".join(row)}</tr>' for status, row in rows)
    return SafeString(
        f'<table class="{classes}"><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>'
    )
