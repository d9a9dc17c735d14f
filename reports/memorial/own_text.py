"""Work the engineer's own prose and figures into the memorial."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby

from hydraulics.core.faults import Fault, InputError, Path
from hydraulics.project.authorship import OwnSection
from reports.document.model import (
    Block,
    Document,
    Figure,
    Items,
    Paragraph,
    Section,
    Signature,
    paragraph,
)
from reports.document.pictures import BadPictureError, Raster
from reports.language.wording import say

_BULLET = re.compile(r"[-•*]\s+")


def with_own_text(chapters: Sequence[Section], own: Mapping[str, OwnSection]) -> list[Section]:
    """Text for a section that is not among these is left out. See `unplaced_keys`."""
    return [_with_own(chapter, own) for chapter in chapters]


def unplaced_keys(document: Document, own: Mapping[str, OwnSection]) -> list[str]:
    """Those of text that is not printed, since the memorial has no such section."""
    present = document.section_keys()
    return [key for key in own if key not in present]


def read_picture(data_url: str, path: Path) -> Raster:
    try:
        return Raster.from_data_url(data_url)
    except BadPictureError as error:
        raise InputError([Fault(path, error.message)]) from None


def _with_own(section: Section, own: Mapping[str, OwnSection]) -> Section:
    section = replace(section, children=tuple(_with_own(child, own) for child in section.children))
    if section.key not in own:
        return section
    mine = own[section.key]
    prose, blocks = list(_prose(mine.text)), list(section.blocks)
    added: list[Block] = [
        Figure(
            f"{section.key}:{index}",
            figure.caption,
            read_picture(figure.image, ("memorial", section.key, "figures", index, "image")),
            figure.source,
        )
        for index, figure in enumerate(mine.figures)
    ]
    if mine.mode == "replace":
        # Only prose gives way. Steps, tables and checks are the record, and always stay.
        blocks = [*prose, *(block for block in blocks if not isinstance(block, Paragraph | Items))]
    else:
        added = [*prose, *added]
    blocks = sorted([*blocks, *added], key=lambda block: isinstance(block, Signature))
    return replace(section, blocks=tuple(blocks))


def prose_as_text(section: Section) -> str:
    """A section's prose in the form in which the engineer would type it."""
    lines = []
    for block in section.blocks:
        if isinstance(block, Paragraph):
            lines.append(" ".join(map(say, block.sentences)))
        elif isinstance(block, Items):
            lines += (f"- {say(item)}" for item in block.items)
    return "\n".join(lines)


def _prose(text: str) -> Iterator[Block]:
    """Each line is a paragraph, and lines that start with a dash make a list."""
    lines = filter(None, (line.strip() for line in text.splitlines()))
    for is_list, group in groupby(lines, lambda line: bool(_BULLET.match(line))):
        if is_list:
            yield Items(tuple(_BULLET.sub("", line, count=1) for line in group))
        else:
            yield from map(paragraph, group)
