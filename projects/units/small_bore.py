"""A small-bore network's form and sheet."""

from hydraulics.core.text import _
from hydraulics.units import small_bore
from projects.forms.layout import Group
from projects.forms.sheet_column import SheetColumn
from projects.units.sewers import LEVEL_COLUMNS, MANHOLE_COLUMNS, section_columns, typed_column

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

_SECTIONS = section_columns(
    small_bore.Section,
    (
        typed_column(small_bore.Section, "regime", designed=True, letters=10),
        SheetColumn("flow_lps", _("Flow"), "L/s", 3, letters=7),
        SheetColumn("velocity_mps", _("Velocity"), "m/s", 3),
        SheetColumn("depth_ratio", _("y/D"), "", 2, letters=6),
        SheetColumn("head_loss_m", _("Head loss"), "m", 3),
        SheetColumn("share_m", _("Share of the head"), "m", 3),
        *LEVEL_COLUMNS,
        SheetColumn("added_tils", _("Added TILs"), "", 0, letters=12),
        SheetColumn("pressure_m", _("Pressure"), "m", 2),
    ),
    (typed_column(small_bore.Section, key) for key in ("location", "flushed", "break_box")),
)
SHEET = {"sections": tuple(_SECTIONS), "manholes": MANHOLE_COLUMNS}
