"""Number the sections, tables, figures and equations, and fill in the references to them."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import count

from hydraulics.core.expression import Expression
from hydraulics.core.text import Listing, Text, _
from reports.document.model import (
    Block,
    ChecksBlock,
    Figure,
    Paragraph,
    Ref,
    Section,
    StepBlock,
    TableBlock,
    Words,
    figure_ref,
    table_ref,
)
from reports.language.wording import NO_BREAK


def table_label(number: int) -> Text:
    return _("Table {number}", number=number)


def figure_label(number: int) -> Text:
    return _("Figure {number}", number=number)


def _unbroken(word: Text, number: int) -> Listing:
    """For running text, where a line must not end between the two."""
    return Listing((word, number), NO_BREAK)


def number_chapters(chapters: Iterable[Section]) -> tuple[Section, ...]:
    numbering, chapter_numbers = _Numbering(), count(1)
    return tuple(
        numbering.chapter(chapter, str(next(chapter_numbers)) if chapter.numbered else "")
        for chapter in chapters
    )


class _Numbering:
    def __init__(self) -> None:
        self.tables, self.figures, self.anchors = count(1), count(1), count(1)
        self.equations: dict[tuple[Expression, str], int] = {}
        self.labels: dict[Ref, Listing] = {}

    def chapter(self, chapter: Section, number: str) -> Section:
        """References stay within a chapter, so two units may use the same keys."""
        self.labels = {}
        return self._with_references(self._section(chapter, number))

    def _section(self, section: Section, number: str) -> Section:
        anchor = f"section-{next(self.anchors)}"
        blocks = tuple(map(self._block, section.blocks))
        children = tuple(
            self._section(child, f"{number}.{index}")
            for index, child in enumerate(section.children, start=1)
        )
        return replace(section, number=number, anchor=anchor, blocks=blocks, children=children)

    def _block(self, block: Block) -> Block:
        match block:
            case TableBlock() | ChecksBlock():
                block = replace(block, number=next(self.tables))
                self.labels[table_ref(block.key)] = _unbroken(_("Table"), block.number)
            case Figure():
                block = replace(block, number=next(self.figures))
                self.labels[figure_ref(block.key)] = _unbroken(_("Figure"), block.number)
            case StepBlock(step):
                formula = (step.expression, step.symbol.letter)
                first_use = formula not in self.equations
                number = self.equations.setdefault(formula, len(self.equations) + 1)
                block = StepBlock(step, number, first_use)
        return block

    def _with_references(self, section: Section) -> Section:
        blocks = tuple(
            Paragraph(tuple(map(self._filled, block.sentences)))
            if isinstance(block, Paragraph)
            else block
            for block in section.blocks
        )
        children = tuple(map(self._with_references, section.children))
        return replace(section, blocks=blocks, children=children)

    def _filled(self, words: Words) -> Words:
        if isinstance(words, str):
            return words
        return Text(words.template, {name: self._value(v) for name, v in words.values.items()})

    def _value(self, value: object) -> object:
        match value:
            case Ref():
                return self.labels[value]
            case Listing(items):
                return replace(value, items=tuple(map(self._value, items)))
        return value
