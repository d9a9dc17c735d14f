"""Suggested sets of barrels behind side weirs, as a table."""

from collections.abc import Sequence
from dataclasses import replace

from hydraulics.core.record import Table
from hydraulics.core.text import _, metres
from hydraulics.units.inverted_siphon import Suggestion
from reports.units.inverted_siphon.suggestions import suggestions_table


def weir_suggestions_table(found: Sequence[Suggestion], head_m: float) -> Table:
    table = suggestions_table(found, head_m)
    title = _(
        "Sets of two, three and four barrels, each in its best order, with side weirs and "
        "H = {head}.",
        head=metres(head_m),
    )
    headings = {_("Changes of stop-logs"): _("Changes of barrels in use")}
    columns = (replace(c, heading=headings.get(c.heading, c.heading)) for c in table.columns)
    return replace(table, title=title, columns=tuple(columns))
