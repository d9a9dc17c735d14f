"""Template filters that say the record's items. Those that give HTML escape all text in it."""

import re
from html import escape

from django import template
from django.utils.safestring import SafeString

from hydraulics.core.checks import Status
from hydraulics.core.record import Table
from reports.language import wording

register = template.Library()
register.filter("say", wording.say)
register.filter("check_title", wording.say_check_title)
register.filter("both_sides", wording.say_both_sides)

_LONG_WORD = re.compile(r"\S{22}")
_NUMBER, _CONTINUED = ' class="number"', ' class="continued"'
_STATUS_ICONS = {Status.PASS: "✓", Status.WARN: "▲", Status.FAIL: "×"}


@register.inclusion_tag("memorial/status.html")
def status(value: Status, count: int | None = None) -> dict[str, object]:
    return {"name": value.value, "icon": _STATUS_ICONS[value], "word": value, "count": count}


@register.filter
def wrapping(text: str) -> SafeString:
    """The attribute that lets a cell break a word which would push its table off the page."""
    return SafeString(' class="long-word"' if _LONG_WORD.search(text) else "")


@register.filter
def said_rows(table: Table) -> list[list[tuple[str, bool]]]:
    """Each cell's text, and whether it belongs to a column of numbers."""
    columns = (
        [(text, column.decimals is not None) for text in wording.say_column(cells, column)]
        for column, cells in zip(table.columns, zip(*table.rows, strict=True), strict=True)
    )
    return [list(row) for row in zip(*columns, strict=True)] if table.rows else []


@register.filter
def table_body(table: Table) -> SafeString:
    """A template's loop over the cells would take a fifth of the time of an edit."""
    rows = []
    for index, row in enumerate(said_rows(table)):
        kind = ' class="total"' if index in table.bold_rows else ""
        cells = "".join(
            f"<td{_NUMBER if is_number else wrapping(text)}>{escape(text)}</td>"
            for text, is_number in row
        )
        rows.append(f"<tr{kind if row[0][0] else _CONTINUED}>{cells}</tr>\n")
    return SafeString("".join(rows))
