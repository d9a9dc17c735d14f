"""The memorial's tables, as Word tables whose header repeats on every page."""

from collections.abc import Iterator, Sequence

from hydraulics.core.checks import Check, Status
from hydraulics.core.record import Column, Table
from hydraulics.core.text import Listing, _
from reports.language.wording import say, say_both_sides, say_check_title, say_column, say_heading
from reports.memorial.docx import markup, styles
from reports.memorial.docx.markup import KEEP_WITH_NEXT, cell, paragraph, row, run

# A shorter table is kept on one page.
KEPT_ROWS = 18
# The width of a digit in Arial, in millimetres for each point of its size.
DIGIT_MM = 0.196
_NARROW, _BROAD = frozenset(" .,:;/()iljtfrI-\N{NO-BREAK SPACE}"), frozenset("mwMW%—")
_LONGEST_WORD, _LONGEST_LINE = 20, 60
_CHECK_WIDTHS_MM = (56, 22, 25, 39, 18)


def data_table(table: Table, width_mm: float = styles.TEXT_WIDTH_MM) -> str:
    texts = _texts(table)
    widths = _widths(table.columns, texts, styles.TABLE_PT, styles.TABLE_PADDING_MM, width_mm)
    kept = KEEP_WITH_NEXT if len(table.rows) < KEPT_ROWS else ""
    names = _cell_styles("Table", table.columns)
    rows = [_header(names, table.columns)]
    for number, line in enumerate(zip(*texts, strict=True), start=1):
        flow = kept if number < len(table.rows) or table.note or table.sources else ""
        runs = (run(text, "Strong" if number - 1 in table.bold_rows else "") for text in line)
        pairs = zip(names, runs, strict=True)
        rows.append(row(cell(paragraph(name, text, properties=flow)) for name, text in pairs))
    return markup.table("DataTable", widths, rows) + "".join(_notes(table))


def sheet_table(table: Table, statuses: Sequence[Status], width_mm: float) -> str:
    texts, names = _texts(table), _cell_styles("Sheet", table.columns)
    widths = _widths(table.columns, texts, styles.SHEET_PT, styles.SHEET_PADDING_MM, width_mm)
    rows = [_header(names, table.columns)]
    for line, status in zip(zip(*texts, strict=True), statuses, strict=True):
        colour = "" if status is Status.PASS else f"Status{status.value}"
        pairs = zip(names, line, strict=True)
        rows.append(row(cell(paragraph(name, run(text, colour))) for name, text in pairs))
    return markup.table("SheetTable", widths, rows) + "".join(_notes(table))


def checks_table(checks: Sequence[Check]) -> str:
    sides = (Column(_("Value"), decimals=0), Column(_("Limit"), decimals=0))
    columns = (Column(_("Check")), *sides, Column(_("Source")), Column(_("Result")))
    names = _cell_styles("Table", columns)
    rows = [_header(names, columns)]
    for check in checks:
        runs = (
            run(say_check_title(check)),
            *map(run, say_both_sides(check)),
            run(check.rule.source, "Citation"),
            run(check.status, f"Status{check.status.value}"),
        )
        flow = KEEP_WITH_NEXT if check.has_remark else ""
        pairs = zip(names, runs, strict=True)
        rows.append(row(cell(paragraph(name, text, properties=flow)) for name, text in pairs))
        if check.has_remark:
            rows.append(row([cell(paragraph("TableRemark", run(check.message)), len(columns))]))
    return markup.table("DataTable", _CHECK_WIDTHS_MM, rows) + paragraph("TableEnd")


def source_note(source: object) -> str:
    return paragraph("Note", run(f"{say(_('Source'))}: {say(source)}"))


def _notes(table: Table) -> Iterator[str]:
    if table.note:
        yield paragraph("Note", run(table.note))
    if table.sources:
        yield source_note(f"{say(Listing(table.sources, '; '))}.")
    if not (table.note or table.sources):
        yield paragraph("TableEnd")


def _texts(table: Table) -> list[list[str]]:
    """By column."""
    return [
        say_column((r[i] for r in table.rows), column) for i, column in enumerate(table.columns)
    ]


def _cell_styles(family: str, columns: Sequence[Column]) -> list[str]:
    return [f"{family}{'Text' if column.decimals is None else 'Number'}" for column in columns]


def _header(names: Sequence[str], columns: Sequence[Column]) -> str:
    cells = (
        cell(paragraph(name, run(say_heading(column)), properties=KEEP_WITH_NEXT))
        for name, column in zip(names, columns, strict=True)
    )
    return row(cells, is_header=True)


def _widths(
    columns: Sequence[Column],
    texts: Sequence[Sequence[str]],
    size_pt: float,
    padding_mm: float,
    room_mm: float,
) -> list[float]:
    """Each column fits its longest word, and the rest goes to those with the most to say."""
    least, wanted = list[float](), list[float]()
    for column, own in zip(columns, texts, strict=True):
        heading, lines = say_heading(column), set(own)
        words = [1.08 * _digits(word) for word in heading.split(" ")]  # it is bold
        words += (_digits(word) for line in lines for word in line.split(" "))
        longest = max([0.6 * _digits(heading), *words, *map(_digits, lines)])
        for widths, digits in (
            (least, min(max(words), _LONGEST_WORD)),
            (wanted, min(longest, _LONGEST_LINE)),
        ):
            widths.append((digits + 0.3) * DIGIT_MM * size_pt + 2 * padding_mm)
    if sum(wanted) <= room_mm or sum(least) >= room_mm:
        widths = wanted if sum(wanted) <= room_mm else least
        total_mm = min(room_mm, max(sum(widths) * 1.15, 0.78 * room_mm))
        return [width * total_mm / sum(widths) for width in widths]
    share = (room_mm - sum(least)) / (sum(wanted) - sum(least))
    return [low + (high - low) * share for low, high in zip(least, wanted, strict=True)]


def _digits(text: str) -> float:
    """About how many digits wide it is."""
    return sum(
        0.55 if c in _NARROW else 1.6 if c in _BROAD else 1.25 if c.isupper() else 1 for c in text
    )
