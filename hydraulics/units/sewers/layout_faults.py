"""What keeps sections and manholes from being a tree. Every fault is found in one pass."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from hydraulics.core.faults import Fault
from hydraulics.core.fields import UNPRINTABLE
from hydraulics.core.text import Listing, Text, _, cut_short

MAX_NAMED = 30


class Link(NamedTuple):
    """A section's place in the network. A name is empty while it is missing or unreadable."""

    id: str
    start: str
    end: str
    head: bool


def links_in_draft(data: Mapping[str, Any]) -> tuple[list[str], list[Link]]:
    """The manholes' names and the links of a network whose data has not passed validation."""

    def rows(key: str) -> list[Mapping[str, Any]]:
        items = data.get(key)
        return [i if isinstance(i, dict) else {} for i in items] if isinstance(items, list) else []

    def name(row: Mapping[str, Any], key: str) -> str:
        text = row.get(key)
        return text if isinstance(text, str) and not UNPRINTABLE.search(text) else ""

    links = [
        Link(name(row, "id"), name(row, "from"), name(row, "to"), bool(row.get("head")))
        for row in rows("sections")
    ]
    return [name(row, "id") for row in rows("manholes")], links


def layout_faults(
    manholes: Sequence[str], links: Sequence[Link], rows: Sequence[int] | None = None
) -> Iterator[Fault]:
    """`rows` are the sections' row numbers, for a sheet in which they do not count from 1."""
    for index, first in _repeats(manholes):
        message = _("The manhole in row {row} has the same name.", row=str(first + 1))
        yield Fault(("manholes", index, "id"), message, row_id=manholes[index])
    numbers = [str(row) for row in rows or range(1, len(links) + 1)]
    problems = (*_name_problems({*manholes, ""}, links, numbers), *_flow_problems(links, numbers))
    for index, field, message in problems:
        yield Fault(("sections", index, field), message, row_id=links[index].id or None)


_Problem = tuple[int, str, Text]


def _name_problems(
    known: set[str], links: Sequence[Link], rows: Sequence[str]
) -> Iterator[_Problem]:
    for index, first in _repeats([link.id for link in links]):
        yield index, "id", _("The section in row {row} has the same name.", row=rows[first])
    for index, link in enumerate(links):
        for field, name in (("from", link.start), ("to", link.end)):
            if name not in known:
                yield index, field, _("There is no manhole “{id}” with a ground level.", id=name)
        if link.start and link.start == link.end:
            yield index, "to", _("The section starts and ends at “{id}”.", id=link.end)


def _flow_problems(links: Sequence[Link], rows: Sequence[str]) -> Iterator[_Problem]:
    def name(index: int) -> Text:
        return _("“{id}” (row {row})", id=links[index].id, row=rows[index])

    def named(indices: Sequence[int]) -> Listing:
        return Listing(tuple(cut_short(indices, MAX_NAMED, name)))

    outlets: dict[str, list[int]] = {}
    for index, link in enumerate(links):
        if link.start not in ("", link.end) and not link.head:
            outlets.setdefault(link.start, []).append(index)
    for manhole, indices in outlets.items():
        if len(indices) > 1:
            message = _(
                "Sections {sections} all take the flow of manhole “{id}”. Mark all but one as a "
                "dry head (ponta seca).",
                sections=named(indices),
                id=manhole,
            )
            yield indices[1], "head", message
    for loop in _loops(links, outlets):
        message = _(
            "The flow goes in a loop through {sections}. Reverse one of them, or mark one as a "
            "dry head (ponta seca).",
            sections=named(loop),
        )
        yield loop[0], "to", message


def _repeats(names: Sequence[str]) -> Iterator[tuple[int, int]]:
    first_use: dict[str, int] = {}
    for index, name in enumerate(names):
        if name and first_use.setdefault(name, index) != index:
            yield index, first_use[name]


def _loops(links: Sequence[Link], outlets: Mapping[str, Sequence[int]]) -> Iterator[list[int]]:
    """Walk downstream depth first, without recursion: a chain may be 100,000 sections long."""
    seen: set[str] = set()
    for origin in outlets:
        if origin in seen:
            continue
        seen.add(origin)
        path: list[int] = []
        depth_of, pending = {origin: 0}, [iter(outlets[origin])]
        while pending:
            index = next(pending[-1], None)
            if index is None:
                pending.pop()
                depth_of.popitem()
                del path[-1:]
            elif (end := links[index].end) in depth_of:
                yield [*path[depth_of[end] :], index]
            elif end not in seen and end in outlets:
                seen.add(end)
                path.append(index)
                depth_of[end] = len(path)
                pending.append(iter(outlets[end]))
