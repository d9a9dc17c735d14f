"""HTML as a tree whose SVG and MathML stay as they were written.

An HTML library would lower the case of their names, and an XML one refuses the rest.
"""

import re
from dataclasses import dataclass, field
from html.parser import HTMLParser

_FOREIGN = re.compile(r"<(svg|math)\b.*?</\1>", re.DOTALL)


@dataclass(slots=True)
class Element:
    """`source` is the whole markup of an `svg` or a `math`."""

    tag: str
    attributes: dict[str, str]
    content: list["Element | str"] = field(default_factory=list)
    source: str = ""

    @property
    def classes(self) -> list[str]:
        return self.attributes.get("class", "").split()

    @property
    def children(self) -> list["Element"]:
        return [part for part in self.content if isinstance(part, Element)]

    @property
    def text(self) -> str:
        return "".join(part if isinstance(part, str) else part.text for part in self.content)

    @property
    def own_text(self) -> str:
        return "".join(part for part in self.content if isinstance(part, str))

    def all(self, tag: str, class_: str = "") -> list["Element"]:
        """The outermost such elements within it."""
        found = []
        for child in self.children:
            is_wanted = child.tag == tag and (not class_ or class_ in child.classes)
            found += [child] if is_wanted else child.all(tag, class_)
        return found

    def one(self, tag: str, class_: str = "") -> "Element":
        return self.all(tag, class_)[0]


def parse(html: str) -> Element:
    """Of Soleira's own markup, in which every element is closed and users' words are escaped."""
    builder, start = _Builder(), 0
    for found in _FOREIGN.finditer(html):
        builder.feed(html[start : found.start()])
        builder.open[-1].content.append(Element(found[1], {}, source=found[0]))
        start = found.end()
    builder.feed(html[start:])
    builder.close()
    return builder.open[0]


class _Builder(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.open = [Element("", {})]

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "br":
            self.handle_data(" ")
            return
        element = Element(tag, {name: value or "" for name, value in attrs})
        self.open[-1].content.append(element)
        if tag != "img":
            self.open.append(element)

    def handle_endtag(self, tag: str) -> None:
        self.open.pop()

    def handle_data(self, data: str) -> None:
        self.open[-1].content.append(data)
