"""A gravity network's form and sheet. Its prices are edited on the least-cost page."""

from hydraulics.core.text import _
from hydraulics.units import network
from projects.forms.layout import Group
from projects.forms.sheet_column import SheetColumn
from projects.units.sewers import (
    LEVEL_COLUMNS,
    MANHOLE_COLUMNS,
    figure_column,
    section_columns,
    typed_column,
)

LAYOUT = (
    Group(("name", "mode", "material"), _("Network")),
    Group(("from", "inflow", "enters_at", "infiltration_lps_per_km"), _("Flows")),
    Group(("criteria",), folded=True),
    Group(("bores",), folded=True),
    Group(("obstacles",), folded=True),
    Group(("worked_section", "profiled_sections"), _("Memorial"), folded=True),
)

_SECTIONS = section_columns(
    network.Section,
    (
        figure_column("flow_initial_lps", _("Initial flow"), letters=7),
        figure_column("flow_final_lps", _("Final flow"), letters=7),
        figure_column("tractive_pa", _("Tractive stress"), letters=7),
        figure_column("depth_ratio_initial", _("Initial y/D"), letters=6),
        figure_column("depth_ratio_final", _("Final y/D"), letters=6),
        figure_column("velocity_initial_mps", _("Initial velocity")),
        figure_column("velocity_final_mps", _("Final velocity")),
        figure_column("critical_velocity_mps", _("Critical velocity")),
        *LEVEL_COLUMNS,
        SheetColumn("drop_pipe", _("Drop pipe"), letters=7),
    ),
    (
        typed_column(network.Section, "existing"),
        typed_column(network.Section, "location"),
        typed_column(network.Section, "stage", 0, letters=6),
        typed_column(network.Section, "material", designed=True, letters=11),
        typed_column(network.Section, "manning_n", 3, designed=True),
    ),
)
SHEET = {
    "sections": tuple(_SECTIONS),
    "manholes": (*MANHOLE_COLUMNS, SheetColumn("drop_pipes", _("Drop pipes"), decimals=0)),
}
