"""A frozen memorial's HTML, read back into the document model."""

import re
from base64 import b64decode
from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from typing import Any

from hydraulics.core.checks import Check, Rule, Status
from hydraulics.core.expression import Symbol
from hydraulics.core.record import Column, Table
from hydraulics.core.sources import Source
from hydraulics.project.authorship import Details, RevisionEntry
from projects.review.legacy.markup import Element, parse
from projects.review.legacy.printed import quantity_in, verbatim
from reports.document import model
from reports.document.pictures import Raster

_NO_BREAK = "\N{NO-BREAK SPACE}"


class _PrintedCheck(Check):
    """Its message is a remark only if one was printed."""

    @property
    def has_remark(self) -> bool:
        return self.message != verbatim("")


def read_memorial(html: str, details: Details, submission: model.Submission) -> model.Document:
    """Its words are plain strings, and so are its tables' cells. Speak its language meanwhile."""
    article = parse(html).one("article")
    language, logo = article.attributes["lang"], article.all("img", "logo")
    history = article.one("section", "front").one("tbody")
    return model.Document(
        title=article.one("h1").text,
        language=language,
        details=details,
        logo=_raster(logo[0]) if logo else None,
        revisions=tuple(_entry(_cells(row), language) for row in history.all("tr")),
        chapters=tuple(_chapters(map(_section, article.all("section", "part")))),
        submission=submission,
    )


def _raster(image: Element) -> Raster:
    header, _comma, content = image.attributes["src"].partition(";base64,")
    return Raster(b64decode(content), header.removeprefix("data:"))


def _cells(row: Element) -> tuple[str, ...]:
    return tuple(cell.text for cell in row.children)


def _entry(cells: tuple[str, ...], language: str) -> RevisionEntry:
    code, printed, description, author = cells
    match re.split("[-/]", printed):
        case [year, month, day] if "-" in printed:
            pass
        case [month, day, year] if language == "en":  # as 0.1.0 wrote it
            pass
        case [day, month, year]:
            pass
    when = date(int(year), int(month), int(day))
    return RevisionEntry.model_construct(
        code=code, date=when, description=description, author=author
    )


def _chapters(sections: Iterator[model.Section]) -> Iterator[model.Section]:
    chapters: list[list[model.Section]] = []
    for section in sections:
        if "." not in section.number:
            chapters.append([])
        chapters[-1].append(section)
    return (replace(chapter, children=tuple(children)) for chapter, *children in chapters)


def _section(element: Element) -> model.Section:
    heading, *content = element.children
    number, _space, title = heading.text.partition(" ")
    return model.Section(
        key=element.attributes["id"],
        title=title,
        blocks=tuple(_blocks(content)),
        numbered=bool(number),
        new_page="new-page" in element.classes,
        landscape="landscape" in element.classes,
        number=number,
        anchor=element.attributes["id"],
    )


def _blocks(elements: list[Element]) -> Iterator[model.Block]:
    for before, element, after in zip(
        [None, *elements], elements, [*elements[1:], None], strict=False
    ):
        match element.tag, element.classes[:1]:
            case "p", [] if not (after and "signature" in after.classes):
                yield model.Paragraph((element.text.removesuffix(" "),))
            case "p", ["reference"]:
                yield model.References((element.text,))
            case "ul", _:
                yield model.Items(tuple(item.text for item in element.children))
            case "figure", _:
                yield _figure(element)
            case "div", ["step"]:
                yield _step(element)
            case "div", ["signature"]:
                yield model.Signature()
            case "div", ["float"] if before and element.children[0].tag == "table":
                yield _sheet(before, element)
            case "div", ["float"]:
                yield _checks(element) if element.all("table", "checks") else _table(element)


def _caption(element: Element) -> tuple[int, str]:
    label, _dash, title = element.text.partition(" – ")
    return int(re.sub(r"\D", "", label)), title


def _figure(element: Element) -> model.Figure:
    caption, picture, *notes = element.children
    number, title = _caption(caption)
    source = notes[0].text.partition(": ")[2] if notes else ""
    shown = _raster(picture) if picture.tag == "img" else lambda: picture.source
    return model.Figure("", title, shown, source, number)


def _step(element: Element) -> model.PrintedStep:
    what, equation, *where = element.children
    return model.PrintedStep(
        caption=what.own_text.removesuffix(" "),
        source=what.one("span").text[1:-1],
        parts=tuple(part.source for part in equation.all("math")),
        symbols=tuple(_symbols(where[0])) if where else (),
        number=int(re.sub(r"\D", "", equation.one("span", "tag").text)),
    )


def _symbols(element: Element) -> Iterator[Symbol]:
    """Each is a letter, perhaps a subscript, and then its meaning with its unit."""
    letter = ""
    for part in element.content:
        if isinstance(part, Element):
            letter += f"_{part.text}" if part.tag == "sub" else part.text
        else:
            yield Symbol(letter, "", verbatim(part.removeprefix(f":{_NO_BREAK}")[:-2]))
            letter = ""


def _columns(element: Element) -> tuple[Column, ...]:
    return tuple(
        Column(
            verbatim(heading.own_text.strip()),
            "".join(unit.text[1:-1] for unit in heading.all("span", "unit")),
            0 if "number" in heading.classes else None,
        )
        for heading in element.all("th")
    )


def _table(element: Element) -> model.TableBlock:
    caption, body, *notes = element.children
    (number, title), rows = _caption(caption), body.one("tbody").children
    texts, sources = [note.text for note in notes], []
    # Only the list of sources ends in a space.
    if texts and texts[-1].endswith(". "):
        sources.append(Source(texts.pop().partition(": ")[2].removesuffix(". ")))
    table = Table(
        verbatim(title),
        _columns(body),
        tuple(map(_cells, rows)),
        verbatim(texts[0]) if texts else None,
        tuple(sources),
        frozenset(index for index, row in enumerate(rows) if "total" in row.classes),
    )
    return model.TableBlock("", table, number)


def _sheet(caption: Element, element: Element) -> model.SheetBlock:
    (number, title), rows = _caption(caption), element.one("tbody").children
    table = Table(verbatim(title), _columns(element), tuple(map(_cells, rows)))
    return model.SheetBlock("", table, number, tuple(Status(row.classes[0]) for row in rows))


def _checks(element: Element) -> model.ChecksBlock:
    number, title = _caption(element.children[0])
    return model.ChecksBlock("", title, tuple(map(_check, element.all("tbody"))), number)


def _check(element: Element) -> Check:
    row, *remarks = element.children
    title, shown, bound, source, _verdict = _cells(row)
    value, limit = quantity_in(shown), quantity_in(bound[2:])
    if limit is None:
        raise ValueError(f"The limit of a frozen check is no number: {bound}")
    relation: Any = bound[0]
    rule = Rule("", verbatim(title), relation, limit.unit, limit.decimals or 0, Source(source))
    return _PrintedCheck(
        rule,
        Status(row.one("span", "status").classes[1]),
        value.value if value else None,
        limit.value,
        verbatim("".join(remark.text for remark in remarks)),
    )
