"""Manholes and sections are edited in the sheet, and prices on the least-cost page."""

from hydraulics.core.text import _
from projects.forms.layout import Group

LAYOUT = (
    Group(("name", "mode", "material"), _("Network")),
    Group(("from", "inflow", "enters_at", "infiltration_lps_per_km"), _("Flows")),
    Group(("criteria",), folded=True),
    Group(("bores",), folded=True),
    Group(("obstacles",), folded=True),
    Group(("worked_section", "profiled_sections"), _("Memorial"), folded=True),
)
