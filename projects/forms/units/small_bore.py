"""Manholes and sections are edited in the sheet."""

from hydraulics.core.text import _
from projects.forms.layout import Group

LAYOUT = (
    Group(("name", "regime"), _("Network")),
    Group(("lots",)),
    Group(
        ("available_head_m", "outfall_level_m", "plant_loss_m", "reserve_m", "carry_head"),
        _("Available head"),
    ),
    Group(("material", "diameters_mm", "hazen_williams_c", "bazin_n"), _("Pipes")),
    Group(
        ("from", "inflow", "enters_at", "infiltration_lps_per_km"), _("Other flows"), folded=True
    ),
    Group(("criteria",), folded=True),
    Group(("connections",), folded=True),
    Group(("annex_tables", "worked_section", "profiled_sections"), _("Memorial"), folded=True),
)
