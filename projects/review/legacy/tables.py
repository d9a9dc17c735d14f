"""The tables that a frozen memorial prints about each unit, for its workbook."""

from collections.abc import Iterator, Sequence
from xml.etree.ElementTree import Element, fromstring

from hydraulics.core.record import Cell, Table
from hydraulics.core.text import Quantity
from projects.review.legacy.printed import quantity_in, with_numbers
from reports.document.model import (
    Block,
    ChecksBlock,
    Document,
    PrintedStep,
    Section,
    SheetBlock,
    TableBlock,
)
from reports.exports.unit_tables import checks_table, steps_table
from reports.language.wording import say

# The places of two chapters, in every memorial of these releases.
_CRITERIA, _FIRST_UNIT = 4, 6


def tables_by_unit(document: Document, titles: Sequence[str]) -> Iterator[list[Table]]:
    """For each unit: its chapter's tables, then its criteria, its steps and its checks."""
    end = _FIRST_UNIT + len(titles)
    general = [*_blocks(document.chapters[_CRITERIA]), *_blocks(document.chapters[end])]
    criteria = [with_numbers(block.table) for block in general if isinstance(block, TableBlock)]
    checks = [block for block in general if isinstance(block, ChecksBlock)]
    for title, chapter in zip(titles, document.chapters[_FIRST_UNIT:end], strict=True):
        tables = _tables(chapter)
        # Each is taken out as it is found, since two units may have one title.
        if own := next((table for table in criteria if _is_about(table.title, title)), None):
            criteria.remove(own)
            tables.append(own)
        steps = (block for block in _blocks(chapter) if isinstance(block, PrintedStep))
        tables.append(steps_table(map(_step_row, steps)))
        if listed := next((block for block in checks if _is_about(block.title, title)), None):
            checks.remove(listed)
            tables.append(checks_table(listed.checks))
        yield [table for table in tables if table.rows]


def assumptions(document: Document, units: int, title: str) -> list[Table]:
    """The budget's table with this title, if it was printed."""
    after_units = document.chapters[_FIRST_UNIT + units :]
    return [table for each in after_units for table in _tables(each) if say(table.title) == title]


def _blocks(chapter: Section) -> Iterator[Block]:
    return (block for section in chapter.walk() for block in section.blocks)


def _tables(chapter: Section) -> list[Table]:
    return [
        with_numbers(block.table)
        for block in _blocks(chapter)
        if isinstance(block, TableBlock) and not isinstance(block, SheetBlock)
    ]


def _is_about(caption: object, title: str) -> bool:
    return say(caption).partition(": ")[2] == title


def _step_row(step: PrintedStep) -> tuple[Cell, ...]:
    """Its last part is "= value unit", or "⇒ symbol = value unit" after an equation."""
    first, last = (list(fromstring(step.parts[at])[0]) for at in (0, -1))  # noqa: S314 (Soleira wrote it)
    symbol, result = (last[1], last[3:]) if last[0].text == "⇒" else (first[0], last[1:])
    unit = result.pop().text if result[-1].tag == "mtext" else ""
    return step.caption, _letter(symbol), _value(result), unit, step.source


def _letter(symbol: Element) -> str:
    parts = list(symbol) if symbol.tag == "msub" else [symbol]
    return "_".join("".join(part.itertext()) for part in parts)


def _value(nodes: Sequence[Element]) -> Quantity | None:
    """A sign, digits and a power of ten, each of which may be missing."""
    digits = "".join(node.text or "" for node in nodes if node.tag == "mn") or "1"
    number = quantity_in(f"−{digits}" if nodes[0].text == "−" else digits)
    powers = [(node[1].text or "").replace("−", "-") for node in nodes if node.tag == "msup"]
    return Quantity(float(f"{number.value}e{powers[0]}")) if number and powers else number
