"""Suggested sets of barrels, as a table."""

from collections.abc import Sequence

from hydraulics.core.record import Column, Table
from hydraulics.core.text import _, metres
from hydraulics.units.inverted_siphon import Suggestion
from hydraulics.units.inverted_siphon.labels import sizes_label


def suggestions_table(found: Sequence[Suggestion], head_m: float) -> Table:
    return Table(
        _(
            "The best sets of two, three and four barrels, with stop-logs and H = {head}.",
            head=metres(head_m),
        ),
        (
            Column(_("Barrels"), "mm"),
            Column(_("Least peak velocity"), "m/s", 2),
            Column(_("Years without self-cleaning"), decimals=1),
            Column(_("Changes of stop-logs"), decimals=0),
        ),
        tuple(
            (sizes_label(s.barrels_mm), s.worst_peak_velocity_mps, s.missed_years, s.changes)
            for s in found
        ),
    )
