"""The document model that every writer of the memorial reads."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import date

from django.utils.formats import date_format

from hydraulics.core.checks import Check, Status
from hydraulics.core.expression import Symbol
from hydraulics.core.formula import Step
from hydraulics.core.record import Table
from hydraulics.core.text import Text
from hydraulics.project.authorship import Details, RevisionEntry
from reports.document.pictures import Raster

Words = Text | str


@dataclass(frozen=True)
class Ref:
    """A value in a text that becomes "Table 3" or "Figure 2" once its chapter is numbered."""

    key: str


def table_ref(key: str) -> Ref:
    return Ref(f"table:{key}")


def figure_ref(key: str) -> Ref:
    return Ref(f"figure:{key}")


@dataclass(frozen=True)
class Paragraph:
    sentences: tuple[Words, ...]


def paragraph(*sentences: Words | None) -> Paragraph:
    """A paragraph of those sentences that apply."""
    return Paragraph(tuple(sentence for sentence in sentences if sentence))


@dataclass(frozen=True)
class Items:
    items: tuple[Words, ...]


@dataclass(frozen=True)
class TableBlock:
    key: str
    table: Table
    number: int = 0


@dataclass(frozen=True)
class SheetBlock(TableBlock):
    """A table of any length for a landscape section: names, then numbers, then one remark.

    `statuses` has each row's worst.
    """

    statuses: tuple[Status, ...] = ()


@dataclass(frozen=True)
class ChecksBlock:
    key: str
    title: Words
    checks: tuple[Check, ...]
    number: int = 0


@dataclass(frozen=True)
class Figure:
    """A chart, as the function that draws its SVG when it is wanted, or a user's picture."""

    key: str
    caption: Words
    picture: Callable[[], str] | Raster
    source: str = ""
    number: int = 0


@dataclass(frozen=True)
class StepBlock:
    """A formula keeps one number throughout, and its symbols are explained at its first use."""

    step: Step
    number: int = 0
    first_use: bool = False


@dataclass(frozen=True)
class PrintedStep:
    """A step that is already set, as in a frozen memorial. Only the DOCX writer takes one.

    `parts` are its `<math>` elements, and `symbols` those that are explained under it.
    """

    caption: str
    source: str
    parts: tuple[str, ...]
    symbols: tuple[Symbol, ...]
    number: int


@dataclass(frozen=True)
class References:
    entries: tuple[str, ...]


@dataclass(frozen=True)
class Signature:
    pass


Block = (
    Paragraph
    | Items
    | TableBlock
    | ChecksBlock
    | Figure
    | StepBlock
    | PrintedStep
    | References
    | Signature
)


@dataclass(frozen=True)
class Section:
    """`key` stays the same whatever the data, so that the engineer's own text can hold on to it."""

    key: str
    title: Words
    blocks: tuple[Block, ...] = ()
    children: tuple["Section", ...] = ()
    numbered: bool = True
    new_page: bool = False
    landscape: bool = False
    number: str = ""
    anchor: str = ""

    def walk(self) -> Iterator["Section"]:
        yield self
        for child in self.children:
            yield from child.walk()


@dataclass(frozen=True)
class Submission:
    utility: str
    number: int


@dataclass(frozen=True)
class Document:
    title: str
    language: str
    details: Details
    logo: Raster | None
    revisions: tuple[RevisionEntry, ...]
    chapters: tuple[Section, ...]
    submission: Submission | None = None

    @property
    def draft(self) -> bool:
        return self.submission is None

    @property
    def revision(self) -> RevisionEntry:
        return self.revisions[-1]

    @property
    def issued(self) -> date:
        return self.revision.date

    @property
    def issued_in_words(self) -> str:
        """Django gives Portuguese months a capital that they do not have."""
        words = date_format(self.issued, "DATE_FORMAT")
        return words if self.language == "en" else words.lower()

    def sections(self) -> Iterator[Section]:
        for chapter in self.chapters:
            yield from chapter.walk()

    def section_keys(self) -> set[str]:
        return {section.key for section in self.sections()}
